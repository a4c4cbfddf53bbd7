using GisAem.GeoEngine.Geostatistics;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Maps;

/// <summary>The options that say how a variogram is measured, and that give its model or a part of it.</summary>
internal static class VariogramOptions
{
    public static readonly Option<double?> Cutoff = Option.Number(
        "cutoff",
        "The longest distance in the variogram; by default a third of the data's diagonal."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1e-3,
        Maximum = 1e8,
    };

    public static readonly Option<double?> Width = Option.Number(
        "width",
        "The width of the variogram's bins; by default a fifteenth of the cutoff."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1e-4,
    };

    private static readonly Option<string> Shape = Option.Choice(
        "model",
        "The variogram's shape; best takes the one that fits closest.",
        "exponential",
        "spherical",
        "gaussian",
        "best"
    );

    private static readonly Option<double?> Sill = Option.Number(
        "sill",
        "The partial sill, without the nugget. Fitted by default."
    ) with
    {
        Minimum = 0,
    };

    private static readonly Option<double?> Range = Option.Number(
        "range",
        "The range: covariance falls as exp(−h/range) or exp(−(h/range)²), or ends there. Fitted by default."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1e-6,
    };

    private static readonly Option<double?> Nugget = Option.Number(
        "nugget",
        "The nugget. Fitted by default, or 0 when --sill and --range are given."
    ) with
    {
        Minimum = 0,
    };

    private static readonly Option<double?> Azimuth = Option.Number(
        "azimuth",
        "The direction in which the range holds, east of north."
    ) with
    {
        Unit = Units.Degrees,
        Minimum = -360,
        Maximum = 360,
        Advanced = true,
    };

    private static readonly Option<double?> Anisotropy = Option.Number(
        "anisotropy",
        "The range across that direction, over the range along it."
    ) with
    {
        Minimum = 1e-3,
        Maximum = 1e3,
        Advanced = true,
    };

    public static Parameter[] Model => [Shape, Sill, Range, Nugget, Azimuth, Anisotropy];

    /// <summary>
    /// What is given of the model; the rest is to be fitted. The shape "best" is no shape, and gives null.
    /// </summary>
    public static VariogramFit BindModel(Arguments arguments)
    {
        VariogramShape? shape = Enum.TryParse(arguments.Get(Shape), ignoreCase: true, out VariogramShape named)
            ? named
            : null;
        return new VariogramFit(shape, arguments.Get(Sill), arguments.Get(Range), arguments.Get(Nugget))
        {
            Azimuth = arguments.Get(Azimuth),
            Anisotropy = arguments.Get(Anisotropy),
        };
    }

    /// <summary>--cutoff and --width, for a variogram in all directions together.</summary>
    public static BinSettings BindBins(Arguments arguments) => new(arguments.Get(Cutoff), arguments.Get(Width));
}

/// <summary>
/// How pairs of points are sorted into a variogram's bins. Lengths are in metres, and null takes the default.
/// </summary>
internal sealed record BinSettings(double? Cutoff, double? Width)
{
    /// <summary>Azimuths in degrees; none takes all directions together.</summary>
    public double[] Directions { get; init; } = [];

    /// <summary>Degrees from its direction that a pair may lie.</summary>
    public double Tolerance { get; init; } = KrigingDefaults.Tolerance;
}
