using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Text;

/// <summary>GA-AEM's .hdr files, which name the columns of a bare table in lines such as "37-51 EMX".</summary>
internal static partial class ColumnHeaderFile
{
    /// <summary>From the .hdr of the same name, or else the only one in the folder that has this many columns.</summary>
    public static List<SourceField>? Find(string dataPath, int width, ReadOptions options)
    {
        string? own = TextFile.Sibling(dataPath, ".hdr");
        var fitting = (own is null ? TextFile.Siblings(dataPath, ".hdr") : [own])
            .Select(path => (Path: path, Fields: Read(path, width)))
            .Where(header => header.Fields is not null)
            .ToArray();
        if (fitting is not [var (file, fields)])
            return null;
        options.FileRead(file);
        options.Note($"Column names come from '{Path.GetFileName(file)}'.");
        return fields;
    }

    private static List<SourceField>? Read(string path, int width)
    {
        List<SourceField> fields = [];
        int next = 1;
        try
        {
            foreach (
                string line in TextFile
                    .ReadAll(path)
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            )
            {
                if (
                    Entry().Match(line) is not { Success: true } entry
                    || int.Parse(entry.Groups[1].ValueSpan, CultureInfo.InvariantCulture) != next
                )
                {
                    return null;
                }
                int last = entry.Groups[2].Success
                    ? int.Parse(entry.Groups[2].ValueSpan, CultureInfo.InvariantCulture)
                    : next;
                if (last < next || last > width)
                    return null;
                fields.Add(new(entry.Groups[3].Value, [.. Enumerable.Range(next - 1, last - next + 1)]));
                next = last + 1;
            }
        }
        catch (InputException)
        {
            // Other programs use the same extension for binary files.
            return null;
        }
        return next == width + 1 ? fields : null;
    }

    [GeneratedRegex(@"^([0-9]{1,5})(?:\s*-\s*([0-9]{1,5}))?\s+(\S+)")]
    private static partial Regex Entry();
}
