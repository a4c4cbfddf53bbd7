using System.Runtime.InteropServices;
using GisAem.Processing.Schema;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Layers;

/// <summary>
/// The columns of an output, each declared beside the way its value is found in a <typeparamref name="T"/>.
/// </summary>
internal sealed class Sheet<T>
{
    private readonly List<Column> _columns = [];
    private readonly List<Action<T, List<Value>>> _fillers = [];
    private IReadOnlyList<Column> _carriedColumns = [];
    private Func<T, IEnumerable<Value>> _carriedValues = _ => [];

    /// <summary>Finds a row's geometry. A table has none.</summary>
    public Func<T, Geometry?> Geometry { get; init; } = _ => null;

    /// <summary>The columns that were added so far, without the carried ones.</summary>
    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>Adds one column. NaN is stored as null.</summary>
    public void Add(Column column, Func<T, Value> value)
    {
        _columns.Add(column);
        _fillers.Add((item, row) => row.Add(value(item)));
    }

    /// <summary>Adds a column for each of some numbers. A short or missing list is filled with nulls.</summary>
    public void Add(IEnumerable<Column> columns, Func<T, double[]?> values)
    {
        int before = _columns.Count;
        _columns.AddRange(columns);
        int count = _columns.Count - before;
        if (count > 0)
            _fillers.Add(Fill);

        void Fill(T item, List<Value> row)
        {
            double[] present = values(item) ?? [];
            for (int i = 0; i < count; i++)
                row.Add(i < present.Length ? present[i] : Value.Null);
        }
    }

    /// <summary>Adds those of some columns that an input has, with the types and values that they have there.</summary>
    public void AddFromInput(LayerInfo input, IEnumerable<Column> wanted, Func<T, Feature> row)
    {
        foreach (int position in wanted.Select(column => input.IndexOf(column)).Where(position => position >= 0))
            Add(input.Columns[position], item => row(item).Values[position]);
    }

    /// <summary>Sets an input's columns to follow ours. They give way to our names.</summary>
    public void Carry(IEnumerable<Column> columns, Func<T, IEnumerable<Value>> values)
    {
        _carriedColumns = [.. columns];
        _carriedValues = values;
    }

    /// <summary>Writes a layer with a row for each item.</summary>
    public void Write(ILayerSink sink, LayerInfo layer, IEnumerable<T> items)
    {
        Action<T> writeRow = Open(sink, layer);
        foreach (T item in items)
            writeRow(item);
    }

    /// <summary>Starts a layer, and returns what writes a row to it, for items that arrive one at a time.</summary>
    public Action<T> Open(ILayerSink sink, LayerInfo layer)
    {
        ILayerWriter writer = sink.Create(layer with { Columns = CarriedColumns.After(_columns, _carriedColumns) });
        List<Value> row = [];
        return WriteRow;

        void WriteRow(T item)
        {
            sink.Cancellation.ThrowIfCancellationRequested();
            row.Clear();
            foreach (Action<T, List<Value>> fill in _fillers)
                fill(item, row);
            row.AddRange(_carriedValues(item));
            writer.Add(Geometry(item), CollectionsMarshal.AsSpan(row));
        }
    }
}
