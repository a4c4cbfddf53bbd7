using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Processing.Tools.Workflows;

/// <summary>
/// The demo's slices against its truth. The upper one holds the saline patch, in a layer that TEMPEST hardly resolves.
/// The lower one spans 1.7 decades from channel to basement.
/// </summary>
[Collection<SharedDemo>]
public sealed class DemoSliceTests(Demo demo) : Scratch
{
    // They merge the thin top layers, but keep the step to the basement.
    [Fact]
    public void SlicesOfBlockyModelsShowTheTrueGround()
    {
        AssertNearTruth(demo.Grid("slices_005_010m"), top: 5, bottom: 10, decades: 0.15);
        AssertNearTruth(demo.Grid("slices_060_080m"), top: 60, bottom: 80, decades: 0.3);
    }

    [Fact]
    public void ThoseOfSmoothModelsAreTruerAtTheTopAndBlurTheBasement()
    {
        File.Copy(demo.Workspace, Workspace);
        Run("invert --input survey --noise-percent 2 --regularisation smooth --smoothness 1000 --output bent");
        Run("microlevel --input bent --output even");

        Run("depth-slices --input even --output smooth");

        AssertNearTruth(Grid("smooth_005_010m"), top: 5, bottom: 10, decades: 0.12);
        AssertNearTruth(Grid("smooth_060_080m"), top: 60, bottom: 80, decades: 0.45);
    }

    private void AssertNearTruth(Grid slice, double top, double bottom, double decades)
    {
        Table truth = demo.Table("flown_truth");
        double[] expected = truth.LogSlice(top, bottom);
        double[] actual = [.. truth.Positions().Select(place => Math.Log10(slice.Sample(place.X, place.Y)))];

        Checks.AtLeast(0.85, Figures.Correlation(expected, actual), "correlation");
        Checks.AtMost(decades, expected.Minus(actual).Rms(), "rms decades");
    }
}
