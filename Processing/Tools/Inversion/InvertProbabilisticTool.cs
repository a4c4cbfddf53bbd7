using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Sampling;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Samples the posterior of each sounding of a survey.</summary>
internal sealed class InvertProbabilisticTool : Tool<InvertProbabilisticTool.Settings>
{
    // S/m. The fast forward model is checked within these.
    private const double LowestPrior = 1e-6;
    private const double HighestPrior = 100;

    // A flag on more than this share of the soundings gets advice of its own.
    private const double NotableShare = 0.1;

    private static readonly Option<LayerSource> Input = Option.Layer("input", "The survey, from import-survey.");
    private static readonly Option<string> Output = Option.Output("The layer of models to write.", "posterior");

    private static readonly Option<double[]> PriorRange = Option.NumberList(
        "prior-range",
        "The lowest and the highest conductivity that the ground could have: LOW,HIGH. "
            + "By default 0.0001,10, from fresh rock to brine. Where the data say little, the bands are this range."
    ) with
    {
        Unit = Units.SiemensPerMetre,
        Minimum = LowestPrior,
        Maximum = HighestPrior,
    };

    private static readonly Option<double> Effort = Option.Number(
        "effort",
        "Multiplies the samples that are tried, and the time. Raise it if many soundings are flagged as unconverged.",
        1
    ) with
    {
        Minimum = 0.1,
        Maximum = 100,
    };

    private static readonly Option<double?> Spacing = Option.Number(
        "spacing",
        "Thin the survey along its lines, to soundings at least this far apart. By default every one is taken."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0,
    };

    public override ToolDeclaration Declaration { get; } =
        new()
        {
            Id = "invert-probabilistic",
            Title = "Invert with probabilities",
            Group = ToolGroup.Inversion,
            Help =
                "Finds the range of layered earths that fit each sounding: its posterior. It writes their median as "
                + "a model, with P10 and P90, and keeps samples from which depth-slices and basement give "
                + "probabilities. It takes about 20 times as long as invert.",
            Options =
            [
                CommonOptions.Workspace,
                Input,
                Output,
                PriorRange,
                Effort,
                Spacing,
                NoiseOptions.Percent,
                NoiseOptions.Floor,
                WindowOptions.Skip,
                FitOptions.Amplitude,
                LayeringOptions.Thicknesses with
                {
                    Advanced = true,
                },
                LayeringOptions.Layers with
                {
                    Help =
                        $"The number of layers on which the samples are summed up: {InversionDefaults.SmoothLayers} "
                        + "by default.",
                    Minimum = 2,
                },
                LayeringOptions.Depth,
                .. FitOptions.OfData,
                FitOptions.GeometryDeviations with
                {
                    Help =
                        "How well the unknown geometry is measured: one value, or one for each that --solve lists. "
                        + "By default 2 m and 4°, and 0.5 m for a height that the data do not contradict.",
                },
                WindowOptions.NoAudit,
                .. CullingOptions.All,
                SystemOptions.OtherSystem,
                SurveyChecks.Skip,
                CommonOptions.Where,
                CommonOptions.Mask,
            ],
        };

    public override LayerKind MainKind => LayerKind.Models;

    protected override Settings Bind(Arguments arguments)
    {
        double[] range = BindRange(arguments.Get(PriorRange));
        SurveySettings survey = SurveySettings.Bind(arguments, FitOptions.BindData(arguments, new FitSettings()));
        return new Settings(
            InputSettings.Bind(arguments, Input),
            arguments.Get(Output),
            survey with
            {
                Layering = LayeringSettings.Usual,
            },
            survey.Layering,
            Lowest: range[0],
            Highest: range[1],
            arguments.Get(Effort),
            arguments.Get(Spacing)
        );
    }

    protected override void Run(Settings settings, ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(settings.Input);
        PreparedSurvey survey = new(context, settings.Spacing is null ? layer : layer.InMetres(), settings.Survey);

        SamplingSettings sampling = ChooseSampling(settings, survey);
        context.Note(Describe(survey, sampling));

        IEnumerable<SurveyRow> rows = survey.Rows();
        long count = survey.Count;
        if (settings.Spacing is { } spacing)
        {
            rows = new ThinnedSurvey(survey, spacing).Rows();
            count = rows.LongCount();
            context.Note(
                $"{Spacing.Label} takes {count:N0} soundings, {spacing:G6} m or more apart, of the {survey.Count:N0}."
            );
        }

        InversionSettings written = sampling.Fit with { Thicknesses = sampling.Thicknesses };
        ModelOutput models = new(context, survey, written, settings.Output, constraints: [], sampling.Prior);
        new InversionRun("Sampling", settings.Output, count).Do(
            context,
            new SamplingJob(survey.Recipe, sampling),
            rows,
            Write
        );
        models.Summarise($"Or widen {PriorRange.Label}.");
        AdviseOnFlags(context, models);

        void Write(SurveyRow row, SampledSounding sampled) =>
            models.Add(new InvertedRow(row.Feature, row.Sounding, sampled.Result) { Posterior = sampled.Posterior });
    }

    private static SamplingSettings ChooseSampling(Settings settings, PreparedSurvey survey)
    {
        InversionSettings fit = settings.Survey.Fit.WithTrustedHeight(survey.Settings, SamplingSettings.TrustedHeight);
        LayeringSettings layering = settings.Layering with
        {
            Depth = settings.Layering.Depth ?? Math.Round(fit.Thicknesses.Sum()),
        };
        double[] thicknesses = settings.Layering is { FollowsData: true, Layers: null }
            ? [.. fit.Thicknesses]
            : layering.ThicknessesFor(survey.Reader.Layout.Systems, InversionDefaults.SmoothLayers);
        return SamplingSettings.For(fit, settings.Lowest, settings.Highest, thicknesses) with
        {
            Effort = settings.Effort,
        };
    }

    private static string Describe(PreparedSurvey survey, SamplingSettings sampling)
    {
        IEnumerable<string> geometry = sampling.Fit.Geometry.Select(solved =>
            $"{SoundingGeometry.NameOf(solved.Element)} (sd {solved.Deviation:G3}), "
        );
        return $"Fitting the {survey.DescribeData()}. Unknown too: {string.Concat(geometry)}the noise level. "
            + PosteriorLayer.Describe(sampling.Prior);
    }

    private static void AdviseOnFlags(ToolContext context, ModelOutput models)
    {
        if (models.ShareWith(SoundingFlags.Unconverged) > NotableShare)
            context.Warn($"Many chains have not converged, so their bands may be too narrow. Raise {Effort.Label}.");
        if (models.ShareWith(SoundingFlags.AtPriorLimit) > NotableShare)
        {
            context.Warn(
                "Many soundings press against an end of the prior, which makes their bands too narrow. "
                    + $"Widen {PriorRange.Label}, unless the ground cannot pass it; then suspect the data or the "
                    + "system."
            );
        }
    }

    private static double[] BindRange(double[] given)
    {
        if (given.Length == 0)
            return [EarthPrior.UsualLowest, EarthPrior.UsualHighest];
        if (given.Length != 2 || !(given[0] < given[1]))
            throw new InputException("--prior-range needs two conductivities in S/m, the lower first: 0.001,3.");
        return given;
    }

    /// <param name="Survey">Its layering is that of the best fits, which the chains start from.</param>
    /// <param name="Layering">Of the results.</param>
    /// <param name="Lowest">S/m.</param>
    /// <param name="Highest">S/m.</param>
    /// <param name="Spacing">Metres; null takes every sounding.</param>
    internal sealed record Settings(
        InputSettings Input,
        string Output,
        SurveySettings Survey,
        LayeringSettings Layering,
        double Lowest,
        double Highest,
        double Effort,
        double? Spacing
    );
}
