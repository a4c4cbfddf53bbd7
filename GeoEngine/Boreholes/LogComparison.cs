using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>
/// Compares a conductivity log with a sounding, after Christensen and Lawrie (2018): model with model (ModMod), data
/// with data (DatDat), and in the traditional way, by plain averages.
/// </summary>
internal static class LogComparison
{
    /// <summary>Metres from a bore, within which its sounding must lie unless the user says otherwise.</summary>
    public const double DefaultRadius = 500;

    /// <summary>Metres: the length of the plain averages, likewise.</summary>
    public const double DefaultAverageLength = 5;

    // The paper's model for DatDat has this many layers, which are 1 m thick.
    private const int FineLayers = 101;

    // Those layers get thicker for a log that is more than this many times as deep as they reach.
    private const double MostOverreach = 1.2;

    // Metres: the least that is left of a layer when it is cut off at the bottom of the log.
    private const double ThinnestCutLayer = 0.01;

    private const double MostAverages = 1e5;

    private static readonly Derivatives ByConductivity = new(Conductivity: true, Thickness: false, Geometry: []);

    /// <summary>Inverts the log on the layers of the survey's model, and pairs their conductivities in S/m.</summary>
    /// <param name="deviations">Of each layer of the survey's model, in decades.</param>
    public static Paired[] ModMod(LogInversion inversion, InductionLog log, LayeredEarth aem, double[] deviations)
    {
        LogModel model = inversion.Invert(log, aem.Thicknesses);
        var layers = new Paired[aem.Count];
        for (int layer = 0; layer < layers.Length; layer++)
        {
            double fromSurvey = aem.Conductivities[layer];
            double fromLog = model.Earth.Conductivities[layer];
            layers[layer] = new Paired(
                fromSurvey,
                fromSurvey * deviations[layer] * Math.Log(10),
                fromLog,
                fromLog * model.Deviations[layer]
            );
        }
        return layers;
    }

    /// <summary>Inverts the log on fine layers, and pairs that model's response with each measured datum.</summary>
    public static ComparedDatum[] DatDat(
        LogInversion inversion,
        InductionLog log,
        IForwardModel forward,
        Sounding sounding
    )
    {
        double thickness = FineThickness(log.Bottom);
        LogModel model = inversion.Invert(log, [.. Enumerable.Repeat(thickness, FineLayers - 1)]);
        Response whole = Respond(forward, model.Earth, sounding.Geometry);

        // With all the ground below the log as one layer, one derivative says how much that ground matters.
        LayeredEarth cutEarth = CutOff(model.Earth, thickness, log.Bottom);
        ReadOnlySpan<double> byGroundBelow = Respond(forward, cutEarth, sounding.Geometry)
            .SecondaryDerivative(cutEarth.Count - 1);

        var data = new ComparedDatum[forward.DataCount];
        for (int i = 0; i < data.Length; i++)
        {
            Paired pair = new(
                sounding.Secondary[i],
                sounding.Noise[i],
                whole.Secondary[i],
                DeviationOf(i, whole, model)
            );
            data[i] = new ComparedDatum(pair, SeesBelow: Math.Abs(byGroundBelow[i]) > sounding.Noise[i]);
        }
        return data;
    }

    /// <summary>The means over equal intervals from the surface down, for those that the log covers.</summary>
    /// <param name="length">Of each interval, in metres.</param>
    public static IntervalMeans[] Averages(InductionLog log, LayeredEarth aem, double length)
    {
        int count = (int)Math.Min(MostAverages, log.Bottom / length) + 1;
        List<IntervalMeans> averages = [];
        for (int i = 0; i < count; i++)
        {
            double top = i * length;
            double bottom = (i + 1) * length;
            double logMean = log.Mean(top, bottom);
            if (double.IsFinite(logMean))
                averages.Add(new IntervalMeans(top, bottom, aem.MeanConductivity(top, bottom), logMean));
        }
        return [.. averages];
    }

    /// <summary>The summary rows of the paper's Table 1, over the finite residuals of some bores.</summary>
    public static ResidualSummary Summary(IEnumerable<double> residuals)
    {
        double[] present = [.. residuals.Where(double.IsFinite)];
        double mean = present.Sum() / present.Length;
        double variance = present.Sum(value => (value - mean) * (value - mean)) / present.Length;
        return new ResidualSummary(mean, Math.Sqrt(variance), Robust.Median(present));
    }

    // The layers are 1 m thick, unless that leaves much of the log in the half-space. Then each is a hundredth of the
    // log's depth, rounded up to the next 0.1 m.
    private static double FineThickness(double logBottom) =>
        logBottom > MostOverreach * (FineLayers - 1) ? Math.Ceiling(logBottom / 10) / 10 : 1;

    /// <summary>An earth down to a depth, over a half-space like its last layer above that depth.</summary>
    private static LayeredEarth CutOff(LayeredEarth fine, double thickness, double depth)
    {
        int kept = Math.Clamp((int)Math.Ceiling(depth / thickness), 1, FineLayers);
        double lastThickness = Math.Max(ThinnestCutLayer, depth - thickness * (kept - 1));
        double[] conductivities = [.. fine.Conductivities[..kept], fine.Conductivities[kept - 1]];
        return new LayeredEarth(conductivities, [.. Enumerable.Repeat(thickness, kept - 1), lastThickness]);
    }

    private static Response Respond(IForwardModel forward, LayeredEarth earth, SoundingGeometry geometry)
    {
        Response response = new(forward.DataCount);
        forward.Predict(earth, geometry, ByConductivity, response);
        return response;
    }

    /// <summary>The standard deviation that a predicted datum inherits from the log's model.</summary>
    private static double DeviationOf(int datum, Response response, LogModel model)
    {
        double[] derivatives = new double[model.Earth.Count];
        for (int layer = 0; layer < derivatives.Length; layer++)
            derivatives[layer] = response.SecondaryDerivative(layer)[datum];
        return Math.Sqrt(model.VarianceOf(derivatives));
    }
}

/// <summary>The spread of some bores' residuals.</summary>
/// <param name="Deviation">The standard deviation, which divides by the count, as the paper's does.</param>
internal readonly record struct ResidualSummary(double Mean, double Deviation, double Median);
