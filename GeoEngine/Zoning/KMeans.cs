using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Simulation;

namespace GisAem.GeoEngine.Zoning;

/// <summary>Seeded k-means++ (Arthur and Vassilvitskii 2007) with restarts, batch iterations, and then Hartigan's sequential pass.</summary>
/// <param name="Inertia">The sum of squared distances to the centres.</param>
internal sealed record KMeans(int[] Labels, double[][] Centres, double Inertia)
{
    /// <param name="points">One point after another, each of <paramref name="dimensions"/> values.</param>
    public static KMeans Fit(double[] points, int dimensions, int clusters, int seed, int restarts, Work work)
    {
        var fits = new (double Inertia, double[] Centres)[restarts];
        work.For(restarts, restart =>
        {
            Partition trial = new(
                points,
                dimensions,
                Seeds(points, dimensions, clusters, new(SurveySimulator.Scramble(seed, restart)))
            );
            trial.Settle(sequential: false, work.Cancellation);
            fits[restart] = (trial.Inertia(), trial.Centres);
        });
        Partition best = new(points, dimensions, fits.MinBy(fit => fit.Inertia).Centres);
        best.Settle(sequential: true, work.Cancellation);
        return new(best.Labels, [.. best.Centres.Chunk(dimensions)], best.Inertia());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Distance(double[] points, int point, double[] centres, int centre, int dimensions)
    {
        double sum = 0;
        for (int d = 0; d < dimensions; d++)
        {
            double difference = points[point * dimensions + d] - centres[centre * dimensions + d];
            sum += difference * difference;
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Seeds(double[] points, int dimensions, int clusters, Random random)
    {
        double[] centres = new double[clusters * dimensions],
            nearest = [.. Enumerable.Repeat(1.0, points.Length / dimensions)];
        for (int c = 0; c < clusters; c++)
        {
            int chosen = 0;
            for (
                double left = random.NextDouble() * TensorPrimitives.Sum<double>(nearest);
                chosen < nearest.Length - 1 && (left -= nearest[chosen]) > 0;

            )
            {
                chosen++;
            }
            Array.Copy(points, chosen * dimensions, centres, c * dimensions, dimensions);
            for (int i = 0; i < nearest.Length; i++)
            {
                nearest[i] = Math.Min(
                    c == 0 ? double.MaxValue : nearest[i],
                    Distance(points, i, centres, c, dimensions)
                );
            }
        }
        return centres;
    }

    private sealed class Partition(double[] points, int dimensions, double[] centres)
    {
        private readonly int[] _sizes = new int[centres.Length / dimensions];

        public int[] Labels { get; } = new int[points.Length / dimensions];

        public double[] Centres => centres;

        public double Inertia() => Labels.Select((label, i) => Distance(points, i, centres, label, dimensions)).Sum();

        public void Settle(bool sequential, CancellationToken cancellation)
        {
            // The sequential pass finishes what the batches leave, so they stop when few points still move.
            for (int round = 0; round < 100 && (Batch() > Labels.Length / 2000 || round == 0); round++)
                cancellation.ThrowIfCancellationRequested();
            for (int round = 0; sequential && round < 300 && Sequential() > 0; round++)
                cancellation.ThrowIfCancellationRequested();
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Batch()
        {
            double[] sums = new double[centres.Length];
            int moved = 0;
            Array.Clear(_sizes);
            for (int i = 0; i < Labels.Length; i++)
            {
                var (best, least) = (0, double.MaxValue);
                for (int c = 0; c < _sizes.Length; c++)
                {
                    (best, least) =
                        Distance(points, i, centres, c, dimensions) is var distance && distance < least
                            ? (c, distance)
                            : (best, least);
                }
                (moved, Labels[i]) = (moved + (best == Labels[i] ? 0 : 1), best);
                _sizes[best]++;
                for (int d = 0; d < dimensions; d++)
                    sums[best * dimensions + d] += points[i * dimensions + d];
            }
            for (int k = 0; k < centres.Length; k++)
                centres[k] = _sizes[k / dimensions] > 0 ? sums[k] / _sizes[k / dimensions] : centres[k];
            return moved;
        }

        // A point moves if that lowers the inertia once both centres have followed it.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Sequential()
        {
            int moved = 0;
            for (int i = 0; i < Labels.Length; i++)
            {
                int from = Labels[i],
                    to = from;
                double least =
                    _sizes[from] > 1
                        ? (1 - 1e-12)
                            * Distance(points, i, centres, from, dimensions)
                            * _sizes[from]
                            / (_sizes[from] - 1)
                        : 0;
                for (int c = 0; c < _sizes.Length; c++)
                {
                    (to, least) =
                        c != from
                        && Distance(points, i, centres, c, dimensions) * _sizes[c] / (_sizes[c] + 1) is var cost
                        && cost < least
                            ? (c, cost)
                            : (to, least);
                }
                if (to == from)
                    continue;
                (Labels[i], moved, _sizes[from], _sizes[to]) = (to, moved + 1, _sizes[from] - 1, _sizes[to] + 1);
                for (int d = 0; d < dimensions; d++)
                {
                    centres[from * dimensions + d] -=
                        (points[i * dimensions + d] - centres[from * dimensions + d]) / _sizes[from];
                    centres[to * dimensions + d] +=
                        (points[i * dimensions + d] - centres[to * dimensions + d]) / _sizes[to];
                }
            }
            return moved;
        }
    }
}
