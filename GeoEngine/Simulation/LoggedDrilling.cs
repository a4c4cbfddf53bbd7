using GisAem.GeoEngine.Boreholes;
using MathNet.Numerics.Distributions;

namespace GisAem.GeoEngine.Simulation;

/// <summary>
/// Drills made-up bores into the basement, describes them without error, and logs them. All draw on one series of
/// random numbers, so the same seed gives the same logs only if they are made in the same order.
/// </summary>
internal sealed class LoggedDrilling(FlightPlan plan, Site site)
{
    // Metres: the depth of a log's first reading, and the step from each to the next.
    public const double LogTop = 2;
    public const double LogStep = 0.1;

    // Metres. A bore goes at least so far into the basement, and at most so much farther.
    private const double LeastIntoBasement = 25;
    private const double MostFarther = 20;

    // The standard deviation of a reading: as a share of it, and in mS/m.
    private const double RelativeNoise = 0.05;
    private const double NoiseFloor = 0.5;

    private const double MillisiemensPerSiemens = 1000;

    private readonly Random _random = new(plan.Seed);
    private readonly InductionTool _tool = new();

    /// <summary>Bores at random over the survey.</summary>
    public LoggedBore[] Drill(int count) => Array.ConvertAll(DrillSite.Scatter(count, plan, site, _random), DrillAt);

    /// <summary>The readings of an induction tool, with noise, down to the bottom of a bore.</summary>
    public IEnumerable<LoggedReading> Log(LoggedBore bore)
    {
        int firstStep = (int)Math.Round(LogTop / LogStep);
        int lastStep = (int)Math.Round(bore.Depth / LogStep);
        for (int step = firstStep; step <= lastStep; step++)
        {
            double depth = step * LogStep;
            double exact = MillisiemensPerSiemens * _tool.Reading(bore.Site.Truth.Earth, depth);
            yield return new LoggedReading(depth, exact * (1 + RelativeNoise * Gaussian()) + NoiseFloor * Gaussian());
        }
    }

    private LoggedBore DrillAt(DrillSite place)
    {
        GroundTruth truth = place.Truth;
        double depth = Math.Round(truth.BasementDepth + LeastIntoBasement + MostFarther * _random.NextDouble());
        return new LoggedBore(
            place,
            DrillSite.Reported(truth.Elevation),
            depth,
            DrillSite.Reported(truth.BasementDepth),
            place.Intervals(truth.Earth.Thicknesses, depth)
        );
    }

    private double Gaussian() => Normal.Sample(_random, mean: 0, stddev: 1);
}

/// <summary>A bore into the basement as its driller reports it, in metres.</summary>
internal sealed record LoggedBore(
    DrillSite Site,
    double Elevation,
    double Depth,
    double BasementDepth,
    IReadOnlyList<LithologyInterval> Intervals
);

/// <summary>What an induction tool reads at a depth in metres.</summary>
internal readonly record struct LoggedReading(double Depth, double MillisiemensPerMetre);
