namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Fits blocky layers from the reference, and again from a very different one. The second fit shows how deep the data
/// see. It also rescues the first from a false minimum: in dB/dt data, a strong deep conductor quietens the late
/// windows just as no conductor does.
/// </summary>
/// <param name="fit">One that settles.</param>
/// <param name="totalField">Its B field grows steadily with conductance, so it has no such minimum.</param>
internal sealed class TwoReferenceFit(LayerFit fit, HalfSpaceSearch halfSpace, bool totalField)
{
    // S/m. Where the first reference ends below the divide, the second is conductive, or near the model's own best
    // conductor if that is better. It starts no higher, or it may never find a deep conductor's top.
    private const double Conductive = 0.25;
    private const double Resistive = 0.001;
    private const double Divide = 0.05;

    // A model's best conductor is this many layers thick. Its peak tends to overshoot, so only a share of it is taken.
    private const int ConductorLayers = 4;
    private const double ConductorShare = 0.7;

    // S/m. No reference is taken from a model beyond this.
    private const double HighestReference = 2;

    // A second fit that costs this much more than the first has missed its minimum. On the scale of χ².
    private const double Missed = 6;

    // Decades: a reference that would move by less than this is not worth another fit.
    private const double LeastMove = 0.1;

    /// <summary>What the two fits of a start show; null if the sounding cannot be modelled.</summary>
    public Exploration? Explore(FitStart start)
    {
        Solution first = fit.SolveOrRetry(start, halfSpace);
        if (!double.IsFinite(first.Misfit))
            return null;

        FitStart other = FromOtherReference(start, first);
        Solution second = totalField ? fit.Resettle(other, first) : fit.Solve(other);
        first = Rescued(start, first, second, margin: 0);
        second = Rescued(other, second, first, Missed);
        FitPair pair = PairOf(first, second, start);
        if (!start.ReferenceAdapts || Adapted(start, pair) is not { } adapted)
            return new Exploration(start, first, pair);
        return new Exploration(adapted, fit.Resettle(adapted, first), pair);
    }

    /// <summary>The two fits that go on from a model which was found elsewhere.</summary>
    public FitPair Around(FitStart start, Solution given)
    {
        Solution first = fit.Resettle(start, given);
        Solution second = fit.Resettle(FromOtherReference(start, given), given);
        return PairOf(first, second, start);
    }

    // A resistive reference would put a false basement under a conductor that the data do not see through.
    private static FitStart? Adapted(FitStart start, FitPair pair)
    {
        double resistive = Math.Log10(InversionDefaults.Reference);
        double beneath = Math.Min(pair.Beneath(resistive), Math.Log10(HighestReference));
        return beneath > resistive + LeastMove ? Towards(start, double.Exp10(beneath)) : null;
    }

    // The start with another reference. Layers that logs hold stay with them.
    private static FitStart Towards(FitStart start, double conductivity)
    {
        ReferenceModel reference = start.Reference;
        double[] moved = new double[reference.Conductivities.Length];
        for (int layer = 0; layer < moved.Length; layer++)
        {
            double own = reference.Conductivities[layer];
            moved[layer] = own * Math.Pow(conductivity / own, 1 / (reference.Stiffness?[layer] ?? 1));
        }
        return start with { Reference = reference with { Conductivities = moved } };
    }

    private FitStart FromOtherReference(FitStart start, Solution first)
    {
        double conductive = Math.Clamp(ConductorShare * BestConductor(first), Conductive, HighestReference);
        FitStart other = Towards(start, start.Reference.Conductivities[^1] > Divide ? Resistive : conductive);
        double[] starts = Array.ConvertAll(other.Reference.Conductivities, value => Math.Min(value, Conductive));
        return other with { Conductivities = starts };
    }

    // S/m: the highest conductivity that some layers in a row all reach.
    private double BestConductor(Solution solution)
    {
        double[] logs = solution.Values[fit.Unknowns.Conductivities.Range];
        double best = double.NegativeInfinity;
        for (int first = 0; first + ConductorLayers <= logs.Length; first++)
            best = Math.Max(best, logs[first..(first + ConductorLayers)].Min());
        return double.Exp10(best);
    }

    // A solution, or a better one for the same start that is found from its twin.
    private Solution Rescued(FitStart start, Solution own, Solution twin, double margin)
    {
        bool twinIsBetter = twin.Cost < own.Cost - margin;
        if (!twinIsBetter || totalField)
            return own;
        Solution fromTwin = fit.Resettle(start, twin);
        return fromTwin.Cost < own.Cost ? fromTwin : own;
    }

    private FitPair PairOf(Solution first, Solution second, FitStart start)
    {
        Range layers = fit.Unknowns.Conductivities.Range;
        return new FitPair(first.Values[layers], second.Values[layers], start.Thicknesses);
    }
}

/// <summary>What fits from two references have shown of a sounding.</summary>
/// <param name="Start">The start, with the reference that it ended with.</param>
/// <param name="Blocky">The settled blocky model of that start.</param>
internal sealed record Exploration(FitStart Start, Solution Blocky, FitPair Pair);
