using System.Text.Json;
using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Processing.Tools.Import;

/// <summary>Bores and their lithology, from Jupiter and from plain tables.</summary>
public sealed class BoreholeImportTests : Scratch
{
    private const string JupiterCollars = """
        BOREHOLENO,XUTM32EUREF89,YUTM32EUREF89,XUTM,YUTM,UTMZONE,DATUM,ZDVR90,ELEVATION,PURPOSE,LOCATION
        193.   72,570000.5,6200000.25,,,,,51.5,50,V,Ærø
        193.10,570100,6200100,,,,,,48,Å,"Søndergade 1, Odder"
        193.100,,,570281,6200407,32,ED50,,,H,
        193.  125A,,,,,,,,,V,
        193.7,,,570281,6200407,32,,,,V,
        """;

    private const string JupiterSamples = """
        BOREHOLENO,SAMPLENO,TOP,BOTTOM,ROCKSYMBOL,ROCKTYPE
        193.72,1,0,4.5,ml,ler
        193.72,2,4,9.25,ds,san
        193.72,3,12,12,ds,san
        193.72,4,15,20,,ler
        193.10,1,0,7,b,
        193.100,1,0,8,ll,ler
        999.1,1,0,8,ll,ler
        """;

    private const string InclinedBoreInFeet = """
        hole_id,easting,northing,elevation,dip,from,to,lithology
        ,m,m,m,deg,ft,ft,
        A,500000,6200000,-999,-45,0,100,ML
        A,500000,6200000,-999,-45,100,200,GP-GC
        A,500000,6200000,-999,-45,200,300,CH
        """;

    [Theory]
    [InlineData(null)]
    [InlineData("XLSX")]
    [InlineData("SQLite")]
    [InlineData("GPKG")]
    public void JupiterNeedsNoOptionsInAnyContainer(string? driver)
    {
        ImportJupiter(driver);

        Table bores = Table("boreholes");
        Assert.Equal(["193.72", "193.10", "193.100"], bores.Texts("borehole_id"));
        Assert.Equal([51.5, 48, double.NaN], bores["elevation"]);
        Assert.Equal("K", bores.Texts("method")[0]);
        Assert.Equal("Ærø", bores.Texts("location")[0]);
        Assert.Equal("Å", bores.Texts("purpose")[1]);
        Checks.AtMost(1.5, bores.Positions()[2].Distance(Ed50BoreByProj()), "ED50 row against PROJ, metres");

        Table lithology = Table("boreholes_lithology");
        Assert.Equal([0, 4.5, 15, 0, 0], lithology["top"]);
        Assert.Equal(["clay", "sand", "clay", "undescribed", "clay"], lithology.Texts("category"));

        Assert.Equal(
            ["193.125A", "193.7", "193.72", "999.1", "193.72"],
            Table("boreholes_skipped").Texts("borehole_id")
        );
    }

    [Fact]
    public void BoresAreClippedToASurveyAndTakeItsElevations()
    {
        ImportBoresAroundASurvey();

        Table bores = Table("boreholes");
        Assert.Equal(["<b>x"], bores.Texts("borehole_id"));
        Assert.Equal(["=1+1"], bores.Texts("Owner"));
        Assert.Equal(["sounding"], bores.Texts("elevation_source"));
    }

    [Fact]
    public void AnIntervalInFeetGetsTheResistivityOfItsDepthsInMetres()
    {
        ImportBoresAroundASurvey();

        Run("nearest-fid --input boreholes --soundings survey_truth");

        Checks.Within(3.048, Table("nearest_intervals")["bottom"].Single(), 1e-12);
        double resistivity = 1 / Table("survey_truth").Earth(8).MeanConductivity(0, 3.048);
        Checks.Within(resistivity, Table("nearest_statistics")["p50"].Single(), 1e-9);
    }

    [Fact]
    public void AnInclinedBoreIsReported() => Assert.Contains("1 bores are inclined", ImportInclinedBore().Said());

    [Fact]
    public void AUnitsRowIsHeededAndADummyElevationIsNull()
    {
        ImportInclinedBore();

        Lists.AssertWithin([30.48, 60.96, 91.44], Table("boreholes_lithology")["bottom"], 1e-9);
        Assert.Equal([double.NaN], Table("boreholes")["elevation"]);
    }

    [Fact]
    public void SoilClassesAreUnderstood()
    {
        ImportInclinedBore();

        Run("rate-boreholes --boreholes boreholes");

        Assert.Equal(["silt", "gravel", "clay"], Table("boreholes_lithology").Texts("category"));
        Table rules = Table("rated_clay");
        Assert.Equal([("CH", 1.0), ("GP-GC", 0), ("ML", 0)], rules.Texts("lithology").Zip(rules["clay"]).Order());
    }

    [Fact]
    public void ANamesakeElsewhereIsListedNotMerged()
    {
        string file = this.WriteLines(
            "b.csv",
            "bore,x,y,top,bottom,lithology",
            "A,500000,6200000,0,5,clay",
            "A,505000,6200000,5,9,sand"
        );

        Run("import-boreholes --crs 25832", file);

        Assert.Single(Table("boreholes_lithology").Rows);
        Assert.Equal([3], Table("boreholes_skipped")["line"]);
    }

    private static Coordinate Ed50BoreByProj()
    {
        const string Transform = "echo 570281 6200407 | gdaltransform -s_srs EPSG:23032 -t_srs EPSG:25832";
        string[] words = Programs.Run("sh", "-c", Transform).Succeeded().Split(' ');
        return new Coordinate(PlainText.Number(words[0]), PlainText.Number(words[1]));
    }

    /// <param name="driver">GDAL's name of the container, or null for a folder of CSV files.</param>
    private void ImportJupiter(string? driver)
    {
        Directory.CreateDirectory(At("j"));
        Write("j/BOREHOLE.csv", JupiterCollars);
        Write("j/LITHSAMP.csv", JupiterSamples);
        Write("j/DRILMETH.csv", "BOREHOLENO,METHODNO,METHOD\n193.   72,1,K\n");

        string source = At("j");
        if (driver is not null)
        {
            source = At($"jupiter.{driver.ToLowerInvariant()}");
            Programs.Run("ogr2ogr", "-f", driver, source, At("j")).Succeeded();
        }

        Run("import-boreholes", source);
    }

    private void ImportBoresAroundASurvey()
    {
        Run("simulate --soundings 200");
        string collars = Write("c.csv", "Site,E,N,Owner\n<b>x,480100,6050000,=1+1\nfar,490000,6050000,\n");
        string intervals = Write("i.csv", "Which,From (ft),To (ft),What\n<b>x,0,10,sandy clay\nfar,0,5,sand\n");
        const string Roles = "--column borehole_id=Site --column borehole_id=Which --column lithology=What";
        Run($"import-boreholes --crs 28355 --around survey --soundings survey {Roles}", collars, intervals);
    }

    private JsonElement ImportInclinedBore() => Run("import-boreholes --crs 25832", Write("b.csv", InclinedBoreInFeet));
}
