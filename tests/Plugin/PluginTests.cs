using System.Text.Json;
using GisAem.Tests.Support;

namespace GisAem.Tests.Plugin;

/// <summary>The plugin in real QGIS. The checks that run inside QGIS are in tests/qgis.</summary>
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
        Run("invert-probabilistic --input survey --spacing 150 --effort 0.2");
        Run("sections --input posterior");
        double[] conductivities = Table("models")["cond_07"];
        float[] slice = Grid("slices_020_030m").Values;
        float[] basement = Grid("basement_depth").Values;

        JsonElement checks = Programs.Qgis(this, "plugin_checks.py", Path.Combine(Places.Repository, "qgis"), Folder);

        Assert.Equal(11, checks.Number("run"));
        Workspace = At("model.gpkg");
        Assert.Equal(0, Table("models")["cond_07"].Minus(conductivities).LargestSize());
        Assert.Equal(slice, Grid("slices_020_030m").Values);
        Assert.Equal(basement, Grid("basement_depth").Values);
    }
}
