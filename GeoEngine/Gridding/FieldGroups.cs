namespace GisAem.GeoEngine.Gridding;

internal static class FieldGroups
{
    /// <summary>Groups the fields that have values at the same points, since those share one system of equations.</summary>
    public static IEnumerable<int[]> WithSamePoints(IReadOnlyList<double[]> fields)
    {
        List<int> left = [.. Enumerable.Range(0, fields.Count)];
        while (left.Count > 0)
        {
            int[] group = [.. left.Where(f => fields[f].AsSpan().SequenceEqual(fields[left[0]], EqualityComparer<double>.Create((a, b) => double.IsFinite(a) == double.IsFinite(b))))];
            left.RemoveAll(group.Contains);
            yield return group;
        }
    }
}
