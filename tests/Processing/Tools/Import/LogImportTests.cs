using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Import;

/// <summary>Conductivity logs from LAS files, real and awkward.</summary>
public sealed class LogImportTests : Scratch
{
    private const string SectionsOutOfOrder = """
        ~W
        WELL. WELL: B 7:2
        ~V
        VERS. 1.2 :
        ~P
        EGL.M 100 :
        ~C
        DEPT.M :
        COND.dS/m :
        ~A
        -1 0.5
        -2 2
        """;

    // The ohm sign, not the Greek letter.
    private const string FirstCurveEmpty =
        "~V\nVERS. 2.0 :\n~W\nWELL. B 7:2 :\nNULL. -1 :\nEGL.M 100 :\n"
        + "~C\nDEPT.M :\nILD.MS/M : deep\nILM.\u2126m :\n"
        + "~A\n1 -1 20\n2 -1 5\n";

    private const string SeveralDefinitions = """
        ~V
        VERS. 3.0 :
        ~W
        WELL. B 7:2 :
        ~Log_Parameter
        PDAT. GL :
        APD.M 4 :
        EREF.M 104 :
        ~Log_Definition[1]
        DEPT.M :
        GR.API :
        SP.MV :
        ~Log_Definition[2]
        DEPT.M :
        COND.MS/M :
        ~Log_Data[2] | Log_Definition[2]
        1 50
        2 200
        """;

    private const string IndexedByTime = """
        ~V
        VERS. 2.0 :
        ~W
        NULL. -999 :
        EGL.M -999.00 :
        LATI.DEG 34 30 36 S :
        LONG.DEG 98.5 W :
        ~C
        TIME.S :
        DEPT.CM :
        FEC.uS/cm : Fluid
        RES.OHM-FT :
        ~A
        7 150 5000 100
        """;

    [Fact]
    public void EveryRealLasFileIsRead()
    {
        string[] files = Directory.GetFiles(Places.Shared("data/formats/las"));

        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.Equal(1, Run("import-logs --crs 28352 --overwrite", file).Number("logs")));
    }

    [Fact]
    public void AFolderOfRealLogsGivesItsCollarAndPlausibleReadings()
    {
        Run("import-logs --crs 28352", Places.Shared("data/boreholes/east-kimberley-13bp01d"));

        Table logs = Table("logs");
        Assert.Equal(473886.6, logs.Rows[0].Geometry!.Coordinate.X);
        Assert.Equal(84.04, logs["elevation"][0]);

        Table samples = Table("logs_samples");
        string[] names = [.. samples.Texts("borehole_id").Distinct()];
        Assert.Equal(2, names.Length);
        foreach (string name in names)
        {
            double[] readings = samples.Where("borehole_id", name)["conductivity"];
            Checks.AtLeast(1001, readings.Length, "readings");
            Assert.InRange(readings.Median(), 0.005, 0.05);
        }
    }

    [Theory]
    [InlineData(
        "2.0",
        "WELL. a'; drop : WELL",
        "F",
        "mmho/m",
        "3279 x -4\n3278.2152230971 \"two words\" 50\n10 x 200\n5 x -999.25"
    )]
    [InlineData(
        "1.2",
        "WELL. WELL: a'; drop\nNULL. 999.2:",
        "M",
        "ohm.m",
        "3.048\nx 5\n50\nx 999.2\n999.2\nx\n20\n999.25\nx -3"
    )]
    [InlineData(
        "3.0",
        "WELL. a'; drop : WELL {S}\nDLM. COMMA :",
        "M",
        "MS/M",
        "3.048,x,200\n7,,\n999.2,x,50\n999.25,x,0\n~Tops_Data\nA,1"
    )]
    public void AwkwardLasIsReadRight(string version, string well, string depthUnit, string unit, string data)
    {
        string wrap = version == "1.2" ? "YES" : "NO";
        string las = this.WriteLines(
            "l.las",
            $"~V\nVERS. {version} :\nWRAP. {wrap} :",
            $"~W\nSTEP.M 0 :\n{well}",
            $"~C\nDEPT.{depthUnit} :\nNOTE. :\nILD.{unit} :",
            $"~A\n{data}"
        );

        JsonElement summary = Run("import-logs", las);

        Assert.Equal(1, summary.Number("dropped"));
        Table samples = Table("logs_samples");
        Lists.AssertWithin([3.048, 999.2], samples["depth"], 1e-9);
        Lists.AssertWithin([0.2, 0.05], samples["conductivity"], 1e-9);
        Assert.Equal("a'; drop", samples.Texts("borehole_id")[0]);
        Assert.Equal(["no collar"], Table("logs").Texts("status"));
    }

    [Fact]
    public void HemispheresAndADummyElevationAreUnderstood()
    {
        Run("import-logs --crs 4326", Write("b.las", IndexedByTime));

        Table logs = Table("logs");
        Assert.Equal("POINT (-98.5 -34.51)", logs.Rows[0].Geometry!.AsText());
        Assert.Equal([double.NaN], logs["elevation"]);
    }

    [Fact]
    public void TheDepthAndTheGroundAreReadPastATimeIndexAndAFluidCurve()
    {
        Run("import-logs --crs 4326", Write("b.las", IndexedByTime));

        Table samples = Table("logs_samples");
        Assert.Equal([1.5], samples["depth"]);
        Assert.Equal([1 / 30.48], samples["conductivity"]);
    }

    [Theory]
    [InlineData(SectionsOutOfOrder)]
    [InlineData(FirstCurveEmpty)]
    [InlineData(SeveralDefinitions)]
    public void SectionsInAnyOrderEmptyCurvesAndSeveralDefinitionsGiveTheSameLog(string las)
    {
        Run("import-logs", Write("l.las", las));

        Table logs = Table("logs");
        Assert.Equal(["B 7:2"], logs.Texts("borehole_id"));
        Lists.AssertWithin([100], logs["elevation"], 1e-12);
        Table samples = Table("logs_samples");
        Lists.AssertWithin([1, 2], samples["depth"], 1e-12);
        Lists.AssertWithin([0.05, 0.2], samples["conductivity"], 1e-12);
    }
}
