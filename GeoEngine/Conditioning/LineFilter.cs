using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Conditioning;

/// <summary>
/// Takes power lines and sferics out of consecutive soundings, by a median filter and then a Hanning filter.
/// </summary>
internal static class LineFilter
{
    /// <summary>Metres. Soundings farther apart than this are not filtered together.</summary>
    public const double LongestGap = 500;

    /// <summary>Filters each datum along a stretch of line, in place.</summary>
    /// <param name="stretch">The data of each sounding.</param>
    /// <param name="window">An odd number of soundings.</param>
    public static void Apply(IReadOnlyList<double[]> stretch, int window)
    {
        if (stretch.Count == 0)
            return;
        for (int datum = 0; datum < stretch[0].Length; datum++)
        {
            double[] along = [.. stretch.Select(data => data[datum])];
            double[] smooth = RunningFilters.Hanning(RunningFilters.Median(along, window), window);
            for (int i = 0; i < smooth.Length; i++)
                stretch[i][datum] = smooth[i];
        }
    }
}
