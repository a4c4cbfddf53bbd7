using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Zoning;

/// <summary>Voxels divided into zones.</summary>
/// <param name="Numbers">The zone of each voxel, from one, or <see cref="None"/>.</param>
/// <param name="Count">How many zones were asked for. Some may be empty.</param>
/// <param name="Inertia">That of the <see cref="KMeans"/> fit, in scaled units.</param>
internal sealed record Zones(int[] Numbers, int Count, double Inertia)
{
    /// <summary>The number of a voxel that is in no zone.</summary>
    public const int None = 0;

    /// <summary>How many voxels are in a zone.</summary>
    public int CountVoxels() => Numbers.Count(number => number != None);

    /// <summary>The numbers as a grid for each interval, from the top down.</summary>
    public IEnumerable<Grid> ToGrids(GridGeometry geometry)
    {
        foreach (int[] interval in Numbers.Chunk(geometry.Count))
            yield return new Grid(geometry, Array.ConvertAll(interval, number => number == None ? float.NaN : number));
    }

    /// <summary>The zones that have any voxels, by number.</summary>
    public Zone[] Occupied() =>
        [.. Enumerable.Range(1, Count).Select(ZoneNumbered).Where(zone => zone.Voxels.Length > 0)];

    private Zone ZoneNumbered(int number) =>
        new(number, [.. Enumerable.Range(0, Numbers.Length).Where(voxel => Numbers[voxel] == number)]);
}

/// <summary>One zone, with the places of its voxels among all of them.</summary>
internal sealed record Zone(int Number, int[] Voxels)
{
    /// <summary>A variable's values in this zone, where it has any.</summary>
    public IEnumerable<double> ValuesOf(ZoningVariable variable) =>
        Voxels.Select(voxel => variable.Values[voxel]).Where(double.IsFinite);

    /// <summary>The mean of those values; NaN if there are none.</summary>
    public double MeanOf(ZoningVariable variable) => ValuesOf(variable).DefaultIfEmpty(double.NaN).Average();
}
