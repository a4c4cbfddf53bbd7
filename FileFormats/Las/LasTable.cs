using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Storage;

namespace GisAem.FileFormats.Las;

/// <summary>The curves of a LAS file. The first is the index, in which no number means null.</summary>
internal sealed class LasTable : SourceTable
{
    private readonly LasHeader _header;
    private readonly ReadOptions _options;

    public LasTable(string path, ReadOptions options)
        : base(path)
    {
        (_header, _options) = (new(path), options);
        options.FileRead(path);
        if (_header.Curves.Count == 0)
        {
            throw new InputException(
                $"'{path}' has no ~C or ~Log_Definition section that names its curves, so it holds no log."
            );
        }
        if (_header.DataLine == long.MaxValue)
            options.Note($"'{path}' has no ~A section of log data. Is the file cut off?");
        Columns =
        [
            .. _header.Curves.Select(
                (curve, c) =>
                    new Column(
                        curve.Name.Length > 0 ? curve.Name : $"curve_{c + 1}",
                        ColumnType.Real,
                        curve.Unit ?? (c == 0 ? _header.Facts.GetValueOrDefault("STRT")?.Unit : null)
                    )
            ),
        ];
        Fields =
        [
            .. Columns.Select(
                (column, c) => new SourceField(column.Name, [c], column.Unit, _header.Curves[c].Description)
            ),
        ];
        Preamble =
        [
            .. _header.Facts.Values.Select(fact =>
                $"{fact.Name}{(fact.Unit is null ? "" : $" ({fact.Unit})")}: {fact.Value}"
            ),
        ];
    }

    public override string Format => $"LAS {_header.Text("VERS")}";

    public static bool Recognises(string path) =>
        TextFile
            .Lines(path)
            .Take(200)
            .Select(line => line.Text.Trim())
            .FirstOrDefault(line => line is not ([] or ['#', ..]))
            is ['~', ..];

    public override double ShareAt(long line) => Math.Min(1, 11.0 * line * Columns.Count / Size);

    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    )
    {
        char delimiter = _header.Text("DLM") switch
        {
            "COMMA" => ',',
            "TAB" => '\t',
            _ => Cells.Whitespace,
        };
        bool wrapped = _header.Text("WRAP").StartsWith('Y');
        NullMarkers nulls = new(
            Numbers.TryParse(_header.Text("NULL"), out double marker, decimalComma: true)
                ? [marker, .. _options.Nulls]
                : _options.Nulls
        );
        Cells cells = new();
        List<Value> row = [];
        long first = 0;
        foreach (
            var (number, line) in TextFile
                .Lines(Path)
                .Where(line => line.Number > _header.DataLine && line.Text.AsSpan().Trim() is not ([] or ['#', ..]))
        )
        {
            if (line.AsSpan().TrimStart()[0] == '~')
            {
                _options.Note($"'{Path}', line {number}: only the first section of log data was read.");
                break;
            }
            cells.Split(line, delimiter);
            if (row.Count + cells.Count > Columns.Count || (row.Count > 0 && !wrapped))
            {
                throw new InputException(
                    $"'{Path}', line {(row.Count > 0 ? first : number)}: the values do not match the {Columns.Count} curves that the header names."
                );
            }
            first = row.Count == 0 ? number : first;
            for (int c = 0; c < cells.Count; c++)
            {
                row.Add(
                    !Numbers.TryParse(cells[c], out double value, decimalComma: true)
                        ? NumberShapes.IsMissing(cells[c])
                            ? null
                            : cells[c].ToString()
                        : row.Count > 0 && nulls.Matches(value)
                            ? Value.Null
                            : value
                );
            }
            if (row.Count < Columns.Count)
                continue;
            yield return new(first, [.. row]);
            row.Clear();
        }
        if (row.Count > 0)
            _options.Note($"'{Path}', line {first}: the last record is cut off and was left out.");
        nulls.Report(Path, _options.Note);
    }
}
