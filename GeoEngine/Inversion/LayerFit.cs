using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Fits one set of unknowns to a sounding, which must already be loaded in the <see cref="DataMisfit"/>.
/// </summary>
internal sealed class LayerFit
{
    // The weight of the model norm against χ² at which a model settles. The benchmark `truth` chose it.
    private const double SettledWeight = 1.7;
    private const int MostSettlingSteps = 8;

    // A fit that ends at more than this many times the target is tried from another start.
    // A total field is seldom fitted to its noise anyway.
    private const double PoorFit = 2;
    private const double PoorTotalFit = 25;

    private readonly InversionSettings _settings;
    private readonly WorkingModel _model;
    private readonly Descent _descent;
    private readonly Settling _settling;
    private readonly Uncertainty _uncertainty;
    private readonly DepthOfInvestigation _depth;
    private readonly Roughness? _roughness;

    public LayerFit(IForwardModel forward, InversionSettings settings, DataMisfit data, Unknowns unknowns)
    {
        _settings = settings;
        _model = new WorkingModel(forward, data, unknowns);
        _descent = new Descent(_model, settings, Settles);
        _settling = new Settling(_model);
        _uncertainty = new Uncertainty(_model, settings.FineLayering);
        _depth = new DepthOfInvestigation(forward, unknowns.IsSmooth);
        if (unknowns.HasSteps)
            _roughness = new Steps(unknowns.Conductivities, StepCost.Blocky, settings.StepWeight);
        else if (!unknowns.SolvesThicknesses)
            _roughness = new Bending(unknowns.Conductivities, unknowns.WeighingThicknesses, settings.Smoothness);
    }

    public Unknowns Unknowns => _model.Unknowns;

    /// <summary>Whether a fit goes on to the least of Φd + λ·Φm, instead of ending at the target misfit.</summary>
    public bool Settles => Unknowns.HasSteps && !_settings.StopsAtTarget;

    /// <summary>Fits from the start's own model.</summary>
    public Solution Solve(FitStart start)
    {
        Begin(start, from: null);
        DescentEnd end = _descent.Run();
        return Settles ? Settle(end) : Current(end);
    }

    /// <summary>
    /// The same, but a poor fit is tried again: from the best half-space if it started from its reference, and else
    /// from that.
    /// </summary>
    public Solution SolveOrRetry(FitStart start, HalfSpaceSearch halfSpace)
    {
        Solution solution = Solve(start);
        bool fitsPoorly = solution.Misfit > (_settings.TotalField ? PoorTotalFit : PoorFit) * _settings.TargetMisfit;
        if (!fitsPoorly || _settings.MostIterations == 0)
            return solution;

        double[]? otherStart = start.Conductivities is null ? halfSpace.AsLayers(start) : null;
        Solution again = Solve(start with { Conductivities = otherStart });
        return again.Cost < solution.Cost ? again : solution;
    }

    /// <summary>Lets a solution settle under the references of another start.</summary>
    public Solution Resettle(FitStart start, Solution from)
    {
        Begin(start, from);
        return Settle(from.End);
    }

    /// <summary>The start's own model, with the λ at which it would settle.</summary>
    public Solution Unchanged(FitStart start)
    {
        Begin(start, from: null);
        return Current(new DescentEnd(SettlingLambda(), Iterations: 0, StopAfter(iterations: 0)));
    }

    /// <summary>
    /// Gathers a blocky solution's steps into few. That problem has many minima, so it needs so good a start.
    /// </summary>
    public Solution Sharpen(FitStart start, Solution blocky)
    {
        Begin(start, blocky);
        _model.Norm.Roughness = new Steps(Unknowns.Conductivities, StepCost.Sharp, _settings.StepWeight);
        Solution sharp = Settle(blocky.End);
        bool losesTarget = _settings.StopsAtTarget && sharp.Misfit > Math.Max(blocky.Misfit, _settings.TargetMisfit);
        return losesTarget ? blocky : sharp;
    }

    /// <summary>A solution with its uncertainty, its depth of investigation and its flags.</summary>
    /// <param name="pair">Two fits of the same layers from different references, if there are any.</param>
    public FittedModel Appraise(FitStart start, Solution solution, FitPair? pair)
    {
        Begin(start, solution);
        LayeredEarth earth = new([.. _model.Earth.Conductivities], [.. _model.Earth.Thicknesses]);
        double depth = _depth.Of(earth, pair, _model.Geometry, start.Sounding);
        double[] deviations = _uncertainty.Deviations(depth);
        double[] residuals = _model.Data.PlainResiduals(_model.Response);
        return new FittedModel
        {
            Earth = earth,
            Geometry = _model.Geometry,
            ConductivityDeviations = deviations[Unknowns.Conductivities.Range],
            ThicknessDeviations = deviations[Unknowns.Thicknesses.Range],
            GeometryDeviations = deviations[Unknowns.Geometry.Range],
            PredictedSecondary = [.. _model.Response.Secondary],
            DepthOfInvestigation = depth,
            Misfit = DataMisfit.PlainMisfit(residuals),
            Lambda = solution.End.Lambda,
            Iterations = solution.End.Iterations,
            DataUsed = _model.Data.Used,
            Stop = solution.End.Stop,
            Cost = solution.Cost,
            Residuals = _settings.IsTrial ? new(residuals, _model.Linear.Leverages(solution.End.Lambda)) : null,
            Flags = Doubts.About(_model, earth, depth, _settings.TargetMisfit),
        };
    }

    private void Begin(FitStart start, Solution? from)
    {
        _model.Norm.Roughness = _roughness;
        _model.Start(start, from?.Values);
    }

    private Solution Settle(DescentEnd before)
    {
        int mostSteps = Math.Min(MostSettlingSteps, _settings.MostIterations - before.Iterations);
        if (mostSteps <= 0 || !double.IsFinite(_model.Misfit))
            return Current(before);

        double lambda = _settings.StopsAtTarget ? Math.Min(SettlingLambda(), before.Lambda) : SettlingLambda();
        int iterations = before.Iterations + _settling.Run(lambda, mostSteps);
        return Current(new DescentEnd(lambda, iterations, StopAfter(iterations)));
    }

    // Data that cannot be fitted are noisier than stated, which gives the model norm more say.
    private double SettlingLambda() =>
        SettledWeight * Math.Clamp(_model.Misfit, 1, Descent.MisfitCap) / _model.Data.Used;

    private StopReason StopAfter(int iterations)
    {
        if (_model.Misfit <= _settings.TargetMisfit)
            return StopReason.TargetReached;
        return iterations >= _settings.MostIterations ? StopReason.IterationLimit : StopReason.SmallImprovement;
    }

    private Solution Current(DescentEnd end)
    {
        double misfit = _model.Misfit;
        double chiSquared = DataMisfit.ComparableSquares(misfit, _model.Data.Used);
        double roughness = Unknowns.HasSteps ? _roughness!.Of(_model.Values) : 0;
        return new Solution([.. _model.Values], misfit, chiSquared + roughness, end);
    }
}

/// <summary>Where a fit ended.</summary>
/// <param name="Values">The unknowns.</param>
/// <param name="Misfit">The robust Φd. It is not finite if the sounding could not be modelled.</param>
/// <param name="Cost">χ² and the cost of the steps, by which fits from different references can be compared.</param>
internal sealed record Solution(double[] Values, double Misfit, double Cost, DescentEnd End);
