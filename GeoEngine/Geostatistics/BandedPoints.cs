using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>
/// The points that have values, in bands from south to north and by easting within each. The points within a cutoff
/// of any one then lie in a few unbroken runs, one in each band.
/// </summary>
internal sealed class BandedPoints
{
    /// <summary>So a point's partners lie in its own band, or in this many to the north of it.</summary>
    public const int BandsPerCutoff = 3;

    /// <summary>A run is this many band heights longer at each end, for the rounding in the keys.</summary>
    private const double Slack = 1e-4;

    /// <summary>Metres.</summary>
    private readonly double _bandHeight;

    /// <summary>
    /// The step from the key of a place to that of the place one band north. No run can reach across it.
    /// </summary>
    private readonly double _pitch;

    /// <summary>Rising: each point's easting, as if the bands were laid end to end.</summary>
    private readonly double[] _keys;

    /// <param name="cutoff">The longest distance between partners, in metres.</param>
    public BandedPoints(PointSet points, double[] values, double cutoff)
    {
        _bandHeight = cutoff / BandsPerCutoff;
        double west = points.Eastings.Min();
        double firstBand = Math.Floor(points.Northings.Min() / _bandHeight);
        _pitch = points.Eastings.Max() - west + 4 * BandsPerCutoff * _bandHeight;

        int[] order = [.. Enumerable.Range(0, points.Count).Where(i => double.IsFinite(values[i]))];
        _keys = new double[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            double band = Math.Floor(points.Northings[order[i]] / _bandHeight) - firstBand;
            _keys[i] = band * _pitch + points.Eastings[order[i]] - west;
        }
        Array.Sort(_keys, order);

        Eastings = Array.ConvertAll(order, i => points.Eastings[i]);
        Northings = Array.ConvertAll(order, i => points.Northings[i]);
        Values = Array.ConvertAll(order, i => values[i]);
    }

    public double[] Eastings { get; }

    public double[] Northings { get; }

    public double[] Values { get; }

    public int Count => Values.Length;

    /// <summary>
    /// The run of points that may be within the cutoff of one, in the band this many further north. It holds only
    /// later points, so that each pair is met once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Range Candidates(int point, int bandsNorth)
    {
        double northing = Northings[point];
        double gap = bandsNorth == 0 ? 0 : (Math.Floor(northing / _bandHeight) + bandsNorth) * _bandHeight - northing;
        double cutoffSquared = Math.Pow(BandsPerCutoff * _bandHeight, 2);
        double halfChord = Math.Sqrt(Math.Max(0, cutoffSquared - gap * gap)) + Slack * _bandHeight;
        double middle = _keys[point] + bandsNorth * _pitch;
        int first = bandsNorth == 0 ? point + 1 : FirstAbove(middle - halfChord);
        return first..FirstAbove(middle + halfChord);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstAbove(double key)
    {
        int low = 0;
        int high = _keys.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (_keys[middle] > key)
                high = middle;
            else
                low = middle + 1;
        }
        return low;
    }
}
