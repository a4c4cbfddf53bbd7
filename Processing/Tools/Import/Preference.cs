namespace GisAem.Processing.Tools.Import;

/// <summary>Chooses among columns or tables by a series of preferences, the weightiest first.</summary>
internal static class Preference
{
    /// <summary>The candidates that pass a test, in their order; or all of them, if none does.</summary>
    public static T[] Preferring<T>(this T[] candidates, Predicate<T> isPreferred)
    {
        T[] preferred = Array.FindAll(candidates, isPreferred);
        return preferred.Length > 0 ? preferred : candidates;
    }
}
