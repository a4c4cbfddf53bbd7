using System.Globalization;
using System.Text;
using GisAem.Storage;

namespace GisAem.FileFormats.Gdf2;

/// <param name="Letter">A (text), I (whole), F (fixed decimals) or E (exponent).</param>
/// <param name="Width">Characters a value, including the space before it.</param>
internal sealed record Gdf2Column(
    string Name,
    char Letter,
    int Width,
    int Decimals = 0,
    int Count = 1,
    string? Unit = null,
    string? Description = null
);

/// <summary>Writes ASEG-GDF2 records, and the .dfn that describes them.</summary>
internal sealed class Gdf2Writer(TextWriter data, IReadOnlyList<Gdf2Column> fields)
{
    private readonly (Gdf2Column Field, string Format, string Null)[] _columns =
    [
        .. fields.SelectMany(field =>
            Enumerable.Repeat(
                (
                    field,
                    field.Letter switch
                    {
                        'E' => $"0.{new string('0', field.Decimals)}E+00",
                        _ => $"F{field.Decimals}",
                    },
                    NullOf(field)
                ),
                field.Count
            )
        ),
    ];

    public string Definition()
    {
        StringBuilder text = new("DEFN   ST=RECD,RT=COMM;RT:A4;COMMENTS:A76\n");
        foreach (var (index, field) in fields.Index())
        {
            string?[] attributes =
            [
                field.Letter == 'A' ? null : $"NULL={NullOf(field)}",
                field.Unit is null ? null : $"UNIT={Clean(field.Unit)}",
                field.Description is null ? null : $"NAME={Clean(field.Description)}",
            ];
            string format =
                $"{(field.Count > 1 ? field.Count : null)}{field.Letter}{field.Width}{(field.Letter is 'F' or 'E' ? $".{field.Decimals}" : "")}";
            text.Append(
                CultureInfo.InvariantCulture,
                $"DEFN {index + 1} ST=RECD,RT=;{Clean(field.Name)}:{format}:{string.Join(',', attributes.OfType<string>())}\n"
            );
        }
        return text.Append(CultureInfo.InvariantCulture, $"DEFN {fields.Count + 1} ST=RECD,RT=;END DEFN\n").ToString();
    }

    public void Write(ReadOnlySpan<Value> values)
    {
        for (int c = 0; c < _columns.Length; c++)
        {
            var (field, format, missing) = _columns[c];
            string cell =
                field.Letter == 'A' ? values[c].ToString().ReplaceLineEndings(" ").Replace('\t', ' ')
                : values[c].IsNull ? missing
                : field.Letter == 'I' ? values[c].ToString()
                : values[c].Number.ToString(format, CultureInfo.InvariantCulture);
            data.Write(cell.Length <= field.Width ? cell.PadLeft(field.Width) : " " + cell);
        }
        data.Write('\n');
    }

    private static string NullOf(Gdf2Column field) =>
        field.Letter switch
        {
            'E' => "-1E+32",
            'F' when field.Decimals > 0 =>
                $"-{new string('9', field.Width - field.Decimals - 3)}.{new string('9', field.Decimals)}",
            _ => "-" + new string('9', Math.Clamp(field.Width - 2, 1, 15)),
        };

    private static string Clean(string text) =>
        string.Concat(
            text.Select(letter => letter is ':' or ';' or ',' or '=' || char.IsControl(letter) ? '_' : letter)
        );
}
