using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// A sounding's residuals and their Jacobian, scaled so that their sum of squares is Φd in equation 9 of Brodie and
/// Fisher (2008). Missing data weigh nothing, and data that lie far from the model weigh less than their noise says.
/// </summary>
internal sealed class DataMisfit
{
    // Past this many deviations, and this many times the sounding's typical residual, a residual counts by its size
    // and not its square (Huber 1964). Past so many times that again, it adds no more at all.
    private const double Outlying = 3;
    private const double Gross = 3;

    // A datum that keeps less than this share of its weight is an outlier.
    private const double OutlierTrust = 0.6;

    private readonly (int X, int Z)[] _amplitudePairs;
    private readonly bool _totalField;

    // For each value that is fitted: a datum, or the amplitude of a pair.
    private readonly double[] _observed;
    private readonly double[] _plainWeights;
    private readonly double[] _weights;

    // For each datum of the forward model.
    private readonly double[] _field;
    private readonly double[] _derivatives;
    private readonly double[] _amplitudeSlopes;

    /// <param name="dataCount">Of the forward model.</param>
    public DataMisfit(int dataCount, InversionSettings settings)
    {
        _amplitudePairs = [.. settings.AmplitudePairs];
        _totalField = settings.TotalField;
        Count = FitsAmplitudes ? _amplitudePairs.Length : dataCount;
        _observed = new double[Count];
        _plainWeights = new double[Count];
        _weights = new double[Count];
        _field = new double[dataCount];
        _derivatives = new double[dataCount];
        _amplitudeSlopes = new double[dataCount];
    }

    /// <summary>How many values are fitted where none is missing.</summary>
    public int Count { get; }

    /// <summary>How many of them the loaded sounding has.</summary>
    public int Used { get; private set; }

    /// <summary>Whether any datum lost much of its weight when they were last weighed.</summary>
    public bool HasOutliers { get; private set; }

    /// <summary>The robust Φd over the plain one, as they were last weighed.</summary>
    public double RobustShare { get; private set; }

    private bool FitsAmplitudes => _amplitudePairs.Length > 0;

    /// <summary>Takes the data and the noise of the next sounding.</summary>
    public void Load(Sounding sounding)
    {
        SetField(sounding.Secondary, sounding.Primary);
        for (int i = 0; i < Count; i++)
        {
            double observed = FittedValue(i);
            double noise = FitsAmplitudes ? AmplitudeNoise(i, observed, sounding.Noise) : sounding.Noise[i];
            bool isUsable = double.IsFinite(observed) && noise > 0 && double.IsFinite(noise);
            _observed[i] = isUsable ? observed : 0;
            _plainWeights[i] = isUsable ? 1 / noise : 0;
        }
        Used = _plainWeights.Count(weight => weight > 0);
    }

    /// <summary>Sets how far each datum is trusted, by its residual from a response.</summary>
    public void Reweigh(Response response)
    {
        Span<double> sizes = stackalloc double[Count];
        SetField(response.Secondary, response.Primary);
        for (int i = 0; i < Count; i++)
            sizes[i] = Math.Abs(PlainResidual(i));

        double limit = Outlying * Math.Max(1, TypicalSize(sizes));
        double perDatum = 1 / Math.Sqrt(Math.Max(1, Used));
        double plain = 0;
        double robust = 0;
        HasOutliers = false;
        for (int i = 0; i < Count; i++)
        {
            double trust = Math.Sqrt(Math.Min(1, limit / sizes[i]) * Math.Min(1, Gross * limit / sizes[i]));
            _weights[i] = trust * perDatum * _plainWeights[i];
            HasOutliers |= trust < OutlierTrust;
            plain += sizes[i] * sizes[i];
            robust += trust * trust * sizes[i] * sizes[i];
        }
        RobustShare = plain > 0 ? robust / plain : 1;
    }

    /// <summary>The residuals of a response in units of their noise; NaN for data that are missing.</summary>
    public double[] PlainResiduals(Response response)
    {
        SetField(response.Secondary, response.Primary);
        double[] residuals = new double[Count];
        for (int i = 0; i < Count; i++)
            residuals[i] = _plainWeights[i] > 0 ? PlainResidual(i) : double.NaN;
        return residuals;
    }

    /// <summary>Φd of some <see cref="PlainResiduals"/>, in which every datum has its full weight.</summary>
    public static double PlainMisfit(double[] residuals) =>
        residuals.Where(residual => !double.IsNaN(residual)).Average(residual => residual * residual);

    /// <summary>
    /// The χ² by which fits are compared. Past a Φd of 1 the noise is taken to be as large as the misfit, so a lower
    /// misfit counts by its ratio.
    /// </summary>
    public static double ComparableSquares(double misfit, int used) =>
        used * (misfit < 1 ? misfit : 1 + Math.Log(misfit));

    /// <summary>Fills in the weighted residuals of a response, and returns Φd.</summary>
    public double Residuals(Response response, Span<double> residuals)
    {
        SetField(response.Secondary, response.Primary);
        for (int i = 0; i < Count; i++)
            residuals[i] = _weights[i] * (_observed[i] - FittedValue(i));
        return TensorPrimitives.SumOfSquares<double>(residuals);
    }

    /// <summary>Fills in the weighted Jacobian of a response, with a row for each unknown.</summary>
    public void Jacobian(Response response, Unknowns unknowns, SmallMatrix jacobian)
    {
        jacobian.Resize(unknowns.Count, Count);
        SetField(response.Secondary, response.Primary);
        SetAmplitudeSlopes();
        foreach (UnknownKind kind in unknowns.Kinds)
        {
            for (int member = 0; member < kind.Block.Count; member++)
            {
                kind.Differentiate(response, member, _derivatives);
                WeighDerivatives(jacobian.Row(kind.Block[member]));
            }
        }
    }

    private double PlainResidual(int i) => _plainWeights[i] * (_observed[i] - FittedValue(i));

    // The deviation that the median size stands for. Missing data have a size of zero, and are sorted out of the way.
    private double TypicalSize(ReadOnlySpan<double> sizes)
    {
        Span<double> sorted = stackalloc double[Count];
        sizes.CopyTo(sorted);
        sorted.Sort();
        return sorted[Count - 1 - Used / 2] / Robust.MedianNormalSize;
    }

    private void SetField(double[] secondary, double[] primary)
    {
        if (_totalField)
            TensorPrimitives.Add<double>(secondary, primary, _field);
        else
            secondary.CopyTo(_field, 0);
    }

    private double FittedValue(int i) =>
        FitsAmplitudes ? double.Hypot(_field[_amplitudePairs[i].X], _field[_amplitudePairs[i].Z]) : _field[i];

    // Each component's noise counts by its share of the amplitude. At zero amplitude they count alike.
    private double AmplitudeNoise(int pair, double amplitude, double[] noise)
    {
        var (x, z) = _amplitudePairs[pair];
        if (amplitude == 0)
            return double.Hypot(noise[x], noise[z]) / Math.Sqrt(2);
        return double.Hypot(_field[x] * noise[x], _field[z] * noise[z]) / amplitude;
    }

    // How each weighted amplitude changes with each of its two components.
    private void SetAmplitudeSlopes()
    {
        for (int pair = 0; pair < _amplitudePairs.Length; pair++)
        {
            var (x, z) = _amplitudePairs[pair];
            double amplitude = FittedValue(pair);
            double scale = amplitude == 0 ? 0 : _weights[pair] / amplitude;
            _amplitudeSlopes[x] = scale * _field[x];
            _amplitudeSlopes[z] = scale * _field[z];
        }
    }

    private void WeighDerivatives(Span<double> row)
    {
        if (!FitsAmplitudes)
        {
            TensorPrimitives.Multiply(_derivatives, _weights, row);
            return;
        }

        for (int pair = 0; pair < _amplitudePairs.Length; pair++)
        {
            var (x, z) = _amplitudePairs[pair];
            row[pair] = _amplitudeSlopes[x] * _derivatives[x] + _amplitudeSlopes[z] * _derivatives[z];
        }
    }
}
