using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// A sounding's residuals and their Jacobian, scaled so that their sum of squares is Φd in equation 9 of Brodie and
/// Fisher (2008). Missing data weigh nothing.
/// </summary>
internal sealed class DataMisfit
{
    private readonly (int X, int Z)[] _amplitudePairs;
    private readonly bool _totalField;

    // For each value that is fitted: a datum, or the amplitude of a pair.
    private readonly double[] _observed;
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
        _weights = new double[Count];
        _field = new double[dataCount];
        _derivatives = new double[dataCount];
        _amplitudeSlopes = new double[dataCount];
    }

    /// <summary>How many values are fitted where none is missing.</summary>
    public int Count { get; }

    /// <summary>How many of them the loaded sounding has.</summary>
    public int Used { get; private set; }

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
            _weights[i] = isUsable ? 1 / noise : 0;
        }

        Used = _weights.Count(weight => weight > 0);
        TensorPrimitives.Divide(_weights, Math.Sqrt(Math.Max(1, Used)), _weights.AsSpan());
    }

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
