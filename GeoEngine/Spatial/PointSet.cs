namespace GisAem.GeoEngine.Spatial;

/// <summary>Positions in metres.</summary>
internal sealed record PointSet(double[] Eastings, double[] Northings)
{
    /// <summary>How a message refers to the point at an index.</summary>
    public Func<int, string> Name { get; init; } = index => $"number {index + 1}";

    public int Count => Eastings.Length;

    public double Distance(int first, int second) =>
        double.Hypot(Eastings[first] - Eastings[second], Northings[first] - Northings[second]);

    public PointSet Subset(int[] indices) =>
        new([.. indices.Select(i => Eastings[i])], [.. indices.Select(i => Northings[i])])
        {
            Name = index => Name(indices[index]),
        };
}
