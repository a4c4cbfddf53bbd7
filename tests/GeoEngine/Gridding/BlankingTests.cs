using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Gridding;

/// <summary>Which cells of a grid are near enough to the data to be kept.</summary>
public sealed class BlankingTests
{
    [Fact]
    public void BlankingEqualsBruteForce()
    {
        const int Columns = 53;
        const int Rows = 37;
        const double Reach = 6.3;
        Random random = new(1);
        double[] eastings = [.. Enumerable.Range(0, 12).Select(_ => random.Next(Columns) + 0.5)];
        double[] northings = [.. Enumerable.Range(0, 12).Select(_ => random.Next(Rows) + 0.5)];
        GridGeometry geometry = new(West: 0, North: Rows, Cell: 1, Columns, Rows);

        bool[] near = Blanking.Near(geometry, new PointSet(eastings, northings), Reach);

        Assert.Equal(Enumerable.Range(0, geometry.Count).Select(IsNear), near);

        bool IsNear(int cell)
        {
            double easting = geometry.Easting(cell % Columns);
            double northing = geometry.Northing(cell / Columns);
            return eastings.Zip(northings, (x, y) => double.Hypot(x - easting, y - northing)).Smallest() <= Reach;
        }
    }
}
