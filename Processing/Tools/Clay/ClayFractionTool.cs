using GisAem.GeoEngine;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Clay;

internal sealed class ClayFractionTool()
    : Tool(
        "clay-fraction",
        "Clay fraction",
        ToolGroup.ClayFraction,
        "Builds a 3D model of clay fraction from resistivity models and lithology logs. It finds how resistivity translates to clay from place to place, and tests that on bores left out.",
        [
            Common.Workspace,
            ClayInputs.Input,
            ClayInputs.Bores,
            Output,
            Intervals.Elevations with
            {
                Help = "The boundaries between intervals; by default 4 m apart near the surface and 8 m below.",
            },
            Intervals.Depths with
            {
                Help = "The boundaries as depths, in place of --elevations.",
            },
            Cell,
            Spacing,
            ClayInputs.Radius,
            Earlier,
            Use,
            Low,
            Up,
            Horizontal,
            Vertical,
            Prior,
            Folds,
            ClayLayers.Thickness,
            ClayInputs.Unrated,
            RuleTables.ClayTable,
            MapPlan.Extent,
            MapPlan.Crs,
            Common.Where with
            {
                Of = null,
            },
            Common.Mask,
        ]
    )
{
    private const int UsualNodes = 400;

    private static readonly Option<string> Output = Option.Output(
        "The stack of clay fraction to write. Its uncertainty, resistivity, translator, thickness and fit add to the name.",
        "clay"
    );
    private static readonly Option<double?> Cell = MapPlan.Cell with { Help = "The width of a voxel; by default 100." };
    private static readonly Option<double?> Spacing = Option.Number(
        "node-spacing",
        "The distance between the translator's nodes; by default 1,000, or more over a large area."
    ) with
    {
        Unit = "m",
        Minimum = 1,
    };
    private static readonly Option<string?> Earlier = Option.OptionalLayer(
        "translator",
        "The translator nodes of an earlier run, edited or not."
    );
    private static readonly Option<string> Use = Option.Choice(
        "translator-as",
        "Start from that translator (or from --m-low and --m-up), be drawn to it, or apply it with no inversion.",
        "start",
        "prior",
        "fixed"
    );
    private static readonly Option<double?> Low = Option.Number(
        "m-low",
        "Ground below this resistivity starts as clay. By default the best uniform translator is the start."
    ) with
    {
        Unit = "Ω·m",
        Minimum = 1e-3,
        Advanced = true,
    };
    private static readonly Option<double?> Up = Option.Number(
        "m-up",
        "Ground above this resistivity starts as free of clay."
    ) with
    {
        Unit = "Ω·m",
        Minimum = 1e-3,
        Advanced = true,
    };
    private static readonly Option<double> Horizontal = Option.Number(
        "horizontal-factor",
        "By what factor the cut-offs may change from node to node.",
        2
    ) with
    {
        Minimum = 1.001,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly Option<double> Vertical = Option.Number(
        "vertical-factor",
        "By what factor they may change from interval to interval.",
        3
    ) with
    {
        Minimum = 1.001,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly Option<double?> Prior = Option.Number(
        "prior-factor",
        "By what factor they may stray from the start. As a prior, a translator's own factors are the default, or else 2."
    ) with
    {
        Minimum = 1.001,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly Option<int> Folds = Option.Integer(
        "folds",
        "Into how many groups the bores are split for cross-validation; 0 skips it.",
        5
    ) with
    {
        Minimum = 0,
        Maximum = 1000,
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        ClayInputs inputs = new(context, crs =>
            context.Get(Earlier) is { } source
                ? new TranslatorLayer(context.Inputs.Layer(Earlier, source, crs)).Slices
                : null
        );
        TranslatorLayer? earlier = context.Get(Earlier) is { } layer
            ? new(context.Inputs.Layer(Earlier, layer, inputs.Layer.Crs))
            : null;
        PointSet points = inputs.Models.Points;
        double area =
            (points.Eastings.Max() - points.Eastings.Min()) * (points.Northings.Max() - points.Northings.Min());
        TranslatorGrid lattice = TranslatorGrid.Covering(
            points,
            context.Get(Spacing)
                ?? (
                    earlier?.Spacing is > 0 and var own
                        ? own
                        : Math.Max(1000, 500 * Math.Ceiling(Math.Sqrt(area / UsualNodes) / 500))
                ),
            inputs.Slices
        );
        var (start, factors) = Start(context, lattice, earlier);
        bool fixedStart = context.Get(Use) == "fixed";
        if (context.Get(ClayInputs.Bores) is null && !fixedStart)
        {
            throw new InputException(
                "clay-fraction needs --boreholes, unless it applies a known translator with --translator-as fixed."
            );
        }

        ClayLayers layers = new(context, inputs, context.Get(Output));
        BoreholeResponse response = new(
            inputs.Models,
            inputs.Boreholes,
            inputs.Logs,
            inputs.Slices,
            context.Get(ClayInputs.Radius),
            context.Begin("Finding soundings near bores")
        );
        if (!fixedStart)
            RequireContrast(response.Data);
        var (grid, posterior) =
            response.Data.Length == 0
                ? (start!, null)
                : Fit(context, inputs, response, lattice, start, factors, layers);
        layers.WriteVoxels(grid);
        TranslatorLayer.Write(context, context.Get(Output), inputs.Layer.Crs, grid, posterior);
    }

    private static (TranslatorGrid? Start, Translator[]? Factors) Start(
        ToolContext context,
        TranslatorGrid lattice,
        TranslatorLayer? earlier
    )
    {
        bool prior = context.Get(Use) == "prior" || context.Get(Prior) is not null;
        if (earlier?.On(lattice, context.Get(Prior)) is var (grid, factors))
            return (grid, prior ? factors : null);
        Translator[]? uniform = prior
            ? lattice.Filled(new(context.Get(Prior) ?? 2, context.Get(Prior) ?? 2)).Nodes
            : null;
        return (context.Get(Low), context.Get(Up)) switch
        {
            ({ } low, { } up) when low < up => (lattice.Filled(new(low, up)), uniform),
            (null, null) when context.Get(Use) == "start" => (null, uniform),
            _ => throw new InputException("Give --translator, or both --m-low and a larger --m-up."),
        };
    }

    private static void RequireContrast(LogFraction[] data)
    {
        if (data.Length == 0)
        {
            throw new InputException(
                "No bore describes an interval that a sounding within --radius sees. Check the intervals, the bores' elevations, and the list of unknown lithologies."
            );
        }
        if (data.All(datum => datum.Fraction == 0) || data.All(datum => datum.Fraction == 1))
        {
            throw new InputException(
                $"The bores near the survey hold {(data[0].Fraction == 0 ? "no clay at all" : "nothing but clay")}, so no translator can be found. Check which lithologies count as clay, in the table that rate-boreholes writes."
            );
        }
    }

    private static (TranslatorGrid, Translator[]?) Fit(
        ToolContext context,
        ClayInputs inputs,
        BoreholeResponse response,
        TranslatorGrid lattice,
        TranslatorGrid? start,
        Translator[]? factors,
        ClayLayers layers
    )
    {
        bool invert = context.Get(Use) != "fixed";
        Work work = context.Begin("Trying uniform translators");
        response.Refresh(start ?? lattice.Filled(new(10, 200)), work);
        UniformSearch? uniform = invert ? new(response, lattice, work) : null;
        TranslatorGrid grid = start ?? lattice.Filled(uniform!.Best(_ => true).Translator);
        TranslatorInversion inversion = new(response, context.Get(Horizontal), context.Get(Vertical), grid, factors);
        grid = invert ? inversion.Fit(grid, context.Begin("Inverting")) : grid;
        ClayMisfit misfit = inversion.Misfit(grid, work);
        int bores = response.Data.DistinctBy(datum => datum.Bore).Count(),
            folds = Math.Min(context.Get(Folds), bores);
        context.Note(
            $"{response.Data.Length:N0} intervals in {bores:N0} bores, and {lattice.Columns} × {lattice.Rows} × {lattice.Slices.Count} nodes: R_dat {misfit.Data:F2}, R_con {misfit.Constraints:F2}, Q {misfit.Total:F2}."
        );
        (context.Summary["bores"], context.Summary["r_dat"], context.Summary["r_con"], context.Summary["q"]) = (
            bores,
            misfit.Data,
            misfit.Constraints,
            misfit.Total
        );

        ClayValidation? validation =
            uniform is not null && folds > 1
                ? ClayValidation.Of(
                    response,
                    inversion,
                    uniform,
                    lattice,
                    start,
                    inputs.Boreholes,
                    folds,
                    context.Begin("Cross-validating")
                )
                : null;
        if (validation is not null)
        {
            Report(
                context,
                [.. response.Data.Select(datum => datum.Fraction)],
                validation,
                uniform!.Best(_ => true).Translator
            );
        }
        layers.WriteFit(response, response.Predict(grid, work), validation, misfit);
        Translator[]? posterior = invert ? inversion.Factors(grid, context.Begin("Appraising")) : null;
        if (invert && posterior is null)
        {
            context.Warn(
                "There are too many nodes to work out the translator's uncertainty. A larger --node-spacing would give it."
            );
        }
        return (grid, posterior);
    }

    private static void Report(ToolContext context, double[] known, ClayValidation validation, Translator uniform)
    {
        Agreement model = Agreement.Of(known, validation.Model),
            single = Agreement.Of(known, validation.Uniform),
            alone = Agreement.Of(known, validation.BoresAlone);
        context.Note(
            $"Rms error at bores left out: {model.Rms:F3}, against {single.Rms:F3} for one translator ({uniform.Low:G3} to {uniform.Up:G3} Ω·m) and {alone.Rms:F3} for the bores alone."
        );
        context.Report("validation", model);
        context.Report("validation_uniform", single);
        context.Report("validation_bores_alone", alone);
        if (model.Rms > 1.02 * Math.Min(single.Rms, alone.Rms))
        {
            context.Warn(
                $"The model predicts left-out bores worse than {(single.Rms < alone.Rms ? "one uniform translator does" : "the other bores alone do")}. Try a smaller --horizontal-factor and --vertical-factor."
            );
        }
    }
}
