using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Interpretation;

/// <summary>Picking the basement in a model, and filtering the picks along a line.</summary>
public sealed class BasementTests
{
    [Theory]
    [InlineData(false, 100, 30)]
    [InlineData(false, 25, double.NaN)]
    [InlineData(false, 15, 10)]
    [InlineData(false, double.NaN, 30)]
    [InlineData(true, 100, double.NaN)]
    [InlineData(true, 28, 20)]
    public void ThePickIsWhereTheModelStaysBeyondTheThreshold(
        bool conductive,
        double depthOfInvestigation,
        double expected
    )
    {
        LayeredEarth alternating = new([0.3, 0.01, 0.3, 0.01], [10, 10, 10]);
        Basement basement = new(Threshold: 0.1, conductive, MedianLength: 0, MeanLength: 0);

        Assert.Equal(expected, basement.Pick(alternating, depthOfInvestigation));
    }

    [Fact]
    public void FiltersActOnElevationAndStopAtGaps()
    {
        // A level basement under rough ground, which steps down across a gap, with one wild pick.
        const int Count = 200;
        const int AfterGap = 100;
        const int Wild = 50;
        double[] eastings = new double[Count];
        double[] trueDepths = new double[Count];
        var models = new ModelPoint[Count];
        for (int i = 0; i < Count; i++)
        {
            double ground = 100 + 5 * Math.Sin(i);
            eastings[i] = 12.5 * i + (i < AfterGap ? 0 : 400);
            trueDepths[i] = ground - (i < AfterGap ? 60 : 20);
            LayeredEarth earth = new([1, 0.001], [i == Wild ? 3 : trueDepths[i]]);
            models[i] = new ModelPoint(earth, Line: "1", Fiducial: i, ground, DepthOfInvestigation: 200, Misfit: 1);
        }

        ModelSet set = new(new PointSet(eastings, new double[Count]), models);
        Basement basement = new(Threshold: 0.1, Conductive: false, MedianLength: 625, MeanLength: 1225);

        double[] depths = basement.Depths(set, set.Stretches(), Work.AllCores);

        Checks.Within(0, depths.Minus(trueDepths).LargestSize(), 1e-9);
    }
}
