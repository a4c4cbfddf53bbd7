using System.Text.Json;

namespace GisAem.Storage;

/// <summary>A row of gisaem_layers, which holds what GisAem knows of a layer and its store does not.</summary>
internal static class LayerRow
{
    public static IReadOnlyList<string> Columns { get; } =
    ["name", "kind", "output", "title", "unit", "top", "bottom", "column_units", "properties"];

    /// <summary>The row to store for a layer.</summary>
    public static StoredRow Of(LayerInfo layer)
    {
        Dictionary<string, string?> units = layer
            .Columns.Where(column => column.Unit is not null)
            .ToDictionary(column => column.Name, column => column.Unit);
        return new StoredRow(Columns)
        {
            ["name"] = layer.Name,
            ["kind"] = layer.Kind,
            ["output"] = layer.Output,
            ["title"] = layer.Title,
            ["unit"] = layer.Unit,
            ["top"] = layer.Top ?? Value.Null,
            ["bottom"] = layer.Bottom ?? Value.Null,
            ["column_units"] = JsonSerializer.Serialize(units),
            ["properties"] = JsonSerializer.Serialize(layer.Properties),
        };
    }

    /// <summary>Adds what a row says to what the store itself knows of the layer.</summary>
    public static LayerInfo AddTo(LayerInfo layer, StoredRow row)
    {
        var units = JsonCell.Parse<Dictionary<string, string>>(row["column_units"]);
        return layer with
        {
            Kind = row["kind"].Text,
            Output = row["output"].Text,
            Title = row["title"].Text,
            Unit = row["unit"].Text,
            Top = NumberOrNull(row["top"]),
            Bottom = NumberOrNull(row["bottom"]),
            Columns = [.. layer.Columns.Select(column => column with { Unit = units.GetValueOrDefault(column.Name) })],
            Properties = JsonCell.Parse<Dictionary<string, string>>(row["properties"]),
        };
    }

    private static double? NumberOrNull(Value value) => value.IsNull ? null : value.Number;
}
