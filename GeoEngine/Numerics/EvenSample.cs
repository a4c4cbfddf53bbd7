namespace GisAem.GeoEngine.Numerics;

/// <summary>Thins a list that is too long to keep or to show.</summary>
internal static class EvenSample
{
    /// <summary>At most so many items, evenly spread and in their order.</summary>
    public static T[] Of<T>(IReadOnlyList<T> all, int most)
    {
        if (all.Count <= most)
            return [.. all];
        return [.. Enumerable.Range(0, most).Select(i => all[(int)((i + 0.5) * all.Count / most)])];
    }
}
