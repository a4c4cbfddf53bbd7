using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The regularisation Φm in equation 8 of Brodie and Fisher (2008): the distance of the unknowns from their references,
/// and the roughness of the conductivities. It also holds the unknowns' bounds.
/// </summary>
internal sealed class ModelNorm
{
    // Decades: the typical change of conductivity from one layer of a smooth model to the next.
    private const double LayerStepDeviation = 0.35;

    // Roughness ties each layer to this many on either side.
    private const int RoughnessReach = 2;

    // The share by which equation 23 enlarges the reference model.
    private const double Perturbation = 0.01;

    private readonly Unknowns _unknowns;
    private readonly double[] _referenceWeights;
    private readonly SmallMatrix _roughness;

    /// <param name="smoothness">The weight of the roughness.</param>
    public ModelNorm(Unknowns unknowns, double smoothness)
    {
        _unknowns = unknowns;
        Count = unknowns.Count;
        Reference = new double[Count];
        Deviations = new double[Count];
        Lower = new double[Count];
        Upper = new double[Count];
        _referenceWeights = new double[Count];
        _roughness = new SmallMatrix(Count, Count);
        if (!unknowns.SolvesThicknesses)
            AddRoughness(smoothness);
    }

    /// <summary>The number of unknowns, which is the length of each array here.</summary>
    public int Count { get; }

    /// <summary>The reference value of each unknown, brought within its bounds.</summary>
    public double[] Reference { get; }

    public double[] Deviations { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Half the Hessian of Φm.</summary>
    public SmallMatrix Matrix { get; } = new();

    /// <summary>Takes the references and bounds of the next sounding.</summary>
    public void Load(FitStart start)
    {
        foreach (UnknownKind kind in _unknowns.Kinds)
        {
            for (int member = 0; member < kind.Block.Count; member++)
                SetPrior(kind.Block[member], kind.PriorOf(member, start));
        }

        Matrix.SetSum(_roughness, 0, _roughness);
        for (int place = 0; place < Count; place++)
            Matrix[place, place] += _referenceWeights[place];
    }

    /// <summary>Half the gradient of Φm.</summary>
    public void Gradient(ReadOnlySpan<double> model, Span<double> gradient)
    {
        ParameterBlock layers = _unknowns.Conductivities;
        for (int i = 0; i < Count; i++)
        {
            double sum = _referenceWeights[i] * (model[i] - Reference[i]);
            ReadOnlySpan<double> row = _roughness.Row(i);
            int end = Math.Min(layers.End, i + RoughnessReach + 1);
            for (int j = Math.Max(layers.Start, i - RoughnessReach); j < end; j++)
                sum += row[j] * model[j];
            gradient[i] = sum;
        }
    }

    /// <summary>
    /// Φm of the reference model enlarged by 1%: the denominator in equation 23 of Brodie and Fisher (2008).
    /// </summary>
    public double OfPerturbedReference()
    {
        double sum = 0;
        for (int place = 0; place < Count; place++)
        {
            // A reference of zero must move too.
            double change = Perturbation * Math.Max(1, Math.Abs(Reference[place]));
            sum += _referenceWeights[place] * Math.Pow(change, 2);
        }
        return sum;
    }

    /// <summary>
    /// Adds the prior behind the posterior deviations: the stated deviations of the references, and a typical step
    /// between fixed layers. λ·Φm will not serve: it is tuned to give the smoothest model that fits, and understates
    /// errors three- to fourfold.
    /// </summary>
    public void AddPriorPrecision(SmallMatrix upperTriangle, double scale)
    {
        for (int place = 0; place < Count; place++)
            upperTriangle[place, place] += scale / (Deviations[place] * Deviations[place]);
        if (!_unknowns.IsSmooth)
            return;

        double tie = scale / (LayerStepDeviation * LayerStepDeviation);
        ParameterBlock layers = _unknowns.Conductivities;
        for (int layer = 1; layer < layers.Count; layer++)
        {
            int above = layers[layer - 1];
            int below = layers[layer];
            upperTriangle[above, above] += tie;
            upperTriangle[above, below] -= tie;
            upperTriangle[below, below] += tie;
        }
    }

    private void SetPrior(int place, Prior prior)
    {
        Reference[place] = Math.Clamp(prior.Reference, prior.Lower, prior.Upper);
        Deviations[place] = prior.Deviation;
        Lower[place] = prior.Lower;
        Upper[place] = prior.Upper;
        _referenceWeights[place] = prior.Weight / (prior.Deviation * prior.Deviation);
    }

    // Equation 15 of Brodie and Fisher (2008): the mean square change of slope between the centres of the layers.
    private void AddRoughness(double weight)
    {
        double[] thicknesses = _unknowns.WeighingThicknesses;
        ParameterBlock layers = _unknowns.Conductivities;
        int innerLayers = layers.Count - 2;
        for (int middle = 1; middle <= innerLayers; middle++)
        {
            double slopeAbove = 2 / (thicknesses[middle - 1] + thicknesses[middle]);
            double slopeBelow = 2 / (thicknesses[middle] + thicknesses[middle + 1]);
            double[] stencil = [slopeAbove, -slopeAbove - slopeBelow, slopeBelow];
            int first = layers[middle - 1];
            for (int i = 0; i < stencil.Length; i++)
            {
                for (int j = 0; j < stencil.Length; j++)
                    _roughness[first + i, first + j] += weight / innerLayers * stencil[i] * stencil[j];
            }
        }
    }
}
