using GisAem.GeoEngine.Boreholes;
using MathNet.Numerics.Distributions;

namespace GisAem.GeoEngine.Simulation;

/// <summary>
/// Drills made-up bores of mixed quality, as Denmark's Jupiter database holds: from cored research bores to seismic
/// shot holes, whose boundaries are out by metres and whose samples are sometimes wrong.
/// </summary>
internal sealed class MixedDrilling(FlightPlan plan, Site site)
{
    // Metres. Depths beyond the least fall off exponentially on this scale. The deepest few in a hundred are cut off.
    private const double LeastDepth = 15;
    private const double DepthScale = 35;
    private const double ShareOfDepthsKept = 0.97;

    // One bore in this many has no elevation.
    private const int BoresPerMissingElevation = 25;

    // The chance that a sample is described wrongly, for each metre of its bore's error.
    private const double WrongSamplesPerMetre = 0.04;

    // The DGU symbols for unknown, clay and sand.
    private static readonly string[] WrongSymbols = ["x", "l", "s"];

    // From the best to the worst.
    private static readonly BoreKind[] Kinds =
    [
        new(
            Purpose: "U",
            LocationMethod: "DG",
            ElevationMethod: "P",
            DrillingMethod: "K",
            SamplesPerMetre: 1,
            Error: 0.2
        ),
        new(
            Purpose: "V",
            LocationMethod: "G",
            ElevationMethod: "D",
            DrillingMethod: "T",
            SamplesPerMetre: 0.3,
            Error: 1
        ),
        new(
            Purpose: "V",
            LocationMethod: "G",
            ElevationMethod: "D",
            DrillingMethod: "L",
            SamplesPerMetre: 0.3,
            Error: 1
        ),
        new(
            Purpose: "VP",
            LocationMethod: "T",
            ElevationMethod: "K",
            DrillingMethod: "R",
            SamplesPerMetre: 0.15,
            Error: 2
        ),
        new(
            Purpose: "H",
            LocationMethod: "O",
            ElevationMethod: "S",
            DrillingMethod: "S",
            SamplesPerMetre: 0.05,
            Error: 4
        ),
    ];

    private readonly Random _random = new(plan.Seed);

    /// <summary>Bores at random over the survey.</summary>
    public MixedBore[] Drill(int count)
    {
        // Each stage draws its random numbers for all the bores before the next, and a seed's bores depend on that.
        MixedBore[] bores = Array.ConvertAll(DrillSite.Scatter(count, plan, site, _random), DrillAt);
        for (int i = 0; i < count; i++)
        {
            if ((i + 1) % BoresPerMissingElevation != 0)
                bores[i] = bores[i] with { Elevation = MeasureElevation(bores[i]) };
        }
        return Array.ConvertAll(bores, bore => bore with { Intervals = Describe(bore) });
    }

    private MixedBore DrillAt(DrillSite place)
    {
        BoreKind kind = Kinds[_random.Next(Kinds.Length)];
        double depth = Math.Round(LeastDepth - DepthScale * Math.Log(1 - ShareOfDepthsKept * _random.NextDouble()));
        return new MixedBore(place, kind, depth);
    }

    // It errs by half as much as the boundaries do.
    private double MeasureElevation(MixedBore bore) =>
        DrillSite.Reported(bore.Site.Truth.Elevation + bore.Kind.Error * Gaussian() / 2);

    private List<LithologyInterval> Describe(MixedBore bore)
    {
        double error = bore.Kind.Error;
        double[] thicknesses = Array.ConvertAll(bore.Site.Truth.Earth.Thicknesses, thickness =>
            Math.Max(0, thickness + error * Gaussian())
        );
        List<LithologyInterval> intervals = bore.Site.Intervals(thicknesses, bore.Depth);
        for (int i = 0; i < intervals.Count; i++)
        {
            if (_random.NextDouble() < WrongSamplesPerMetre * error)
                intervals[i] = intervals[i] with { Code = WrongSymbols[_random.Next(WrongSymbols.Length)] };
        }
        return intervals;
    }

    private double Gaussian() => Normal.Sample(_random, mean: 0, stddev: 1);
}

/// <summary>How a bore was made and recorded, in Jupiter's codes, and how good that makes it.</summary>
/// <param name="Error">Metres: the standard deviation of the thicknesses that it reports.</param>
internal sealed record BoreKind(
    string Purpose,
    string LocationMethod,
    string ElevationMethod,
    string DrillingMethod,
    double SamplesPerMetre,
    double Error
);

/// <summary>A bore of mixed quality as it is reported, in metres.</summary>
internal sealed record MixedBore(DrillSite Site, BoreKind Kind, double Depth)
{
    /// <summary>NaN if it was not reported.</summary>
    public double Elevation { get; init; } = double.NaN;

    public IReadOnlyList<LithologyInterval> Intervals { get; init; } = [];

    /// <summary>How many samples were taken.</summary>
    public int Samples => (int)(Depth * Kind.SamplesPerMetre);
}
