using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>
/// The classical estimator of a variogram, in bins that include their upper edge. Points in the same place make no
/// pair.
/// </summary>
/// <param name="Cutoff">The longest lag, in metres.</param>
/// <param name="Width">Of a bin, in metres.</param>
internal sealed record ExperimentalVariogram(double Cutoff, double Width)
{
    /// <summary>Fixed batches, summed in order, keep the result the same for any number of threads.</summary>
    private const int Batches = 64;

    /// <summary>The number of pairs is estimated from one point in so many.</summary>
    private const int ProbeStride = 101;

    /// <summary>
    /// A fraction of a bin, so that a cutoff that is a whole number of widths, but for rounding, gets no further bin.
    /// </summary>
    private const double BinCountSlack = 1e-9;

    /// <summary>Shortens a distance just enough to put one on a bin's upper edge into that bin.</summary>
    private const double JustUnderOne = 1 - 1e-15;

    /// <summary>Keeps a pair that lies exactly at the tolerance, whatever the rounding of its cosine.</summary>
    private const double CosineSlack = 1e-12;

    /// <summary>Degrees east of north; none takes all directions together.</summary>
    public IReadOnlyList<double> Azimuths { get; init; } = [];

    /// <summary>Degrees to either side of a direction.</summary>
    public double Tolerance { get; init; } = 22.5;

    /// <summary>Where there would be more candidates than this, only every n-th point is paired with others.</summary>
    public double MostPairs { get; init; } = 5e8;

    private int BinCount => (int)Math.Ceiling(Cutoff / Width - BinCountSlack);

    /// <summary>Pairs the points that have values.</summary>
    public MeasuredVariogram Of(PointSet points, double[] values, Work work)
    {
        BandedPoints banded = new(points, values, Cutoff);
        int stride = (int)Math.Max(1, Math.Ceiling(EstimateCandidates(banded) / MostPairs));
        Sector[] sectors = Azimuths.Count > 0 ? [.. Azimuths.Select(SectorAbout)] : [Sector.All];

        // By batch, sector and bin.
        var sums = new PairSums[Batches][][];
        work.For(Batches, batch => sums[batch] = SumBatch(banded, sectors, batch, stride));

        List<VariogramBin> bins = [];
        for (int sector = 0; sector < sectors.Length; sector++)
        {
            for (int bin = 0; bin < BinCount; bin++)
            {
                PairSums total = Total(sums, sector, bin);
                if (total.Pairs > 0)
                    bins.Add(total.ToBin(sectors[sector].Azimuth));
            }
        }
        return new MeasuredVariogram([.. bins], stride);
    }

    private static double EstimateCandidates(BandedPoints points)
    {
        double candidates = 0;
        for (int probe = 0; probe < points.Count / ProbeStride; probe++)
        {
            for (int band = 0; band <= BandedPoints.BandsPerCutoff; band++)
            {
                Range run = points.Candidates(ProbeStride * probe, band);
                candidates += run.End.Value - run.Start.Value;
            }
        }
        return ProbeStride * candidates;
    }

    private static PairSums Total(PairSums[][][] sums, int sector, int bin)
    {
        PairSums total = default;
        foreach (PairSums[][] batch in sums)
        {
            total.Pairs += batch[sector][bin].Pairs;
            total.Distances += batch[sector][bin].Distances;
            total.SquaredDifferences += batch[sector][bin].SquaredDifferences;
        }
        return total;
    }

    private Sector SectorAbout(double azimuth)
    {
        var (east, north) = Math.SinCos(double.DegreesToRadians(azimuth));
        return new Sector(
            azimuth,
            east,
            north,
            LeastCosine: Math.Cos(double.DegreesToRadians(Tolerance)) - CosineSlack
        );
    }

    /// <summary>The sums, by sector and bin, over the pairs that start at one batch's points.</summary>
    private PairSums[][] SumBatch(BandedPoints points, Sector[] sectors, int batch, int stride)
    {
        // A spare bin takes what rounding puts beyond the last, which saves a test in the loop over pairs.
        PairSums[][] sums = Array.ConvertAll(sectors, _ => new PairSums[BinCount + 1]);
        for (long point = (long)batch * stride; point < points.Count; point += (long)Batches * stride)
        {
            for (int band = 0; band <= BandedPoints.BandsPerCutoff; band++)
            {
                Range others = points.Candidates((int)point, band);
                for (int sector = 0; sector < sectors.Length; sector++)
                    AddPairs(points, (int)point, others, sectors[sector], sums[sector]);
            }
        }
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPairs(BandedPoints points, int point, Range others, Sector sector, PairSums[] bins)
    {
        ReadOnlySpan<double> eastings = points.Eastings.AsSpan(others);
        ReadOnlySpan<double> northings = points.Northings.AsSpan(others);
        ReadOnlySpan<double> values = points.Values.AsSpan(others);
        double easting = points.Eastings[point];
        double northing = points.Northings[point];
        double value = points.Values[point];
        double cutoffSquared = Cutoff * Cutoff;
        double binsPerMetre = JustUnderOne / Width;
        var (_, east, north, leastCosine) = sector;
        for (int i = 0; i < eastings.Length; i++)
        {
            double dx = eastings[i] - easting;
            double dy = northings[i] - northing;
            double squared = dx * dx + dy * dy;
            if (squared > cutoffSquared || squared == 0)
                continue;
            double distance = Math.Sqrt(squared);
            if (leastCosine > 0 && Math.Abs(dx * east + dy * north) < leastCosine * distance)
                continue;

            double difference = values[i] - value;
            ref PairSums bin = ref bins[double.ConvertToIntegerNative<int>(distance * binsPerMetre)];
            bin.Pairs++;
            bin.Distances += distance;
            bin.SquaredDifferences += difference * difference;
        }
    }

    /// <summary>The lags whose angle to a unit direction, either way along it, has at least a given cosine.</summary>
    private sealed record Sector(double Azimuth, double East, double North, double LeastCosine)
    {
        public static Sector All { get; } = new(Azimuth: double.NaN, East: 0, North: 0, LeastCosine: -1);
    }

    private struct PairSums
    {
        public long Pairs;
        public double Distances;
        public double SquaredDifferences;

        /// <summary>γ = Σ(zᵢ − zⱼ)²/2N, over the N pairs.</summary>
        public readonly VariogramBin ToBin(double azimuth) =>
            new(azimuth, Pairs, Distance: Distances / Pairs, Semivariance: SquaredDifferences / (2 * Pairs));
    }
}
