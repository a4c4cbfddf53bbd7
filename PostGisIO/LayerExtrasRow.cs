using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;

namespace GisAem.PostGisIO;

/// <summary>
/// What gisaem_layers holds here besides the columns of <see cref="LayerRow"/>, for lack of a gpkg_contents.
/// </summary>
internal static class LayerExtrasRow
{
    public static IReadOnlyList<string> Columns { get; } = ["crs", "min_x", "max_x", "min_y", "max_y", "style"];

    /// <summary>The values to store for a layer.</summary>
    public static StoredRow Of(LayerInfo layer)
    {
        Envelope? bounds = layer.Bounds is { IsNull: false } ? layer.Bounds : null;
        return new StoredRow(Columns)
        {
            ["crs"] = layer.Crs?.Wkt,
            ["min_x"] = bounds?.MinX ?? Value.Null,
            ["max_x"] = bounds?.MaxX ?? Value.Null,
            ["min_y"] = bounds?.MinY ?? Value.Null,
            ["max_y"] = bounds?.MaxY ?? Value.Null,
            ["style"] = layer.Style,
        };
    }

    /// <summary>Adds what a row says to a layer. Its system only counts where PostGIS has none for the table.</summary>
    public static LayerInfo AddTo(LayerInfo layer, StoredRow row) =>
        layer with
        {
            Crs = layer.Crs ?? CoordinateSystem.FromStored(epsg: null, row["crs"].Text),
            Bounds = BoundsIn(row),
            Style = row["style"].Text,
        };

    private static Envelope? BoundsIn(StoredRow row)
    {
        if (row["min_x"].IsNull)
            return null;
        return new Envelope(row["min_x"].Number, row["max_x"].Number, row["min_y"].Number, row["max_y"].Number);
    }
}
