namespace GisAem.Storage;

/// <summary>
/// A row of one of the tables that describe a workspace, with its values found by their columns' names, in any letter
/// case. It is not for the rows of layers, which come by the million.
/// </summary>
internal sealed class StoredRow(IReadOnlyList<string> columns, Value[] values)
{
    /// <summary>A row of nulls, to be filled in by name.</summary>
    public StoredRow(IReadOnlyList<string> columns)
        : this(columns, new Value[columns.Count]) { }

    public IReadOnlyList<string> Columns => columns;

    /// <summary>The values, in the order of <see cref="Columns"/>.</summary>
    public IReadOnlyList<Value> Values => values;

    public Value this[string column]
    {
        get => values[PositionOf(column)];
        init => values[PositionOf(column)] = value;
    }

    /// <summary>A row with the columns of this one, and then those of another.</summary>
    public StoredRow FollowedBy(StoredRow other) => new([.. columns, .. other.Columns], [.. values, .. other.Values]);

    private int PositionOf(string column)
    {
        for (int i = 0; i < columns.Count; i++)
        {
            if (columns[i].Equals(column, StringComparison.OrdinalIgnoreCase))
                return i;
        }
        throw new KeyNotFoundException($"The row has no column '{column}'.");
    }
}
