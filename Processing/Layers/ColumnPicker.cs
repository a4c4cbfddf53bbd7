using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>Chooses the columns to read from a layer, and says where each will be among a row's values.</summary>
internal sealed class ColumnPicker(InputLayer layer)
{
    private readonly List<int> _positions = [];

    /// <summary>What to give to <see cref="InputLayer.Read"/>.</summary>
    public IReadOnlyList<int> Positions => _positions;

    /// <summary>Adds a column that the layer must have.</summary>
    public int Required(Column column) => Add(layer.Require(column));

    /// <summary>Adds a column that reads as null if the layer lacks it.</summary>
    public int Optional(Column column) => Add(layer.Info.IndexOf(column));

    /// <summary>Adds the column at a position in the layer.</summary>
    public int Add(int position)
    {
        _positions.Add(position);
        return _positions.Count - 1;
    }

    /// <summary>Adds the columns at some positions, such as the members of an array.</summary>
    public Range Add(IEnumerable<int> positions)
    {
        int start = _positions.Count;
        _positions.AddRange(positions);
        return start.._positions.Count;
    }
}
