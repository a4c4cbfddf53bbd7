using GisAem.Tests.Support;
using NetTopologySuite.Geometries;

namespace GisAem.Tests.Processing.Tools.Boreholes;

/// <summary>The join of points to their nearest soundings.</summary>
public sealed class NearestFidTests : Scratch
{
    private const int Neighbours = 3;
    private const double Radius = 150;

    [Fact]
    public void TheJoinEqualsBruteForceAcrossCoordinateSystems()
    {
        Run("simulate --soundings 900");
        ImportRandomPoints();
        Programs.Run("ogr2ogr", At("degrees.gpkg"), Workspace, "points", "-t_srs", "EPSG:4283").Succeeded();

        Run(
            $"nearest-fid --soundings survey --neighbours {Neighbours} --radius {Radius} --input",
            At("degrees.gpkg|layername=points")
        );

        Table survey = Table("survey");
        Match[] expected = [.. Table("points").Positions().SelectMany(point => BruteForce(point, survey))];
        Table nearest = Table("nearest");
        Assert.Equal(expected.Select(match => match.Fiducial), nearest["fiducial"]);

        IEnumerable<double> distances = expected.Select(match => match.Distance).Where(double.IsFinite);
        Checks.AtMost(0.002, nearest.Where("status", "ok")["distance"].Minus(distances).LargestSize(), "metres");
        Assert.Contains("no sounding in reach", nearest.Texts("status"));
    }

    /// <summary>The nearest soundings in reach, or one empty match.</summary>
    private static IEnumerable<Match> BruteForce(Coordinate point, Table survey)
    {
        IEnumerable<Match> all = survey
            .Positions()
            .Zip(survey["fiducial"], (position, fiducial) => new Match(fiducial, position.Distance(point)));
        IEnumerable<Match> inReach = all.Where(match => match.Distance <= Radius).OrderBy(match => match.Distance);
        return inReach.Take(Neighbours).DefaultIfEmpty(new Match(double.NaN, double.NaN));
    }

    private void ImportRandomPoints()
    {
        Random random = new(4);
        List<object[]> points = [];
        for (int i = 0; i < 200; i++)
            points.Add([479_500 + 2500 * random.NextDouble(), 6_049_500 + 2500 * random.NextDouble()]);

        Run("import-points --crs 28355", Csv("p.csv", "x,y", points));
    }

    private sealed record Match(double Fiducial, double Distance);
}
