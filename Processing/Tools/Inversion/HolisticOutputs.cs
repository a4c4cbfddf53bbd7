using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Writes a holistic inversion's model, at the soundings and as grids, and the calibrated data.</summary>
internal sealed class HolisticOutputs(
    ToolContext context,
    PreparedSurvey survey,
    HolisticProblem problem,
    HolisticState result,
    string output
)
{
    // Metres: the thickness that is shown for a model's only layer.
    private const double LoneLayerThickness = 10;

    private readonly HolisticSolution _solution = new(problem, result, survey.Recipe.CreateModel());

    /// <summary>
    /// Each model is appraised as a single sounding's would be, which gives its misfit, uncertainty and depth of
    /// investigation.
    /// </summary>
    /// <param name="logIds">The bores whose logs shaped the model.</param>
    public void WriteModels(IEnumerable<TrackedRow> rows, CalibrationPlan calibration, string[] logIds)
    {
        LayerInfo calibratedLayer = survey.Layer.Copy(LayerNames.Part(output, "calibrated")) with { Output = output };
        ILayerWriter? calibratedData = calibration.SolvedCount > 0 ? context.Outputs.Create(calibratedLayer) : null;
        InversionSettings appraisal = _solution.Appraisal(survey.Settings);
        ModelOutput models = new(context, survey, appraisal, output, logIds);

        InversionRun run = new("Writing the models", output, survey.Count);
        new InversionJob(survey.Recipe, appraisal).Run(context, run, Calibrated(rows, calibration.Places), Write);
        models.Summarise("Ground that changes abruptly needs a smaller --node-spacing.");

        void Write(InvertedRow row)
        {
            calibratedData?.Add(row.Feature.Position(), row.Feature.Values);
            models.Add(row);
        }
    }

    /// <summary>A grid for each layer's conductivity, and for each thickness that was solved.</summary>
    public void WriteGrids(PointSet points, GridChoices choices)
    {
        MapMaker map = new(context, survey.Layer, points, choices);
        LayerGrids grids = _solution.ToGrids(map.Geometry, map.Plan.KeptCells(), context.Begin("Gridding"));
        ColourScale scale = ColourScale.Fit(Ramp.Viridis, grids.Conductivities, logarithmic: true);
        foreach (var (layer, grid) in grids.Conductivities.Index())
            map.Write(DescribeConductivity(map, layer), grid, scale);
        foreach (var (layer, grid) in grids.Thicknesses.Index())
        {
            map.Write(
                map.Describe(LayerKind.Thickness, output, ModelColumns.Thickness.Member(layer).Name, Units.Metres),
                grid,
                Ramp.Depth
            );
        }
    }

    // The rows get the calibrated data and height in place of the measured ones.
    private IEnumerable<SurveyRow> Calibrated(IEnumerable<TrackedRow> rows, CalibrationPlace[] places)
    {
        SurveyReader reader = survey.Reader;
        int height = survey.Layer.Require(SoundingColumns.Height);
        int[] data =
            problem.Calibration.Pairs > 0
                ? [.. reader.Channels.SelectMany(channel => survey.Layer.Members(reader.Layout.Data(channel)))]
                : [];
        foreach (var (feature, measured, point) in rows)
        {
            LayeredEarth? earth = feature.Position() is { } position ? _solution.EarthAt(position.X, position.Y) : null;
            if (earth is null)
            {
                yield return new SurveyRow(feature, measured with { Fault = Status.NoPosition.Text });
                continue;
            }

            Sounding sounding = _solution.Calibrate(measured, earth, places[point!.Value]);
            feature.Values[height] = sounding.Geometry[GeometryElement.TxHeight];
            for (int datum = 0; datum < data.Length; datum++)
                feature.Values[data[datum]] = sounding.Secondary[datum];
            yield return new SurveyRow(feature, sounding);
        }
    }

    // Layers of fixed thickness make a stack, which sections and exports can take.
    private LayerInfo DescribeConductivity(MapMaker map, int layer)
    {
        LayerInfo whole = map.Describe(LayerKind.Conductivity, output, suffix: null, Units.SiemensPerMetre);
        LayerInfo member = problem.SolveThicknesses ? whole : GridStack.Member(whole, SliceOf(layer));
        return member with { Name = LayerNames.Part(output, ModelColumns.Conductivity.Member(layer).Name) };
    }

    // To the centimetre. The last layer is shown as thick as the one above it.
    private Slice SliceOf(int layer)
    {
        double[] tops = new LayeredEarth(new double[problem.Layers], problem.Thicknesses).Tops();
        double top = Math.Round(tops[layer], 2);
        double bottom =
            layer + 1 < tops.Length ? tops[layer + 1] : top + problem.Thicknesses.LastOrDefault(LoneLayerThickness);
        return new Slice(top, Math.Round(bottom, 2), ByElevation: false);
    }
}
