using System.Globalization;
using GisAem.FileFormats.Text;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Holistic;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Distributing;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Inversion;

internal sealed class InvertHolisticTool()
    : Tool(
        "invert-holistic",
        "Invert the whole survey",
        ToolGroup.Inversion,
        "Fits one laterally smooth model to the whole survey at once. In the frequency domain it solves the gains, phases and drifting biases too, so raw data give maps without stripes. "
            + "For a towed receiver, give it the models of an earlier invert, whose solved geometry it keeps.",
        [
            Common.Workspace,
            Input,
            Output,
            InversionOptions.Thicknesses,
            InversionOptions.SolveThicknesses,
            NoiseModel.Percent,
            NoiseModel.Floor,
            Spacing,
            Roughness,
            HolisticSamples.Filter,
            HolisticSamples.Every,
            .. CalibrationPlan.Options,
            BiasRoughness,
            LogOptions.Logs with
            {
                Help = "Conductivity logs, from import-logs, to fit together with the survey.",
            },
            .. LogOptions.Inverting,
            HolisticSamples.Interfaces,
            HolisticSamples.Interface,
            HolisticSamples.InterfaceDeviation,
            InversionOptions.Layers with
            {
                Help = "The number of layers: 20 by default.",
            },
            InversionOptions.Depth,
            Lateral,
            Start,
            StartWeight,
            InversionOptions.Components,
            InversionOptions.Target,
            Iterations,
            MapPlan.Cell,
            MapPlan.Blank,
            MapPlan.Crs,
            SurveyLayout.SystemOption with
            {
                Advanced = true,
            },
            SurveyChecks.Skip,
            .. Culling.Options,
            Common.Where,
            Common.Mask,
        ]
    )
{
    private static readonly Option<string> Input = Option.Layer(
        "input",
        "The survey, from import-survey, or models from invert."
    );
    private static readonly Option<string> Output = Option.Output(
        "The models to write. Layer grids, the calibration and the calibrated data add to the name.",
        "holistic"
    );
    private static readonly Option<double?> Spacing = Option.Number(
        "node-spacing",
        "The distance between the spline's nodes; by default two thirds of the line spacing."
    ) with
    {
        Unit = "m",
        Minimum = 1,
    };
    private static readonly Option<string> Roughness = Option.Choice(
        "smooth-by",
        "Whether conductivity follows the ground, as weathering does, or lies level, as groundwater does.",
        "depth",
        "elevation"
    );
    private static readonly Option<double> Lateral = Option.Number(
        "lateral-smoothness",
        "The weight of smoothness from node to node, against that from layer to layer.",
        1
    ) with
    {
        Minimum = 1e-4,
        Maximum = 1e4,
        Advanced = true,
    };
    private static readonly Option<double> BiasRoughness = Option.Number(
        "bias-roughness",
        "By how much a bias is expected to bend from knot to knot.",
        20
    ) with
    {
        Unit = "ppm",
        Minimum = 1e-3,
        Advanced = true,
    };
    private static readonly Option<string[]> Start = Option.Words(
        "reference",
        "The conductivity that the model starts from and is drawn to: a number or a grid, or one for each layer. By default the survey's typical half-space."
    ) with
    {
        Unit = "S/m",
        Advanced = true,
    };
    private static readonly Option<double> StartWeight = Option.Number(
        "reference-weight",
        "The weight of that reference against smoothness.",
        0.01
    ) with
    {
        Minimum = 1e-8,
        Maximum = 1e4,
        Advanced = true,
    };
    private static readonly Option<int> Iterations = Option.Integer(
        "max-iterations",
        "Stop after this many iterations.",
        40
    ) with
    {
        Minimum = 1,
        Maximum = 1000,
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        InputLayer layer = MapPlan.Input(context, Input);
        SurveyInversion survey = new(context, layer, calibrates: true);
        if (survey.Settings.TotalField && layer.Info.Kind != ModelLayer.Kind)
        {
            context.Warn(
                "A towed receiver's measured position is seldom good enough for its late windows. Run invert first, and give its models as --input."
            );
        }
        SurveyTrack track = new(layer);
        double[] frequencies =
            survey.Reader.Layout.Coils is { } system && survey.Reader.Channels.Count == 2 ? [.. system.Abscissae] : [];
        CalibrationPlan calibration = new(context, track, frequencies);
        HolisticProblem problem = Problem(context, survey, track, calibration);
        HolisticSamples samples = new(context, survey, track);
        var (facts, logs) = samples.OfBores(problem);
        HolisticState reference = new(ReferenceNodes(context, survey, problem), calibration.References);
        long unknowns =
            (long)problem.Mesh.Count * problem.Parameters + calibration.Deviations.Count(deviation => deviation > 0);
        context.Note(
            $"{problem.Layers} layers on {problem.Mesh.Count:N0} nodes, {problem.Mesh.Spacing:G4} m apart: {unknowns:N0} unknowns."
        );

        int[] shares = problem.Divide(track.Points.Northings, Cluster.Ranks.Count);
        HolisticState result = HolisticJob.Run(
            context,
            survey,
            problem,
            shares,
            reference,
            samples.OfSurvey(calibration.Places).Concat(facts)
        );
        context.Note($"Φd of the whole survey is {result.Misfit:F2} after {result.Iteration} iterations.");
        (
            context.Summary["unknowns"],
            context.Summary["iterations"],
            context.Summary["phi_d"],
            context.Summary["lambda"]
        ) = (unknowns, result.Iteration, result.Misfit, result.Lambda);
        if (result.HeightVariance > 0)
        {
            context.Note(
                "The measured heights scatter more than the data allow, so each sounding's height was solved too."
            );
        }
        HolisticOutputs outputs = new(context, survey, problem, result, context.Get(Output));
        outputs.WriteModels(samples, calibration.Places, logs);
        outputs.WriteGrids(track.Points);
        calibration.Write(context.Get(Output), result.Calibration);
    }

    private static HolisticProblem Problem(
        ToolContext context,
        SurveyInversion survey,
        SurveyTrack track,
        CalibrationPlan calibration
    )
    {
        bool few = context.Get(InversionOptions.SolveThicknesses);
        if (few && context.Get(InversionOptions.Thicknesses).Length == 0)
        {
            throw new InputException(
                "--solve-thicknesses needs --thicknesses to start from, and works best with a --reference for each layer."
            );
        }
        if (
            context.Get(Roughness) == "elevation"
            && (few || survey.Reader.Layer.Info.IndexOf(ColumnNames.Elevation) < 0)
        )
        {
            throw new InputException(
                "--smooth-by elevation needs layers of fixed thickness, and a survey with ground elevations."
            );
        }
        Sampling sampling = Sampling.Measure(track.Points);

        // Lines far apart have nothing to say to each other, so each gets a ribbon of nodes.
        double along = sampling.Along * context.Get(HolisticSamples.Every),
            spacing = sampling.Across <= Math.Max(500, 3 * along)
                ? Math.Max(2 * sampling.Across / 3, along * 2 / 3)
                : Math.Max(50, 2 * along);
        SplineMesh mesh = SplineMesh.Around(
            track.Points,
            context.Get(Spacing) ?? double.Parse($"{spacing:G2}", CultureInfo.CurrentCulture)
        );
        HolisticProblem problem = new(
            mesh,
            InversionOptions.ChooseThicknesses(
                context,
                survey.Reader.Layout,
                context.Get(InversionOptions.Layers) ?? 20
            ),
            few,
            calibration.Layout,
            calibration.Deviations
        )
        {
            Lateral = context.Get(Lateral),
            ReferenceWeight = context.Get(StartWeight),
            ByElevation = context.Get(Roughness) == "elevation",
            DenselySampled = 3 * along <= mesh.Spacing,
            BiasRoughness = context.Get(BiasRoughness),
            TargetMisfit = context.Get(InversionOptions.Target),
            MostIterations = context.Get(Iterations),
        };
        return (long)mesh.Count * problem.Width <= 4e8
            ? problem
            : throw new InputException(
                $"{mesh.Count:N0} nodes of {problem.Parameters} unknowns are past the limit of 400 million. Give a larger --node-spacing."
            );
    }

    private static float[] ReferenceNodes(ToolContext context, SurveyInversion survey, HolisticProblem problem)
    {
        string[] sources = context.Get(Start);
        if (sources.Length > 1 && sources.Length != problem.Layers)
            throw new InputException($"--reference has {sources.Length} values, for {problem.Layers} layers.");
        double typical = survey.TypicalConductivity();
        Func<double, double, double>[] layers =
        [
            .. sources.Select(source =>
                !Numbers.TryParse(source, out double number)
                    ? context.Inputs.GridSampler(Start, source, survey.Reader.Layer.Crs)
                : number > 0 ? (_, _) => number
                : throw Start.Invalid(source, "above zero")
            ),
        ];
        float[] nodes = new float[problem.Mesh.Count * problem.Width];
        foreach (var (node, (x, y)) in problem.Mesh.Nodes().Index())
        {
            for (int p = 0; p < problem.Parameters; p++)
            {
                nodes[node * problem.Width + p] = (float)
                    Math.Log(
                        p >= problem.Layers ? problem.Thicknesses[p - problem.Layers]
                        : layers.Length > 0 && layers[p % layers.Length](x, y) is > 0 and var value ? value
                        : typical
                    );
            }
        }
        return nodes;
    }
}
