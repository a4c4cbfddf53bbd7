using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Storage;

namespace GisAem.FileFormats.Tables;

/// <summary>What the user has settled about a file, where the file itself leaves it open.</summary>
internal sealed record ReadOptions
{
    /// <summary>Whether the decimal mark is a comma; null works it out.</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>Numbers that mean "no value".</summary>
    public IReadOnlyList<double> Nulls { get; init; } = [];

    /// <summary>Hears of anything that was assumed or left out.</summary>
    public Action<string> Note { get; init; } = _ => { };

    /// <summary>Hears of each file that is read, companions included.</summary>
    public Action<string> FileRead { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }
}

/// <summary>A named column, or a named run of columns such as the windows of one component.</summary>
/// <param name="Columns">Positions from zero.</param>
internal sealed record SourceField(
    string Name,
    IReadOnlyList<int> Columns,
    string? Unit = null,
    string? Description = null
)
{
    public bool IsArray => Columns.Count > 1;
}

internal readonly record struct SourceRow(long Line, Value[] Values);

/// <summary>A table in another program's file. Rows are streamed, so its size does not matter.</summary>
internal abstract partial class SourceTable(string path)
{
    public string Path => path;

    public abstract string Format { get; }

    /// <summary>Bytes.</summary>
    public long Size { get; } = File.Exists(path) ? new FileInfo(path).Length : 1;

    /// <summary>One for each value in a row. Names may repeat.</summary>
    public IReadOnlyList<Column> Columns { get; protected init; } = [];

    /// <summary>The columns, with the members of each array gathered under its name.</summary>
    public IReadOnlyList<SourceField> Fields { get; protected init; } = [];

    /// <summary>The comments and titles above the data.</summary>
    public IReadOnlyList<string> Preamble { get; protected init; } = [];

    /// <summary>ASEG-GDF2 if a .dfn describes the file; LAS; the first table of a workbook or database; or else delimited or whitespace text.</summary>
    public static SourceTable Open(string path, ReadOptions options)
    {
        TextFile.RequireFile(path);
        NamedTable[] tables = NamedTable.In(path, options);
        if (tables.Length > 1)
        {
            options.Note(
                $"'{System.IO.Path.GetFileName(path)}' has {tables.Length} tables; the first, '{tables[0].Name}', was read."
            );
        }
        return tables.Length > 0 ? tables[0].Open() : throw new InputException($"'{path}' holds no data.");
    }

    /// <param name="asText">Columns to give as they are written: identifiers, in which 193.10 is not 193.100.</param>
    /// <param name="neverNull">Columns in which a number is never a null marker, such as depths.</param>
    public abstract IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    );

    /// <summary>Roughly how far through the file a line is, from 0 to 1.</summary>
    public abstract double ShareAt(long line);

    /// <summary>A cell that must hold a number; NaN if it is null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(SourceRow row, int column) =>
        row.Values[column].Type != ColumnType.Text ? row.Values[column].Number : FromText(row, column);

    private double FromText(SourceRow row, int column)
    {
        Value value = row.Values[column];
        return TryReadText(value.Text!, column, out double number)
            ? number
            : throw new InputException(
                $"'{Path}', line {row.Line}, column {column + 1} ({Columns[column].Name}): '{value}' is not a number. {NumberRemedy(value.Text!)}"
            );
    }

    /// <summary>The field that has one of these names, tried in order; letter case, punctuation and a unit in brackets do not count.</summary>
    public SourceField? Field(params IEnumerable<string> names) =>
        names
            .Select(name => Fields.FirstOrDefault(field => Key(field.Name) == Key(name)))
            .FirstOrDefault(field => field is not null);

    /// <summary>The columns of a name, a number from 1, a range such as 37-51, or a list of these separated by commas.</summary>
    public int[] Find(string text)
    {
        text = text.Trim();
        if (Named(text) is { } named)
            return named;
        if (text.Contains(','))
            return [.. text.Split(',').SelectMany(Find)];
        if (NumberRange().Match(text) is { Success: true } range)
        {
            int first = int.Parse(range.Groups[1].ValueSpan, CultureInfo.InvariantCulture),
                last = range.Groups[2].Success
                    ? int.Parse(range.Groups[2].ValueSpan, CultureInfo.InvariantCulture)
                    : first;
            return first >= 1 && last >= first && last <= Columns.Count
                ? [.. Enumerable.Range(first - 1, last - first + 1)]
                : throw new InputException($"'{Path}' has columns 1 to {Columns.Count}, so there is no column {text}.");
        }
        return
            text.Split('-') is [var from, var to] && Named(from) is [var start] && Named(to) is [var end] && end > start
            ? [.. Enumerable.Range(start, end - start + 1)]
            : throw new InputException(
                $"'{Path}' has no column '{text}'. {Spelling.Hint(text, Fields.Select(field => field.Name))} 'gisaem inspect' lists the columns."
            );
    }

    internal static string Key(string name) => Spelling.Plain(UnitSuffix().Replace(name, ""));

    internal static string MemberName(string array, int index, int count) =>
        count == 1 ? array : $"{array}_{(index + 1).ToString(count > 99 ? "000" : "00", CultureInfo.InvariantCulture)}";

    internal virtual bool TryReadText(string text, int column, out double number) => Numbers.TryParse(text, out number);

    /// <summary>Gathers neighbours such as Z_Ch7, Z_Ch8… into arrays; and a whole series from 0 or 1 in any order, as Rho_1, Rho_10, Rho_2… or Rho1, Thk1, Rho2….</summary>
    private protected static List<SourceField> GatherArrays(IReadOnlyList<string> names)
    {
        (string Stem, int Index)[] parts =
        [
            .. names.Select(name =>
                Numbered().Match(UnitSuffix().Replace(name, "")) is { Success: true } match
                    ? (match.Groups[1].Value, int.Parse(match.Groups[2].ValueSpan, CultureInfo.InvariantCulture))
                    : (name, -2)
            ),
        ];
        string[] keys = [.. parts.Select(part => Key(part.Stem))];
        Dictionary<string, int[]> whole = Enumerable
            .Range(0, names.Count)
            .Where(c => parts[c].Index >= 0)
            .OrderBy(c => parts[c].Index)
            .GroupBy(c => keys[c])
            .Where(members =>
                parts[members.First()].Index is <= 1 and var lowest
                && members.Select(c => parts[c].Index).SequenceEqual(Enumerable.Range(lowest, members.Count()))
            )
            .ToDictionary(members => members.Key, members => members.ToArray());
        List<SourceField> fields = [];
        bool[] taken = new bool[names.Count];
        foreach (int first in Enumerable.Range(0, names.Count).Where(c => !taken[c]))
        {
            int[] members =
                parts[first].Index >= 0 && whole.TryGetValue(keys[first], out int[]? all)
                    ? all
                    :
                    [
                        .. Enumerable
                            .Range(first, names.Count - first)
                            .TakeWhile(c => keys[c] == keys[first] && parts[c].Index == parts[first].Index + c - first),
                    ];
            Array.ForEach(members, c => taken[c] = true);
            string? unit = UnitSuffix().Match(names[first]) is { Success: true } match
                ? match.Groups[1].Value.Trim()
                : null;
            fields.Add(new(members.Length > 1 ? parts[first].Stem : names[first], members, unit));
        }
        return fields;
    }

    private protected virtual string NumberRemedy(string text) => "Mend it, or leave the cell empty.";

    private int[]? Named(string name)
    {
        int[] exact =
        [
            .. Enumerable
                .Range(0, Columns.Count)
                .Where(c => Columns[c].Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)),
        ];
        if (exact.Length > 1)
        {
            throw new InputException(
                $"'{Path}' has '{name}' as columns {string.Join(" and ", exact.Select(c => c + 1))}. Give the column's number instead."
            );
        }
        return exact.Length == 1 ? exact
            : name.Any(char.IsLetter) && !name.Contains(',')
                ? Field(name)?.Columns.ToArray()
                    ?? (
                        Columns.Index().Where(c => Key(c.Item.Name) == Key(name)).ToArray() is [var one]
                            ? [one.Index]
                            : null
                    )
            : null;
    }

    [GeneratedRegex(@"^([0-9]{1,6})(?:\s*-\s*([0-9]{1,6}))?$")]
    private static partial Regex NumberRange();

    [GeneratedRegex(@"^(?:(?<1>.+?)[_ \[(]+|(?<1>.*[^0-9]))(?<2>[0-9]{1,4})[\])]?$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@"\s*[\[(]([^\])]*[^0-9\])][^\])]*)[\])]\s*$")]
    private static partial Regex UnitSuffix();
}
