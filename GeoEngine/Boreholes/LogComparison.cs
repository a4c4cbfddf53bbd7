using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>One quantity as the survey and the log give it, each with a standard deviation.</summary>
internal readonly record struct Paired(double Aem, double AemDeviation, double Log, double LogDeviation)
{
    public double Residual => (Aem - Log) / double.Hypot(AemDeviation, LogDeviation);

    /// <summary>Natural logarithms, to first order; NaN where the two differ in sign.</summary>
    public Paired Logarithm =>
        Aem * Log > 0
            ? new(
                Math.Log(Math.Abs(Aem)),
                AemDeviation / Math.Abs(Aem),
                Math.Log(Math.Abs(Log)),
                LogDeviation / Math.Abs(Log)
            )
            : new(double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>Equations 9 and 10.</summary>
    public static double Misfit(IEnumerable<Paired> pairs) =>
        pairs.Select(pair => pair.Residual).Where(double.IsFinite).ToArray() is var residuals
            ? Math.Sqrt(residuals.Sum(r => r * r) / residuals.Length)
            : 0;
}

/// <summary>Christensen and Lawrie (2018).</summary>
internal static class LogComparison
{
    private const int FineLayers = 101;

    /// <summary>The log inverted on the survey model's own layers.</summary>
    /// <param name="deviations">Of the survey model, in decades.</param>
    public static Paired[] ModMod(LogInversion inversion, InductionLog log, LayeredEarth aem, double[] deviations)
    {
        LogModel model = inversion.Invert(log, aem.Thicknesses);
        return
        [
            .. aem.Conductivities.Select(
                (sigma, j) =>
                    new Paired(
                        sigma,
                        sigma * deviations[j] * Math.Log(10),
                        model.Earth.Conductivities[j],
                        model.Earth.Conductivities[j] * model.Deviations[j]
                    )
            ),
        ];
    }

    /// <summary>The measured data against the response of the log's 101-layer model, and for each datum whether the ground below the log moves it by more than its noise.</summary>
    public static (Paired Pair, bool SeesBelow)[] DatDat(
        LogInversion inversion,
        InductionLog log,
        IForwardModel forward,
        Sounding sounding
    )
    {
        // Layers of 1 m, unless they would leave much of the log in the half-space.
        double bottom = log.Depths[^1],
            thickness = bottom > 1.2 * (FineLayers - 1) ? Math.Ceiling(bottom / 10) / 10 : 1;
        LogModel model = inversion.Invert(log, [.. Enumerable.Repeat(thickness, FineLayers - 1)]);
        Response response = new(forward.DataCount),
            cut = new(forward.DataCount);
        forward.Predict(model.Earth, sounding.Geometry, new(true, false, []), response);

        int covered = Math.Clamp((int)Math.Ceiling(bottom / thickness), 1, FineLayers);
        double[] sigma = model.Earth.Conductivities;
        forward.Predict(
            new(
                [.. sigma[..covered], sigma[covered - 1]],
                [.. Enumerable.Repeat(thickness, covered - 1), Math.Max(0.01, bottom - thickness * (covered - 1))]
            ),
            sounding.Geometry,
            new(true, false, []),
            cut
        );
        return
        [
            .. Enumerable
                .Range(0, forward.DataCount)
                .Select(i =>
                    (
                        new Paired(
                            sounding.Secondary[i],
                            sounding.Noise[i],
                            response.Secondary[i],
                            Math.Sqrt(model.VarianceOf([.. sigma.Select((_, j) => response.SecondaryDerivative(j)[i])]))
                        ),
                        Math.Abs(cut.SecondaryDerivative(covered)[i]) > sounding.Noise[i]
                    )
                ),
        ];
    }

    /// <summary>The summary rows of Table 1, whose standard deviation divides by the count.</summary>
    public static (double Mean, double Deviation, double Median) Summary(IEnumerable<double> residuals)
    {
        double[] present = [.. residuals.Where(double.IsFinite)];
        double mean = present.Sum() / present.Length;
        return (
            mean,
            Math.Sqrt(present.Sum(value => (value - mean) * (value - mean)) / present.Length),
            Robust.Median(present)
        );
    }
}
