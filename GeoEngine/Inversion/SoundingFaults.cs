namespace GisAem.GeoEngine.Inversion;

/// <summary>Why a sounding's data give no model. These are stored as its status, so they keep their wording.</summary>
internal static class SoundingFaults
{
    public const string NoData = "no usable data";
    public const string AllZero = "all data are zero";
    public const string OutOfRange = "data are out of range";

    /// <summary>There are some data, but too few.</summary>
    public static string TooFewData(int count) => $"only {count} usable data";
}
