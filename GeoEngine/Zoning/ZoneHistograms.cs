namespace GisAem.GeoEngine.Zoning;

/// <summary>Counts each zone's voxels by the value of one variable. All zones share the same equal bins.</summary>
internal sealed class ZoneHistograms
{
    private const int Bins = 25;

    // Gives the bins of a constant variable some width.
    private const double LeastRange = 1e-9;

    private readonly ZoningVariable _variable;
    private readonly double _lowest;
    private readonly double _width;

    /// <summary>The bins span all the variable's values, of which there must be one at least.</summary>
    public ZoneHistograms(ZoningVariable variable)
    {
        IEnumerable<double> present = variable.Values.Where(double.IsFinite);
        _variable = variable;
        _lowest = present.Min();
        _width = Math.Max(LeastRange, present.Max() - _lowest) / Bins;
    }

    /// <summary>Every bin of a zone, empty or not, from the lowest values up.</summary>
    public IEnumerable<HistogramBin> Of(Zone zone)
    {
        int[] counts = new int[Bins];
        foreach (double value in zone.ValuesOf(_variable))
        {
            int bin = Math.Min(Bins - 1, (int)((value - _lowest) / _width));
            counts[bin]++;
        }
        return counts.Select(
            (count, bin) => new HistogramBin(_lowest + bin * _width, _lowest + (bin + 1) * _width, count)
        );
    }
}

/// <summary>How many voxels have a value between two limits.</summary>
internal readonly record struct HistogramBin(double Low, double High, int Voxels);
