using GisAem.GeoEngine;
using GisAem.Storage.Coordinates;
using GisAem.Tests.Support;

namespace GisAem.Tests.Storage;

/// <summary>Coordinate systems, and moving points between them.</summary>
public sealed class CoordinateSystemTests
{
    /// <summary>
    /// The tolerance is in the target's unit. From EPSG:20255, PROJ may choose another of EPSG's shifts, of the same
    /// stated accuracy.
    /// </summary>
    [Theory]
    [InlineData(28351, 4283, 467003.34, 6386360.31, 1e-7, false)]
    [InlineData(23032, 25832, 560000, 6200000, 0.02, true)]
    [InlineData(20255, 28355, 500000, 6050000, 1.5, true)]
    [InlineData(28355, 7855, 500000, 6050000, 0.02, true)]
    [InlineData(27700, 32630, 400000, 300000, 0.02, true)]
    [InlineData(4326, 3857, 10.2, 56.1, 0.02, false)]
    [InlineData(5070, 26915, 536005.9, 1204779.2, 0.02, false)]
    [InlineData(2229, 3310, 6500000, 1850000, 0.02, false)]
    public void AgreesWithProjAndAnnouncesAShiftOfDatum(
        int from,
        int to,
        double x,
        double y,
        double tolerance,
        bool shifted
    )
    {
        List<string> announced = [];
        Reprojection reprojection = new(Epsg(from), Epsg(to), announced.Add);

        MapPosition ours = reprojection.Apply(x, y);

        MapPosition theirs = WithProj(from, to, x, y);
        Checks.AtMost(tolerance, double.Hypot(ours.X - theirs.X, ours.Y - theirs.Y), "distance from PROJ's point");
        Assert.Equal(shifted, announced.Count > 0);
    }

    [Fact]
    public void ADatumWithNoKnownShiftIsRefusedByName()
    {
        static void Reproject() =>
            new Reprojection(Epsg(23032), Epsg(28355), announce: _ => { }).Apply(560000, 6200000);

        InputException refusal = Assert.Throws<InputException>(Reproject);

        Assert.Contains("ED50 to GDA94", refusal.Message);
    }

    [Theory]
    [InlineData("epsg:28351", true)]
    [InlineData("4326", false)]
    [InlineData("EPSG:2229", false)]
    public void KnowsWhichSystemsAreInMetres(string text, bool metric) =>
        Assert.Equal(metric, CoordinateSystem.Parse(text).IsMetric);

    private static CoordinateSystem Epsg(int code) => CoordinateSystem.FromEpsg(code)!;

    private static MapPosition WithProj(int from, int to, double x, double y)
    {
        string script = $"echo {x} {y} | gdaltransform -output_xy -s_srs EPSG:{from} -t_srs EPSG:{to}";
        string[] printed = Programs.Run("bash", "-c", script).Succeeded().Split(' ');
        return new MapPosition(PlainText.Number(printed[0]), PlainText.Number(printed[1]));
    }
}
