using System.Text.Json;
using GisAem.Processing;
using GisAem.Tests.Support;

namespace GisAem.Tests.Tools;

public sealed class PluginTests : Scratch
{
    [Fact]
    public void RealQgisRunsThePluginAndGetsTheCommandLinesValues()
    {
        Run("simulate --soundings 150 --sounding-spacing 40 --output flown --delivery", At("s.dat"));
        Run("import-survey --system tempest-25hz --crs 28355", At("s.dat"));
        Run("invert --input survey --noise-percent 2.5");
        Run("depth-slices --input models --cell 62.5");
        Run("basement --input models");
        var expected = (Table("models")["cond_07"], Grid("slices_020_030m").Values, Grid("basement_depth").Values);
        Assert.Equal(
            9,
            Programs.Qgis(this, "plugin_checks.py", Path.Combine(Places.Repository, "qgis"), Folder).Number("run")
        );
        Workspace = At("model.gpkg");
        Assert.Equal(expected.Item1, Table("models")["cond_07"]);
        Assert.Equal(expected.Item2, Grid("slices_020_030m").Values);
        Assert.Equal(expected.Item3, Grid("basement_depth").Values);
    }

    [Fact]
    public void ThePackagesInstallAndRunOutsideTheCheckout()
    {
        Programs.Run(Path.Combine(Places.Repository, "scripts/package"), "linux-x64").Succeeded();
        string dist = Path.Combine(Places.Repository, "artifacts/dist");
        JsonElement ran = Programs.Qgis(
            this,
            "install_zip.py",
            Path.Combine(dist, "gisaem-qgis-linux-x64.zip"),
            Folder
        );
        Assert.Equal(
            (At("profile/python/plugins/gisaem/bin/gisaem"), 50),
            (ran.GetProperty("executable").GetString(), ran.Number("soundings"))
        );
        Assert.True(File.Exists(At("profile/python/plugins/gisaem/bin/libcoreclr.so")));

        Programs
            .Finish(
                Programs.Start(
                    "dotnet",
                    ["tool", "install", "GisAem", "--tool-path", At("tools"), "--source", dist],
                    ("NUGET_PACKAGES", At("cache"))
                )
            )
            .Succeeded();
        Programs.Run(At("tools/gisaem"), "demo", At("demo")).Succeeded();
        Assert.True(File.Exists(At("demo/report.html")));
        Assert.True(File.Exists(Path.Combine(dist, $"GisAem.Processing.{Toolbox.Version}.nupkg")));
        Assert.Contains(
            $"version={Toolbox.Version}\n",
            File.ReadAllText(At("profile/python/plugins/gisaem/metadata.txt"))
        );
    }
}
