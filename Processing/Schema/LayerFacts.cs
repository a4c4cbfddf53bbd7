using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>Reads and sets what a store knows only as text: a layer's kind and its properties.</summary>
internal static class LayerFacts
{
    /// <summary>Whether a layer was written as this kind.</summary>
    public static bool Is(this LayerInfo layer, LayerKind kind) => layer.Kind == kind.Name;

    /// <summary>Whether a layer has a property, whatever its value.</summary>
    public static bool Has(this LayerInfo layer, LayerProperty property) => layer.Properties.ContainsKey(property.Key);

    /// <summary>A property's value; null if the layer lacks it.</summary>
    public static string? Text(this LayerInfo layer, LayerProperty property) =>
        layer.Properties.GetValueOrDefault(property.Key);

    /// <summary>A property's value; NaN if the layer lacks it.</summary>
    public static double Number(this LayerInfo layer, LayerProperty property) => ((Value)layer.Text(property)).Number;

    /// <summary>The layer with a property set. A null value sets nothing.</summary>
    public static LayerInfo With(this LayerInfo layer, LayerProperty property, Value value)
    {
        if (value.IsNull)
            return layer;
        Dictionary<string, string> properties = new(layer.Properties) { [property.Key] = value.ToString() };
        return layer with { Properties = properties };
    }

    /// <summary>The position of one of our columns, or −1.</summary>
    public static int IndexOf(this LayerInfo layer, Column column) => layer.IndexOf(column.Name);
}
