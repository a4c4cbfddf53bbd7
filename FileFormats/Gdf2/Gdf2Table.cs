using System.Globalization;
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
        Columns = [.. definition.Fields.SelectMany(field => Enumerable.Range(0, field.Count).Select(i => new Column(
            MemberName(field.Name, i, field.Count), field.Letter switch { 'A' or 'L' => ColumnType.Text, 'I' => ColumnType.WholeNumber, _ => ColumnType.Real }, field.Unit)))];
        // Some writers declare the members of an array one by one.
        Fields = [.. GatherArrays([.. Columns.Select(column => column.Name)]).Select(field => field with { Unit = _formats[field.Columns[0]].Unit, Description = _formats[field.Columns[0]].Description })];
    }

    public override string Format => "ASEG-GDF2";

    /// <summary>Takes the data file or its .dfn. A folder's only .dfn also serves any bare data file that it fits.</summary>
    public static Gdf2Table? TryOpen(string path, ReadOptions options)
    {
        string extension = System.IO.Path.GetExtension(path).ToLowerInvariant();
        if (extension is ".dfn" or ".des")
            path = DataExtensions.Select(data => TextFile.Sibling(path, data)).FirstOrDefault(file => file is not null) ?? throw new InputException($"'{path}' only describes data. Give the data file (.dat) instead.");
        else if (!DataExtensions.Contains(extension))
            return null;
        string? own = TextFile.Sibling(path, ".dfn"), definition = own ?? (TextFile.Siblings(path, ".dfn") is [var only] ? only : null);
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
        if (!declared && !table.Records().Take(3).All(record => table.Parse(record.Text, new(), new Value[table.Columns.Count], new bool[table.Columns.Count]) != Fit.None))
            return null;
        if (own is null)
            options.Note($"Columns are defined by '{System.IO.Path.GetFileName(definition)}'.");
        options.FileRead(path);
        options.FileRead(definition);
        return table;
    }

    public override double ShareAt(long line) => line * (_recordLength + 1.0) / Size;

    public override IEnumerable<SourceRow> Rows(IReadOnlyCollection<int>? asText = null, IReadOnlyCollection<int>? neverNull = null)
    {
        Cells cells = new();
        bool[] text = [.. Columns.Select((_, c) => asText?.Contains(c) == true)];
        NullMarkers nulls = new(_options.Nulls);
        bool[] nullable = [.. Columns.Select((_, c) => neverNull?.Contains(c) != true)];
        (long Line, string Text)? unfit = null;
        long byWidths = 0, bySpaces = 0;
        foreach (var (line, record) in Records())
        {
            if (unfit is { } bad)
                throw Misfit(bad.Line, bad.Text);
            var values = new Value[Columns.Count];
            Fit fit = Parse(record, cells, values, text);
            // Among records of full width, a short one has lost the end of its last value.
            if (fit == Fit.None || (byWidths > 0 && bySpaces == 0 && fit == Fit.Spaces && record.Length < _recordLength && record.Length > _recordLength - _widths[^1] && !FollowedByMore(line)))
            {
                unfit = (line, record);
                continue;
            }
            _ = fit == Fit.Widths ? byWidths++ : bySpaces++;
            for (int c = 0; c < values.Length; c++)
            {
                if (nullable[c] && values[c].Type != ColumnType.Text && (values[c].Number == _formats[c].Null || ((_formats[c].Null is null || _options.Nulls.Count > 0) && nulls.Matches(values[c].Number))))
                    values[c] = Value.Null;
            }
            yield return new(line, values);
        }
        if (unfit is { } last && byWidths + bySpaces == 0)
            throw Misfit(last.Line, last.Text);
        if (unfit is not null)
            _options.Note($"'{Path}', line {unfit.Value.Line}: the last record is cut off and was left out.");
        if (bySpaces > 0)
            _options.Note($"'{System.IO.Path.GetFileName(Path)}': the widths in the .dfn do not fit {bySpaces:N0} records, so they were split at spaces.");
        nulls.Report(Path, _options.Note);
    }

    private bool FollowedByMore(long line) => Records().Any(record => record.Line > line);

    private IEnumerable<(long Line, string Text)> Records() => TextFile.Lines(Path)
        .Where(line => !string.IsNullOrWhiteSpace(line.Text) && !line.Text.StartsWith("DEFN", StringComparison.Ordinal) && !_definition.OtherTypes.Any(type => line.Text.StartsWith(type, StringComparison.Ordinal)))
        .Select(line => (line.Number, line.Text.StartsWith(_definition.DataType, StringComparison.Ordinal) ? line.Text[_definition.DataType.Length..] : line.Text));

    private Fit Parse(string record, Cells cells, Value[] values, bool[] asText)
    {
        int length = record.AsSpan().TrimEnd().Length;
        int start = _definition.PrefixWidth > 0 && length == _recordLength + _definition.PrefixWidth ? _definition.PrefixWidth : 0;
        bool tabs = record.Contains('\t'), within = !tabs && length <= start + _recordLength, full = within && (length == start + _recordLength || (_formats[^1].Letter == 'A' && length > _recordLength - _widths[^1]));
        if (full && ByWidths())
            return Fit.Widths;
        foreach (char delimiter in tabs ? " \t" : " ,")
        {
            cells.Split(record, delimiter);
            // Some writers end each record with a * or a delimiter.
            if ((cells.Count == values.Length || (cells.Count == values.Length + 1 && cells[values.Length] is [] or ['*'])) && TryRead(cells, values, asText))
                return Fit.Spaces;
        }
        // Blank fields at the end, which an editor may have trimmed.
        return within && record.Length >= _recordLength && ByWidths() ? Fit.Widths : Fit.None;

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
                values[c] = cell.IsEmpty ? null : cell.ToString();
            else if (NumberShapes.IsMissing(cell))
                values[c] = Value.Null;
            else if (!Numbers.TryParse(cell, out double number))
                return false;
            else if (asText[c] && number != _formats[c].Null)
                values[c] = cell.ToString();
            else
                values[c] = _formats[c].Letter == 'I' && long.TryParse(cell, CultureInfo.InvariantCulture, out long whole) ? whole : (Value)number;
        }
        return true;
    }

    private InputException Misfit(long line, string record)
    {
        string[] words = Cells.Of(record, Cells.Whitespace);
        int wrong = words.Length == Columns.Count ? Enumerable.Range(0, words.Length).FirstOrDefault(c => Columns[c].Type != ColumnType.Text && !NumberShapes.IsMissing(words[c]) && !Numbers.TryParse(words[c], out _), -1) : -1;
        return new(wrong >= 0
            ? $"'{Path}', line {line}, column {wrong + 1} ({Columns[wrong].Name}): '{words[wrong]}' is not a number. Mend it, or put the column's null value there."
            : $"'{Path}', line {line}: the record has {words.Length} values in {record.Length} characters, but the .dfn declares {Columns.Count} in {_recordLength}. Mend the line, or check that the .dfn belongs to this file.");
    }

    private enum Fit { None, Widths, Spaces }
}
