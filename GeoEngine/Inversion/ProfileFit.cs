using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Fits the layers of the settings. A profile of many layers is first explored by blocky fits from two references, so
/// its reference and its depth of investigation do not depend on the kind of model that is asked for.
/// </summary>
internal sealed class ProfileFit
{
    // A misfit of this many times the blocky model's is not the best that the layers can do.
    private const double FalseMinimum = 3;

    private readonly InversionSettings _settings;
    private readonly HalfSpaceSearch _halfSpace;
    private readonly LayerFit _asked;
    private readonly TwoReferenceFit? _twoReferences;

    public ProfileFit(IForwardModel forward, InversionSettings settings, DataMisfit data, HalfSpaceSearch halfSpace)
    {
        _settings = settings;
        _halfSpace = halfSpace;
        int layers = settings.Thicknesses.Count + 1;
        bool layersMove = settings.SolveThicknesses && settings.BlockyLayers is null;
        _asked = new LayerFit(forward, settings, data, new Unknowns(settings, layers, layersMove));
        if (!_asked.Unknowns.IsSmooth || settings.MostIterations == 0)
            return;

        InversionSettings usual = settings with
        {
            Regularisation = Regularisation.Blocky,
            StepWeight = 1,
            StopsAtTarget = false,
            TargetMisfit = InversionDefaults.TargetMisfit,
            MostIterations = InversionDefaults.MostIterations,
        };
        LayerFit exploring = new(forward, usual, data, new Unknowns(usual, layers, solveThicknesses: false));
        _twoReferences = new TwoReferenceFit(exploring, halfSpace, settings.TotalField);
    }

    /// <summary>The model of a start; null if the sounding cannot be modelled.</summary>
    public FittedModel? Fit(FitStart start)
    {
        Exploration? explored = _twoReferences?.Explore(start);
        start = explored?.Start ?? start;
        Solution solution = Solve(start, explored?.Blocky);
        if (!double.IsFinite(solution.Misfit))
            return null;

        if (_settings.Regularisation == Regularisation.Sharp && _asked.Unknowns.HasSteps)
            solution = _asked.Sharpen(start, solution);
        return _asked.Appraise(start, solution, explored?.Pair);
    }

    /// <summary>Appraises the start's own model, which was found elsewhere, and leaves it as it is.</summary>
    public FittedModel? Appraise(FitStart start)
    {
        Solution given = _asked.Unchanged(start);
        return double.IsFinite(given.Misfit)
            ? _asked.Appraise(start, given, _twoReferences?.Around(start, given))
            : null;
    }

    private Solution Solve(FitStart start, Solution? blocky)
    {
        if (blocky is not null && IsAsAsked(blocky))
            return blocky;
        Solution solution = _asked.SolveOrRetry(start, _halfSpace);

        // Where both starts end in a false minimum, the blocky model shows the way to the true one.
        bool wasCutShort = solution.End.Stop is StopReason.IterationLimit or StopReason.TargetReached;
        if (blocky is null || wasCutShort || solution.Misfit <= FalseMinimum * Math.Max(1, blocky.Misfit))
            return solution;
        double[] conductivities = Array.ConvertAll(blocky.Values[_asked.Unknowns.Conductivities.Range], double.Exp10);
        Solution guided = _asked.Solve(start with { Conductivities = conductivities });
        return guided.Misfit < solution.Misfit ? guided : solution;
    }

    private bool IsAsAsked(Solution blocky) =>
        _asked.Settles
        && _settings.StepWeight == 1
        && _settings.TargetMisfit == InversionDefaults.TargetMisfit
        && blocky.End.Iterations <= _settings.MostIterations;
}
