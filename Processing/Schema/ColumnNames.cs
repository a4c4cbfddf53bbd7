using System.Globalization;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The names of stored columns. They are part of the workspace format.</summary>
internal static class ColumnNames
{
    public const string Line = "line",
        Fiducial = "fiducial",
        Flight = "flight",
        Date = "date",
        Elevation = "elevation";
    public const string Conductivity = "cond",
        ConductivityDeviation = "cond_sd",
        Thickness = "thick",
        ThicknessDeviation = "thick_sd";
    public const string DepthOfInvestigation = "doi",
        Misfit = "phi_d",
        Status = "status";

    private static readonly string[] PostgresOwn = ["xmin", "xmax", "cmin", "cmax", "ctid", "tableoid"];

    /// <param name="index">From zero.</param>
    public static string Member(string stem, int index) =>
        $"{stem}_{(index + 1).ToString("00", CultureInfo.InvariantCulture)}";

    /// <summary>3 for cond_03 with the stem cond; otherwise 0.</summary>
    public static int MemberNumber(string column, string stem) =>
        column.StartsWith(stem + "_", StringComparison.OrdinalIgnoreCase)
        && int.TryParse(column.AsSpan(stem.Length + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            ? number
            : 0;

    public static IEnumerable<Column> Array(string stem, int count, string? unit) =>
        Enumerable.Range(0, count).Select(i => new Column(Member(stem, i), ColumnType.Real, unit));

    public static Column Real(string name, string? unit = null) => new(name, ColumnType.Real, unit);

    public static Column Text(string name) => new(name, ColumnType.Text);

    public static Column Whole(string name) => new(name, ColumnType.WholeNumber);

    /// <summary>Our columns, then the carried ones. A carried column whose name is taken, or could pass for a member of one of our arrays, gets "source_" before it.</summary>
    public static List<Column> Join(IEnumerable<Column> own, IEnumerable<Column> carried, params string[] reserved)
    {
        List<Column> columns = [.. own];
        string[] stems =
        [
            .. columns
                .Where(column => column.Name.EndsWith("_01", StringComparison.Ordinal))
                .Select(column => column.Name[..^3]),
            .. reserved,
        ];
        HashSet<string> taken = new(
            ["fid", "geom", .. PostgresOwn, .. reserved, .. columns.Select(column => column.Name)],
            StringComparer.OrdinalIgnoreCase
        );
        foreach (Column column in carried)
        {
            string plain = LayerNames.Shortened(
                string.Concat(column.Name.Select(letter => char.IsControl(letter) ? ' ' : letter)),
                spare: 12
            );
            string name = taken.Contains(plain) || stems.Any(stem => MemberNumber(plain, stem) > 0)
                    ? "source_" + plain
                    : plain,
                first = name;
            for (int copy = 2; !taken.Add(name); copy++)
                name = $"{first}_{copy}";
            columns.Add(column with { Name = name });
        }
        return columns;
    }
}
