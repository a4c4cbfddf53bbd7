using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using GisAem.FileFormats.Tables;
using GisAem.Storage;

namespace GisAem.FileFormats.Text;

/// <summary>Delimited or whitespace text, with or without headings. A first pass over the whole file settles each column's type.</summary>
internal sealed partial class DelimitedTable : SourceTable
{
    private const NumberShape Points = NumberShape.DecimalPoint | NumberShape.DoubtfulPoint,
        Commas = NumberShape.DecimalComma | NumberShape.DoubtfulComma;
    private readonly ReadOptions _options;
    private readonly IEnumerable<(long Number, string Text)> _lines;
    private readonly TextLayout _layout;
    private readonly double[] _nulls;
    private readonly int[] _blockColumns;
    private readonly long _lastLine;

    // For each column, whether its decimal mark is a comma; null where the file does not settle it.
    private readonly bool?[] _decimalComma;

    public DelimitedTable(string path, ReadOptions options, IEnumerable<(long Number, string Text)>? lines = null)
        : base(path)
    {
        (_options, _lines) = (options, lines ?? TextFile.Lines(path));
        options.FileRead(path);
        _layout = TextLayout.Detect(path, _lines);
        Preamble = _layout.Preamble;
        _nulls =
        [
            .. options.Nulls,
            .. DeclaredNull().Match(string.Join('\n', Preamble)) is { Success: true } declared
                ? Numbers.ParseList(declared.Groups[1].Value) ?? []
                : [],
        ];

        var shapes = new NumberShape[_layout.Width];
        DelimitedRecords records = new(path, _lines, _layout, _ => { });
        foreach (long line in records.Walk())
        {
            _lastLine = line;
            options.Cancellation.ThrowIfCancellationRequested();
            AddShapes(records.Cells, shapes);
        }
        NumberShape inFile = shapes
            .Where(shape => !shape.HasFlag(NumberShape.Words))
            .Aggregate(NumberShape.Missing, (all, shape) => all | shape);
        _decimalComma = [.. shapes.Select(shape => options.DecimalComma ?? UsesDecimalComma(shape, inFile))];

        List<SourceField> fields = _layout.Headings is { } headings
            ?
            [
                .. GatherArrays([.. headings.Select((heading, c) => heading.Length > 0 ? heading : $"column_{c + 1}")])
                    .Select(field => field with { Unit = field.Unit ?? _layout.Units?[field.Columns.Min()] }),
            ]
            : ColumnHeaderFile.Find(path, _layout.Width, options)
                ?? [.. shapes.Select((_, c) => new SourceField($"column_{c + 1}", [c]))];
        List<Column> columns =
        [
            .. fields
                .SelectMany(field =>
                    field.Columns.Select(
                        (c, i) =>
                            (
                                Place: c,
                                Column: new Column(
                                    _layout.Headings?[c] is { Length: > 0 } heading
                                        ? heading
                                        : MemberName(field.Name, i, field.Columns.Count),
                                    TypeOf(shapes[c], _decimalComma[c]),
                                    field.Unit
                                )
                            )
                    )
                )
                .OrderBy(entry => entry.Place)
                .Select(entry => entry.Column),
        ];
        _blockColumns =
        [
            .. Enumerable
                .Range(0, 3)
                .Where(b =>
                    records.Block[b] is not null
                    && !fields.Exists(field => Key(field.Name) == Key(DelimitedRecords.BlockNames[b]))
                ),
        ];
        foreach (int b in _blockColumns)
        {
            fields.Add(new(DelimitedRecords.BlockNames[b], [columns.Count]));
            columns.Add(new(DelimitedRecords.BlockNames[b], ColumnType.Text));
        }
        (Columns, Fields) = (columns, fields);
        Format =
            records.Block[0] is not null ? "Geosoft XYZ"
            : _layout.Delimiter == Cells.Whitespace ? "whitespace text"
            : "delimited text";
    }

    public override string Format { get; }

    public override double ShareAt(long line) => (double)line / _lastLine;

    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    )
    {
        ColumnType[] types =
        [
            .. Columns.Select((column, c) => asText?.Contains(c) == true ? ColumnType.Text : column.Type),
        ];
        bool[] nullable = [.. Columns.Select((_, c) => neverNull?.Contains(c) != true)];
        NullMarkers nulls = new(_nulls);
        DelimitedRecords records = new(Path, _lines, _layout, _options.Note);
        foreach (long line in records.Walk())
        {
            Value[] values = Parse(records.Cells, types, nullable, nulls);
            for (int b = 0; b < _blockColumns.Length; b++)
                values[_layout.Width + b] = records.Block[_blockColumns[b]];
            yield return new(line, values);
        }
        nulls.Report(Path, _options.Note);
    }

    internal override bool TryReadText(string text, int column, out double number)
    {
        NumberShape shape = NumberShapes.Of(text);
        bool? comma = column < _decimalComma.Length ? _decimalComma[column] : false;
        number = double.NaN;
        if (shape == NumberShape.Missing)
            return true;
        bool readable = Fits(shape, comma) && NumberShapes.TryRead(text, comma == true, out number);
        number = new NullMarkers(_nulls).Matches(number) ? double.NaN : number;
        return readable;
    }

    private protected override string NumberRemedy(string text) =>
        (NumberShapes.Of(text) & (Points | Commas)) != 0
            ? "Its mark could be a decimal mark or a thousands separator: say which is the decimal mark with --decimal point or --decimal comma."
            : base.NumberRemedy(text);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddShapes(Cells cells, NumberShape[] shapes)
    {
        for (int c = 0; c < shapes.Length; c++)
        {
            // One more plain number tells nothing new of a column that is known to have decimal points.
            if (
                !shapes[c].HasFlag(NumberShape.Words)
                && !(
                    shapes[c].HasFlag(NumberShape.DecimalPoint)
                    && (cells.IsPlainDecimal(c) || Numbers.TryParseShort(cells[c], out _))
                )
            )
            {
                shapes[c] |= NumberShapes.Of(cells[c]);
            }
        }
    }

    /// <summary>Our own CSV puts an apostrophe before text that a spreadsheet would run as a formula.</summary>
    private static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> cell) =>
        cell is ['\'', ..] && cell.TrimStart('\'') is ['=' or '+' or '-' or '@', ..] ? cell[1..] : cell;

    private static bool Fits(NumberShape shape, bool? decimalComma) =>
        (
            shape
            & (
                NumberShape.Words
                | decimalComma switch
                {
                    true => NumberShape.DecimalPoint,
                    false => NumberShape.DecimalComma,
                    null => Points | Commas,
                }
            )
        ) == 0;

    private static ColumnType TypeOf(NumberShape shape, bool? decimalComma) =>
        !Fits(shape, decimalComma) || shape is NumberShape.Code or (NumberShape.Code | NumberShape.Whole)
            ? ColumnType.Text
        : shape == NumberShape.Whole ? ColumnType.WholeNumber
        : ColumnType.Real;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Value[] Parse(Cells cells, ColumnType[] types, bool[] nullable, NullMarkers nulls)
    {
        var values = new Value[types.Length];
        for (int c = 0; c < _decimalComma.Length; c++)
        {
            ReadOnlySpan<char> cell = cells[c];
            bool comma = _decimalComma[c] == true;
            if (types[c] == ColumnType.Text)
            {
                values[c] = cell.ContainsAnyExcept('*') ? Unguard(cell).ToString() : null;
            }
            else if (
                (
                    (!comma && Numbers.TryParseShort(cell, out double number))
                    || (!NumberShapes.IsMissing(cell) && NumberShapes.TryRead(cell, comma, out number))
                ) && !(nullable[c] && nulls.Matches(number))
            )
            {
                values[c] =
                    types[c] == ColumnType.Real ? (Value)number
                    : long.TryParse(cell, CultureInfo.InvariantCulture, out long whole) ? whole
                    : (long)number;
            }
        }
        return values;
    }

    // A column's own cells speak first, then the rest of the file, then the delimiter.
    private bool? UsesDecimalComma(NumberShape column, NumberShape file)
    {
        bool point = column.HasFlag(NumberShape.DecimalPoint),
            comma = column.HasFlag(NumberShape.DecimalComma);
        if (point || comma)
            return point && comma ? null : comma;
        if ((column & (Points | Commas)) == 0)
            return false;
        (point, comma) = (file.HasFlag(NumberShape.DecimalPoint), file.HasFlag(NumberShape.DecimalComma));
        return (column & Commas) == 0
            ? comma && !point
                ? null
                : false
            : point != comma
                ? comma
                : _layout.Delimiter == ';' && (file & Points) == 0
                    ? true
                    : null;
    }

    [GeneratedRegex(@"^/\s*DUMMY\s*\n/\s*([-+0-9.eE]+)", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex DeclaredNull();
}
