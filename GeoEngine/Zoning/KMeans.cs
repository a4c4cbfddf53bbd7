using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Zoning;

/// <summary>
/// Points divided into zones by k-means. It starts several times by k-means++ (Arthur and Vassilvitskii 2007), moves
/// points in batches, and finishes the best start by Hartigan's method, one point at a time. The result is a local
/// minimum, which depends on the seed but not on the threads.
/// </summary>
/// <param name="Labels">The zone of each point, from zero.</param>
/// <param name="Centres">The mean of each zone's points.</param>
/// <param name="Inertia">The sum of the squared distances from the points to their centres.</param>
internal sealed record KMeans(int[] Labels, double[][] Centres, double Inertia)
{
    /// <summary>Divides some points. A zone may stay empty if there are fewer different points than zones.</summary>
    /// <param name="points">One point after another, each of <paramref name="dimensions"/> values.</param>
    public static KMeans Fit(double[] points, int dimensions, int zones, int seed, int restarts, Work work)
    {
        var trials = new Trial[restarts];
        work.For(restarts, TryStart);

        Partition best = new(points, dimensions, trials.MinBy(trial => trial.Inertia)!.Centres);
        best.SettleInBatches(work.Cancellation);
        best.SettlePointByPoint(work.Cancellation);
        return new KMeans(best.Labels, [.. best.Centres.Chunk(dimensions)], best.Inertia());

        void TryStart(int restart)
        {
            Random random = new(Seeds.Scramble(seed, restart));
            Partition partition = new(points, dimensions, DrawCentres(points, dimensions, zones, random));
            partition.SettleInBatches(work.Cancellation);
            trials[restart] = new Trial(partition.Centres, partition.Inertia());
        }
    }

    /// <summary>
    /// k-means++: any point may be the first centre. After that, a point's chance is in proportion to its squared
    /// distance from the nearest centre so far.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] DrawCentres(double[] points, int dimensions, int zones, Random random)
    {
        double[] centres = new double[zones * dimensions];
        double[] chances = new double[points.Length / dimensions];
        Array.Fill(chances, 1);
        for (int zone = 0; zone < zones; zone++)
        {
            int chosen = Draw(chances, random);
            Array.Copy(points, chosen * dimensions, centres, zone * dimensions, dimensions);
            for (int point = 0; point < chances.Length; point++)
            {
                double squared = Partition.SquaredDistance(points, point, centres, zone, dimensions);
                chances[point] = zone == 0 ? squared : Math.Min(chances[point], squared);
            }
        }
        return centres;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Draw(double[] chances, Random random)
    {
        double left = random.NextDouble() * TensorPrimitives.Sum<double>(chances);
        for (int point = 0; point < chances.Length; point++)
        {
            left -= chances[point];
            if (left <= 0)
                return point;
        }
        return chances.Length - 1;
    }

    private sealed record Trial(double[] Centres, double Inertia);
}
