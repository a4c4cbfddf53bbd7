using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Simulation;

/// <summary>A made-up survey: east-west lines over a roughly square area, flown back and forth.</summary>
internal sealed record FlightPlan
{
    public const int DefaultSoundings = 5000;
    public const double DefaultNoisePercent = 2;
    public const double DefaultLineSpacing = 200;
    public const double DefaultSoundingSpacing = 12.5;

    public required int Soundings { get; init; }

    /// <summary>The geometry about which the aircraft sways.</summary>
    public SoundingGeometry Nominal { get; init; }

    /// <summary>The ground, by metres east and north of the survey's south-west corner.</summary>
    public required Func<double, double, GroundTruth> Geology { get; init; }

    /// <summary>The standard deviation of the additive noise in each datum.</summary>
    public IReadOnlyList<double> NoiseFloors { get; init; } = [];

    /// <summary>The standard deviation of the multiplicative noise.</summary>
    public double NoisePercent { get; init; }

    /// <summary>Metres.</summary>
    public double LineSpacing { get; init; } = DefaultLineSpacing;

    /// <summary>Metres along a line.</summary>
    public double SoundingSpacing { get; init; } = DefaultSoundingSpacing;

    /// <summary>The receiver is a towed bird, whose position and pitch are known only roughly.</summary>
    public bool TowedBird { get; init; }

    /// <summary>
    /// Metres of altimeter error, whose sign follows the flight direction and whose size drifts along each line.
    /// </summary>
    public double HeightError { get; init; }

    /// <summary>The share by which a low-flying bird also rises and falls, over a few hundred metres.</summary>
    public double HeightSway { get; init; }

    public int Seed { get; init; }

    /// <summary>The number of soundings that makes the lines about as long as the survey is wide.</summary>
    public int SoundingsPerLine =>
        (int)Math.Min(Soundings, Math.Ceiling(Math.Sqrt(Soundings * LineSpacing / SoundingSpacing)));
}
