namespace GisAem.Processing.Schema;

/// <summary>Why an imported model or log cannot be used.</summary>
internal static class ImportStatus
{
    // Of a model.
    public static readonly Status NoModel = new("no model in the file");
    public static readonly Status BadDepths = new("layer depths are missing or out of order");

    // Of a log.
    public static readonly Status NoCurve = new("no conductivity or resistivity curve");
    public static readonly Status NoSamples = new("no usable samples");
    public static readonly Status NoCollar = new("no collar");

    /// <summary>A model that has no value in one layer, though it has one further down.</summary>
    /// <param name="layer">From zero.</param>
    public static Status GapAt(int layer) => new($"layer {layer + 1} has no usable value");
}
