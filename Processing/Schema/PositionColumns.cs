using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns that hold a row's geometry in a table that cannot hold it as such.</summary>
internal static class PositionColumns
{
    public static readonly Column Easting = NewColumn.Real("easting");
    public static readonly Column Northing = NewColumn.Real("northing");

    /// <summary>Any shape, as well-known text.</summary>
    public static readonly Column WellKnownText = NewColumn.Text("wkt");
}
