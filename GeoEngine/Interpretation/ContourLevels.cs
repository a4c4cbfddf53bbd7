using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>The span of a grid's values, and the levels at which to contour it.</summary>
internal readonly record struct ContourLevels(double Low, double High)
{
    /// <summary>An empty grid spans nothing, at zero.</summary>
    public static ContourLevels Of(Grid grid)
    {
        float[] present = [.. grid.Values.Where(float.IsFinite).DefaultIfEmpty()];
        return new ContourLevels(present.Min(), present.Max());
    }

    /// <summary>How many steps of an interval the span holds.</summary>
    public double Steps(double interval) => (High - Low) / interval;

    /// <summary>The multiples of an interval, from the first that the span reaches.</summary>
    public IEnumerable<double> Every(double interval)
    {
        double first = Math.Ceiling(Low / interval);
        return Enumerable.Range(0, (int)Steps(interval) + 1).Select(step => interval * (first + step));
    }
}
