using CsCheck;
using GisAem.GeoEngine.Spatial;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Spatial;

/// <summary>The search for nearest points, on whole coordinates so that many distances tie.</summary>
public sealed class PointIndexTests
{
    private static readonly Gen<Search> s_searches = Gen.Select(
        Gen.Int[1, 400],
        Gen.Int[1, 30],
        Gen.Int,
        (points, wanted, seed) => new Search(points, wanted, seed)
    );

    [Fact]
    public void TheIndexEqualsBruteForce() => s_searches.ForSeeded(100, search =>
        {
            Random random = new(search.Seed);
            double[] Draw(int limit) => [.. Enumerable.Range(0, search.Points).Select(_ => (double)random.Next(limit))];
            PointSet points = new(Draw(30), Draw(8));
            int easting = random.Next(-5, 35);
            int northing = random.Next(-5, 15);
            int radius = random.Next(20);
            var found = new Neighbour[search.Wanted];

            int count = new PointIndex(points).Nearest(easting, northing, radius, found);

            IEnumerable<Neighbour> inReach = NearestFirst(points, easting, northing)
                .Where(near => near.Distance <= radius);
            Assert.Equal(inReach.Take(search.Wanted), found[..count]);
        });

    private static IEnumerable<Neighbour> NearestFirst(PointSet points, double easting, double northing)
    {
        double SquaredDistance(int i) =>
            Math.Pow(points.Eastings[i] - easting, 2) + Math.Pow(points.Northings[i] - northing, 2);

        IEnumerable<Neighbour> all = Enumerable
            .Range(0, points.Count)
            .Select(i => new Neighbour(i, SquaredDistance(i)));
        return all.OrderBy(neighbour => neighbour.SquaredDistance);
    }

    private sealed record Search(int Points, int Wanted, int Seed);
}
