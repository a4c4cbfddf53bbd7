using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The spline model at the soundings and as grids, and the calibrated data.</summary>
internal sealed class HolisticOutputs(
    ToolContext context,
    SurveyInversion survey,
    HolisticProblem problem,
    HolisticState result,
    string output
)
{
    /// <summary>Each model is appraised as a single sounding's would be, which gives its misfit, uncertainty and depth of investigation.</summary>
    public void WriteModels(HolisticSamples samples, CalibrationPlace[] places, string[] logs)
    {
        SurveyReader reader = survey.Reader;
        InputLayer layer = reader.Layer;
        int[] data = [.. reader.Channels.SelectMany(channel => layer.Array(reader.Layout.Data(channel)))];
        int height = layer.Column("tx_height"),
            index = 0;
        bool calibrates = problem.CalibrationDeviations.Any(deviation => deviation > 0);
        ILayerWriter? calibrated = calibrates
            ? context.Outputs.Create(layer.Copy(LayerNames.Member(output, "calibrated")) with { Output = output })
            : null;
        InversionSettings settings = survey.Settings with
        {
            Thicknesses = problem.Thicknesses,
            BlockyLayers = null,
            TotalField = false,
            Geometry = [],
            MostIterations = 0,
            LowestConductivity = 1e-7,
            HighestConductivity = 1e4,
        };
        ModelWriter models = new(context, survey, settings, output, logs);
        double[] deviations = [.. Enumerable.Repeat(1.0, problem.Layers)];
        SampleHeight heights = new(survey.Instrument.CreateModel(reader.Channels));
        survey.Run(
            "Writing the models",
            settings,
            samples
                .Soundings()
                .Select(each =>
                {
                    var (row, sounding) = each;
                    if (
                        InputLayer.Position(row) is not { } at
                        || problem.EarthAt(result.Nodes, at.X, at.Y) is not { } earth
                    )
                    {
                        return (row, sounding with { Fault = "no position" });
                    }
                    SoundingGeometry geometry = sounding.Geometry;
                    geometry[GeometryElement.TxHeight] += result.Calibration[Calibration.Height];
                    problem.Calibration.Undo(result.Calibration, places[index++], sounding.Secondary);
                    if (result.HeightVariance > 0 && sounding.Fault is null)
                    {
                        geometry[GeometryElement.TxHeight] += heights.Correction(
                            earth,
                            geometry,
                            sounding.Secondary,
                            sounding.Noise,
                            result.HeightVariance
                        );
                    }
                    row.Values[height] = geometry[GeometryElement.TxHeight];
                    for (int d = 0; d < data.Length && problem.Calibration.Pairs > 0; d++)
                        row.Values[data[d]] = sounding.Secondary[d];
                    return (
                        row,
                        sounding with
                        {
                            Geometry = geometry,
                            Reference = new(earth.Conductivities, deviations) { Thicknesses = earth.Thicknesses },
                        }
                    );
                }),
            (row, sounding, fit) =>
            {
                calibrated?.Add(InputLayer.Position(row), row.Values);
                models.Add(row, sounding, fit);
            }
        );
        models.Summarise("Ground that changes abruptly needs a smaller --node-spacing.");
    }

    public void WriteGrids(PointSet points)
    {
        MapPlan plan = new(context, survey.Reader.Layer, points);
        GridGeometry g = plan.Geometry;
        bool[]? kept = plan.Kept();
        Grid[] grids = [.. Enumerable.Range(0, problem.Parameters).Select(_ => Grid.Empty(g))];
        context
            .Begin("Gridding")
            .For(g.Rows, row =>
            {
                for (int cell = row * g.Columns; cell < (row + 1) * g.Columns; cell++)
                {
                    double[] logs =
                        kept?[cell] == false
                            ? []
                            : problem.Mesh.Evaluate(
                                result.Nodes,
                                problem.Width,
                                problem.Parameters,
                                g.Easting(cell % g.Columns),
                                g.Northing(row)
                            ) ?? [];
                    for (int p = 0; p < logs.Length; p++)
                        grids[p].Values[cell] = (float)Math.Exp(logs[p]);
                }
            });
        ColourScale scale = ColourScale.Fit(Ramp.Viridis, grids[..problem.Layers], logarithmic: true);
        double[] tops =
        [
            .. new LayeredEarth(new double[problem.Layers], problem.Thicknesses)
                .Tops()
                .Select(top => Math.Round(top, 2)),
        ];
        for (int j = 0; j < problem.Layers; j++)
        {
            LayerInfo layer = plan.Layer(output, "conductivity", "S/m");
            layer = problem.SolveThicknesses
                ? layer with
                {
                    Output = output,
                }
                : Intervals.Member(
                    layer,
                    new(
                        tops[j],
                        j + 1 < tops.Length
                            ? tops[j + 1]
                            : Math.Round(tops[j] + problem.Thicknesses.LastOrDefault(10), 2),
                        false
                    )
                );
            context.Outputs.WriteGrid(
                (
                    layer with
                    {
                        Name = LayerNames.Member(output, ColumnNames.Member(ColumnNames.Conductivity, j)),
                    }
                ).Coloured(scale),
                grids[j]
            );
        }
        for (int j = 0; problem.Layers + j < problem.Parameters; j++)
        {
            plan.Write(
                output,
                ColumnNames.Member(ColumnNames.Thickness, j),
                "m",
                grids[problem.Layers + j],
                Ramp.Depth,
                kind: "thickness"
            );
        }
    }
}
