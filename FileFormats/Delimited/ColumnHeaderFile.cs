using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Delimited;

/// <summary>GA-AEM's .hdr files, which name the columns of a bare table in lines such as "37-51 EMX".</summary>
internal static partial class ColumnHeaderFile
{
    /// <summary>
    /// The fields in the .hdr of the same name, or else in the only one in the folder that has this many columns.
    /// Null if there is no such file.
    /// </summary>
    public static List<SourceField>? Find(string dataPath, int width, ReadOptions options)
    {
        string? own = TextFile.Sibling(dataPath, ".hdr");
        string[] candidates = own is null ? TextFile.Siblings(dataPath, ".hdr") : [own];

        List<(string Path, List<SourceField> Fields)> fitting = [];
        foreach (string candidate in candidates)
        {
            if (TryRead(candidate, width) is { } fields)
                fitting.Add((candidate, fields));
        }
        if (fitting is not [var header])
            return null;

        options.FileRead(header.Path);
        options.Note($"Column names come from '{Path.GetFileName(header.Path)}'.");
        return header.Fields;
    }

    private static List<SourceField>? TryRead(string path, int width)
    {
        try
        {
            return TryParse(TextFile.ReadAll(path), width);
        }
        catch (InputException)
        {
            // Other programs use the same extension for binary files.
            return null;
        }
    }

    /// <summary>Null unless the lines name every column from 1 to the width, once and in order.</summary>
    private static List<SourceField>? TryParse(string text, int width)
    {
        List<SourceField> fields = [];
        int next = 1;
        foreach (
            string line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        )
        {
            Match entry = Entry().Match(line);
            if (!entry.Success)
                return null;

            int first = ColumnNumber(entry.Groups["first"]);
            int last = entry.Groups["last"].Success ? ColumnNumber(entry.Groups["last"]) : first;
            if (first != next || last < first || last > width)
                return null;

            fields.Add(new SourceField(entry.Groups["name"].Value, [.. Enumerable.Range(first - 1, last - first + 1)]));
            next = last + 1;
        }
        return next == width + 1 ? fields : null;
    }

    private static int ColumnNumber(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?<first>[0-9]{1,5})(?:\s*-\s*(?<last>[0-9]{1,5}))?\s+(?<name>\S+)")]
    private static partial Regex Entry();
}
