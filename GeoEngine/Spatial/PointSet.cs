namespace GisAem.GeoEngine.Spatial;

/// <summary>Positions in metres.</summary>
internal sealed record PointSet(double[] Eastings, double[] Northings)
{
    /// <summary>How a message refers to the point at an index.</summary>
    public Func<int, string> Name { get; init; } = index => $"number {index + 1}";

    public int Count => Eastings.Length;

    /// <summary>Metres between the points at two indices.</summary>
    public double Distance(int first, int second) =>
        double.Hypot(Eastings[first] - Eastings[second], Northings[first] - Northings[second]);

    /// <summary>Some of the points, in the order given. They keep their names.</summary>
    public PointSet Subset(int[] indices)
    {
        double[] eastings = Array.ConvertAll(indices, i => Eastings[i]);
        double[] northings = Array.ConvertAll(indices, i => Northings[i]);
        return new PointSet(eastings, northings) { Name = index => Name(indices[index]) };
    }
}
