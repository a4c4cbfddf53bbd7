using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Reference values that the user supplies as a number, a column of the survey, or a grid.</summary>
internal static class References
{
    public static readonly Option<string?> Conductivity = Option.Text(
        "reference",
        "The conductivity that models start from and are drawn to: a number, a column, the stem of a column for each layer, or a grid. By default each sounding's best half-space, or 0.003 in a total-field fit."
    ) with
    {
        Unit = "S/m",
        Advanced = true,
    };

    public static readonly Option<string[]> Geometry = Option.Texts(
        "reference-geometry",
        "Where a solved element starts and is drawn to, as txrx_dx=SOURCE, with a number, a column or a grid. By default the survey's own value."
    ) with
    {
        Advanced = true,
    };

    /// <summary>Where a source has no value, a sounding keeps its default.</summary>
    public static Func<Feature, Sounding, Sounding> FromOptions(
        ToolContext context,
        InputLayer survey,
        InversionSettings settings
    )
    {
        int layers = settings.Thicknesses.Count + 1;
        Func<Feature, double>[]? conductivities = context.Get(Conductivity) is { } source ? LayerSources(source) : null;
        var geometry = context
            .Get(Geometry)
            .Select(text => Option.Assignment(Geometry, text, "ELEMENT=SOURCE"))
            .Select(entry =>
                (
                    Element: SurveyLayout.Element(Geometry, entry.Name),
                    Value: Source(context, survey, Geometry, entry.Value)
                )
            )
            .ToArray();
        foreach (
            var (element, _) in geometry.Where(entry =>
                !settings.Geometry.Any(solved => solved.Element == entry.Element)
            )
        )
        {
            throw new InputException(
                $"{Geometry.Label} names {SoundingGeometry.NameOf(element)}, which is not solved for. Add it to --solve."
            );
        }
        double[] deviations = [.. Enumerable.Repeat(settings.ReferenceDeviation, layers)];
        return (feature, sounding) =>
        {
            double[]? values = conductivities is [var all]
                ? [.. Enumerable.Repeat(all(feature), layers)]
                : conductivities?.Select(layer => layer(feature)).ToArray();
            bool usable = values?.All(value => value > 0) == true;
            if (values is not null && !usable)
            {
                context.Warn(
                    $"{Conductivity.Label} has no positive value at some soundings; they take the default reference."
                );
            }
            SoundingGeometry reference = sounding.Geometry;
            foreach (var (element, value) in geometry)
            {
                reference[element] =
                    value(feature) is var number && double.IsFinite(number) ? number : reference[element];
            }
            return sounding with
            {
                Reference = usable ? new(values!, deviations) : null,
                ReferenceGeometry = reference,
            };
        };

        Func<Feature, double>[] LayerSources(string text) =>
            survey.Array(text) switch
            {
                [] when Numbers.TryParse(text, out double number) && number <= 0 => throw Conductivity.Invalid(
                    text,
                    "above zero"
                ),
                [] => [Source(context, survey, Conductivity, text)],
                var columns when columns.Length == layers =>
                [
                    .. columns.Select(column => (Func<Feature, double>)(feature => feature.Values[column].Number)),
                ],
                var columns => throw new InputException(
                    $"{Conductivity.Label}: '{text}' has {columns.Length} columns, for {layers} layers."
                ),
            };
    }

    private static Func<Feature, double> Source(
        ToolContext context,
        InputLayer survey,
        Parameter parameter,
        string text
    )
    {
        if (Numbers.TryParse(text, out double number))
            return _ => number;
        if (survey.Info.IndexOf(text) is >= 0 and var column)
            return feature => feature.Values[column].Number;
        Func<double, double, double> grid = context.Inputs.GridSampler(parameter, text, survey.Crs);
        return feature => InputLayer.Position(feature) is { } point ? grid(point.X, point.Y) : double.NaN;
    }
}
