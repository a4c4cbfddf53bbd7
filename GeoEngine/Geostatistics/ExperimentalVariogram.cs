using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <param name="Azimuth">Degrees east of north; NaN for all directions together.</param>
/// <param name="Distance">The mean of its pairs.</param>
internal readonly record struct VariogramBin(double Azimuth, long Pairs, double Distance, double Semivariance);

/// <summary>The classical estimator, in bins that include their upper edge. Points in the same place make no pair.</summary>
/// <param name="Cutoff">The longest lag, in metres.</param>
internal sealed record ExperimentalVariogram(double Cutoff, double Width)
{
    private const int Batches = 64,
        CellsPerCutoff = 3;

    /// <summary>Degrees east of north; none takes all directions together.</summary>
    public IReadOnlyList<double> Azimuths { get; init; } = [];

    /// <summary>Degrees to either side of a direction.</summary>
    public double Tolerance { get; init; } = 22.5;

    /// <summary>Where there would be more candidates than this, only every n-th point is paired with its neighbours.</summary>
    public double MostPairs { get; init; } = 5e8;

    /// <summary>Bins without pairs are left out. <c>Stride</c> is the n of <see cref="MostPairs"/>.</summary>
    public (VariogramBin[] Bins, int Stride) Of(PointSet points, double[] values, Work work)
    {
        int bins = (int)Math.Ceiling(Cutoff / Width - 1e-9),
            directions = Math.Max(1, Azimuths.Count);
        Sorted sorted = new(points, values, Cutoff / CellsPerCutoff);
        int stride = (int)
            Math.Max(
                1,
                Math.Ceiling(
                    Enumerable
                        .Range(0, sorted.Count / 101)
                        .Sum(i =>
                            Enumerable
                                .Range(0, CellsPerCutoff + 1)
                                .Sum(row => 101.0 * sorted.Candidates(101 * i, row).Count)
                        ) / MostPairs
                )
            );

        // Fixed batches, summed in order, keep the result the same for any number of threads.
        var sums = new Sum[Batches][];
        work.For(Batches, batch =>
        {
            sums[batch] = new Sum[directions * (bins + 1)];
            for (long i = (long)batch * stride; i < sorted.Count; i += (long)Batches * stride)
            {
                for (int row = 0; row <= CellsPerCutoff; row++)
                    Accumulate(sorted, (int)i, sorted.Candidates((int)i, row), sums[batch]);
            }
        });
        return (
            [
                .. Enumerable
                    .Range(0, directions * (bins + 1))
                    .Select(b =>
                        (
                            Azimuth: Azimuths.Count > 0 ? Azimuths[b / (bins + 1)] : double.NaN,
                            Pairs: sums.Sum(batch => batch[b].Pairs),
                            Bin: b
                        )
                    )
                    .Where(bin => bin.Pairs > 0 && bin.Bin % (bins + 1) < bins)
                    .Select(bin => new VariogramBin(
                        bin.Azimuth,
                        bin.Pairs,
                        sums.Sum(batch => batch[bin.Bin].Distance) / bin.Pairs,
                        sums.Sum(batch => batch[bin.Bin].Squares) / (2 * bin.Pairs)
                    )),
            ],
            stride
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(Sorted sorted, int centre, (int First, int Count) others, Sum[] sums)
    {
        ReadOnlySpan<double> xs = sorted.X.AsSpan(others.First, others.Count),
            ys = sorted.Y.AsSpan(others.First, others.Count),
            values = sorted.Values.AsSpan(others.First, others.Count);
        double x = sorted.X[centre],
            y = sorted.Y[centre],
            value = sorted.Values[centre],
            reach = Cutoff * Cutoff,
            perWidth = (1 - 1e-15) / Width;
        int directions = Math.Max(1, Azimuths.Count);
        for (int d = 0; d < directions; d++)
        {
            var (sin, cos) = Azimuths.Count > 0 ? Math.SinCos(double.DegreesToRadians(Azimuths[d])) : default;
            double least = Azimuths.Count > 0 ? Math.Cos(double.DegreesToRadians(Tolerance)) - 1e-12 : -1;
            Span<Sum> bins = sums.AsSpan(d * (sums.Length / directions), sums.Length / directions);
            for (int j = 0; j < xs.Length; j++)
            {
                double dx = xs[j] - x,
                    dy = ys[j] - y,
                    squared = dx * dx + dy * dy;
                if (squared > reach || squared == 0)
                    continue;
                double distance = Math.Sqrt(squared),
                    difference = values[j] - value;
                if (least > 0 && Math.Abs(dx * sin + dy * cos) < least * distance)
                    continue;
                ref Sum bin = ref bins[double.ConvertToIntegerNative<int>(distance * perWidth)];
                bin.Pairs++;
                bin.Distance += distance;
                bin.Squares += difference * difference;
            }
        }
    }

    private struct Sum
    {
        public long Pairs;
        public double Distance,
            Squares;
    }

    /// <summary>The points that have values, in bands from south to north and by easting within each.</summary>
    private sealed class Sorted
    {
        private readonly double[] _keys;
        private readonly double _band,
            _west,
            _pitch;

        public Sorted(PointSet points, double[] values, double band)
        {
            int[] order = [.. Enumerable.Range(0, points.Count).Where(i => double.IsFinite(values[i]))];
            (_band, _west) = (band, points.Eastings.Min());
            _pitch = points.Eastings.Max() - _west + 4 * CellsPerCutoff * band;
            double south = Math.Floor(points.Northings.Min() / band);
            _keys =
            [
                .. order.Select(i =>
                    (Math.Floor(points.Northings[i] / band) - south) * _pitch + points.Eastings[i] - _west
                ),
            ];
            Array.Sort(_keys, order);
            (X, Y, Values) = (
                Array.ConvertAll(order, i => points.Eastings[i]),
                Array.ConvertAll(order, i => points.Northings[i]),
                Array.ConvertAll(order, i => values[i])
            );
        }

        public double[] X { get; }

        public double[] Y { get; }

        public double[] Values { get; }

        public int Count => X.Length;

        /// <summary>The later points that may be within the cutoff, in the band this many further north.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (int First, int Count) Candidates(int centre, int row)
        {
            double gap = row == 0 ? 0 : (Math.Floor(Y[centre] / _band) + row) * _band - Y[centre],
                middle = _keys[centre] + row * _pitch;
            double half = Math.Sqrt(Math.Max(0, Math.Pow(CellsPerCutoff * _band, 2) - gap * gap)) + 1e-4 * _band;
            int first = row == 0 ? centre + 1 : FirstAbove(middle - half);
            return (first, FirstAbove(middle + half) - first);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int FirstAbove(double key)
        {
            int low = 0;
            for (int high = _keys.Length, middle; low < high; )
                (low, high) = _keys[middle = (low + high) / 2] > key ? (low, middle) : (middle + 1, high);
            return low;
        }
    }
}
