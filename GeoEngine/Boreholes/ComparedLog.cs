using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>One log beside the nearest sounding, in the three ways of <see cref="LogComparison"/>.</summary>
/// <param name="Layers">The conductivity of each layer of the sounding's model, in S/m.</param>
/// <param name="Data">Each datum of the sounding; none if its measurements are not at hand.</param>
internal sealed record ComparedLog(Paired[] Layers, ComparedDatum[] Data, IntervalMeans[] Averages)
{
    /// <summary>The result for a log that could not be compared. All its figures are NaN.</summary>
    public static ComparedLog None { get; } = new(Layers: [], Data: [], Averages: []);

    /// <summary>The misfit between the two models.</summary>
    public double ModMod => Paired.Misfit(Layers);

    /// <summary>The misfit between the measured data and the response of the log's model.</summary>
    public double DatDat => Paired.Misfit(Data.Select(datum => datum.Pair));

    /// <summary>DatDat without the data that see below the log.</summary>
    public double DatDatWithinLog => Paired.Misfit(Data.Where(datum => !datum.SeesBelow).Select(datum => datum.Pair));

    /// <summary>The natural logarithms of those layers that the log covers.</summary>
    public IEnumerable<Paired> CoveredLogarithms => Layers.Select(layer => layer.Logarithm).Where(IsCovered);

    /// <summary>The natural logarithms of the data.</summary>
    public IEnumerable<Paired> DataLogarithms => Data.Select(datum => datum.Pair.Logarithm);

    /// <summary>The natural logarithms of the averages.</summary>
    public IEnumerable<Paired> AverageLogarithms =>
        Averages.Select(means => Paired.WithoutDeviations(means.Aem, means.Log).Logarithm);

    /// <summary>
    /// Of the layers that the log covers, the share where it lies within limits, in S/m; NaN if there are none.
    /// </summary>
    public double ShareWithin(double[] lows, double[] highs)
    {
        int[] covered = [.. Enumerable.Range(0, Layers.Length).Where(layer => IsCovered(Layers[layer].Logarithm))];
        int within = covered.Count(layer => Layers[layer].Log >= lows[layer] && Layers[layer].Log <= highs[layer]);
        return (double)within / covered.Length;
    }

    /// <summary>Pearson's coefficient between the two models, over <see cref="CoveredLogarithms"/>.</summary>
    public double Correlation()
    {
        Paired[] covered = [.. CoveredLogarithms];
        return Agreement.Of(covered.Select(pair => pair.Log), covered.Select(pair => pair.Aem)).Correlation;
    }

    private static bool IsCovered(Paired logarithm) => logarithm.LogDeviation <= LogModel.LargestUsefulDeviation;
}

/// <summary>A measured datum beside the one that a log's model predicts.</summary>
/// <param name="SeesBelow">Whether the ground below the log, which is a guess, moves it by more than its noise.</param>
internal readonly record struct ComparedDatum(Paired Pair, bool SeesBelow);

/// <summary>The mean conductivity, in S/m, of a sounding's model and of a log's readings between two depths.</summary>
internal readonly record struct IntervalMeans(double Top, double Bottom, double Aem, double Log);
