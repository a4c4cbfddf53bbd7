using GisAem.GeoEngine;
using GisAem.Storage.Coordinates;
using GisAem.Tests.Support;

namespace GisAem.Tests.Stores;

public sealed class CoordinateSystemTests
{
    [Theory]
    [InlineData(28351, 4283, 467003.34, 6386360.31, false)]
    [InlineData(23032, 25832, 560000, 6200000, true)]
    [InlineData(20255, 28355, 500000, 6050000, true)]
    [InlineData(28355, 7855, 500000, 6050000, true)]
    [InlineData(27700, 32630, 400000, 300000, true)]
    [InlineData(4326, 3857, 10.2, 56.1, false)]
    [InlineData(5070, 26915, 536005.9, 1204779.2, false)]
    [InlineData(2229, 3310, 6500000, 1850000, false)]
    public void AgreesWithProj(int from, int to, double x, double y, bool shifted)
    {
        List<string> announced = [];
        var (easting, northing) = new Reprojection(
            CoordinateSystem.FromEpsg(from)!,
            CoordinateSystem.FromEpsg(to)!,
            announced.Add
        ).Apply(x, y);
        double[] proj =
        [
            .. Programs
                .Run("bash", "-c", $"echo {x} {y} | gdaltransform -output_xy -s_srs EPSG:{from} -t_srs EPSG:{to}")
                .Succeeded()
                .Split(' ')
                .Select(Checks.Parse),
        ];
        // PROJ may choose another of EPSG's shifts, of the same stated accuracy.
        Assert.InRange(
            double.Hypot(easting - proj[0], northing - proj[1]),
            0,
            to == 4283 ? 1e-7
                : from == 20255 ? 1.5
                : 0.02
        );
        Assert.Equal(shifted, announced.Count > 0);
    }

    [Fact]
    public void ADatumWithNoKnownShiftIsRefusedByName() =>
        Assert.Contains(
            "ED50 to GDA94",
            Assert
                .Throws<InputException>(() =>
                    new Reprojection(CoordinateSystem.FromEpsg(23032)!, CoordinateSystem.FromEpsg(28355)!, _ =>
                    { }).Apply(560000, 6200000)
                )
                .Message
        );

    [Theory]
    [InlineData("epsg:28351", true)]
    [InlineData("4326", false)]
    [InlineData("EPSG:2229", false)]
    public void KnowsWhichSystemsAreInMetres(string text, bool metric) =>
        Assert.Equal(metric, CoordinateSystem.Parse(text).IsMetric);
}
