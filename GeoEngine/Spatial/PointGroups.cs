using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GisAem.GeoEngine.Spatial;

/// <summary>Points gathered by place: those that coincide, or those that share a square block.</summary>
internal sealed class PointGroups
{
    private readonly int[] _members,
        _starts;

    /// <param name="block">The side of a block in metres; zero gathers only points in the same place.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PointGroups(PointSet points, double block)
    {
        Dictionary<Place, int> numbers = new(block > 0 ? 0 : points.Count);
        int[] groupOf = new int[points.Count];
        for (int i = 0; i < groupOf.Length; i++)
        {
            // A millimetre apart is the same place to any survey.
            Place place = new(
                (long)Math.Floor(points.Eastings[i] / Math.Max(block, 1e-3)),
                (long)Math.Floor(points.Northings[i] / Math.Max(block, 1e-3))
            );
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, place, out bool known);
            groupOf[i] = number = known ? number : numbers.Count - 1;
        }
        (_members, _starts) = (new int[points.Count], new int[numbers.Count + 2]);
        foreach (int group in groupOf)
            _starts[group + 2]++;
        for (int group = 2; group < _starts.Length; group++)
            _starts[group] += _starts[group - 1];
        for (int i = 0; i < groupOf.Length; i++)
            _members[_starts[groupOf[i] + 1]++] = i;
        Centres = Count == points.Count ? points : new(Means(points.Eastings), Means(points.Northings));
    }

    public int Count => _starts.Length - 2;

    public PointSet Centres { get; }

    public ReadOnlySpan<int> this[int group] => _members.AsSpan(_starts[group].._starts[group + 1]);

    /// <summary>Over the members that have a value; NaN where none has.</summary>
    public double[] Means(double[] field)
    {
        double[] means = new double[Count];
        for (int group = 0; group < means.Length; group++)
        {
            double sum = 0,
                count = 0;
            foreach (int member in this[group])
                (sum, count) = double.IsFinite(field[member]) ? (sum + field[member], count + 1) : (sum, count);
            means[group] = sum / count;
        }
        return means;
    }

    private readonly record struct Place(long X, long Y)
    {
        public override int GetHashCode() => (int)((X * 0x2545F4914F6CDD1D + Y * 0x5851F42D4C957F2D) >> 32);
    }
}
