using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The regularisation Φm in equation 8 of Brodie and Fisher (2008): the distance of the unknowns from their references,
/// and the roughness of the conductivities. It also holds the unknowns' bounds.
/// </summary>
internal sealed class ModelNorm(Unknowns unknowns)
{
    // Roughness ties each layer to at most this many on either side.
    private const int RoughnessReach = 2;

    // The share by which equation 23 enlarges the reference model.
    private const double Perturbation = 0.01;

    private readonly Prior[] _priors = new Prior[unknowns.Count];

    // Half the gradient of the quadratic that was last weighed is its matrix times the model, less these.
    private readonly double[] _offsets = new double[unknowns.Count];

    /// <summary>The number of unknowns, which is the length of each array here.</summary>
    public int Count => unknowns.Count;

    /// <summary>The reference value of each unknown, brought within its bounds.</summary>
    public double[] Reference { get; } = new double[unknowns.Count];

    public double[] Deviations { get; } = new double[unknowns.Count];

    public double[] Lower { get; } = new double[unknowns.Count];

    public double[] Upper { get; } = new double[unknowns.Count];

    /// <summary>Null ties no layer to another.</summary>
    public Roughness? Roughness { get; set; }

    /// <summary>Half the Hessian of Φm, as it was last weighed.</summary>
    public SmallMatrix Matrix { get; } = new(unknowns.Count, unknowns.Count);

    /// <summary>Takes the references and bounds of the next sounding.</summary>
    public void Load(FitStart start)
    {
        foreach (UnknownKind kind in unknowns.Kinds)
        {
            for (int member = 0; member < kind.Block.Count; member++)
                SetPrior(kind.Block[member], kind.PriorOf(member, start));
        }
    }

    /// <summary>Φm.</summary>
    public double Of(ReadOnlySpan<double> model)
    {
        double sum = Roughness?.Of(model) ?? 0;
        for (int place = 0; place < Count; place++)
        {
            ref Prior prior = ref _priors[place];
            double departure = Math.Abs(model[place] - Reference[place]);
            double pull = Math.Min(departure, prior.FullPullAt);
            double excess = Math.Max(0, model[place] - prior.HighestUsual);
            sum += prior.Precision * pull * (2 * departure - pull) + prior.ExcessWeight * excess * excess;
        }
        return sum;
    }

    /// <summary>Makes <see cref="Matrix"/> that of the quadratic which touches Φm at a model.</summary>
    public void WeighAt(ReadOnlySpan<double> model)
    {
        Matrix.Clear();
        Roughness?.AddMatrix(model, Matrix);
        for (int place = 0; place < Count; place++)
        {
            ref Prior prior = ref _priors[place];
            double departure = Math.Abs(model[place] - Reference[place]);
            double weight = prior.Precision * Math.Min(1, prior.FullPullAt / departure);
            Matrix[place, place] += weight;
            _offsets[place] = weight * Reference[place];
            if (model[place] > prior.HighestUsual)
            {
                Matrix[place, place] += prior.ExcessWeight;
                _offsets[place] += prior.ExcessWeight * prior.HighestUsual;
            }
        }
    }

    /// <summary>Half the gradient of that quadratic.</summary>
    public void Gradient(ReadOnlySpan<double> model, Span<double> gradient)
    {
        for (int i = 0; i < Count; i++)
        {
            double sum = -_offsets[i];
            ReadOnlySpan<double> row = Matrix.Row(i);
            int end = Math.Min(Count, i + RoughnessReach + 1);
            for (int j = Math.Max(0, i - RoughnessReach); j < end; j++)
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
            sum += _priors[place].Precision * Math.Pow(change, 2);
        }
        return sum;
    }

    private void SetPrior(int place, Prior prior)
    {
        _priors[place] = prior;
        Reference[place] = Math.Clamp(prior.Reference, prior.Lower, prior.Upper);
        Deviations[place] = prior.Deviation;
        Lower[place] = prior.Lower;
        Upper[place] = prior.Upper;
    }
}
