using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>Declares a column of each type, for the lists of columns in this folder.</summary>
internal static class NewColumn
{
    /// <summary>A column of real numbers.</summary>
    public static Column Real(string name, string? unit = null) => new(name, ColumnType.Real, unit);

    /// <summary>A column of whole numbers.</summary>
    public static Column Whole(string name) => new(name, ColumnType.WholeNumber);

    /// <summary>A column of text.</summary>
    public static Column Text(string name) => new(name, ColumnType.Text);
}
