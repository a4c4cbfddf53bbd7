using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Gridding;

/// <summary>Contour lines of a grid.</summary>
public sealed class ContoursTests
{
    [Fact]
    public void TheContourOfAConeIsOneClosedCircle()
    {
        const int Side = 50;
        GridGeometry geometry = new(West: -50, North: 50, Cell: 2, Side, Side);
        float[] distances = new float[geometry.Count];
        for (int cell = 0; cell < distances.Length; cell++)
            distances[cell] = (float)double.Hypot(geometry.Easting(cell % Side), geometry.Northing(cell / Side));

        (double X, double Y)[] ring = Assert.Single(Contours.Trace(new Grid(geometry, distances), level: 30));

        Assert.Equal(ring[0], ring[^1]);
        Assert.All(ring, point => Checks.Within(30, double.Hypot(point.X, point.Y), 0.03));
    }
}
