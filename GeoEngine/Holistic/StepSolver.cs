using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// Solves the normal equations for a Gauss-Newton step, by preconditioned conjugate gradients. Under MPI, every rank
/// must make each call.
/// </summary>
/// <param name="reference">The model that the regularisation draws towards.</param>
internal sealed class StepSolver(
    VectorLayout layout,
    NormalEquations equations,
    Preconditioner preconditioner,
    float[] reference
)
{
    // The vectors of the solve. Between solves, the last two also serve to work out the penalty.
    private readonly float[] _residual = new float[layout.Count];
    private readonly float[] _direction = new float[layout.Count];
    private readonly float[] _preconditioned = new float[layout.Count];
    private readonly float[] _product = new float[layout.Count];

    /// <summary>What the regularisation R adds to a model's objective: (m − m₀)ᵀ·R·(m − m₀).</summary>
    public double Penalty(float[] model, TermWeights weights, Work work) =>
        PenaltyAndPull(model, weights, pull: _product, work);

    /// <summary>
    /// Sets the right-hand side, the data's pull less R·(m − m₀), for the model that was last linearised. Returns its
    /// <see cref="Penalty"/>.
    /// </summary>
    public double StartFrom(float[] model, TermWeights weights, Work work)
    {
        float[] pullOfRegularisation = _product;
        double penalty = PenaltyAndPull(model, weights, pullOfRegularisation, work);
        equations.PullOfData(_residual, work);
        TensorPrimitives.Subtract(_residual, pullOfRegularisation, _residual.AsSpan());
        return penalty;
    }

    /// <summary>
    /// The step from the model that <see cref="StartFrom"/> was just given, with the preconditioner assembled.
    /// </summary>
    public float[] Solve(TermWeights weights, CalibrationFreedom freedom, StepEffort effort, Work work)
    {
        preconditioner.Prepare(weights, freedom, work);
        float[] step = new float[layout.Count];
        Array.Clear(_direction);

        // The solve is cut short on purpose: a rough step serves, since the next iteration corrects it. So reaching the
        // cap is no fault, and gives no warning.
        ConjugateGradient.Solve(new StepProblem(this, step, weights, work), effort.MostIterations, effort.Tolerance);
        return step;
    }

    /// <param name="pull">Receives R·(m − m₀).</param>
    private double PenaltyAndPull(float[] model, TermWeights weights, float[] pull, Work work)
    {
        float[] departure = _preconditioned;
        TensorPrimitives.Subtract(model, reference, departure.AsSpan());
        equations.MultiplyByRegularisation(departure, weights, pull, work);
        return layout.Dot(departure, pull);
    }

    /// <summary>Sets z to the preconditioned residual r, and returns rᵀ·z.</summary>
    private double Precondition(Work work)
    {
        preconditioner.Apply(_residual, _preconditioned, work);
        return layout.Dot(_residual, _preconditioned);
    }

    /// <summary>Turns the search direction p to z + keep·p, and returns the curvature along it, pᵀ·A·p.</summary>
    private double Redirect(float keep, TermWeights weights, Work work)
    {
        TensorPrimitives.MultiplyAddEstimate(_direction, keep, _preconditioned, _direction.AsSpan());
        equations.Multiply(_direction, weights, _product, work);
        return layout.Dot(_direction, _product);
    }

    /// <summary>Moves the step a length along the search direction, and updates the residual.</summary>
    private void Advance(float length, float[] step)
    {
        TensorPrimitives.MultiplyAddEstimate(_direction, length, step, step.AsSpan());
        TensorPrimitives.MultiplyAddEstimate(_product, -length, _residual, _residual.AsSpan());
    }

    /// <summary>One solve, in the single precision of the vectors.</summary>
    private sealed class StepProblem(StepSolver solver, float[] step, TermWeights weights, Work work)
        : IConjugateGradientProblem<double>
    {
        /// <inheritdoc/>
        public double Precondition() => solver.Precondition(work);

        /// <inheritdoc/>
        public double Redirect(double keep) => solver.Redirect((float)keep, weights, work);

        /// <inheritdoc/>
        public void Advance(double length) => solver.Advance((float)length, step);
    }
}

/// <summary>How far conjugate gradients go for one step.</summary>
/// <param name="Tolerance">The share of its first value to which the residual's squared size is to fall.</param>
internal readonly record struct StepEffort(int MostIterations, double Tolerance)
{
    public static StepEffort Ordinary => new(MostIterations: 60, Tolerance: 1e-6);

    /// <summary>
    /// For gain and phase, which lie along the flattest directions. Conjugate gradients reach those last. The first
    /// round starts so far out that linearising costs it more accuracy than a shorter solve does.
    /// </summary>
    public static StepEffort OfRound(int round) => new(MostIterations: round == 0 ? 400 : 1400, Tolerance: 1e-9);
}
