using GisAem.GeoEngine;
using GisAem.GeoEngine.Zoning;
using GisAem.Tests.Support;

namespace GisAem.Tests.GeoEngine.Zoning;

/// <summary>Clustering, on points in overlapping groups.</summary>
public sealed class KMeansTests : Scratch
{
    private const string ScikitLearnInertia = """
        import sys, numpy
        from sklearn.cluster import KMeans
        points = numpy.loadtxt(sys.argv[1]).reshape(-1, 2)
        print(KMeans(7, n_init=10, random_state=0).fit(points).inertia_)
        """;

    private static readonly double[] s_points = DrawPoints();

    [Fact]
    public void TheLabelsDoNotDependOnTheThreads() => Assert.Equal(Fit(threads: 2).Labels, Fit(threads: 1).Labels);

    [Fact]
    public void TheFitIsNoWorseThanScikitLearns()
    {
        string file = Write("p.txt", string.Join('\n', s_points));
        double theirs = PlainText.Number(Programs.Run(Programs.Python, "-c", ScikitLearnInertia, file).Succeeded());

        double ours = Fit(threads: 2).Inertia;

        Checks.AtMost(1, ours / theirs, "inertia over scikit-learn's");
    }

    private static KMeans Fit(int threads) =>
        KMeans.Fit(s_points, dimensions: 2, zones: 7, seed: 1, restarts: 12, new Work(threads));

    /// <summary>The two coordinates of each point, in turn.</summary>
    private static double[] DrawPoints()
    {
        Random random = new(3);
        List<double> coordinates = [];
        for (int i = 0; i < 6000; i++)
        {
            coordinates.Add(i % 4 + 0.6 * random.Gaussian());
            coordinates.Add(i % 3 * random.NextDouble());
        }

        return [.. coordinates];
    }
}
