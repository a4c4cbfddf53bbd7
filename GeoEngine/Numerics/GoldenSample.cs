namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// Thins a sequence by steps of the golden ratio. Unlike a fixed stride, these keep some items that lie close together,
/// and cannot fall into step with flight lines or the rows of a grid.
/// </summary>
internal static class GoldenSample
{
    private const double GoldenRatio = 0.6180339887;

    /// <summary>About so many of the items, in their order; all of them if there are no more than that.</summary>
    /// <param name="count">How many items there are.</param>
    public static IEnumerable<T> Of<T>(IEnumerable<T> items, int count, int wanted) =>
        items.Where((_, index) => Fraction(index) * count < wanted);

    /// <summary>Where so many steps end, from 0 up to 1.</summary>
    public static double Fraction(int steps) => steps * GoldenRatio % 1;
}
