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
        _index = new(models.Points.Subset(_fitted));
    }

    public Neighbour? Nearest(double easting, double northing, double radius) =>
        _index.Nearest(easting, northing, radius) is { } near ? near with { Index = _fitted[near.Index] } : null;
}
