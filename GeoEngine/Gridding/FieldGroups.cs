namespace GisAem.GeoEngine.Gridding;

/// <summary>Finds the fields that can share one system of equations, or one set of filters.</summary>
internal static class FieldGroups
{
    /// <summary>The fields' indices, in groups whose members have values at the same points.</summary>
    public static IEnumerable<int[]> WithSamePoints(IReadOnlyList<double[]> fields)
    {
        List<int> ungrouped = [.. Enumerable.Range(0, fields.Count)];
        while (ungrouped.Count > 0)
        {
            double[] pattern = fields[ungrouped[0]];
            int[] group = [.. ungrouped.Where(field => HaveSameGaps(fields[field], pattern))];
            ungrouped.RemoveAll(group.Contains);
            yield return group;
        }
    }

    private static bool HaveSameGaps(double[] first, double[] second)
    {
        for (int i = 0; i < first.Length; i++)
        {
            if (double.IsFinite(first[i]) != double.IsFinite(second[i]))
                return false;
        }
        return true;
    }
}
