using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>
/// The two preliminary runs of Brodie and Fisher (2008), section 5.4. Each is gridded and smoothed, and gives the next
/// run its references. The grids are written beside the models.
/// </summary>
internal sealed class StagedInversion(
    ToolContext context,
    PreparedSurvey survey,
    StagingSettings settings,
    string output
)
{
    private readonly RegolithReference _regolith = settings.Regolith;
    private readonly int _lineColumn = survey.Layer.Info.IndexOf(SoundingColumns.Line);

    /// <summary>
    /// Makes the preliminary runs, and returns what gives each sounding its references in the final one.
    /// </summary>
    public Func<SurveyRow, Sounding> Prepare()
    {
        survey.Layer.InMetres();
        return RunLayers(RunHalfSpaces());
    }

    private Func<SurveyRow, Sounding> RunHalfSpaces()
    {
        Stage stage = Run("Run 1 of 3, half-space", _regolith.HalfSpaceRun(survey.Settings), row => row.Sounding);
        double[] logs = [.. stage.Models.Select(model => Math.Log(model.Conductivity))];
        Grid halfSpace = Smoothed(stage, [logs])[0].Map(Math.Exp);
        WriteConductivity(stage.Map, "half_space", halfSpace);
        return Guided(stage.Geometry, ReferenceAt);

        ReferenceModel? ReferenceAt(Point point)
        {
            double conductivity = halfSpace.Sample(point.X, point.Y);
            return conductivity > 0
                ? RegolithReference.Uniform(survey.Settings.Thicknesses.Count + 1, conductivity)
                : null;
        }
    }

    private Func<SurveyRow, Sounding> RunLayers(Func<SurveyRow, Sounding> withReferences)
    {
        InversionSettings layered = _regolith.LayeredRun(survey.Settings);
        Stage stage = Run("Run 2 of 3, layers", layered, withReferences);
        double[] depths = [.. stage.Models.Select(model => model.Regolith.Depth)];
        if (depths.All(double.IsNaN))
        {
            throw new InputException(
                $"No model falls below {_regolith.Threshold:G3} S/m, so there is no basement for --staged to build on. "
                    + "Raise --regolith-threshold, or leave out --staged."
            );
        }

        double[] logs = [.. stage.Models.Select(model => Math.Log(model.Regolith.Conductivity))];
        Grid[] smoothed = Smoothed(stage, [depths, logs]);
        Grid depthGrid = smoothed[0].Map(depth => Math.Max(0, depth));
        Grid conductivityGrid = smoothed[1].Map(Math.Exp);
        stage.Map.Write(
            stage.Map.Describe(LayerKind.Reference, output, "regolith_depth", Units.Metres),
            depthGrid,
            Ramp.Depth
        );
        WriteConductivity(stage.Map, "regolith_conductivity", conductivityGrid);

        double[] tops = new LayeredEarth(new double[layered.LayerCount], [.. layered.Thicknesses]).Tops();
        return Guided(stage.Geometry, ReferenceAt);

        ReferenceModel? ReferenceAt(Point point)
        {
            Regolith regolith = new(depthGrid.Sample(point.X, point.Y), conductivityGrid.Sample(point.X, point.Y));
            return regolith.Depth >= 0 ? _regolith.Model(regolith, tops) : null;
        }
    }

    private Stage Run(string activity, InversionSettings inversion, Func<SurveyRow, Sounding> withReferences)
    {
        List<StageModel> models = [];
        LineGeometry geometry = new(inversion.Geometry);
        IEnumerable<SurveyRow> rows = survey.Rows().Select(row => row with { Sounding = withReferences(row) });
        new InversionJob(survey.Recipe, inversion).Run(
            context,
            new InversionRun(activity, output, survey.Count),
            rows,
            Keep
        );
        if (models.Count == 0)
        {
            throw new InputException(
                "No sounding could be inverted in a preliminary run. "
                    + "Invert without --staged; the status column then gives the reasons."
            );
        }

        PointSet points = new([.. models.Select(model => model.Easting)], [.. models.Select(model => model.Northing)]);
        return new Stage(models, geometry, new MapMaker(context, survey.Layer, points, new GridChoices()));

        void Keep(InvertedRow row)
        {
            if (row.Model is not { } model || row.Feature.Position() is not { } point)
                return;
            models.Add(new StageModel(point.X, point.Y, model.Earth.Conductivities[0], _regolith.Of(model)));
            geometry.Add(LineOf(row.Feature), model.Geometry);
        }
    }

    private Grid[] Smoothed(Stage stage, double[][] fields)
    {
        double side = settings.Smoothing ?? RegolithReference.DefaultSmoothing(stage.Map.Plan.Sampling);
        return Array.ConvertAll(stage.Map.Bridge(fields), grid => GridSmoothing.Mean(grid, side));
    }

    private void WriteConductivity(MapMaker map, string suffix, Grid grid) =>
        map.Write(
            map.Describe(LayerKind.Reference, output, suffix, Units.SiemensPerMetre),
            grid,
            Ramp.Viridis,
            logarithmic: true
        );

    private Func<SurveyRow, Sounding> Guided(LineGeometry geometry, Func<Point, ReferenceModel?> referenceAt) =>
        row =>
            row.Sounding with
            {
                Reference = row.Feature.Position() is { } point ? referenceAt(point) : null,
                ReferenceGeometry = geometry.ReferenceFor(LineOf(row.Feature), row.Sounding.Geometry),
            };

    private string LineOf(Feature row) => _lineColumn < 0 ? "" : row.Values[_lineColumn].ToString();

    /// <summary>What a preliminary run found, and the cells that it is gridded on.</summary>
    private sealed record Stage(List<StageModel> Models, LineGeometry Geometry, MapMaker Map);

    /// <summary>The little that is kept of one model: the conductivity of its top layer, and its regolith.</summary>
    private readonly record struct StageModel(double Easting, double Northing, double Conductivity, Regolith Regolith);
}
