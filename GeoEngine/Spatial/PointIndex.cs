using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Spatial;

/// <summary>A k-d tree for exact nearest-neighbour searches. It is immutable, so threads may share it.</summary>
internal sealed class PointIndex
{
    /// <summary>So few points are scanned rather than split.</summary>
    private const int LeafSize = 24;

    /// <summary>Nodes are numbered as in a heap: the lower half of node n is 2n, and the upper half 2n + 1.</summary>
    private const int Root = 1;

    /// <summary>Ordered so that each node's points lie together, its lower half first.</summary>
    private readonly Entry[] _entries;
    private readonly Split[] _splits;

    public PointIndex(PointSet points)
    {
        _entries = new Entry[points.Count];
        for (int i = 0; i < _entries.Length; i++)
            _entries[i] = new Entry(points.Eastings[i], points.Northings[i], i);
        _splits = new Split[4 * (points.Count / LeafSize + 1)];
        if (points.Count > 0)
            Build(Root, _entries, Spread(points.Eastings), Spread(points.Northings));
    }

    /// <summary>
    /// Fills <paramref name="found"/> with the points within the radius, nearest and then earliest first, and returns
    /// how many it holds. It must have room for at least one.
    /// </summary>
    public int Nearest(double easting, double northing, double radius, Span<Neighbour> found)
    {
        Search search = new(easting, northing, radius, found);
        Visit(Root, _entries, ref search, gapEast: 0, gapNorth: 0);
        return search.Count;
    }

    /// <summary>The nearest point within the radius, if there is one.</summary>
    public Neighbour? Nearest(double easting, double northing, double radius = double.PositiveInfinity)
    {
        Span<Neighbour> found = stackalloc Neighbour[1];
        return Nearest(easting, northing, radius, found) > 0 ? found[0] : null;
    }

    private static double Spread(double[] values) =>
        TensorPrimitives.Max<double>(values) - TensorPrimitives.Min<double>(values);

    /// <summary>Hoare's selection: puts the median in the middle, with nothing larger before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SelectMedian(Span<Entry> entries, bool byEasting)
    {
        int middle = entries.Length / 2;
        int low = 0;
        int high = entries.Length - 1;
        while (low < high)
        {
            double pivot = entries[(low + high) / 2].Coordinate(byEasting);
            int i = low;
            int j = high;
            while (i <= j)
            {
                while (entries[i].Coordinate(byEasting) < pivot)
                    i++;
                while (entries[j].Coordinate(byEasting) > pivot)
                    j--;
                if (i > j)
                    break;
                (entries[i], entries[j]) = (entries[j], entries[i]);
                i++;
                j--;
            }

            // Carry on in the part that holds the middle.
            if (j < middle)
                low = i;
            if (middle < i)
                high = j;
        }
    }

    /// <summary>Halves a node across its longer side. The sides are estimates, which affect only the speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int node, Span<Entry> entries, double width, double height)
    {
        if (entries.Length <= LeafSize)
            return;
        bool byEasting = width >= height;
        SelectMedian(entries, byEasting);
        int middle = entries.Length / 2;
        _splits[node] = new Split(entries[middle].Coordinate(byEasting), byEasting);

        if (byEasting)
            width /= 2;
        else
            height /= 2;
        Build(2 * node, entries[..middle], width, height);
        Build(2 * node + 1, entries[middle..], width, height);
    }

    /// <summary>Searches a node. The gaps are the distances from the target to the node's box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int node, ReadOnlySpan<Entry> entries, ref Search search, double gapEast, double gapNorth)
    {
        if (entries.Length <= LeafSize)
        {
            search.Scan(entries);
            return;
        }

        Split split = _splits[node];
        double beyond = (split.ByEasting ? search.Easting : search.Northing) - split.At;
        bool isInLower = beyond < 0;
        ReadOnlySpan<Entry> lower = entries[..(entries.Length / 2)];
        ReadOnlySpan<Entry> upper = entries[(entries.Length / 2)..];
        int nearHalf = isInLower ? 2 * node : 2 * node + 1;
        int farHalf = isInLower ? 2 * node + 1 : 2 * node;
        Visit(nearHalf, isInLower ? lower : upper, ref search, gapEast, gapNorth);

        // What the near half held has often put the far half out of reach.
        if (split.ByEasting)
            gapEast = beyond;
        else
            gapNorth = beyond;
        if (gapEast * gapEast + gapNorth * gapNorth <= search.SquaredReach)
            Visit(farHalf, isInLower ? upper : lower, ref search, gapEast, gapNorth);
    }

    private readonly record struct Entry(double Easting, double Northing, int Index)
    {
        internal double Coordinate(bool easting) => easting ? Easting : Northing;
    }

    /// <summary>The coordinate that divides a node's halves, and whether that is an easting.</summary>
    private readonly record struct Split(double At, bool ByEasting);

    /// <summary>A target, and the nearest points to it so far, in order.</summary>
    private ref struct Search(double easting, double northing, double radius, Span<Neighbour> found)
    {
        private readonly Span<Neighbour> _found = found;

        public double Easting { get; } = easting;

        public double Northing { get; } = northing;

        /// <summary>No farther point can be wanted. It shrinks once the list is full.</summary>
        public double SquaredReach { get; private set; } = radius * radius;

        public int Count { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal void Scan(ReadOnlySpan<Entry> entries)
        {
            foreach (ref readonly Entry entry in entries)
            {
                double dx = entry.Easting - Easting;
                double dy = entry.Northing - Northing;
                double squared = dx * dx + dy * dy;
                if (squared <= SquaredReach)
                    Offer(new Neighbour(entry.Index, squared));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Offer(Neighbour candidate)
        {
            Span<Neighbour> list = _found;
            if (Count < list.Length)
                Count++;
            else if (!candidate.Precedes(list[^1]))
                return;

            int place = Count - 1;
            while (place > 0 && candidate.Precedes(list[place - 1]))
            {
                list[place] = list[place - 1];
                place--;
            }
            list[place] = candidate;
            if (Count == list.Length)
                SquaredReach = list[^1].SquaredDistance;
        }
    }
}
