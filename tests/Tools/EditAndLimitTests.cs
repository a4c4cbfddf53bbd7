using GisAem.GeoEngine;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class EditAndLimitTests : Scratch
{
    [Fact]
    public void LayersEditedInQgisStillWorkOrSayWhatIsMissing()
    {
        Run("simulate --soundings 60 --sounding-spacing 40");
        Run("invert --input survey --output whole");
        Sql("DELETE FROM survey WHERE fid % 2 = 0");
        Sql("ALTER TABLE survey ADD COLUMN remark TEXT");
        string reversed = string.Join(',', Table("survey").Info.Columns.Select(column => column.Name).Reverse());
        Programs
            .Run("ogr2ogr", At("other.gpkg"), Workspace, "-nln", "mine", "-sql", $"SELECT geom,{reversed} FROM survey")
            .Succeeded();
        Assert.Contains("give --system", Refused("invert --input", At("other.gpkg")));
        Run("invert --system tempest-25hz --input", At("other.gpkg"));
        Assert.Equal(Table("whole")["cond_05"].Where((_, i) => i % 2 == 0), Table("models")["cond_05"]);

        Sql("ALTER TABLE models RENAME TO renamed");
        Run("depth-slices --input renamed");
        Assert.Contains("no layer 'models'", Refused("basement --input models"));
        Sql("ALTER TABLE renamed RENAME COLUMN cond_03 TO third");
        Assert.Contains("no column 'cond_03'", Refused("basement --input renamed"));
        Run("invert --input survey");
        Programs.ValidateGeoPackage(Workspace);
    }

    [Fact]
    public void OverwriteSparesAToolsInputAndTheWorkspace()
    {
        Run("simulate --soundings 60 --sounding-spacing 40");
        Run("invert --input survey --layers 8");
        Assert.Contains("is an input", Refused("depth-slices --input models --output models --overwrite"));
        Run("depth-slices --input models --depths 0,10,20");
        Programs
            .Run(
                "ogr2ogr",
                "-update",
                Workspace,
                Write("l.csv", "WKT,n\n\"LINESTRING (480000 6050100,480600 6050100)\",1\n"),
                "-nln",
                "path",
                "-a_srs",
                "EPSG:28355",
                "-nlt",
                "LINESTRING"
            )
            .Succeeded();
        Assert.Contains("is an input", Refused("sections --input slices --along path --output slices --overwrite"));
        Assert.Contains("is a workspace", Refused("report --overwrite --output", Workspace));
        Assert.Equal(60, Run("invert --input models --layers 8 --overwrite").Number("inverted"));
    }

    [Fact]
    public void StretchedMetresOtherFormatsAndTextComparedAsNumbersAreNamed()
    {
        Run("simulate --soundings 60 --sounding-spacing 40");
        Programs.Run("ogr2ogr", At("web.gpkg"), Workspace, "survey", "-t_srs", "EPSG:3857").Succeeded();
        Assert.Contains("measures 1.23", Refused("grid --field elevation --input", At("web.gpkg")));
        Assert.Contains("measures 1.23", Refused("nearest-fid --input survey --soundings", At("web.gpkg")));
        Run("nearest-fid --input survey --crs 28355 --soundings", At("web.gpkg"));
        Assert.Contains("not a GeoPackage", Refused("grid --field elevation --input", Write("wells.geojson", "{}")));
        Assert.Contains("CAST(line AS REAL)", Run("grid --input survey --field elevation --where", "line < 95").Said());
        Assert.DoesNotContain(
            "is text",
            Run("grid --input survey --field elevation --overwrite --where", "CAST(line AS REAL) > 95").Said()
        );
    }

    [Fact]
    public void ARenamedSurveyKeepsItsSystem()
    {
        Run("simulate --soundings 5");
        Sql("ALTER TABLE survey RENAME TO flown");
        Assert.Equal(5, Run("invert --input flown").Number("inverted"));
        Sql("ALTER TABLE flown RENAME TO old");
        Run("simulate --soundings 3 --system resolve --output flown");
        Assert.Contains("of X and Z", Run("invert --input old --overwrite").Said());
    }

    [Fact]
    public void CulledSoundingsStayWithTheirReason()
    {
        Run("simulate --soundings 30 --line-spacing 5000 --sounding-spacing 100");
        Sql("UPDATE survey SET tx_height = 300 WHERE fid = 1");
        Sql("UPDATE survey SET tx_roll = -9 WHERE fid = 2");
        Programs
            .Run(
                "ogr2ogr",
                At("roads.gpkg"),
                Write("roads.csv", "WKT,n\n\"LINESTRING (481010 6049000,481010 6051000)\",1\n"),
                "-a_srs",
                "EPSG:28355"
            )
            .Succeeded();
        Run(
            "invert --input survey --max-height 200 --cull-above tx_roll=5 --cull-distance 95 --cull-near",
            At("roads.gpkg")
        );
        Assert.Equal(
            [
                (0, "culled: higher than 200 m"),
                (1, "culled: tx_roll above 5"),
                (10, "culled: within 95 m of roads"),
                (11, "culled: within 95 m of roads"),
            ],
            Table("models").Texts("status").Index().Where(row => row.Item != "ok")
        );
    }

    [Fact]
    public void InputPastALimitIsRefusedByName()
    {
        string Repeated(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        string Forward(string name, string text) =>
            Gisaem(
                "forward",
                "--system",
                Write(name, text),
                "--models",
                Write("m.csv", "conductivity,tx_height\n0.1,30\n")
            )
                is { Code: 2 } outcome
                ? outcome.Error
                : "";
        Assert.Contains(
            "characters long",
            Refused("import-points --crs 25832", Write("p.csv", Repeated("1", Limits.LineLength + 1)))
        );
        Assert.Contains(
            $"limit is {Limits.Columns}",
            Refused("import-points --crs 25832", Write("p.csv", Repeated(Repeated("1,", Limits.Columns) + "1\n", 2)))
        );
        Assert.Contains("nested", Forward("s.stm", Repeated("A Begin\n", 100_000)));
        Assert.Contains("not valid TOML", Forward("s.toml", "a = " + Repeated("[", 100_000)));
        Assert.Contains(
            $"{Limits.WindowsPerSystem} coil pairs",
            Forward(
                "s.toml",
                Repeated(
                    "[[coils]]\nfrequency = 100\norientation = 'HCP'\nseparation = 8\n",
                    Limits.WindowsPerSystem + 1
                )
            )
        );
        Run("simulate --soundings 5");
        Assert.Contains(
            $"limit is {Limits.Layers}",
            Refused("invert --input survey --thicknesses " + Repeated("1,", Limits.Layers))
        );
    }
}
