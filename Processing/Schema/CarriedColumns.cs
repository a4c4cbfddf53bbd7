using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>Finds names for the columns that an output carries over from its input, where ours come first.</summary>
internal static class CarriedColumns
{
    private const string Prefix = "source_";
    private const string FirstMemberSuffix = "_01";

    // Bytes, for the prefix and for a number that tells copies apart.
    private const int RoomForRenaming = 12;

    // The key and the geometry, and the columns that PostgreSQL gives every table.
    private static readonly string[] StoresOwn = ["fid", "geom", "xmin", "xmax", "cmin", "cmax", "ctid", "tableoid"];

    /// <summary>
    /// Our columns, then the carried ones. A carried column gets "source_" before its name if that is taken, or if it
    /// could pass for a member of one of our arrays.
    /// </summary>
    /// <param name="reserved">Further names and stems to keep free, for columns that later tools look for.</param>
    public static List<Column> After(IEnumerable<Column> own, IEnumerable<Column> carried, params string[] reserved)
    {
        List<Column> columns = [.. own];
        string[] ownNames = [.. columns.Select(column => column.Name)];
        ColumnArray[] arrays = [.. StemsAmong(ownNames).Concat(reserved).Select(stem => new ColumnArray(stem))];
        HashSet<string> taken = new([.. StoresOwn, .. reserved, .. ownNames], StringComparer.OrdinalIgnoreCase);

        foreach (Column column in carried)
        {
            string legal = LayerNames.Shortened(WithoutControls(column.Name), RoomForRenaming);
            bool clashes = taken.Contains(legal) || arrays.Any(array => array.HasMember(legal));
            string name = TakeFreeName(clashes ? Prefix + legal : legal, taken);
            columns.Add(column with { Name = name });
        }
        return columns;
    }

    private static IEnumerable<string> StemsAmong(string[] names) =>
        names
            .Where(name => name.EndsWith(FirstMemberSuffix, StringComparison.Ordinal))
            .Select(name => name[..^FirstMemberSuffix.Length]);

    private static string WithoutControls(string name) =>
        string.Concat(name.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static string TakeFreeName(string wanted, HashSet<string> taken)
    {
        string name = wanted;
        for (int copy = 2; taken.Contains(name); copy++)
            name = $"{wanted}_{copy}";
        taken.Add(name);
        return name;
    }
}
