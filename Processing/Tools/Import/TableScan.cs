using GisAem.FileFormats.Tables;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>One pass through a table, which counts its rows and finds the range of each column.</summary>
internal sealed class TableScan
{
    private readonly ValueRange[] _ranges;

    public TableScan(SourceTable table, CancellationToken cancellation)
    {
        _ranges = [.. table.Columns.Select(_ => ValueRange.Of(Value.Null))];
        foreach (SourceRow row in table.Rows())
        {
            cancellation.ThrowIfCancellationRequested();
            Rows++;
            for (int column = 0; column < _ranges.Length; column++)
                _ranges[column] = ValueRange.Join(_ranges[column], ValueRange.Of(row.Values[column]));
        }
    }

    public long Rows { get; }

    /// <summary>What a field holds, in a few words: the range of its numbers, or its first text.</summary>
    public string ValuesOf(SourceField field) =>
        field.Columns.Select(column => _ranges[column]).Aggregate(ValueRange.Join).ToString();

    /// <summary>The bounds are NaN until there is a number.</summary>
    private readonly record struct ValueRange(double Low, double High, string? FirstText)
    {
        /// <summary>The range of one cell.</summary>
        public static ValueRange Of(Value cell) =>
            cell.Type == ColumnType.Text
                ? new ValueRange(double.NaN, double.NaN, cell.Text)
                : new ValueRange(cell.Number, cell.Number, FirstText: null);

        /// <summary>The range that covers two.</summary>
        public static ValueRange Join(ValueRange earlier, ValueRange later) =>
            new(
                double.MinNumber(earlier.Low, later.Low),
                double.MaxNumber(earlier.High, later.High),
                earlier.FirstText ?? later.FirstText
            );

        public override string ToString()
        {
            if (FirstText is not null)
                return $"'{FirstText}' …";
            if (double.IsNaN(Low))
                return "empty";
            return Low == High ? $"{Low:G10}" : $"{Low:G10} to {High:G10}";
        }
    }
}
