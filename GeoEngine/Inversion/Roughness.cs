using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>The part of the model norm Φm that ties each layer to its neighbours.</summary>
/// <param name="layers">The places of the log conductivities among the unknowns.</param>
internal abstract class Roughness(ParameterBlock layers)
{
    protected ParameterBlock Layers => layers;

    /// <summary>The roughness of a model.</summary>
    public abstract double Of(ReadOnlySpan<double> model);

    /// <summary>Adds half the Hessian of the quadratic that touches the roughness at a model.</summary>
    public abstract void AddMatrix(ReadOnlySpan<double> model, SmallMatrix matrix);
}

/// <summary>
/// Equation 15 of Brodie and Fisher (2008): the mean square change of slope between the centres of the layers.
/// </summary>
/// <param name="thicknesses">Of every layer, the last included.</param>
internal sealed class Bending(ParameterBlock layers, double[] thicknesses, double weight) : Roughness(layers)
{
    private readonly double[][] _stencils =
    [
        .. Enumerable.Range(0, Math.Max(0, layers.Count - 2)).Select(first => Stencil(thicknesses, first)),
    ];

    /// <inheritdoc/>
    public override double Of(ReadOnlySpan<double> model)
    {
        double sum = 0;
        for (int first = 0; first < _stencils.Length; first++)
        {
            double bend = 0;
            for (int i = 0; i < _stencils[first].Length; i++)
                bend += _stencils[first][i] * model[Layers[first + i]];
            sum += weight / _stencils.Length * bend * bend;
        }
        return sum;
    }

    /// <inheritdoc/>
    public override void AddMatrix(ReadOnlySpan<double> model, SmallMatrix matrix)
    {
        for (int first = 0; first < _stencils.Length; first++)
        {
            double[] stencil = _stencils[first];
            for (int i = 0; i < stencil.Length; i++)
            {
                for (int j = 0; j < stencil.Length; j++)
                    matrix[Layers[first + i], Layers[first + j]] += weight / _stencils.Length * stencil[i] * stencil[j];
            }
        }
    }

    // The change of slope over three layers.
    private static double[] Stencil(double[] thicknesses, int first)
    {
        double slopeAbove = 2 / (thicknesses[first] + thicknesses[first + 1]);
        double slopeBelow = 2 / (thicknesses[first + 1] + thicknesses[first + 2]);
        return [slopeAbove, -slopeAbove - slopeBelow, slopeBelow];
    }
}

/// <summary>
/// A sum of costs of the steps from layer to layer, on the scale of χ². It is minimised as a sum of squared steps that
/// is reweighted at each model (Farquharson and Oldenburg 1998).
/// </summary>
internal sealed class Steps(ParameterBlock layers, StepCost cost, double weight) : Roughness(layers)
{
    /// <inheritdoc/>
    public override double Of(ReadOnlySpan<double> model)
    {
        double sum = 0;
        for (int below = Layers.Start + 1; below < Layers.End; below++)
            sum += cost.Of(model[below] - model[below - 1]);
        return weight * sum;
    }

    /// <inheritdoc/>
    public override void AddMatrix(ReadOnlySpan<double> model, SmallMatrix matrix)
    {
        for (int below = Layers.Start + 1; below < Layers.End; below++)
        {
            int above = below - 1;
            double tie = weight * cost.Tie(model[below] - model[above]);
            matrix[above, above] += tie;
            matrix[above, below] -= tie;
            matrix[below, above] -= tie;
            matrix[below, below] += tie;
        }
    }
}
