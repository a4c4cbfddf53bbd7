using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// The iterations of Brodie and Fisher (2008), section A.4. Each chooses the λ that should lower Φd by a set share, and
/// takes that step if it truly lowers it.
/// </summary>
internal sealed class Descent(WorkingModel model, InversionSettings settings, bool settles)
{
    // Each iteration aims at this share of the misfit (their equation 24). A model that settles afterwards depends less
    // on the way there, and can take longer strides.
    private const double PublishedReduction = 0.7;
    private const double ReductionBeforeSettling = 0.45;

    // The last step aims just under the final target, so that it seldom needs another.
    private const double FinalAim = 0.98;

    // How near the search for λ must come, as shares of the present misfit and of the aim.
    private const double LoosestTolerance = 0.04;
    private const double TightestTolerance = 0.015;

    // λ stays above this multiple of Φd, counted up to a cap. Data that no layered earth fits (steep conductors, power
    // lines) would otherwise drive it to zero, and buy a few percent of misfit with wild models.
    private const double LeastLambdaPerMisfit = 0.03;
    public const double MisfitCap = 30;

    // In one iteration λ falls by at most this factor, and its first guess by at most this share.
    private const double LargestLambdaDrop = 10;
    private const double SteepestTrend = 0.2;

    private const int MostHalvings = 6;
    private const int SlowIterationsToStop = 2;

    private readonly double[] _plainStep = new double[model.Values.Length];

    // Of the robust Φd. A model that ends here must meet the target with its plain Φd, unless outliers keep it off.
    private double Target => settings.TargetMisfit * (settles || model.Data.HasOutliers ? 1 : model.Data.RobustShare);

    /// <summary>Iterates from where the model is, until a rule of their section A.4.3 stops it.</summary>
    public DescentEnd Run()
    {
        // Equation 23 of Brodie and Fisher (2008).
        Progress progress = new(Lambda: model.Misfit / model.Norm.OfPerturbedReference());
        while (StopRule(progress) is null)
            progress = Iterate(progress);
        return new DescentEnd(progress.Lambda, progress.Iterations, StopRule(progress)!.Value);
    }

    private StopReason? StopRule(Progress progress)
    {
        if (model.Misfit <= Target)
            return StopReason.TargetReached;
        if (progress.IsStuck || !double.IsFinite(model.Misfit))
            return StopReason.NoImprovement;
        if (progress.SlowIterations >= SlowIterationsToStop)
            return StopReason.SmallImprovement;
        return progress.Iterations >= settings.MostIterations ? StopReason.IterationLimit : null;
    }

    private Progress Iterate(Progress before)
    {
        bool isFirst = before.Iterations == 0;
        double misfit = model.Misfit;
        double reduction = settles ? ReductionBeforeSettling : PublishedReduction;
        double aim = Math.Max(reduction * misfit, FinalAim * Target);
        double tolerance = Math.Min(LoosestTolerance * misfit, Math.Max(TightestTolerance * aim, aim - Target));
        double floor = LeastLambdaPerMisfit * Math.Min(misfit, MisfitCap);
        double lowest = Math.Max(floor, isFirst ? 0 : before.Lambda / LargestLambdaDrop);

        double lambda = model.Linear.FindLambda(before.Lambda * before.Trend, lowest, aim, tolerance);
        double trend = isFirst ? 1 : Math.Clamp(lambda / before.Lambda, SteepestTrend, 1);
        bool isHeldBack = lambda <= lowest && lowest > floor;
        double? reached = FindStep(misfit, aim);

        // From a rough reference, smoothing alone may meet the first aim, at a λ so large that a tenth of it moves
        // nothing.
        if (reached is null && isHeldBack)
        {
            double freshGuess = Math.Min(lambda, misfit / model.Norm.OfPerturbedReference());
            lambda = model.Linear.FindLambda(freshGuess, floor, aim, tolerance);
            isHeldBack = false;
            reached = FindStep(misfit, aim);
        }

        if (reached is null)
        {
            // The trials have overwritten the response of the model that is kept.
            model.Linearise();
            return before with { IsStuck = true, Lambda = isFirst ? lambda : before.Lambda };
        }

        model.Accept();

        // While λ is still on its way down, a small gain says nothing about what the data allow. The gain is taken
        // before the data are weighed anew, since an outlier that comes nearer gains weight.
        bool wasSlow = !isHeldBack && reached > (1 - settings.LeastImprovement) * misfit;
        return new Progress(lambda, trend, before.Iterations + 1, wasSlow ? before.SlowIterations + 1 : 0);
    }

    // Leaves a model of lower Φd in the trial and returns that Φd, if the step, its corrected form or a part gives one.
    private double? FindStep(double misfit, double aim)
    {
        double[] step = model.Linear.Step;
        for (int halving = 0; halving <= MostHalvings; halving++)
        {
            double plainMisfit = model.Try(step);
            bool getsHalfway = plainMisfit < (misfit + aim) / 2;
            if (getsHalfway)
                return plainMisfit;

            step.CopyTo(_plainStep, 0);
            if (double.IsFinite(plainMisfit))
            {
                model.Linear.CorrectForCurvature(model.TrialResiduals);
                double correctedMisfit = model.Try(step);
                if (correctedMisfit < Math.Min(plainMisfit, misfit))
                    return correctedMisfit;
            }

            if (plainMisfit < misfit)
            {
                TensorPrimitives.Add(model.Values, _plainStep, model.Trial.AsSpan());
                return plainMisfit;
            }
            TensorPrimitives.Multiply(_plainStep, 0.5, step.AsSpan());
        }
        return null;
    }

    /// <summary>Where the iterations have got to.</summary>
    /// <param name="Trend">The factor by which λ last changed, which gives the next search its first guess.</param>
    /// <param name="SlowIterations">How many of the last iterations, one after another, gained too little.</param>
    /// <param name="IsStuck">No step lowered Φd.</param>
    private readonly record struct Progress(
        double Lambda,
        double Trend = 1,
        int Iterations = 0,
        int SlowIterations = 0,
        bool IsStuck = false
    );
}

/// <summary>How a fit's iterations ended.</summary>
/// <param name="Lambda">The weight of the regularisation in the last of them.</param>
internal readonly record struct DescentEnd(double Lambda, int Iterations, StopReason Stop);
