using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.Storage;

/// <summary>What a workspace knows of a layer, table or grid.</summary>
internal sealed record LayerInfo(string Name, LayerShape Shape)
{
    /// <summary>Null for a table, or where the layer's author gave none.</summary>
    public CoordinateSystem? Crs { get; init; }

    /// <summary>Without the row key and the geometry.</summary>
    public IReadOnlyList<Column> Columns { get; init; } = [];

    /// <summary>What the layer holds, such as "survey" or "models". Null for one that another program made.</summary>
    public string? Kind { get; init; }

    /// <summary>The output that it belongs to. The members of a stack share one, and are replaced together.</summary>
    public string? Output { get; init; }

    /// <summary>The name shown in QGIS.</summary>
    public string? Title { get; init; }

    /// <summary>The unit of a grid's values.</summary>
    public string? Unit { get; init; }

    /// <summary>Metres, for a member of a stack: a depth, or an elevation if the layer's properties say so.</summary>
    public double? Top { get; init; }

    /// <summary>Metres, measured as <see cref="Top"/> is.</summary>
    public double? Bottom { get; init; }

    /// <summary>Facts that later tools need, such as a survey's system description.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; init; } = new Dictionary<string, string>();

    /// <summary>The default QGIS style, as QML.</summary>
    public string? Style { get; init; }

    /// <summary>The extent as the store recorded it, which may be null, and may not follow later edits.</summary>
    public Envelope? Bounds { get; init; }

    /// <summary>The position of a column, or −1. Its exact name wins over one in another letter case.</summary>
    public int IndexOf(string column)
    {
        int inOtherCase = -1;
        for (int i = 0; i < Columns.Count; i++)
        {
            string name = Columns[i].Name;
            if (name == column)
                return i;
            if (inOtherCase < 0 && name.Equals(column, StringComparison.OrdinalIgnoreCase))
                inOtherCase = i;
        }
        return inOtherCase;
    }
}
