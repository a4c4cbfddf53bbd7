namespace GisAem.GeoEngine.Spatial;

/// <summary>A point that a search has found: its index among the points, and how far away it is.</summary>
internal readonly record struct Neighbour(int Index, double SquaredDistance)
{
    public double Distance => Math.Sqrt(SquaredDistance);

    /// <summary>Whether it is nearer, or as near and earlier. So ties do not depend on the order of a search.</summary>
    internal bool Precedes(Neighbour other) =>
        SquaredDistance < other.SquaredDistance || (SquaredDistance == other.SquaredDistance && Index < other.Index);
}
