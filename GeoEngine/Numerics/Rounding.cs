using System.Globalization;

namespace GisAem.GeoEngine.Numerics;

/// <summary>Rounds a derived setting, so that messages show it exactly and a user can give it back.</summary>
internal static class Rounding
{
    /// <summary>The nearest number of two significant digits: 1,234 gives 1,200, and 0.0567 gives 0.057.</summary>
    public static double ToTwoDigits(double value) =>
        double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
