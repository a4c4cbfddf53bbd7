using System.Globalization;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;

namespace GisAem.FileFormats.Gdf2;

/// <param name="Letter">The Fortran edit letter: A, I, F, E, D or L.</param>
internal sealed record Gdf2Field(
    string Name,
    int Count,
    char Letter,
    int Width,
    bool HasDecimals,
    double? Null,
    string? Unit,
    string? Description,
    string? NullText
);

/// <summary>An ASEG-GDF2 .dfn file: the fields of the data records, and the names of the other record types.</summary>
/// <param name="PrefixWidth">The width of the record-type field that may start each data record.</param>
internal sealed partial record Gdf2Definition(
    IReadOnlyList<Gdf2Field> Fields,
    string DataType,
    int PrefixWidth,
    IReadOnlyList<string> OtherTypes
)
{
    public static Gdf2Definition Read(string path)
    {
        List<(string Type, Gdf2Field Field)> entries = [];
        int number = 0;
        foreach (string line in TextFile.ReadAll(path).Split('\n'))
        {
            number++;
            if (Record().Match(line) is not { Success: true } record)
                continue;
            string type = record.Groups[1].Value.ToUpperInvariant();
            string[] parts = record
                .Groups[2]
                .Value.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            for (int i = 0; i < parts.Length; i++)
            {
                // A semicolon in a description starts no new field.
                if (Definition().Match(Skipped().Replace(parts[i], "$1:A$2")) is { Success: true } field)
                {
                    entries.Add((type, ToField(field)));
                }
                else if (i == 0 && !Spelling.Plain(parts[i]).StartsWith("enddefn", StringComparison.Ordinal))
                {
                    throw new InputException(
                        $"'{path}', line {number}: '{parts[i]}' is no field definition. It should read like 'Easting:F10.2'."
                    );
                }
            }
        }
        string[] others = ["COMM", "PROJ", "TRNS"];
        string? own = entries.Exists(entry => entry.Type is "" or "DATA")
            ? null
            : entries.Select(entry => entry.Type).FirstOrDefault(type => !others.Contains(type));
        var data = entries
            .Where(entry => own is null ? entry.Type is "" or "DATA" : entry.Type == own)
            .Select(entry => entry.Field)
            .ToList();
        int prefix = data is [{ Name: "RT" or "rt", Letter: 'A' } first, ..] ? first.Width : 0;
        data.RemoveRange(0, Math.Sign(prefix));
        long columns = data.Sum(field => (long)field.Count);
        if (columns == 0 || columns > Limits.Columns || data.Exists(field => field.Count == 0))
        {
            throw new InputException(
                $"'{path}' defines {columns} columns; ASEG-GDF2 data need 1 to {Limits.Columns}, and no field may be empty."
            );
        }
        return new(
            data,
            own ?? "DATA",
            prefix,
            [
                .. others
                    .Union(entries.Select(entry => entry.Type))
                    .Where(type => type is not ("" or "DATA") && type != own),
            ]
        );
    }

    private static Gdf2Field ToField(Match field)
    {
        string rest = UnitAfterColon().Replace(field.Groups[5].Value, "UNIT=");
        string? Attribute(string key) =>
            Attributes()
                .Matches(rest)
                .FirstOrDefault(match => match.Groups[1].Value.StartsWith(key, StringComparison.OrdinalIgnoreCase))
                ?.Groups[2]
                .Value.Trim();
        return new(
            field.Groups[1].Value.Trim(),
            field.Groups[2].Length > 0 ? int.Parse(field.Groups[2].ValueSpan, CultureInfo.InvariantCulture) : 1,
            char.ToUpperInvariant(field.Groups[3].Value[0]),
            int.Parse(field.Groups[4].ValueSpan, CultureInfo.InvariantCulture),
            field.Groups["decimals"].Value.Trim('0').Length > 0,
            Numbers.TryParse(Attribute("NULL"), out double marker) ? marker : null,
            Attribute("UNIT"),
            Attribute("DESC")
                ?? Attribute("NAME")
                ?? (Attributes().Replace(rest, "").Trim(' ', ',', ':') is { Length: > 0 } comment ? comment : null),
            Attribute("NULL")
        );
    }

    [GeneratedRegex(@"^\s*DEFN[^;]*?RT\s*=\s*(\w*)\s*;(.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Record();

    [GeneratedRegex(
        @"^([^:]+):\s*([0-9]{0,6})\s*([AIFEDLG])\s*([0-9]{1,4})(?:\.(?<decimals>[0-9]*))?\s*(?:[:,](.*))?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Definition();

    // Fortran's nX passes over characters. They are read as text, which keeps the later fields in place.
    [GeneratedRegex(@"^([^:]+):\s*(?:(?<2>[0-9]{1,4})X|X(?<2>[0-9]{1,4}))\b", RegexOptions.IgnoreCase)]
    private static partial Regex Skipped();

    [GeneratedRegex(@"\bUNITS?\s*:", RegexOptions.IgnoreCase)]
    private static partial Regex UnitAfterColon();

    [GeneratedRegex(@"\b(\w+)\s*=([^,:]*)")]
    private static partial Regex Attributes();
}
