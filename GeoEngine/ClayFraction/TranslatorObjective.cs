using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// What a translator's inversion minimises: the weighted squares of the data's residuals, of the steps between
/// neighbouring nodes, and of the departures from a prior. See section 2.3 of Foged et al. (2014).
/// </summary>
internal sealed class TranslatorObjective
{
    // Without a prior, a very loose one still keeps the nodes that no bore informs from drifting.
    private const double LooseFactor = 1e4;

    private readonly BoreholeResponse _response;
    private readonly double _horizontalDeviation;
    private readonly double _verticalDeviation;
    private readonly bool _hasPrior;

    // For each unknown.
    private readonly double[] _priorValues;
    private readonly double[] _priorDeviations;

    /// <param name="prior">The translators that the nodes are drawn to.</param>
    public TranslatorObjective(BoreholeResponse response, TranslatorConstraints constraints, TranslatorGrid prior)
    {
        _response = response;
        _horizontalDeviation = Math.Log(constraints.HorizontalFactor);
        _verticalDeviation = Math.Log(constraints.VerticalFactor);
        _hasPrior = constraints.PriorFactors is not null;

        Unknowns = new TranslatorUnknowns(prior.Count);
        CutoffFactors[] factors = constraints.PriorFactors
            ?? [.. Enumerable.Repeat(CutoffFactors.Both(LooseFactor), prior.Count)];
        _priorValues = Unknowns.ValuesIn(prior);
        _priorDeviations = Unknowns.DeviationsFrom(factors);
    }

    public TranslatorUnknowns Unknowns { get; }

    /// <summary>The sum of all the weighted squares.</summary>
    /// <param name="usesBore">Whether the data of the bore at a place count.</param>
    /// <param name="equations">If given, it gets the linear equations for a step from this grid.</param>
    public double Evaluate(
        TranslatorGrid grid,
        Func<int, bool> usesBore,
        Work work,
        SparseLeastSquares? equations = null
    ) =>
        DataTerm(grid, usesBore, work, equations).Sum
        + NeighbourTerm(grid, equations).Sum
        + PriorTerm(grid, equations).Sum;

    /// <summary>
    /// The paper's measures of fit, with all the bores. A prior counts only if the user asked for one.
    /// </summary>
    public ClayMisfit Misfit(TranslatorGrid grid, Work work)
    {
        Term data = DataTerm(grid, usesBore: _ => true, work, equations: null);
        Term neighbours = NeighbourTerm(grid, equations: null);
        Term prior = _hasPrior ? PriorTerm(grid, equations: null) : new Term(equations: null);
        double sum = data.Sum + neighbours.Sum + prior.Sum;
        int count = data.Count + neighbours.Count + prior.Count;
        return new ClayMisfit(data.Rms, neighbours.Rms, Total: Math.Sqrt(sum / count));
    }

    private Term DataTerm(TranslatorGrid grid, Func<int, bool> usesBore, Work work, SparseLeastSquares? equations)
    {
        LinearisedResponse? linearised = equations is null ? null : _response.Linearise(grid, Unknowns, work);
        double[] predicted = linearised?.Predicted ?? _response.Predict(grid, work);
        Term term = new(equations);
        for (int datum = 0; datum < predicted.Length; datum++)
        {
            LogFraction log = _response.Data[datum];
            if (usesBore(log.Bore))
            {
                term.Add(
                    linearised?.Jacobian[datum],
                    log.Fraction - predicted[datum],
                    Math.Sqrt(_response.Variances[datum])
                );
            }
        }
        return term;
    }

    private Term NeighbourTerm(TranslatorGrid grid, SparseLeastSquares? equations)
    {
        double[] values = Unknowns.ValuesIn(grid);
        Term term = new(equations);
        foreach (NodePair pair in grid.Neighbours())
        {
            double deviation = pair.Vertical ? _verticalDeviation : _horizontalDeviation;
            Tie(Unknowns.LowOf(pair.First), Unknowns.LowOf(pair.Second), deviation);
            Tie(Unknowns.UpOf(pair.First), Unknowns.UpOf(pair.Second), deviation);
        }
        return term;

        void Tie(int first, int second, double deviation) =>
            term.Add([(first, 1), (second, -1)], values[second] - values[first], deviation);
    }

    private Term PriorTerm(TranslatorGrid grid, SparseLeastSquares? equations)
    {
        double[] values = Unknowns.ValuesIn(grid);
        Term term = new(equations);
        for (int unknown = 0; unknown < values.Length; unknown++)
            term.Add([(unknown, 1)], _priorValues[unknown] - values[unknown], _priorDeviations[unknown]);
        return term;
    }

    /// <summary>A sum of weighted squares. Each residual also goes to the equations, if there are any.</summary>
    private sealed class Term(SparseLeastSquares? equations)
    {
        public double Sum { get; private set; }

        public int Count { get; private set; }

        public double Rms => Math.Sqrt(Sum / Count);

        /// <summary>Adds one residual, with its standard deviation.</summary>
        /// <param name="row">How much a step in each unknown takes off the residual.</param>
        public void Add(ReadOnlySpan<(int Column, double Value)> row, double residual, double deviation)
        {
            Sum += residual * residual / (deviation * deviation);
            Count++;
            equations?.Add(row, residual, weight: 1 / deviation);
        }
    }
}

/// <summary>
/// By what factors a translator's cut-offs may differ: between neighbouring nodes, and from the start.
/// </summary>
/// <param name="PriorFactors">For each node; null if the start is no prior.</param>
internal sealed record TranslatorConstraints(
    double HorizontalFactor,
    double VerticalFactor,
    CutoffFactors[]? PriorFactors
);

/// <summary>
/// How well a translator does, by Foged et al. (2014). A value of 1 is as large as the uncertainty allows.
/// </summary>
/// <param name="Data">R_dat, their equation 4.</param>
/// <param name="Constraints">R_con, equation 6.</param>
/// <param name="Total">Q, equation 7.</param>
internal readonly record struct ClayMisfit(double Data, double Constraints, double Total);
