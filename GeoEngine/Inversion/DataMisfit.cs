using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>Residuals and their Jacobian, scaled so that the sum of squares is Φd (equation 9). Missing data weigh nothing.</summary>
internal sealed class DataMisfit(int dataCount, IReadOnlyList<(int X, int Z)> amplitudePairs, bool totalField)
{
    private static readonly double Ln10 = Math.Log(10);
    private readonly (int X, int Z)[] _pairs = [.. amplitudePairs];
    private readonly double[] _observed = new double[amplitudePairs.Count > 0 ? amplitudePairs.Count : dataCount];
    private readonly double[] _weights = new double[amplitudePairs.Count > 0 ? amplitudePairs.Count : dataCount];
    private readonly double[] _field = new double[dataCount],
        _derivative = new double[dataCount],
        _chain = new double[dataCount];

    public int Count => _observed.Length;

    public int Used { get; private set; }

    public void Load(Sounding sounding)
    {
        Combine(sounding.Secondary, sounding.Primary);
        for (int i = 0; i < Count; i++)
        {
            double noise;
            if (_pairs.Length == 0)
            {
                (_observed[i], noise) = (_field[i], sounding.Noise[i]);
            }
            else
            {
                var (x, z) = _pairs[i];
                _observed[i] = double.Hypot(_field[x], _field[z]);
                noise =
                    _observed[i] == 0
                        ? double.Hypot(sounding.Noise[x], sounding.Noise[z]) / Math.Sqrt(2)
                        : double.Hypot(_field[x] * sounding.Noise[x], _field[z] * sounding.Noise[z]) / _observed[i];
            }
            bool usable = double.IsFinite(_observed[i]) && noise > 0 && double.IsFinite(noise);
            (_observed[i], _weights[i]) = usable ? (_observed[i], 1 / noise) : (0, 0);
        }
        Used = _weights.Count(weight => weight > 0);
        TensorPrimitives.Divide(_weights, Math.Sqrt(Math.Max(1, Used)), _weights.AsSpan());
    }

    /// <summary>Returns Φd.</summary>
    public double Residuals(Response response, Span<double> residuals)
    {
        Combine(response.Secondary, response.Primary);
        for (int i = 0; i < Count; i++)
        {
            residuals[i] =
                _weights[i]
                * (
                    _observed[i]
                    - (_pairs.Length == 0 ? _field[i] : double.Hypot(_field[_pairs[i].X], _field[_pairs[i].Z]))
                );
        }
        return TensorPrimitives.SumOfSquares<double>(residuals);
    }

    /// <summary>A row for each parameter: per decade for the earth's, per metre or degree for geometry.</summary>
    public void Jacobian(Response response, SmallMatrix jacobian)
    {
        int rows = response.SecondaryJacobian.Rows,
            earthRows = rows - response.PrimaryJacobian.Rows;
        jacobian.Resize(rows, Count);
        Combine(response.Secondary, response.Primary);
        for (int i = 0; i < _pairs.Length; i++)
        {
            var (x, z) = _pairs[i];
            double amplitude = double.Hypot(_field[x], _field[z]),
                scale = amplitude == 0 ? 0 : _weights[i] / amplitude;
            (_chain[x], _chain[z]) = (scale * _field[x], scale * _field[z]);
        }
        for (int row = 0; row < rows; row++)
        {
            if (row < earthRows)
            {
                TensorPrimitives.Multiply(response.SecondaryDerivative(row), Ln10, _derivative);
            }
            else
            {
                TensorPrimitives.MultiplyAdd(
                    response.PrimaryDerivative(row - earthRows),
                    totalField ? 1 : 0,
                    response.SecondaryDerivative(row),
                    _derivative
                );
            }
            Span<double> target = jacobian.Row(row);
            if (_pairs.Length == 0)
                TensorPrimitives.Multiply(_derivative, _weights, target);
            for (int i = 0; i < _pairs.Length; i++)
            {
                target[i] =
                    _chain[_pairs[i].X] * _derivative[_pairs[i].X] + _chain[_pairs[i].Z] * _derivative[_pairs[i].Z];
            }
        }
    }

    private void Combine(double[] secondary, double[] primary)
    {
        if (totalField)
            TensorPrimitives.Add<double>(secondary, primary, _field);
        else
            secondary.CopyTo(_field, 0);
    }
}
