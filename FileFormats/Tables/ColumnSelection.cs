using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Tables;

/// <summary>Turns a user's words for some columns of a table into their positions, from zero.</summary>
internal static partial class ColumnSelection
{
    /// <summary>
    /// See <see cref="SourceTable.Find"/>. A column's own name comes first, even if it holds a comma.
    /// </summary>
    public static int[] Parse(SourceTable table, string text)
    {
        text = text.Trim();
        if (ByName(table, text) is { } named)
            return named;

        if (text.Contains(','))
            return [.. text.Split(',').SelectMany(part => Parse(table, part))];

        if ((ByNumbers(table, text) ?? ByRangeOfNames(table, text)) is { } range)
            return range;

        string hint = Spelling.Hint(text, table.Fields.Select(field => field.Name));
        throw new InputException($"'{table.Path}' has no column '{text}'. {hint} 'gisaem inspect' lists the columns.");
    }

    /// <summary>
    /// A column by its exact name; or else a field, or a single column, by a name that is spelt alike.
    /// </summary>
    private static int[]? ByName(SourceTable table, string name)
    {
        int[] exact = ColumnsWhere(table, heading => heading.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase));
        if (exact.Length == 1)
            return exact;
        if (exact.Length > 1)
        {
            string numbers = string.Join(" and ", exact.Select(column => column + 1));
            throw new InputException(
                $"'{table.Path}' has '{name}' as columns {numbers}. Give the column's number instead."
            );
        }

        // Punctuation does not count from here on, so a range or a list could pass for a name.
        if (!name.Any(char.IsLetter) || name.Contains(','))
            return null;

        if (table.Field(name) is { } field)
            return [.. field.Columns];

        string key = Heading.Key(name);
        int[] alike = ColumnsWhere(table, heading => Heading.Key(heading) == key);
        return alike.Length == 1 ? alike : null;
    }

    private static int[]? ByNumbers(SourceTable table, string text)
    {
        Match range = NumberRange().Match(text);
        if (!range.Success)
            return null;

        int first = int.Parse(range.Groups["first"].ValueSpan, CultureInfo.InvariantCulture);
        Group end = range.Groups["last"];
        int last = end.Success ? int.Parse(end.ValueSpan, CultureInfo.InvariantCulture) : first;
        if (first < 1 || last < first || last > table.Columns.Count)
        {
            throw new InputException(
                $"'{table.Path}' has columns 1 to {table.Columns.Count}, so there is no column {text}."
            );
        }

        return [.. Enumerable.Range(first - 1, last - first + 1)];
    }

    /// <summary>The columns from one named column to another, as in "Z1-Z15".</summary>
    private static int[]? ByRangeOfNames(SourceTable table, string text)
    {
        if (text.Split('-') is not [string firstName, string lastName])
            return null;
        if (ByName(table, firstName) is not [int first] || ByName(table, lastName) is not [int last])
            return null;
        return last > first ? [.. Enumerable.Range(first, last - first + 1)] : null;
    }

    private static int[] ColumnsWhere(SourceTable table, Func<string, bool> nameMatches) =>
        [.. Enumerable.Range(0, table.Columns.Count).Where(column => nameMatches(table.Columns[column].Name))];

    // 37 or 37-51
    [GeneratedRegex(@"^(?<first>[0-9]{1,6})(?:\s*-\s*(?<last>[0-9]{1,6}))?$")]
    private static partial Regex NumberRange();
}
