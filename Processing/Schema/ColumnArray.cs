using System.Globalization;
using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>
/// A list stored as numbered columns, such as cond_01, cond_02 and so on, which QGIS can style and filter.
/// </summary>
internal sealed record ColumnArray(string Stem, string? Unit = null, ColumnType Type = ColumnType.Real)
{
    /// <summary>The column of one member.</summary>
    /// <param name="index">From zero, although the names count from one.</param>
    public Column Member(int index)
    {
        string number = (index + 1).ToString("00", CultureInfo.InvariantCulture);
        return new Column($"{Stem}_{number}", Type, Unit);
    }

    /// <summary>The columns of the first members.</summary>
    public IEnumerable<Column> Members(int count) => Enumerable.Range(0, count).Select(Member);

    /// <summary>Whether a column's name is that of a member.</summary>
    public bool HasMember(string column) => NumberOf(column) > 0;

    /// <summary>The number in a member's name, such as 3 for cond_03; 0 for any other name.</summary>
    public int NumberOf(string column)
    {
        string prefix = Stem + "_";
        if (!column.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            return 0;
        ReadOnlySpan<char> digits = column.AsSpan(prefix.Length);
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
    }
}
