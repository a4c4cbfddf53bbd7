using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Spatial;

/// <summary>A k-d tree for exact nearest-neighbour searches. It is immutable, so threads may share it.</summary>
internal sealed class PointIndex
{
    private const int LeafSize = 24;

    private readonly Entry[] _entries;

    // By node, numbered as in a heap: the coordinate that divides its halves, and whether that is an easting.
    private readonly (double At, bool ByEasting)[] _splits;

    public PointIndex(PointSet points)
    {
        _entries = new Entry[points.Count];
        for (int i = 0; i < _entries.Length; i++)
            _entries[i] = new(points.Eastings[i], points.Northings[i], i);
        _splits = new (double, bool)[4 * (points.Count / LeafSize + 1)];
        if (points.Count > 0)
        {
            Build(
                1,
                _entries,
                TensorPrimitives.Max<double>(points.Eastings) - TensorPrimitives.Min<double>(points.Eastings),
                TensorPrimitives.Max<double>(points.Northings) - TensorPrimitives.Min<double>(points.Northings)
            );
        }
    }

    /// <summary>Fills <paramref name="found"/> with the points within the radius, nearest and then earliest first, and returns how many.</summary>
    public int Nearest(double easting, double northing, double radius, Span<Neighbour> found)
    {
        Search search = new()
        {
            X = easting,
            Y = northing,
            Reach = radius * radius,
            Found = found,
        };
        Visit(1, _entries, ref search);
        return search.Count;
    }

    public Neighbour? Nearest(double easting, double northing, double radius = double.PositiveInfinity)
    {
        Span<Neighbour> found = stackalloc Neighbour[1];
        return Nearest(easting, northing, radius, found) > 0 ? found[0] : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int node, Span<Entry> entries, double width, double height)
    {
        if (entries.Length <= LeafSize)
            return;
        bool byEasting = width >= height;
        int middle = entries.Length / 2;

        // Hoare's selection puts the median in place, with nothing larger before it.
        for (int low = 0, high = entries.Length - 1; low < high; )
        {
            double pivot = entries[(low + high) / 2].Along(byEasting);
            int i = low,
                j = high;
            while (i <= j)
            {
                while (entries[i].Along(byEasting) < pivot)
                    i++;
                while (entries[j].Along(byEasting) > pivot)
                    j--;
                if (i <= j)
                    (entries[i], entries[j], i, j) = (entries[j], entries[i], i + 1, j - 1);
            }
            (low, high) = (j < middle ? i : low, middle < i ? j : high);
        }
        _splits[node] = (entries[middle].Along(byEasting), byEasting);
        (width, height) = byEasting ? (width / 2, height) : (width, height / 2);
        Build(2 * node, entries[..middle], width, height);
        Build(2 * node + 1, entries[middle..], width, height);
    }

    /// <summary>The gaps are the distances from the target to this node's box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int node, ReadOnlySpan<Entry> entries, ref Search search, double gapX = 0, double gapY = 0)
    {
        if (entries.Length <= LeafSize)
        {
            foreach (ref readonly Entry entry in entries)
            {
                double dx = entry.X - search.X,
                    dy = entry.Y - search.Y,
                    squared = dx * dx + dy * dy;
                if (squared <= search.Reach)
                    search.Offer(new(entry.Index, squared));
            }
            return;
        }
        var (at, byEasting) = _splits[node];
        double beyond = (byEasting ? search.X : search.Y) - at;
        ReadOnlySpan<Entry> low = entries[..(entries.Length / 2)],
            high = entries[(entries.Length / 2)..];
        Visit(beyond < 0 ? 2 * node : 2 * node + 1, beyond < 0 ? low : high, ref search, gapX, gapY);
        (gapX, gapY) = byEasting ? (beyond, gapY) : (gapX, beyond);
        if (gapX * gapX + gapY * gapY <= search.Reach)
            Visit(beyond < 0 ? 2 * node + 1 : 2 * node, beyond < 0 ? high : low, ref search, gapX, gapY);
    }

    private readonly record struct Entry(double X, double Y, int Index)
    {
        public double Along(bool easting) => easting ? X : Y;
    }

    private ref struct Search
    {
        public double X,
            Y,
            Reach;
        public Span<Neighbour> Found;
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Offer(Neighbour candidate)
        {
            Span<Neighbour> found = Found;
            if (Count == found.Length && !candidate.Precedes(found[^1]))
                return;
            int place = Count < found.Length ? Count++ : Count - 1;
            for (; place > 0 && candidate.Precedes(found[place - 1]); place--)
                found[place] = found[place - 1];
            found[place] = candidate;
            Reach = Count == found.Length ? found[^1].SquaredDistance : Reach;
        }
    }
}

internal readonly record struct Neighbour(int Index, double SquaredDistance)
{
    public double Distance => Math.Sqrt(SquaredDistance);

    internal bool Precedes(Neighbour other) =>
        SquaredDistance < other.SquaredDistance || (SquaredDistance == other.SquaredDistance && Index < other.Index);
}
