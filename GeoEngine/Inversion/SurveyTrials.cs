using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Questions about a whole survey that fits to a sample of it answer. The fits are always blocky and settled, so the
/// answers do not depend on the kind of model that is asked for afterwards.
/// </summary>
/// <param name="createModel">Makes a forward model, for one thread.</param>
internal sealed class SurveyTrials(Func<IForwardModel> createModel, Work work)
{
    /// <summary>A median Φd up to this is a fit to within the noise.</summary>
    public const double AcceptedMisfit = 1.5;

    // Solving a right height lowers χ² by about 1. A sounding's gain counts only up to a limit, so that a few over
    // power lines do not decide.
    private const double LeastHeightGain = 2.5;
    private const double LargestCountedGain = 20;

    // In a total field, a window that is a smaller share of the primary field shows that field's errors and not its
    // own.
    private const double LeastShareOfPrimary = 0.05;

    // The layers go deeper, by a factor at a time, while this share of the soundings see their last boundary.
    private const double ShareAtBottom = 0.5;
    private const double Deepening = 1.4;
    private const int MostDeepenings = 2;

    // Metres. They are deepened no further, since a system's footprint is then too wide for ground to pass as layered.
    private const double Deepest = 500;

    /// <summary>
    /// The settings of a trial: the user's data and geometry, with the usual model on the same layers.
    /// </summary>
    public static InversionSettings Usual(InversionSettings settings, IReadOnlyList<double> thicknesses) =>
        new()
        {
            Thicknesses = thicknesses,
            Geometry = settings.Geometry,
            GeometryWeight = settings.GeometryWeight,
            TotalField = settings.TotalField,
            AmplitudePairs = settings.AmplitudePairs,
            Regularisation = Regularisation.Blocky,

            ReferenceAdapts = true,
            IsTrial = true,
        };

    /// <summary>The median Φd of some fits; NaN if none gave a model.</summary>
    public static double MedianMisfit(FittedModel?[] fits) =>
        Robust.Median(fits.OfType<FittedModel>().Select(fit => fit.Misfit));

    /// <summary>
    /// Whether the fits with the height solved are better than a further unknown would make them by chance.
    /// </summary>
    public static bool HeightHelps(FittedModel?[] measured, FittedModel?[] solved)
    {
        double[] gains = [.. measured.Zip(solved, Gain).Where(double.IsFinite)];
        return gains.Length >= ResidualAudit.FewestSoundings && gains.Average() > LeastHeightGain;

        static double Gain(FittedModel? without, FittedModel? with) =>
            Math.Clamp(without?.Cost - with?.Cost ?? double.NaN, -LargestCountedGain, LargestCountedGain);
    }

    /// <summary>Whether some fits leave nothing but noise, the only sign of ground without fine layering.</summary>
    public static bool LeaveOnlyNoise(FittedModel?[] fits) => ResidualAudit.AreWhite(ResidualsOf(fits));

    /// <summary>A model for each sounding; null where there is none.</summary>
    public FittedModel?[] Fit(InversionSettings trial, Sounding[] sample)
    {
        var fits = new FittedModel?[sample.Length];
        work.For(
            sample.Length,
            () => new SoundingInverter(createModel(), trial),
            (index, inverter) => fits[index] = inverter.Invert(sample[index]).Model
        );
        return fits;
    }

    /// <summary>The windows that disagree with the rest.</summary>
    /// <param name="fits">Of the sample as it is.</param>
    public WindowDiscount[] Audit(InversionSettings trial, Sounding[] sample, FittedModel?[] fits)
    {
        int windows = trial.FittedCount(sample[0].Noise.Length);
        bool[] isJudged = [.. Enumerable.Range(0, windows).Select(StandsClearOfPrimary)];
        return ResidualAudit.Run(isJudged, ResidualsOf(fits), Refit);

        bool StandsClearOfPrimary(int window)
        {
            int datum = DatumWeighting.DataOf(window, trial)[^1];
            IEnumerable<double> shares = sample.Select(sounding => sounding.Secondary[datum] / sounding.Primary[datum]);
            return !trial.TotalField || Robust.Median(shares.Select(Math.Abs)) > LeastShareOfPrimary;
        }

        FitResiduals[] Refit(double[] factors)
        {
            DatumWeighting weighting = DatumWeighting.None(sample[0].Noise.Length).Discounting(factors, trial);
            return ResidualsOf(Fit(trial, Array.ConvertAll(sample, weighting.Apply)));
        }
    }

    /// <summary>Metres: the trial's last boundary, or a deeper one if most of the soundings see that far.</summary>
    /// <param name="fits">Of the sample, on the trial's layers.</param>
    public double DepthSeen(InversionSettings trial, Sounding[] sample, FittedModel?[] fits)
    {
        double depth = Layering.ToTens(trial.Thicknesses.Sum());
        for (int round = 0; round < MostDeepenings && depth < Deepest; round++)
        {
            if (round > 0)
                fits = Fit(trial with { Thicknesses = Layering.Geometric(trial.Thicknesses.Count + 1, depth) }, sample);
            int atBottom = fits.Count(fit => fit is not null && fit.DepthOfInvestigation >= fit.Earth.Tops()[^1]);
            if (atBottom <= ShareAtBottom * fits.Count(fit => fit is not null))
                break;
            depth = Math.Min(Deepest, Layering.ToTens(Deepening * depth));
        }
        return depth;
    }

    private static FitResiduals[] ResidualsOf(FittedModel?[] fits) =>
        [.. fits.Select(fit => fit?.Residuals).OfType<FitResiduals>()];
}
