using System.Numerics.Tensors;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// Minimises Φd + λ·Φm at one λ. A <see cref="Descent"/> stops as soon as the data fit, when the parts of the model
/// that they hardly feel may not yet have found their place.
/// </summary>
internal sealed class Settling(WorkingModel model)
{
    // A step's roughness is reweighted this many times on the linear problem, which costs no forward call.
    private const int Reweightings = 3;

    // Decades: the most that a layer moves in one step, since its response is far from linear in its logarithm.
    private const double LongestMove = 0.7;

    // The model has settled when a step gains less than this, on the scale of χ².
    private const double LeastGain = 0.05;

    private const int MostHalvings = 3;

    private readonly double[] _plainStep = new double[model.Values.Length];

    /// <summary>Takes at most so many steps, and returns how many it took.</summary>
    public int Run(double lambda, int mostSteps)
    {
        for (int steps = 0; steps < mostSteps; steps++)
        {
            double before = model.Misfit + lambda * model.Norm.Of(model.Values);
            double after = FindStep(lambda, before);
            if (!(after < before))
            {
                // The trials have overwritten the response of the model that is kept.
                model.Linearise();
                return steps;
            }

            model.Accept();
            if (before - after < LeastGain * lambda)
                return steps + 1;
        }
        return mostSteps;
    }

    // Leaves a better model in the trial if it finds one, and returns the trial's objective.
    private double FindStep(double lambda, double before)
    {
        if (!model.Linear.SolveReweighted(lambda, model.Norm.Roughness is Steps ? Reweightings : 0))
            return double.NaN;

        double[] step = model.Linear.Step;
        double longest = Math.Abs(
            TensorPrimitives.MaxMagnitude<double>(step.AsSpan(model.Unknowns.Conductivities.Range))
        );
        TensorPrimitives.Multiply(step, Math.Min(1, LongestMove / longest), step.AsSpan());
        for (int halving = 0; halving <= MostHalvings; halving++)
        {
            double plain = Objective(step, lambda);
            if (plain < before)
                return plain;

            step.CopyTo(_plainStep, 0);
            if (double.IsFinite(plain))
            {
                model.Linear.CorrectForCurvature(model.TrialResiduals);
                double corrected = Objective(step, lambda);
                if (corrected < before)
                    return corrected;
            }
            TensorPrimitives.Multiply(_plainStep, 0.5, step.AsSpan());
        }
        return double.NaN;
    }

    private double Objective(double[] step, double lambda) => model.Try(step) + lambda * model.Norm.Of(model.Trial);
}
