using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

/// <summary>The options that give or fit a variogram model, and how a fitted one is kept with its table.</summary>
internal static class VariogramOptions
{
    public const string Kind = "variogram",
        LogPrefix = "log10 ";

    public static readonly Option<double?> Cutoff = Option.Number(
        "cutoff",
        "The longest distance in the variogram; by default a third of the data's diagonal."
    ) with
    {
        Unit = "m",
        Minimum = 1e-3,
        Maximum = 1e8,
    };
    public static readonly Option<double?> Width = Option.Number(
        "width",
        "The width of the variogram's bins; by default a fifteenth of the cutoff."
    ) with
    {
        Unit = "m",
        Minimum = 1e-4,
    };
    public static readonly Option<double[]> Directions = Option.NumberList(
        "directions",
        "Azimuths for directional variograms, such as 0,45,90,135. With three or more, the anisotropy is fitted."
    ) with
    {
        Unit = "degrees",
        Minimum = -360,
        Maximum = 360,
    };
    public static readonly Option<double> Tolerance = Option.Number(
        "tolerance",
        "How far from a direction a pair may lie.",
        22.5
    ) with
    {
        Unit = "degrees",
        Minimum = 0.1,
        Maximum = 90,
        Advanced = true,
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
        Unit = "m",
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
        Unit = "degrees",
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

    public static VariogramFit Fit(ToolContext context) =>
        new(
            Enum.TryParse(context.Get(Shape), ignoreCase: true, out VariogramShape shape) ? shape : null,
            context.Get(Sill),
            context.Get(Range),
            context.Get(Nugget)
        )
        {
            Azimuth = context.Get(Azimuth),
            Anisotropy = context.Get(Anisotropy),
        };

    public static VariogramBin[] Measure(
        ToolContext context,
        PointSet points,
        double[] values,
        double? defaultCutoff = null
    )
    {
        GridGeometry.RefuseStrays(points);
        double cutoff =
                context.Get(Cutoff)
                ?? defaultCutoff
                ?? Math.Max(
                    1,
                    double.Hypot(
                        points.Eastings.Max() - points.Eastings.Min(),
                        points.Northings.Max() - points.Northings.Min()
                    ) / 3
                ),
            width = context.Get(Width) ?? cutoff / 15;
        if (cutoff / width > Limits.VariogramBins || context.Get(Directions) is { Length: > 36 })
        {
            throw new InputException(
                $"A variogram may have {Limits.VariogramBins:N0} bins and 36 directions. Give a larger --width, or fewer --directions."
            );
        }
        var (bins, stride) = new ExperimentalVariogram(cutoff, width)
        {
            Azimuths = [.. (context.Get(Directions) ?? []).Distinct()],
            Tolerance = context.Get(Tolerance),
        }.Of(points, values, context.Begin("Pairing points"));
        if (stride > 1)
            context.Note($"There are so many pairs that only one point in {stride:N0} was paired with its neighbours.");
        return bins;
    }

    public static void Report(ToolContext context, VariogramModel model)
    {
        context.Note($"Variogram: {Describe(model)}.");
        context.Summary["model"] = Reference.Word(model.Shape);
        foreach (var (name, value) in Figures(model))
            context.Report(name, value);
    }

    public static string Describe(VariogramModel model) =>
        $"{Reference.Word(model.Shape)}, nugget {model.Nugget:G4}, partial sill {model.Sill:G4}, range {model.Range:0.#} m"
        + (
            model.Anisotropy == 1 ? "" : $" along {model.Azimuth:F0}° and {model.Range * model.Anisotropy:0.#} m across"
        );

    public static LayerInfo Keep(LayerInfo table, VariogramModel model) =>
        Figures(model)
            .Aggregate(table.With("model", Reference.Word(model.Shape)), (layer, figure) =>
                layer.With(figure.Name, figure.Value)
            );

    public static VariogramModel Kept(LayerInfo table) =>
        Enum.TryParse(table.Properties.GetValueOrDefault("model"), ignoreCase: true, out VariogramShape shape)
            ? new(shape, table.Number("sill"), table.Number("range"), table.Number("nugget"))
            {
                Azimuth = table.Number("azimuth"),
                Anisotropy = table.Number("anisotropy"),
            }
            : throw new InputException(
                $"'{table.Name}' holds no variogram model. Give a table made by the variogram tool."
            );

    /// <summary>The scale that a kept model's sill is on. Other options may not contradict the model.</summary>
    public static ValueScale KeptScale(ToolContext context, LayerInfo table)
    {
        ValueScale scale = table
            .Properties.GetValueOrDefault("field", "")
            .StartsWith(LogPrefix, StringComparison.Ordinal)
            ? ValueScale.Log
            : ValueScale.Linear;
        if (context.Get(Fields.Scale) != ValueScale.Auto && context.Get(Fields.Scale) != scale)
        {
            throw new InputException(
                $"'{table.Name}' was measured with --scale {Reference.Word(scale)}. Leave out --scale, or measure it again."
            );
        }
        return
            (
                context.Get(Sill)
                ?? context.Get(Range)
                ?? context.Get(Nugget)
                ?? context.Get(Azimuth)
                ?? context.Get(Anisotropy)
            )
                is null
            && (
                context.Get(Shape) == Shape.Default || context.Get(Shape) == table.Properties.GetValueOrDefault("model")
            )
            ? scale
            : throw new InputException(
                "--variogram gives the whole model. Leave it out to set --model, --sill, --range, --nugget, --azimuth or --anisotropy, or give those to the variogram tool."
            );
    }

    private static (string Name, double Value)[] Figures(VariogramModel model) =>
        [
            ("nugget", model.Nugget),
            ("sill", model.Sill),
            ("range", model.Range),
            ("azimuth", model.Azimuth),
            ("anisotropy", model.Anisotropy),
        ];
}
