using CsCheck;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.Engine;

public sealed class InterpretationTests
{
    [Fact]
    public void TheReportsOwnSliceExample() =>
        Assert.Equal(
            ((6.62 - 5) * 0.3 + 2.66 * 0.5 + (10 - 9.28) * 0.7) / 5,
            new LayeredEarth([9, 9, 0.3, 0.5, 0.7, 9], [2, 2.2, 2.42, 2.66, 2.93]).MeanConductivity(5, 10),
            1e-12
        );

    [Theory]
    [InlineData(false, 100, 30)]
    [InlineData(false, 25, double.NaN)]
    [InlineData(false, 15, 10)]
    [InlineData(false, double.NaN, 30)]
    [InlineData(true, 100, double.NaN)]
    [InlineData(true, 28, 20)]
    public void ThePickIsWhereTheModelStaysBeyondTheThreshold(bool conductive, double doi, double expected) =>
        Assert.Equal(
            expected,
            new Basement(0.1, conductive, 0, 0).Pick(new([0.3, 0.01, 0.3, 0.01], [10, 10, 10]), doi)
        );

    [Fact]
    public void FiltersActOnElevationAndStopAtGaps()
    {
        // A level basement under rough ground, which steps down across a gap, with one wild pick.
        double Ground(int i) => 100 + 5 * Math.Sin(i);
        double Base(int i) => i < 100 ? 60 : 20;
        ModelSet set = new(
            new([.. Enumerable.Range(0, 200).Select(i => 12.5 * i + (i < 100 ? 0 : 400))], new double[200]),
            [
                .. Enumerable
                    .Range(0, 200)
                    .Select(i => new ModelPoint(
                        new([1, 0.001], [i == 50 ? 3 : Ground(i) - Base(i)]),
                        "1",
                        i,
                        Ground(i),
                        200,
                        1
                    )),
            ]
        );
        double[] depths = new Basement(0.1, false, 625, 1225).Depths(
            set,
            [.. set.Lines().SelectMany(line => line.Stretches())],
            Work.AllCores
        );
        Assert.All(depths.Index(), depth => Assert.Equal(Ground(depth.Index) - Base(depth.Index), depth.Item, 1e-9));
    }

    [Fact]
    public void TheReferenceModelFollowsTableSix()
    {
        ReferenceModel model = new RegolithReference(0.03, 0.01).Model(
            new Regolith(40, 0.2),
            [0, 40, 52.5, 65, 77.5, 90, 300]
        );
        Assert.Equal([0.2, 0.2, Math.Sqrt(0.002), 0.01, 0.01, 0.01, 0.01], model.Conductivities, (a, b) =>
            Math.Abs(a - b) < 1e-12
        );
        Assert.Equal([3, 3, 3, 3, 2, 1, 1], model.Deviations);
        Assert.Equal(
            0.01,
            new RegolithReference(0.03, 0.01).Model(new Regolith(40, 0.002), [0]).Conductivities[0],
            1e-12
        );
    }

    [Fact]
    public void TheContourOfAConeIsOneClosedCircle()
    {
        GridGeometry g = new(-50, 50, 2, 50, 50);
        var ring = Assert.Single(
            Contours.Trace(
                new(
                    g,
                    [
                        .. Enumerable
                            .Range(0, g.Count)
                            .Select(i => (float)double.Hypot(g.Easting(i % 50), g.Northing(i / 50))),
                    ]
                ),
                30
            )
        );
        Assert.Equal(ring[0], ring[^1]);
        Assert.All(ring, point => Assert.Equal(30, double.Hypot(point.X, point.Y), 0.03));
    }

    [Fact]
    public void TheRunningMedianEqualsSorting() =>
        Gen.Double[-5, 5]
            .Array[9, 60]
            .ForSeeded(50, values =>
                Assert.Equal(
                    Enumerable.Range(0, values.Length - 6).Select(i => values[i..(i + 7)].Order().ElementAt(3)),
                    RunningFilters.Median(values, 7)[3..^3]
                )
            );
}
