using System.Text.Json.Nodes;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Noise;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>Discounts the windows that disagree with the rest throughout a survey, and names them.</summary>
internal sealed class WindowAudit(ToolContext context, SoundingMaker soundings, SurveyTrials trials)
{
    // A median residual of this share of their typical size makes it a bias rather than scatter.
    private const double LeastBiasShare = 0.5;

    /// <summary>Audits a sample, and widens the noise of all later soundings by what it finds.</summary>
    /// <param name="fits">Of the sample as it is.</param>
    /// <returns>Whether it found anything.</returns>
    public bool Run(InversionSettings trial, Sounding[] sample, FittedModel?[] fits)
    {
        WindowDiscount[] discounts = trials.Audit(trial, sample, fits);
        DatumName[] names = DatumName.AllOf(soundings.Reader);
        double[] factors = [.. Enumerable.Repeat(1.0, trial.FittedCount(names.Length))];
        List<string> findings = [];
        JsonObject factorsByColumn = [];
        foreach (WindowDiscount discount in discounts)
        {
            factors[discount.Window] = discount.Factor;
            int[] data = DatumWeighting.DataOf(discount.Window, trial);
            string columns = string.Join(" and ", data.Select(datum => names[datum].Column));
            findings.Add($"window {names[data[0]].Number} ({columns}) {Describe(discount, data, sample)}");
            foreach (int datum in data)
                factorsByColumn[names[datum].Column] = discount.Factor;
        }

        soundings.Weighting = soundings.Weighting.Discounting(factors, trial);
        context.Summary.Set("discounted_windows", factorsByColumn);
        if (findings.Count == 0)
            return false;
        context.Warn(
            $"Some data disagree with the rest throughout the survey: {string.Join("; ", findings)}. "
                + "Their noise was widened to match. Check the system file's times, filters and calibration. "
                + "--skip-windows leaves windows out, and --no-audit trusts them."
        );
        return true;
    }

    private static string Describe(WindowDiscount discount, int[] data, Sounding[] sample)
    {
        if (Math.Abs(discount.Bias) < LeastBiasShare * discount.Deviation)
            return $"scatters by {discount.Deviation:F1} times its noise";
        string inNoise = $"{Math.Abs(discount.Bias):F1} times its noise";
        if (data is not [int datum])
            return $"is out by {inNoise}";

        // As a share of the prediction, which is the datum less its bias.
        double share = Robust.Median(
            sample.Select(sounding =>
            {
                double bias = discount.Bias * sounding.Noise[datum];
                return bias / (sounding.Secondary[datum] - bias);
            })
        );
        return $"is {100 * Math.Abs(share):F0}% too {(share < 0 ? "weak" : "strong")}, or {inNoise}";
    }
}
