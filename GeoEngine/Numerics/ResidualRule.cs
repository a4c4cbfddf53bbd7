namespace GisAem.GeoEngine.Numerics;

/// <summary>Stops one system when rᵀM⁻¹r has fallen to a share of its first value, or is not a number.</summary>
internal sealed class ResidualRule(double tolerance) : IStoppingRule<double>
{
    private double? _firstSize;

    public bool IsMet { get; private set; }

    public double Residual { get; private set; }

    /// <summary>A residual as a share of the first, from their squared sizes. NaN if either is negative.</summary>
    public static double ShareLeft(double size, double firstSize)
    {
        if (size is 0 or double.PositiveInfinity)
            return size;
        return Math.Sqrt(size) / Math.Sqrt(firstSize);
    }

    /// <inheritdoc/>
    public void Observe(double size)
    {
        _firstSize ??= size;
        Residual = ShareLeft(size, _firstSize.Value);

        // Negated, so that NaN stops the solve too.
        IsMet = !(size > tolerance * _firstSize.Value);
    }

    /// <inheritdoc/>
    public double Ratio(double top, double bottom) => top / bottom;
}
