namespace GisAem.GeoEngine.Sampling;

internal static class Tune
{
    public static float Of(string name, double usual) =>
        (float)(
            Environment.GetEnvironmentVariable("T_" + name) is { } text
                ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture)
                : usual
        );

    public static readonly bool Log = Of("LOG", 0) > 0;
    public static readonly long[] Counts = new long[64];
}
