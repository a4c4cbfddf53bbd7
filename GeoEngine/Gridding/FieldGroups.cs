namespace GisAem.GeoEngine.Gridding;

internal static class FieldGroups
{
    /// <summary>Groups the fields that have values at the same points, since those share one system of equations.</summary>
    public static IEnumerable<int[]> WithSamePoints(IReadOnlyList<double[]> fields)
    {
        List<int> left = [.. Enumerable.Range(0, fields.Count)];
        while (left.Count > 0)
        {
            int[] group = [.. left.Where(f => HaveSameGaps(fields[f], fields[left[0]]))];
            left.RemoveAll(group.Contains);
            yield return group;
        }
    }

    private static bool HaveSameGaps(double[] first, double[] second)
    {
        int same = 0;
        while (same < first.Length && double.IsFinite(first[same]) == double.IsFinite(second[same]))
            same++;
        return same == first.Length;
    }
}
