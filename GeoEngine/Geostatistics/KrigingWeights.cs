using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Geostatistics;

/// <summary>Solves the kriging system for one target after another. It factors again only when the neighbours change.</summary>
internal sealed class KrigingWeights
{
    private const int BlockSide = 4;

    private readonly Kriging _kriging;
    private readonly VariogramModel _model;
    private readonly SmallCholesky _cholesky = new();
    private readonly Neighbour[] _found;
    private readonly int[] _places,
        _factored;
    private readonly double[] _along,
        _across,
        _ones,
        _weights,
        _covariances,
        _lags;
    private readonly (double Along, double Across)[] _support;
    private readonly double _ownVariance;
    private readonly List<(int Point, double Weight)> _terms = [];
    private int _count = -1;
    private double _lastReach = double.PositiveInfinity;

    public KrigingWeights(Kriging kriging)
    {
        (_kriging, _model) = (kriging, kriging.Plan.Model);
        int most = kriging.Plan.Neighbours,
            padded = most + 2 * Vector<double>.Count;
        (_found, _places, _factored) = (new Neighbour[most + 1], new int[most], new int[most]);
        (_along, _across, _lags, _covariances, _ones, _weights) = (
            new double[padded],
            new double[padded],
            new double[padded],
            new double[most],
            new double[most],
            new double[most]
        );
        double step = kriging.Plan.Block / BlockSide;
        _support =
            step == 0
                ? [default]
                :
                [
                    .. Enumerable
                        .Range(0, BlockSide * BlockSide)
                        .Select(i => _model.InRanges((i % BlockSide - 1.5) * step, (i / BlockSide - 1.5) * step)),
                ];
        double[] within =
        [
            .. _support.SelectMany(a =>
                _support.Select(b => Math.Pow(a.Along - b.Along, 2) + Math.Pow(a.Across - b.Across, 2))
            ),
        ];
        _model.ToCovariances(within);
        _ownVariance = within.Average() + (step == 0 ? _model.Nugget : 0);
    }

    /// <summary>Of the last target, on the points as they were given.</summary>
    public ReadOnlySpan<(int Point, double Weight)> Terms => CollectionsMarshal.AsSpan(_terms);

    /// <summary>Returns the kriging variance; NaN if no point is in reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(double easting, double northing, bool leaveOut = false)
    {
        _terms.Clear();
        int found =
            _places.Length == 0 ? 0 : Search(easting, northing, _found.AsSpan(0, _places.Length + (leaveOut ? 1 : 0)));
        bool onPoint = found > 0 && _found[0].SquaredDistance < 2e-6;
        int skipped = leaveOut && onPoint ? 1 : 0,
            count = Math.Min(found - skipped, _places.Length);
        if (count == 0)
            return double.NaN;
        Span<int> places = _places.AsSpan(0, count);
        for (int i = 0; i < count; i++)
            places[i] = _found[i + skipped].Index;
        places.Sort();
        if (count != _count || !places.SequenceEqual(_factored.AsSpan(0, count)))
            Factor(places);

        Span<double> covariances = _covariances.AsSpan(0, count),
            weights = _weights.AsSpan(0, count),
            ones = _ones.AsSpan(0, count);
        covariances.Clear();
        var (along, across) = _model.InRanges(easting - _kriging.Origin.X, northing - _kriging.Origin.Y);
        foreach (var offset in _support)
        {
            TensorPrimitives.MultiplyAddEstimate(
                CovariancesTo(along + offset.Along, across + offset.Across, 0, count, _lags)[..count],
                1.0 / _support.Length,
                covariances,
                covariances
            );
        }
        if (onPoint && !leaveOut && _support.Length == 1)
            covariances[places.IndexOf(_found[0].Index)] += _model.Nugget;

        // With C⁻¹c and C⁻¹1 in hand, the multiplier is whatever makes the weights add to one.
        covariances.CopyTo(weights);
        _cholesky.Solve(weights);
        double multiplier = (1 - TensorPrimitives.Sum<double>(weights)) / TensorPrimitives.Sum<double>(ones);
        TensorPrimitives.MultiplyAddEstimate(ones, multiplier, weights, weights);
        for (int i = 0; i < count; i++)
        {
            ReadOnlySpan<int> members = _kriging.Places[places[i]];
            foreach (int point in members)
                _terms.Add((point, weights[i] / members.Length));
        }
        return Math.Max(0, _ownVariance - TensorPrimitives.Dot<double>(weights, covariances) + multiplier);
    }

    public double Estimate(double[] field)
    {
        double sum = _terms.Count == 0 ? double.NaN : 0;
        foreach (var (point, weight) in Terms)
            sum += weight * field[point];
        return sum;
    }

    // Little more than the last target's reach usually holds enough points, and a tight search has far fewer to sort.
    private int Search(double easting, double northing, Span<Neighbour> found)
    {
        double radius = _kriging.Plan.Radius,
            guess = Math.Min(radius, 1.15 * _lastReach);
        int count = _kriging.Index.Nearest(easting, northing, guess, found);
        if (count < found.Length && guess < radius)
            count = _kriging.Index.Nearest(easting, northing, radius, found);
        _lastReach = count == found.Length ? found[^1].Distance : radius;
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Factor(ReadOnlySpan<int> places)
    {
        places.CopyTo(_factored);
        _count = places.Length;
        for (int i = 0; i < _count; i++)
            (_along[i], _across[i]) = (_kriging.Along[places[i]], _kriging.Across[places[i]]);
        _cholesky.Matrix.Resize(_count, _count);
        for (int i = 0; i < _count; i++)
        {
            CovariancesTo(_along[i], _across[i], i, _count, _lags)[i.._count].CopyTo(_cholesky.Matrix.Row(i)[i..]);
            _cholesky.Matrix[i, i] = _kriging.Diagonal[places[i]];
        }
        if (!_cholesky.Factor())
        {
            throw new InputException(
                "The kriging system cannot be solved with this variogram. Give it a small --nugget."
            );
        }
        Array.Fill(_ones, 1);
        _cholesky.Solve(_ones.AsSpan(0, _count));
    }

    /// <summary>Fills whole vectors of the target, from at least <paramref name="first"/> to <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<double> CovariancesTo(double along, double across, int first, int end, double[] target)
    {
        int j = first;
        for (; j < end; j += Vector<double>.Count)
        {
            Vector<double> a = new Vector<double>(_along, j) - new Vector<double>(along),
                b = new Vector<double>(_across, j) - new Vector<double>(across);
            (a * a + b * b).CopyTo(target, j);
        }
        _model.ToCovariances(target.AsSpan(first..j));
        return target;
    }
}
