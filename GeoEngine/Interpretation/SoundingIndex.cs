using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>Finds the nearest sounding that has a model.</summary>
internal sealed class SoundingIndex
{
    private readonly int[] _fitted;
    private readonly PointIndex _index;

    public SoundingIndex(ModelSet models)
    {
        _fitted = [.. Enumerable.Range(0, models.Models.Length).Where(i => models.Models[i].Earth is not null)];
        _index = new PointIndex(models.Points.Subset(_fitted));
    }

    /// <summary>Its place among all the models, and its distance; null if none lies within the radius.</summary>
    public Neighbour? Nearest(double easting, double northing, double radius)
    {
        if (_index.Nearest(easting, northing, radius) is not { } nearest)
            return null;
        return nearest with { Index = _fitted[nearest.Index] };
    }
}
