using GisAem.GeoEngine;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Clay;

/// <summary>Fits a translator to the bores, or only tests a fixed one on them, and reports how well it does.</summary>
internal sealed class TranslatorFitting(
    ToolContext context,
    TranslatorSettings settings,
    BoreholeResponse response,
    TranslatorStart start,
    FitLayers layers
)
{
    private const string FirstActivity = "Trying uniform translators";

    /// <summary>
    /// Writes the fit, if there are bores to have one, and returns the translator to build the model with.
    /// </summary>
    public FittedTranslator Run() => settings.Use == TranslatorUse.Fixed ? TestFixed(start.Given!) : Invert();

    private FittedTranslator TestFixed(TranslatorGrid grid)
    {
        if (response.Data.Length > 0)
        {
            Work work = context.Begin(FirstActivity);
            response.Refresh(grid, work);
            ClayMisfit misfit = ObjectiveAbout(grid).Misfit(grid, work);
            ReportMisfit(misfit);
            layers.Write(new BoreFit(response, response.Predict(grid, work)), misfit, validation: null);
        }
        return new FittedTranslator(grid, Factors: null);
    }

    private FittedTranslator Invert()
    {
        RequireContrast(response.Data);
        Work work = context.Begin(FirstActivity);
        response.Refresh(start.Given ?? start.Lattice.Filled(UniformSearch.Gradual), work);
        UniformSearch uniform = new(response, start.Lattice, work);

        TranslatorGrid first = start.Given ?? start.Lattice.Filled(uniform.Best().Translator);
        TranslatorObjective objective = ObjectiveAbout(first);
        TranslatorInversion inversion = new(response, objective);
        TranslatorGrid grid = inversion.Fit(first, context.Begin("Inverting"));
        ClayMisfit misfit = objective.Misfit(grid, work);
        ReportMisfit(misfit);

        ClayValidation? validation = CrossValidate(inversion, uniform);
        layers.Write(new BoreFit(response, response.Predict(grid, work)), misfit, validation);

        CutoffFactors[]? factors = inversion.Factors(grid, context.Begin("Appraising"));
        if (factors is null)
        {
            context.Warn(
                "There are too many nodes to work out the translator's uncertainty. "
                    + "A larger --node-spacing would give it."
            );
        }
        return new FittedTranslator(grid, factors);
    }

    private static void RequireContrast(LogFraction[] data)
    {
        if (data.Length == 0)
        {
            throw new InputException(
                "No bore describes an interval that a sounding within --radius sees. "
                    + "Check the intervals, the bores' elevations, and the list of unknown lithologies."
            );
        }

        bool noClay = data.All(datum => datum.Fraction == 0);
        if (noClay || data.All(datum => datum.Fraction == 1))
        {
            string held = noClay ? "no clay at all" : "nothing but clay";
            throw new InputException(
                $"The bores near the survey hold {held}, so no translator can be found. "
                    + "Check which lithologies count as clay, in the table that rate-boreholes writes."
            );
        }
    }

    private TranslatorObjective ObjectiveAbout(TranslatorGrid prior)
    {
        TranslatorConstraints constraints = new(settings.HorizontalFactor, settings.VerticalFactor, start.PriorFactors);
        return new TranslatorObjective(response, constraints, prior);
    }

    private void ReportMisfit(ClayMisfit misfit)
    {
        int bores = response.CountBores();
        TranslatorGrid lattice = start.Lattice;
        context.Note(
            $"{response.Data.Length:N0} intervals in {bores:N0} bores, "
                + $"and {lattice.Columns} × {lattice.Rows} × {lattice.Slices.Count} nodes: "
                + $"R_dat {misfit.Data:F2}, R_con {misfit.Constraints:F2}, Q {misfit.Total:F2}."
        );
        context.Summary.Set("bores", bores);
        context.Summary.Set("r_dat", misfit.Data);
        context.Summary.Set("r_con", misfit.Constraints);
        context.Summary.Set("q", misfit.Total);
    }

    // Null if there would be fewer than two folds.
    private ClayValidation? CrossValidate(TranslatorInversion inversion, UniformSearch uniform)
    {
        int folds = Math.Min(settings.Folds, response.CountBores());
        if (folds < 2)
            return null;

        ClayCrossValidation crossValidation = new(response, inversion, uniform, start.Lattice, start.Given);
        ClayValidation validation = crossValidation.Run(folds, context.Begin("Cross-validating"));
        ReportValidation(validation, uniform.Best().Translator);
        return validation;
    }

    private void ReportValidation(ClayValidation validation, Translator bestUniform)
    {
        double[] logged = Array.ConvertAll(response.Data, datum => datum.Fraction);
        Agreement model = Agreement.Of(logged, validation.Model);
        Agreement uniform = Agreement.Of(logged, validation.Uniform);
        Agreement boresAlone = Agreement.Of(logged, validation.BoresAlone);
        context.Note(
            $"Rms error at bores left out: {model.Rms:F3}, against {uniform.Rms:F3} for one translator "
                + $"({bestUniform.Low:G3} to {bestUniform.Up:G3} Ω·m) and {boresAlone.Rms:F3} for the bores alone."
        );
        context.Summary.Set("validation", model);
        context.Summary.Set("validation_uniform", uniform);
        context.Summary.Set("validation_bores_alone", boresAlone);
        if (!ClayValidation.IsOutdone(model, uniform, boresAlone))
            return;

        string better = uniform.Rms < boresAlone.Rms ? "one uniform translator does" : "the other bores alone do";
        context.Warn(
            $"The model predicts left-out bores worse than {better}. "
                + "Try a smaller --horizontal-factor and --vertical-factor."
        );
    }
}

/// <summary>The translator that a clay model is built with.</summary>
/// <param name="Factors">The posterior uncertainty of each node; null if it was not worked out.</param>
internal sealed record FittedTranslator(TranslatorGrid Grid, CutoffFactors[]? Factors);
