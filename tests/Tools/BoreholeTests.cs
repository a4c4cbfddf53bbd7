using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Tools;

public sealed class BoreholeTests : Scratch
{
    public const string Collars = """
        BOREHOLENO,XUTM32EUREF89,YUTM32EUREF89,XUTM,YUTM,UTMZONE,DATUM,ZDVR90,ELEVATION,PURPOSE,LOCATION
        193.   72,570000.5,6200000.25,,,,,51.5,50,V,Ærø
        193.10,570100,6200100,,,,,,48,Å,"Søndergade 1, Odder"
        193.100,,,570281,6200407,32,ED50,,,H,
        193.  125A,,,,,,,,,V,
        193.7,,,570281,6200407,32,,,,V,
        """;

    public const string Samples = """
        BOREHOLENO,SAMPLENO,TOP,BOTTOM,ROCKSYMBOL,ROCKTYPE
        193.72,1,0,4.5,ml,ler
        193.72,2,4,9.25,ds,san
        193.72,3,12,12,ds,san
        193.72,4,15,20,,ler
        193.10,1,0,7,b,
        193.100,1,0,8,ll,ler
        999.1,1,0,8,ll,ler
        """;

    [Theory]
    [InlineData(null)]
    [InlineData("XLSX")]
    [InlineData("SQLite")]
    [InlineData("GPKG")]
    public void JupiterNeedsNoOptionsInAnyContainer(string? driver)
    {
        Directory.CreateDirectory(At("j"));
        Write("j/BOREHOLE.csv", Collars);
        Write("j/LITHSAMP.csv", Samples);
        Write("j/DRILMETH.csv", "BOREHOLENO,METHODNO,METHOD\n193.   72,1,K\n");
        string source = At(driver is null ? "j" : $"jupiter.{driver.ToLowerInvariant()}");
        if (driver is not null)
            Programs.Run("ogr2ogr", "-f", driver, source, At("j")).Succeeded();
        Run("import-boreholes", source);

        Table bores = Table("boreholes"),
            parts = Table("boreholes_lithology");
        Assert.Equal(["193.72", "193.10", "193.100"], bores.Texts("borehole_id"));
        Assert.Equal([51.5, 48, double.NaN], bores["elevation"]);
        Assert.Equal(
            ["K", "Ærø", "Å"],
            [bores.Texts("method")[0], bores.Texts("location")[0], bores.Texts("purpose")[1]]
        );

        double[] proj =
        [
            .. Programs
                .Run("sh", "-c", "echo 570281 6200407 | gdaltransform -s_srs EPSG:23032 -t_srs EPSG:25832")
                .Succeeded()
                .Split(' ')
                .Take(2)
                .Select(Checks.Parse),
        ];
        Checks.AtMost(
            1.5,
            bores.Rows[2].Geometry!.Distance(new Point(proj[0], proj[1])),
            "ED50 row against PROJ, metres"
        );
        Assert.Equal([0, 4.5, 15, 0, 0], parts["top"]);
        Assert.Equal(["clay", "sand", "clay", "undescribed", "clay"], parts.Texts("category"));
        Assert.Equal(
            ["193.125A", "193.7", "193.72", "999.1", "193.72"],
            Table("boreholes_skipped").Texts("borehole_id")
        );
    }

    [Fact]
    public void TablesInFeetAreClippedAndGetElevations()
    {
        Run("simulate --soundings 200");
        string collars = Write("c.csv", "Site,E,N,Owner\n<b>x,480100,6050000,=1+1\nfar,490000,6050000,\n"),
            parts = Write("i.csv", "Which,From (ft),To (ft),What\n<b>x,0,10,sandy clay\nfar,0,5,sand\n");
        Run(
            "import-boreholes --crs 28355 --around survey --soundings survey --column borehole_id=Site --column "
                + "borehole_id=Which --column lithology=What",
            collars,
            parts
        );
        Assert.Equal(
            ("<b>x", "=1+1", "sounding"),
            (
                Table("boreholes").Texts("borehole_id").Single(),
                Table("boreholes").Texts("Owner")[0],
                Table("boreholes").Texts("elevation_source")[0]
            )
        );
        Run("nearest-fid --input boreholes --soundings survey_truth");
        Assert.Equal(3.048, Table("nearest_intervals")["bottom"].Single(), 1e-12);
        Assert.Equal(
            1 / Table("survey_truth").Earth(8).MeanConductivity(0, 3.048),
            Table("nearest_statistics")["p50"].Single(),
            1e-9
        );
    }

    [Fact]
    public void NearestFidEqualsBruteForceAcrossCoordinateSystems()
    {
        Random random = new(4);
        Run("simulate --soundings 900");
        Run(
            "import-points --crs 28355",
            Csv(
                "p.csv",
                "x,y",
                Enumerable
                    .Range(0, 200)
                    .Select(_ =>
                        new object[] { 479_500 + 2500 * random.NextDouble(), 6_049_500 + 2500 * random.NextDouble() }
                    )
            )
        );
        Programs.Run("ogr2ogr", At("degrees.gpkg"), Workspace, "points", "-t_srs", "EPSG:4283").Succeeded();
        Run("nearest-fid --soundings survey --neighbours 3 --radius 150 --input", At("degrees.gpkg|layername=points"));
        Table survey = Table("survey");
        var expected = Table("points")
            .Rows.SelectMany(point =>
                survey
                    .Rows.Zip(survey["fiducial"], (row, fiducial) =>
                        (Fiducial: fiducial, Distance: row.Geometry!.Distance(point.Geometry))
                    )
                    .Where(near => near.Distance <= 150)
                    .OrderBy(near => near.Distance)
                    .Take(3)
                    .DefaultIfEmpty((Fiducial: double.NaN, Distance: double.NaN))
            )
            .ToArray();
        Assert.Equal(expected.Select(near => near.Fiducial), Table("nearest")["fiducial"]);
        Checks.AtMost(
            0.002,
            expected
                .Select(near => near.Distance)
                .Minus(Table("nearest")["distance"])
                .Where(double.IsFinite)
                .Max(Math.Abs),
            "metres"
        );
        Assert.Contains("no sounding in reach", Table("nearest").Texts("status"));
    }

    [Fact]
    public void AUnitsRowSoilClassesAndADipAreHeeded()
    {
        string file = Write(
            "b.csv",
            "hole_id,easting,northing,elevation,dip,from,to,lithology\n,m,m,m,deg,ft,ft,\nA,500000,6200000,-999,-45,0,100,ML\nA,500000,6200000,-999,-45,100,200,GP-GC\nA,500000,6200000,-999,-45,200,300,CH\n"
        );
        Assert.Contains("1 bores are inclined", Run("import-boreholes --crs 25832", file).Said());
        Assert.Equal(
            [30.48, 60.96, 91.44, double.NaN],
            [.. Table("boreholes_lithology")["bottom"], .. Table("boreholes")["elevation"]],
            (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-9
        );
        Run("rate-boreholes --boreholes boreholes");
        Assert.Equal(["silt", "gravel", "clay"], Table("boreholes_lithology").Texts("category"));
        Assert.Equal(
            [("CH", 1.0), ("GP-GC", 0), ("ML", 0)],
            Table("rated_clay").Texts("lithology").Zip(Table("rated_clay")["clay"]).Order()
        );
    }

    [Fact]
    public void ANamesakeElsewhereIsListedNotMerged()
    {
        Run(
            "import-boreholes --crs 25832",
            Write("b.csv", "bore,x,y,top,bottom,lithology\nA,500000,6200000,0,5,clay\nA,505000,6200000,5,9,sand\n")
        );
        Assert.Equal((1, 3.0), (Table("boreholes_lithology").Rows.Length, Table("boreholes_skipped")["line"].Single()));
    }
}
