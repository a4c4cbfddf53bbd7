using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options that set soundings aside before they are inverted.</summary>
internal static class CullingOptions
{
    private static readonly Option<double?> Height = Option.Number(
        "max-height",
        "Set aside soundings flown higher than this."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Advanced = true,
    };

    private static readonly Option<Assignment[]> Above = Option.Assignments(
        "cull-above",
        "Set aside soundings where a column, such as a power-line monitor, is larger than a limit: powerline=5. "
            + "Repeat it for several.",
        "COLUMN=LIMIT"
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<LayerSource?> Near = Option.OptionalLayer(
        "cull-near",
        "Roads, cables, fences or buildings, near which soundings are set aside.",
        shape: null
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double> Distance = Option.Number("cull-distance", "How near.", 100) with
    {
        Unit = Units.Metres,
        Minimum = 0,
        Advanced = true,
    };

    public static Parameter[] All => [Height, Above, Near, Distance];

    /// <summary>Reads the options, for a tool that declares <see cref="All"/>.</summary>
    public static CullingSettings Bind(Arguments arguments)
    {
        ColumnLimit[] limits = Array.ConvertAll(arguments.Get(Above), given => new ColumnLimit(
            given.Name,
            Above.ParseNumber(given.Value)
        ));
        return new CullingSettings(arguments.Get(Height), limits, arguments.Get(Near), arguments.Get(Distance));
    }
}

/// <summary>Which soundings to set aside.</summary>
/// <param name="Distance">Metres from the features of <paramref name="Near"/>.</param>
internal sealed record CullingSettings(double? MaxHeight, ColumnLimit[] Limits, LayerSource? Near, double Distance);

/// <summary>The largest size that a column's values may have, of either sign.</summary>
internal sealed record ColumnLimit(string Column, double Limit);
