using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Tools;

public sealed class LogTests : Scratch
{
    [Fact]
    public void BothMenindeeSurveysAgreeWithTheLog()
    {
        Gisaem(
                "run",
                Path.Combine(Places.Repository, "examples/menindee/workflow.toml"),
                "--set",
                $"data={Places.Shared("data")}",
                "--set",
                $"workspace={Workspace}",
                "--set",
                $"report={At("r.html")}"
            )
            .Succeeded();
        Table samples = Table("logs_samples");
        var (depths, readings) = (samples["depth"], samples["conductivity"]);
        foreach (
            var (system, fiducial, distance, correlation) in ((string, double, double, double)[])
                [("tempest", 2341.4, 32.6, 0.2), ("skytem", 693192.3, 35.4, 0.62)]
        )
        {
            Table bore = Table($"{system}_comparison"),
                layers = Table($"{system}_comparison_layers");
            Assert.Equal((fiducial, distance), (bore["fiducial"][0], Math.Round(bore["distance"][0], 1)));
            Checks.AtMost(2, bore["modmod"][0], $"{system} ModMod");
            Checks.AtMost(15, bore["datdat"][0], $"{system} DatDat");
            var centres = layers["top"]
                .Zip(layers["bottom"], (top, bottom) => (top + bottom) / 2)
                .Zip(layers["aem_cond"])
                .Where(layer => layer.First is >= 3 and <= 108)
                .ToArray();
            Checks.AtLeast(
                correlation,
                Checks.Correlation(
                    centres.Select(layer => Math.Log(layer.Second)),
                    centres.Select(layer => Math.Log(readings[Array.FindIndex(depths, depth => depth >= layer.First)]))
                ),
                $"{system} correlation"
            );
        }
    }

    [Fact]
    public void EveryRealLasFileIsRead()
    {
        foreach (string file in Directory.GetFiles(Places.Shared("data/formats/las")))
            Assert.Equal(1, Run("import-logs --crs 28352 --overwrite", file).Number("logs"));
        Run("import-logs --crs 28352 --overwrite", Places.Shared("data/boreholes/east-kimberley-13bp01d"));
        Assert.Equal((473886.6, 84.04), (Table("logs").Rows[0].Geometry!.Coordinate.X, Table("logs")["elevation"][0]));
        var logs = Table("logs_samples") is var samples
            ? samples
                .Texts("borehole_id")
                .Zip(samples["conductivity"])
                .GroupBy(sample => sample.First, sample => sample.Second)
                .ToArray()
            : [];
        Assert.Equal([true, true], logs.Select(log => log.Count() > 1000 && log.Median() is > 0.005 and < 0.05));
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
        string las = Write(
            "l.las",
            $"~V\nVERS. {version} :\nWRAP. {(version == "1.2" ? "YES" : "NO")} :\n~W\nSTEP.M 0 "
                + $":\n{well}\n~C\nDEPT.{depthUnit} :\nNOTE. :\nILD.{unit} :\n~A\n{data}\n"
        );
        Assert.Equal(1, Run("import-logs", las).Number("dropped"));
        Table samples = Table("logs_samples");
        Assert.Equal([3.048, 999.2, 0.2, 0.05], [.. samples["depth"], .. samples["conductivity"]], (a, b) =>
            Math.Abs(a - b) < 1e-9
        );
        Assert.Equal(("a'; drop", "no collar"), (samples.Texts("borehole_id")[0], Table("logs").Texts("status")[0]));
    }

    [Fact]
    public void LogsGuideNearbyModelsAndAreThenReportedApart()
    {
        Run("simulate --soundings 400 --sounding-spacing 40 --bores 4 --bore-folder", At("b"));
        Run("import-boreholes --crs 28355", At("b"));
        Run(
            "import-logs --boreholes boreholes --cut-below BH04=1",
            At("b/logs"),
            Write(
                "far.csv",
                "bore,x,y,depth,cond_mSm\n<b>far,490000,6050000,1,5\n<b>far,490000,6050000,2,5\n<b>far,490000,6050000,3,5\n"
            ),
            "--crs",
            "28355"
        );
        Run("invert --input survey --output free");
        Run("invert --input survey --output guided --logs", $"{Workspace}|layername=logs|subset=borehole_id = 'BH01'");
        Run("compare-logs --input free --logs logs --output before");
        Run("compare-logs --input guided --logs logs --output after");
        Assert.Equal(["ok", "ok", "ok", "no usable samples", "no sounding in reach"], Table("after").Texts("status"));
        Assert.Equal(["constraint", "independent"], Table("after").Texts("role")[..2]);
        double Apart(Table layers) =>
            layers["aem_cond"]
                .Zip(layers["log_cond"], (aem, log) => Math.Log(aem / log))
                .Zip(layers["log_sd"])
                .Take(30)
                .Where(layer => layer.Second < 0.08)
                .Select(layer => layer.First)
                .Rms();
        Checks.AtMost(
            0.6,
            Apart(Table("after_layers")) / Apart(Table("before_layers")),
            "distance from the log, guided over free"
        );
        Geometry collar = Table("logs").Rows[0].Geometry!;
        Assert.All(
            Table("free")
                .Rows.Zip(Table("free")["cond_09"], Table("guided")["cond_09"])
                .Where(row => row.First.Geometry!.Distance(collar) > 600),
            row => Assert.Equal(row.Second, row.Third)
        );
        Run("report --output", At("r.html"));
        Assert.Contains("<td>&lt;b&gt;far</td>", File.ReadAllText(At("r.html")));
        Assert.Contains("--model-sd", Refused("compare-logs --input survey_truth --logs logs"));
        Checks.AtMost(
            1.5,
            Run("compare-logs --input survey_truth --logs logs --model-sd 0.1 --survey survey")
                .Number("independent_modmod"),
            "ModMod of the true models"
        );
    }

    [Fact]
    public void HemispheresCentimetresTimeIndexesAndFluidCurvesAreUnderstood()
    {
        Run(
            "import-logs --crs 4326",
            Write(
                "b.las",
                "~V\nVERS. 2.0 :\n~W\nNULL. -999 :\nEGL.M -999.00 :\nLATI.DEG 34 30 36 S :\nLONG.DEG 98.5 W "
                    + ":\n~C\nTIME.S :\nDEPT.CM :\nFEC.uS/cm : Fluid\nRES.OHM-FT :\n~A\n7 150 5000 100\n"
            )
        );
        Assert.Equal(
            ("POINT (-98.5 -34.51)", double.NaN),
            (Table("logs").Rows[0].Geometry!.AsText(), Table("logs")["elevation"][0])
        );
        Assert.Equal((1.5, 1 / 30.48), (Table("logs_samples")["depth"][0], Table("logs_samples")["conductivity"][0]));
    }

    [Theory]
    [InlineData(
        "~W\nWELL. WELL: B 7:2\n~V\nVERS. 1.2 :\n~P\nEGL.M 100 :\n~C\nDEPT.M :\nCOND.dS/m :\n~A\n-1 0.5\n-2 2\n"
    )]
    [InlineData(
        "~V\nVERS. 2.0 :\n~W\nWELL. B 7:2 :\nNULL. "
            + "-1 :\nEGL.M 100 :\n~C\nDEPT.M :\nILD.MS/M : deep\nILM.\u2126m :\n~A\n1 -1 20\n2 -1 5\n"
    )]
    [InlineData(
        "~V\nVERS. 3.0 :\n~W\nWELL. B 7:2 :\n~Log_Parameter\nPDAT. "
            + "GL :\nAPD.M 4 :\nEREF.M 104 :\n~Log_Definition[1]\nDEPT.M :\nGR.API :\nSP.MV "
            + ":\n~Log_Definition[2]\nDEPT.M :\nCOND.MS/M :\n~Log_Data[2] | Log_Definition[2]\n1 50\n2 200\n"
    )]
    public void SectionsInAnyOrderEmptyCurvesAndSeveralDefinitionsGiveTheSameLog(string las)
    {
        Run("import-logs", Write("l.las", las));
        Assert.Equal(
            [100, 1, 2, 0.05, 0.2],
            [
                .. Table("logs")["elevation"],
                .. Table("logs_samples")["depth"],
                .. Table("logs_samples")["conductivity"],
            ],
            (a, b) => Math.Abs(a - b) < 1e-12
        );
        Assert.Equal(["B 7:2"], Table("logs").Texts("borehole_id"));
    }
}
