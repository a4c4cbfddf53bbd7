using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Zoning;

/// <summary>A division of points into zones, while k-means improves it.</summary>
/// <param name="points">One point after another, each of <paramref name="dimensions"/> values.</param>
/// <param name="centres">Where the zones start, likewise. They are moved in place.</param>
internal sealed class Partition(double[] points, int dimensions, double[] centres)
{
    private const int MostBatches = 100;
    private const int MostPasses = 300;

    // Batches stop once no more than one point in so many still moves. Moving single points finishes what they leave.
    private const int PointsPerMove = 2000;

    // A point moves only if that gains more than rounding could, or it might move back and forth for ever.
    private const double LeastGain = 1e-12;

    // The number of points in each zone.
    private readonly int[] _sizes = new int[centres.Length / dimensions];

    /// <summary>The zone of each point, from zero.</summary>
    public int[] Labels { get; } = new int[points.Length / dimensions];

    public double[] Centres => centres;

    /// <summary>The innermost kernel: the squared distance between one of the points and one of the centres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SquaredDistance(double[] points, int point, double[] centres, int zone, int dimensions)
    {
        double sum = 0;
        for (int axis = 0; axis < dimensions; axis++)
        {
            double difference = points[point * dimensions + axis] - centres[zone * dimensions + axis];
            sum += difference * difference;
        }
        return sum;
    }

    /// <summary>The sum of the squared distances from the points to their centres.</summary>
    public double Inertia() => Labels.Select((zone, point) => SquaredDistance(point, zone)).Sum();

    /// <summary>
    /// Gives every point to its nearest centre and moves the centres after them, until few points move.
    /// </summary>
    public void SettleInBatches(CancellationToken cancellation)
    {
        for (int batch = 0; batch < MostBatches; batch++)
        {
            // The first batch has no earlier labels to compare with.
            int moved = MoveBatch();
            if (batch > 0 && moved <= Labels.Length / PointsPerMove)
                return;
            cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>After the batches: moves single points for as long as that lowers the inertia.</summary>
    public void SettlePointByPoint(CancellationToken cancellation)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            if (MoveEachPoint() == 0)
                return;
            cancellation.ThrowIfCancellationRequested();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SquaredDistance(int point, int zone) => SquaredDistance(points, point, centres, zone, dimensions);

    /// <summary>Returns how many points changed their zone. An empty zone keeps its centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MoveBatch()
    {
        double[] sums = new double[centres.Length];
        int moved = 0;
        Array.Clear(_sizes);
        for (int point = 0; point < Labels.Length; point++)
        {
            int zone = NearestZone(point);
            if (zone != Labels[point])
                moved++;
            Labels[point] = zone;
            _sizes[zone]++;
            for (int axis = 0; axis < dimensions; axis++)
                sums[zone * dimensions + axis] += points[point * dimensions + axis];
        }

        for (int i = 0; i < centres.Length; i++)
        {
            int size = _sizes[i / dimensions];
            if (size > 0)
                centres[i] = sums[i] / size;
        }
        return moved;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NearestZone(int point)
    {
        int nearest = 0;
        double least = double.MaxValue;
        for (int zone = 0; zone < _sizes.Length; zone++)
        {
            double squared = SquaredDistance(point, zone);
            if (squared < least)
            {
                nearest = zone;
                least = squared;
            }
        }
        return nearest;
    }

    /// <summary>Returns how many points changed their zone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MoveEachPoint()
    {
        int moved = 0;
        for (int point = 0; point < Labels.Length; point++)
        {
            int zone = CheapestZone(point);
            if (zone == Labels[point])
                continue;
            Move(point, zone);
            moved++;
        }
        return moved;
    }

    /// <summary>
    /// The zone in which a point adds least to the inertia, once the centres have followed it. At a squared distance
    /// d², leaving n points saves d²·n/(n − 1), and joining n points costs d²·n/(n + 1).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CheapestZone(int point)
    {
        int own = Labels[point];
        if (_sizes[own] <= 1)
            return own;

        int cheapest = own;
        double least = (1 - LeastGain) * SquaredDistance(point, own) * _sizes[own] / (_sizes[own] - 1);
        for (int zone = 0; zone < _sizes.Length; zone++)
        {
            if (zone == own)
                continue;
            double cost = SquaredDistance(point, zone) * _sizes[zone] / (_sizes[zone] + 1);
            if (cost < least)
            {
                cheapest = zone;
                least = cost;
            }
        }
        return cheapest;
    }

    /// <summary>Puts a point in another zone, and keeps both centres at the means of their points.</summary>
    private void Move(int point, int to)
    {
        int from = Labels[point];
        Labels[point] = to;
        _sizes[from]--;
        _sizes[to]++;
        for (int axis = 0; axis < dimensions; axis++)
        {
            double value = points[point * dimensions + axis];
            centres[from * dimensions + axis] -= (value - centres[from * dimensions + axis]) / _sizes[from];
            centres[to * dimensions + axis] += (value - centres[to * dimensions + axis]) / _sizes[to];
        }
    }
}
