using System.Globalization;
using GisAem.FileFormats.Tables;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.Storage;

namespace GisAem.FileFormats.Gdf2;

/// <summary>ASEG-GDF2 data. A record is read by its declared widths, where values may touch; if they do not fit it, by its spaces.</summary>
internal sealed class Gdf2Table : SourceTable
{
    private static readonly string[] DataExtensions = [".dat", ".asc", ".txt", ".xyz", ".gdf"];
    private readonly Gdf2Definition _definition;
    private readonly ReadOptions _options;
    private readonly Gdf2Field[] _formats;
    private readonly int[] _widths;
    private readonly int _recordLength;

    private Gdf2Table(string path, Gdf2Definition definition, ReadOptions options)
        : base(path)
    {
        (_definition, _options) = (definition, options);
        _formats = [.. definition.Fields.SelectMany(field => Enumerable.Repeat(field, field.Count))];
        _widths = [.. _formats.Select(format => format.Width)];
        _recordLength = _widths.Sum();
        Columns =
        [
            .. definition.Fields.SelectMany(field =>
                Enumerable
                    .Range(0, field.Count)
                    .Select(i => new Column(
                        MemberName(field.Name, i, field.Count),
                        field.Letter switch
                        {
                            'A' or 'L' => ColumnType.Text,
                            'I' => ColumnType.WholeNumber,
                            _ => ColumnType.Real,
                        },
                        field.Unit
                    ))
            ),
        ];
        // Some writers declare the members of an array one by one.
        Fields =
        [
            .. GatherArrays([.. Columns.Select(column => column.Name)])
                .Select(field =>
                    field with
                    {
                        Unit = _formats[field.Columns[0]].Unit,
                        Description = _formats[field.Columns[0]].Description,
                    }
                ),
        ];
    }

    public override string Format => "ASEG-GDF2";

    /// <summary>Takes the data file or its .dfn. A folder's only .dfn also serves any bare data file that it fits.</summary>
    public static Gdf2Table? TryOpen(string path, ReadOptions options)
    {
        string extension = System.IO.Path.GetExtension(path).ToLowerInvariant();
        if (extension is ".dfn" or ".des")
        {
            path = DataExtensions.Select(data => TextFile.Sibling(path, data)).FirstOrDefault(file => file is not null)
                ?? throw new InputException($"'{path}' only describes data. Give the data file (.dat) instead.");
        }
        else if (!DataExtensions.Contains(extension))
        {
            return null;
        }
        string? own = TextFile.Sibling(path, ".dfn"),
            definition = own ?? (TextFile.Siblings(path, ".dfn") is [var only] ? only : null);
        if (definition is null)
            return null;
        bool declared = own is not null && extension is ".dat" or ".dfn" or ".des";
        Gdf2Table table;
        try
        {
            table = new(path, Gdf2Definition.Read(definition), options);
        }
        catch (InputException) when (!declared)
        {
            return null;
        }
        if (
            !declared
            && !table
                .Records()
                .Take(3)
                .All(record =>
                    table.Parse(record.Text, new(), new Value[table.Columns.Count], new bool[table.Columns.Count])
                    != Fit.None
                )
        )
        {
            return null;
        }
        if (own is null)
            options.Note($"Columns are defined by '{System.IO.Path.GetFileName(definition)}'.");
        options.FileRead(path);
        options.FileRead(definition);
        return table;
    }

    public override double ShareAt(long line) => line * (_recordLength + 1.0) / Size;

    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    )
    {
        Cells cells = new();
        bool[] text = [.. Columns.Select((_, c) => asText?.Contains(c) == true)];
        NullMarkers nulls = new(_options.Nulls);
        bool[] nullable = [.. Columns.Select((_, c) => neverNull?.Contains(c) != true)];
        (long Line, string Text)? unfit = null;
        long? lastLine = null;
        long byWidths = 0,
            bySpaces = 0;
        foreach (var (line, record) in Records())
        {
            if (unfit is { } bad)
                throw Misfit(bad.Line, bad.Text);
            var values = new Value[Columns.Count];
            Fit fit = Parse(record, cells, values, text);
            // Among records of full width, a short one has lost the end of its last value.
            if (
                fit == Fit.None
                || (fit == Fit.Trimmed && line == (lastLine ??= Records().Last().Line))
                || (
                    byWidths > 0
                    && bySpaces == 0
                    && fit == Fit.Spaces
                    && record.Length < _recordLength
                    && record.Length > _recordLength - _widths[^1]
                    && line == (lastLine ??= Records().Last().Line)
                )
            )
            {
                unfit = (line, record);
                continue;
            }
            if (fit == Fit.Widths && byWidths == 0)
                NoteImpliedDecimals(cells, values);
            _ = fit == Fit.Spaces ? bySpaces++ : byWidths++;
            for (int c = 0; c < values.Length; c++)
            {
                if (
                    nullable[c]
                    && values[c].Type != ColumnType.Text
                    && (
                        values[c].Number == _formats[c].Null
                        || ((_formats[c].Null is null || _options.Nulls.Count > 0) && nulls.Matches(values[c].Number))
                    )
                )
                {
                    values[c] = Value.Null;
                }
            }
            yield return new(line, values);
        }
        if (unfit is { } last && byWidths + bySpaces == 0)
            throw Misfit(last.Line, last.Text);
        if (unfit is not null)
            _options.Note($"'{Path}', line {unfit.Value.Line}: the last record is cut off and was left out.");
        if (bySpaces > 0)
        {
            _options.Note(
                $"'{System.IO.Path.GetFileName(Path)}': the widths in the .dfn do not fit {bySpaces:N0} records, so they were split at spaces."
            );
        }
        nulls.Report(Path, _options.Note);
    }

    private IEnumerable<(long Line, string Text)> Records()
    {
        // Where records do not start with their type, a first field may itself begin with PROJ or DATA.
        bool IsData(string text) =>
            _definition.PrefixWidth == 0
            && text.TrimEnd().Length <= _recordLength
            && Parse(text, new(), new Value[Columns.Count], new bool[Columns.Count]) == Fit.Widths;
        foreach (
            var (number, text) in TextFile
                .Lines(Path)
                .Where(line =>
                    !string.IsNullOrWhiteSpace(line.Text) && !line.Text.StartsWith("DEFN", StringComparison.Ordinal)
                )
        )
        {
            string? type = char.IsLetter(text[0])
                ? _definition
                    .OtherTypes.Prepend(_definition.DataType)
                    .FirstOrDefault(known => text.StartsWith(known, StringComparison.Ordinal))
                : null;
            if (type is null || IsData(text))
            {
                yield return (number, text);
            }
            else if (type == _definition.DataType)
            {
                yield return (number, text[type.Length..]);
            }
            else if (type is not ("COMM" or "PROJ" or "TRNS"))
            {
                _options.Note(
                    $"'{Path}': records of type {type} were left out; those of type {_definition.DataType} were read."
                );
            }
        }
    }

    // Fortran would imply a decimal point, but many writers mean whole numbers.
    private void NoteImpliedDecimals(Cells cells, Value[] values)
    {
        foreach (
            int c in Enumerable
                .Range(0, values.Length)
                .Where(c =>
                    _formats[c] is { Letter: 'F', HasDecimals: true }
                    && Math.Abs(values[c].Number) > 0
                    && values[c].Number != _formats[c].Null
                    && !cells[c].ContainsAny(".eE")
                )
                .Take(3)
        )
        {
            _options.Note(
                $"'{Path}': {Columns[c].Name} is declared with decimals but written without a point, and was read as written ({values[c]}). Check that no point is implied."
            );
        }
    }

    private Fit Parse(string record, Cells cells, Value[] values, bool[] asText)
    {
        int length = record.AsSpan().TrimEnd().Length;
        int start =
            _definition.PrefixWidth > 0
            && (
                length == _recordLength + _definition.PrefixWidth
                || (record.Length == _recordLength + _definition.PrefixWidth && length > _recordLength)
            )
                ? _definition.PrefixWidth
                : 0;
        bool tabs = record.Contains('\t'),
            within = !tabs && length <= start + _recordLength,
            full =
                within
                && (
                    length == start + _recordLength
                    || record.Length == start + _recordLength
                    || (_formats[^1].Letter == 'A' && length > _recordLength - _widths[^1])
                );
        if (full && ByWidths())
            return Fit.Widths;
        foreach (char delimiter in tabs ? " \t" : " ,")
        {
            cells.Split(record, delimiter);
            // Some writers end each record with a * or a delimiter.
            if (
                (
                    cells.Count == values.Length
                    || (cells.Count == values.Length + 1 && cells[values.Length] is [] or ['*'])
                ) && TryRead(cells, values, asText)
            )
            {
                return Fit.Spaces;
            }
        }
        // Blank fields at the end, which an editor may have trimmed.
        int end = 0;
        return !within ? Fit.None
            : record.Length >= _recordLength && ByWidths() ? Fit.Widths
            : _widths.Any(width => (end += width) == length) && ByWidths() ? Fit.Trimmed
            : Fit.None;

        bool ByWidths()
        {
            cells.Cut(record, start, _widths);
            return TryRead(cells, values, asText);
        }
    }

    private bool TryRead(Cells cells, Value[] values, bool[] asText)
    {
        for (int c = 0; c < values.Length; c++)
        {
            ReadOnlySpan<char> cell = cells[c];
            if (_formats[c].Letter is 'A' or 'L')
            {
                values[c] = cell.IsEmpty || cell.SequenceEqual(_formats[c].NullText) ? null : cell.ToString();
            }
            else if (NumberShapes.IsMissing(cell))
            {
                values[c] = Value.Null;
            }
            else if (!Numbers.TryParse(cell, out double number))
            {
                return false;
            }
            else if (asText[c] && number != _formats[c].Null)
            {
                values[c] = cell.ToString();
            }
            else
            {
                values[c] =
                    _formats[c].Letter == 'I' && long.TryParse(cell, CultureInfo.InvariantCulture, out long whole)
                        ? whole
                        : (Value)number;
            }
        }
        return true;
    }

    private InputException Misfit(long line, string record)
    {
        string[] words = Cells.Of(record, Cells.Whitespace);
        int wrong =
            words.Length == Columns.Count
                ? Enumerable
                    .Range(0, words.Length)
                    .FirstOrDefault(
                        c =>
                            Columns[c].Type != ColumnType.Text
                            && !NumberShapes.IsMissing(words[c])
                            && !Numbers.TryParse(words[c], out _),
                        -1
                    )
                : -1;
        return new(
            wrong >= 0
                ? $"'{Path}', line {line}, column {wrong + 1} ({Columns[wrong].Name}): '{words[wrong]}' is not a number. Mend it, or put the column's null value there."
                : $"'{Path}', line {line}: the record has {words.Length} values in {record.Length} characters, but the .dfn declares {Columns.Count} in {_recordLength}. Mend the line, or check that the .dfn belongs to this file."
        );
    }

    private enum Fit
    {
        None,
        Widths,
        Trimmed,
        Spaces,
    }
}
