using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Gridding;

/// <summary>
/// Stops each lane once none of its nodes moves by the tolerance in a step. A lane that has stopped is held still
/// while the others go on, so a field's grid does not depend on the fields that it is solved with.
/// </summary>
internal sealed unsafe class MovementRule<T>(double tolerance) : IStoppingRule<T>
    where T : unmanaged, IFieldLanes<T>
{
    private readonly bool[] _hasStopped = new bool[Lanes];
    private double[]? _firstSizes;
    private double _worstResidual;
    private bool _hasBrokenDown;

    public bool IsMet { get; private set; }

    public double Residual => _hasBrokenDown ? double.NaN : _worstResidual;

    private static int Lanes => sizeof(T) / sizeof(double);

    /// <inheritdoc/>
    public void Observe(T size)
    {
        ReadOnlySpan<double> sizes = new(&size, Lanes);
        _firstSizes ??= sizes.ToArray();
        _worstResidual = 0;
        for (int lane = 0; lane < Lanes; lane++)
            _worstResidual = Math.Max(_worstResidual, ResidualRule.ShareLeft(sizes[lane], _firstSizes[lane]));
    }

    /// <summary>Hears, for each lane, the square of the largest movement of a node in the latest step.</summary>
    public void ObserveStep(T largestSquared)
    {
        ReadOnlySpan<double> movements = new(&largestSquared, Lanes);
        IsMet = true;
        for (int lane = 0; lane < Lanes; lane++)
        {
            bool isMoving = movements[lane] > tolerance * tolerance;
            _hasStopped[lane] = !isMoving;
            IsMet &= !isMoving;
        }
    }

    /// <inheritdoc/>
    public T Ratio(T top, T bottom)
    {
        T ratio = default;
        Span<double> ratios = new(&ratio, Lanes);
        ReadOnlySpan<double> tops = new(&top, Lanes);
        ReadOnlySpan<double> bottoms = new(&bottom, Lanes);
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (_hasStopped[lane])
                continue;

            // An empty lane gives 0/0. Any other that cannot be divided stands still without being solved.
            if (bottoms[lane] > 0)
                ratios[lane] = tops[lane] / bottoms[lane];
            else if (tops[lane] != 0)
                _hasBrokenDown = true;
        }
        return ratio;
    }
}
