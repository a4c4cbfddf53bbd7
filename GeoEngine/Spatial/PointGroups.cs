using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GisAem.GeoEngine.Spatial;

/// <summary>
/// Points gathered by place: those that coincide, or those that share a square block. Groups are numbered in the order
/// of their first points.
/// </summary>
internal sealed class PointGroups
{
    /// <summary>The size of block that gathers only points in the same place.</summary>
    public const double SamePlaceOnly = 0;

    /// <summary>Metres. A millimetre apart is the same place to any survey.</summary>
    private const double SmallestBlock = 1e-3;

    // The members of group i are those from _starts[i] up to _starts[i + 1].
    private readonly int[] _starts;
    private readonly int[] _members;

    /// <param name="block">The side of a block in metres, or <see cref="SamePlaceOnly"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PointGroups(PointSet points, double block)
    {
        int[] groupOf = NumberPlaces(points, block, out int count);

        _starts = new int[count + 1];
        foreach (int group in groupOf)
            _starts[group + 1]++;
        for (int group = 0; group < count; group++)
            _starts[group + 1] += _starts[group];

        _members = new int[points.Count];
        int[] nextFree = _starts[..count];
        for (int i = 0; i < groupOf.Length; i++)
        {
            _members[nextFree[groupOf[i]]] = i;
            nextFree[groupOf[i]]++;
        }

        Centres = count == points.Count ? points : new PointSet(Means(points.Eastings), Means(points.Northings));
    }

    public int Count => _starts.Length - 1;

    /// <summary>The mean position of each group.</summary>
    public PointSet Centres { get; }

    /// <summary>The indices of a group's points, rising.</summary>
    public ReadOnlySpan<int> this[int group] => _members.AsSpan(_starts[group].._starts[group + 1]);

    /// <summary>For each group, the mean over the members that have a value; NaN where none has.</summary>
    public double[] Means(double[] field)
    {
        double[] means = new double[Count];
        for (int group = 0; group < means.Length; group++)
        {
            double sum = 0;
            int present = 0;
            foreach (int member in this[group])
            {
                if (!double.IsFinite(field[member]))
                    continue;
                sum += field[member];
                present++;
            }
            means[group] = sum / present;
        }
        return means;
    }

    /// <summary>The number of each point's group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] NumberPlaces(PointSet points, double block, out int count)
    {
        double side = Math.Max(block, SmallestBlock);
        Dictionary<Place, int> numbers = new(capacity: block > 0 ? 0 : points.Count);
        int[] groupOf = new int[points.Count];
        for (int i = 0; i < groupOf.Length; i++)
        {
            Place place = new(
                (long)Math.Floor(points.Eastings[i] / side),
                (long)Math.Floor(points.Northings[i] / side)
            );
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, place, out bool isKnown);
            if (!isKnown)
                number = numbers.Count - 1;
            groupOf[i] = number;
        }
        count = numbers.Count;
        return groupOf;
    }

    private readonly record struct Place(long Column, long Row)
    {
        // Large odd multipliers scatter places that lie on a regular lattice.
        public override int GetHashCode() => (int)((Column * 0x2545F4914F6CDD1D + Row * 0x5851F42D4C957F2D) >> 32);
    }
}
