using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Plotting;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Maps;

internal sealed class VariogramTool()
    : Tool(
        "variogram",
        "Variogram",
        ToolGroup.Maps,
        "Measures a field's variogram and fits a model to it. The table holds the bins, and keeps the model for krige and the report.",
        [
            Common.Workspace,
            Input,
            Field,
            Output,
            VariogramOptions.Cutoff,
            VariogramOptions.Width,
            VariogramOptions.Directions,
            VariogramOptions.Tolerance,
            .. VariogramOptions.Model,
            Plot,
            Fields.Scale,
            MapPlan.Crs,
            Common.Where,
            Common.Mask,
        ]
    )
{
    private static readonly Option<string> Input = Option.Layer("input", "The points.");
    private static readonly Option<string[]> Field = Fields.Option with { Repeatable = false, Help = "The column." };
    private static readonly Option<string> Output = Option.Output("The table to write.", "variogram");
    private static readonly Option<string?> Plot = Option.OptionalPath(
        "plot",
        "An SVG file to draw it in.",
        ParameterKind.OutputFile
    );

    public override void Run(ToolContext context)
    {
        Fields fields = new(context, MapPlan.Input(context, Input));
        if (fields.Columns is not [var column])
        {
            throw new InputException(
                $"--field names {fields.Columns.Length} columns; a variogram is of one, such as {fields.Columns[0].Name}."
            );
        }
        VariogramBin[] bins = VariogramOptions.Measure(context, fields.Points, fields.Values[0]);
        VariogramModel model = VariogramOptions.Fit(context).To(bins);
        VariogramOptions.Report(context, model);
        string name = fields.IsLogarithmic(0) ? VariogramOptions.LogPrefix + column.Name : column.Name;
        new Sheet<VariogramBin>()
            .Real("azimuth", "degrees", bin => bin.Azimuth)
            .Whole("pairs", bin => bin.Pairs)
            .Real("distance", "m", bin => bin.Distance)
            .Real("semivariance", null, bin => bin.Semivariance)
            .Real("fitted", null, bin => model.Semivariance(bin.Distance, bin.Azimuth))
            .Write(
                context,
                VariogramOptions.Keep(
                    Parts.Of(context.Get(Output), null, LayerShape.Table, VariogramOptions.Kind).With("field", name),
                    model
                ),
                bins
            );
        if (context.Get(Plot) is { } path)
            context.Outputs.WriteText(path, VariogramChart.Of(name, bins, model).ToSvg());
    }
}
