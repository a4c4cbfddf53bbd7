namespace GisAem.GeoEngine.Numerics;

/// <summary>
/// Solves Ax = b for a symmetric positive-definite A by preconditioned conjugate gradients. The problem holds the
/// vectors and does the arithmetic on them, so they may be of any precision, and may be spread over processes.
/// </summary>
internal static class ConjugateGradient
{
    /// <summary>Solves one system, until its residual has shrunk enough.</summary>
    /// <param name="tolerance">The share of its first value to which rᵀM⁻¹r, a squared size, must fall.</param>
    public static Convergence Solve(IConjugateGradientProblem<double> problem, int mostIterations, double tolerance) =>
        Solve(problem, new ResidualRule(tolerance), mostIterations);

    /// <summary>Solves until a rule is met. The problem keeps the last iterate, converged or not.</summary>
    public static Convergence Solve<TScalar>(
        IConjugateGradientProblem<TScalar> problem,
        IStoppingRule<TScalar> rule,
        int mostIterations
    )
        where TScalar : struct
    {
        int iterations = 0;
        TScalar previousSize = default;

        // A rule that watches the steps is met after one, and then spares the next preconditioning.
        while (!rule.IsMet)
        {
            TScalar size = problem.Precondition();
            rule.Observe(size);
            if (rule.IsMet || iterations >= mostIterations)
                break;

            TScalar keep = iterations == 0 ? default : rule.Ratio(size, previousSize);
            TScalar curvature = problem.Redirect(keep);
            problem.Advance(rule.Ratio(size, curvature));
            previousSize = size;
            iterations++;
        }

        bool converged = rule.IsMet && double.IsFinite(rule.Residual);
        return new Convergence(converged, iterations, rule.Residual);
    }
}
