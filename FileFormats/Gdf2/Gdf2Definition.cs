using System.Text.RegularExpressions;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Gdf2;

/// <summary>An ASEG-GDF2 .dfn file: the fields of the data records, and the names of the other record types.</summary>
/// <param name="DataType">The type of the records that are read as data.</param>
/// <param name="PrefixWidth">The width of the record-type field that may start each data record; 0 if none.</param>
internal sealed partial record Gdf2Definition(
    IReadOnlyList<Gdf2Field> Fields,
    string DataType,
    int PrefixWidth,
    IReadOnlyList<string> OtherTypes
)
{
    private const string UsualDataType = "DATA";

    /// <summary>
    /// The standard's record types for comments, projections and transformations, which hold no data.
    /// </summary>
    public static IReadOnlyList<string> DescriptiveTypes { get; } = ["COMM", "PROJ", "TRNS"];

    /// <summary>Refuses a file that defines no data, or too many columns.</summary>
    public static Gdf2Definition Read(string path)
    {
        List<Entry> entries = ReadEntries(path);
        string[] types = [.. entries.Select(entry => entry.RecordType).Distinct()];
        string dataType = ChooseDataType(types);
        List<Gdf2Field> fields = [.. entries.Where(entry => entry.RecordType == dataType).Select(entry => entry.Field)];

        int prefixWidth = fields is [{ Name: "RT" or "rt", Letter: 'A' } prefix, ..] ? prefix.Width : 0;
        if (prefixWidth > 0)
            fields.RemoveAt(0);

        long columns = fields.Sum(field => (long)field.Count);
        if (columns == 0 || columns > Limits.Columns || fields.Exists(field => field.Count == 0))
        {
            throw new InputException(
                $"'{path}' defines {columns} columns; "
                    + $"ASEG-GDF2 data need 1 to {Limits.Columns}, and no field may be empty."
            );
        }

        string[] otherTypes = [.. DescriptiveTypes.Union(types).Where(type => type != dataType)];
        return new Gdf2Definition(fields, dataType, prefixWidth, otherTypes);
    }

    /// <summary>The usual type if the file has it, or else the first type of the writer's own.</summary>
    private static string ChooseDataType(string[] types)
    {
        if (types.Contains(UsualDataType))
            return UsualDataType;
        return types.FirstOrDefault(type => !DescriptiveTypes.Contains(type), UsualDataType);
    }

    private static List<Entry> ReadEntries(string path)
    {
        List<Entry> entries = [];
        foreach (var (index, line) in TextFile.ReadAll(path).Split('\n').Index())
        {
            Match definition = DefinitionLine().Match(line);
            if (!definition.Success)
                continue;

            // Data records are often defined with no type at all.
            string stated = definition.Groups["type"].Value.ToUpperInvariant();
            string type = stated.Length > 0 ? stated : UsualDataType;
            foreach (Gdf2Field field in ParseFields(definition.Groups["fields"].Value, path, line: index + 1))
                entries.Add(new Entry(type, field));
        }
        return entries;
    }

    private static IEnumerable<Gdf2Field> ParseFields(string text, string path, int line)
    {
        string[] parts = text.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Gdf2Field?[] fields = [.. parts.Select(Gdf2Field.TryParse)];

        // Only the first part must be a field: a later one may be the rest of a description with a semicolon in it.
        if (fields is [null, ..] && !Spelling.Plain(parts[0]).StartsWith("enddefn", StringComparison.Ordinal))
        {
            throw new InputException(
                $"'{path}', line {line}: '{parts[0]}' is no field definition. It should read like 'Easting:F10.2'."
            );
        }
        return fields.OfType<Gdf2Field>();
    }

    // DEFN 3 ST=RECD,RT=;Easting:F10.2
    [GeneratedRegex(@"^\s*DEFN[^;]*?RT\s*=\s*(?<type>\w*)\s*;(?<fields>.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex DefinitionLine();

    private sealed record Entry(string RecordType, Gdf2Field Field);
}
