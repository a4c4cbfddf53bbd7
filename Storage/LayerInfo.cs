using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Storage;

internal enum LayerShape
{
    Table,
    Points,
    Lines,
    Polygons,
    Mixed,
    Grid,
}

internal sealed record Column(string Name, ColumnType Type, string? Unit = null);

/// <summary>A row of a layer. Its values follow the columns that were asked for, or declared.</summary>
internal sealed record Feature(Geometry? Geometry, Value[] Values)
{
    /// <summary>The row key; it is assigned on writing.</summary>
    public long Fid { get; init; }
}

/// <summary>What a workspace knows of a layer, table or grid.</summary>
internal sealed record LayerInfo(string Name, LayerShape Shape)
{
    /// <summary>Null for a table, or where the layer's author gave none.</summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>Without the row key and the geometry.</summary>
    public IReadOnlyList<Column> Columns { get; init; } = [];

    /// <summary>What the layer holds, such as "survey" or "models". Null for a layer that another program made.</summary>
    public string? Kind { get; init; }

    /// <summary>The output that it belongs to. The members of a stack share one, and are replaced together.</summary>
    public string? Output { get; init; }

    /// <summary>The name shown in QGIS.</summary>
    public string? Title { get; init; }

    /// <summary>Of a grid's values.</summary>
    public string? Unit { get; init; }

    /// <summary>Metres, for a member of a stack: depths, or elevations if the layer's properties say so.</summary>
    public double? Top { get; init; }

    public double? Bottom { get; init; }

    /// <summary>Facts that later tools need, such as a survey's system description.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; init; } = new Dictionary<string, string>();

    /// <summary>The default QGIS style, as QML.</summary>
    public string? Style { get; init; }

    public Envelope? Bounds { get; init; }

    /// <summary>The position of a column, in any letter case but its own first, or −1.</summary>
    public int IndexOf(string column)
    {
        int found = -1;
        for (int i = 0; i < Columns.Count; i++)
        {
            if (Columns[i].Name == column)
                return i;
            found = found < 0 && Columns[i].Name.Equals(column, StringComparison.OrdinalIgnoreCase) ? i : found;
        }
        return found;
    }
}
