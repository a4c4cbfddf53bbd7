using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Noise;

/// <summary>What is usual in the way that each kind of system is flown.</summary>
internal static class GeometryPlausibility
{
    // Metres along the line. A helicopter's receiver is nearer than this to its transmitter.
    private const double TowedBehind = -50;

    // Metres: the highest that is usual. A survey in feet lies well above these.
    private const double HighestTowed = 250;
    private const double HighestWingTips = 150;
    private const double HighestHelicopter = 95;

    // Metres. Coils farther apart than this are on an aircraft's wing tips, not in a bird.
    private const double LongestBird = 15;

    /// <summary>
    /// Whether a receiver at these offsets along the line trails far behind, as from a fixed-wing aircraft.
    /// </summary>
    public static bool IsTowed(IEnumerable<double> offsets) => Robust.Median(offsets) < TowedBehind;

    /// <summary>Whether a survey's typical height, in metres, is too great to be likely for its system.</summary>
    public static bool IsTooHigh(double height, EmSystem system, bool towed)
    {
        if (towed)
            return height > HighestTowed;
        bool isOnWingTips = system is FrequencyDomainSystem coils && coils.Coils[0].Separation > LongestBird;
        return height > (isOnWingTips ? HighestWingTips : HighestHelicopter);
    }

    /// <summary>
    /// Whether a delivered primary field, over that of the stated geometry, shows one of the two to be wrong.
    /// </summary>
    public static bool IsPrimaryAmiss(double ratio) => ratio is < 0.3 or > 3;
}
