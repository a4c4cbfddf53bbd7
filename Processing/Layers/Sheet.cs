using System.Runtime.InteropServices;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Layers;

/// <summary>An output's columns, each declared beside the way its value is found.</summary>
internal sealed class Sheet<T>
{
    private readonly List<Column> _columns = [];
    private readonly List<Action<T, List<Value>>> _fillers = [];
    private IReadOnlyList<Column> _carried = [];
    private Func<T, IEnumerable<Value>> _carry = _ => [];

    public Sheet<T> Real(string name, string? unit, Func<T, double> value) =>
        Add(ColumnNames.Real(name, unit), item => value(item));

    public Sheet<T> Text(string name, Func<T, string?> value) => Add(ColumnNames.Text(name), item => value(item));

    public Sheet<T> Whole(string name, Func<T, long?> value) =>
        Add(ColumnNames.Whole(name), item => value(item) ?? Value.Null);

    /// <summary>A short or missing array is filled with nulls.</summary>
    public Sheet<T> Array(string stem, int count, string? unit, Func<T, double[]?> values)
    {
        _columns.AddRange(ColumnNames.Array(stem, count, unit));
        _fillers.Add(
            (item, row) =>
            {
                double[] present = values(item) ?? [];
                for (int i = 0; i < count; i++)
                    row.Add(i < present.Length ? present[i] : double.NaN);
            }
        );
        return this;
    }

    public Sheet<T> Add(Column column, Func<T, Value> value)
    {
        _columns.Add(column);
        _fillers.Add((item, row) => row.Add(value(item)));
        return this;
    }

    /// <summary>An input's columns, which follow ours and give way to our names.</summary>
    public Sheet<T> Carry(IEnumerable<Column> columns, Func<T, IEnumerable<Value>> values)
    {
        (_carried, _carry) = ([.. columns], values);
        return this;
    }

    public void Write(ToolContext context, LayerInfo layer, IEnumerable<T> items, Func<T, Geometry?>? geometry = null)
    {
        ILayerWriter writer = context.Outputs.Create(layer with { Columns = ColumnNames.Join(_columns, _carried) });
        List<Value> row = [];
        foreach (T item in items)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            row.Clear();
            foreach (var fill in _fillers)
                fill(item, row);
            row.AddRange(_carry(item));
            writer.Add(geometry?.Invoke(item), CollectionsMarshal.AsSpan(row));
        }
    }
}
