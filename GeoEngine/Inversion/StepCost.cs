namespace GisAem.GeoEngine.Inversion;

/// <summary>What a step in conductivity from one layer to the next costs, on the scale of χ².</summary>
/// <param name="PerDecade">The cost of its size, which is Σ|d/s| with a rounded corner.</param>
/// <param name="PerStep">The cost of there being a step at all: minimum gradient support (Vignoli et al. 2015).</param>
internal sealed record StepCost(double PerDecade, double PerStep)
{
    // Decades. Steps well under the first cost as their square, and steps well over the second count as whole ones.
    private const double Rounding = 0.005;
    private const double WholeStep = 0.15;

    public static StepCost Blocky { get; } = new(PerDecade: 3, PerStep: 0);

    public static StepCost Sharp { get; } = new(PerDecade: 1, PerStep: 2);

    /// <summary>The cost of a step of so many decades.</summary>
    public double Of(double step)
    {
        double square = step * step;
        double size = Math.Sqrt(square + Rounding * Rounding) - Rounding;
        return PerDecade * size + PerStep * square / (square + WholeStep * WholeStep);
    }

    /// <summary>The derivative of that cost by the squared step, which is its weight in a sum of squares.</summary>
    public double Tie(double step)
    {
        double square = step * step;
        double spread = square + WholeStep * WholeStep;
        double bySize = PerDecade / (2 * Math.Sqrt(square + Rounding * Rounding));
        return bySize + PerStep * WholeStep * WholeStep / (spread * spread);
    }
}
