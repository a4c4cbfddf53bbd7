using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// Finds the translators that fit the bores, by Gauss-Newton steps with Marquardt's damping on the logarithms of the
/// cut-offs: section 2.3 of Foged et al. (2014).
/// </summary>
internal sealed class TranslatorInversion(BoreholeResponse response, TranslatorObjective objective)
{
    // How many times the kriging weights are found anew.
    private const int Rounds = 3;

    private const int MostIterations = 30;

    // A descent ends at an iteration that leaves more than this share of the objective.
    private const double StalledShare = 0.998;

    // The damping falls after a step that lowers the objective. Otherwise it rises, and the step is tried again.
    private const double FirstDamping = 1;
    private const double DampingFall = 4;
    private const double DampingRise = 8;
    private const double LeastDampingRise = 0.1;
    private const int MostAttempts = 6;

    // In natural logarithms: the longest step of a cut-off, and the least that m_up stays above m_low.
    private const double LongestStep = 0.7;
    private const double LeastWidth = 0.05;

    private TranslatorUnknowns Unknowns => objective.Unknowns;

    /// <summary>
    /// Alternates a few times between the kriging weights, which depend on the translators, and the translators. The
    /// response is left with the last weights. It warns if the last step's equations were not solved.
    /// </summary>
    public TranslatorGrid Fit(TranslatorGrid start, Work work)
    {
        Descent descent = new(start, LastSolveConverged: true);
        for (int round = 0; round < Rounds; round++)
        {
            response.Refresh(descent.Grid, work.Part((double)round / Rounds, (round + 1.0) / Rounds));
            descent = Descend(descent.Grid, usesBore: _ => true, work);
        }

        // Later steps make up for an inexact one. If the last is inexact, the descent may have stalled because of it.
        if (!descent.LastSolveConverged)
        {
            work.Warn?.Invoke(
                "The last step of the translator's inversion did not converge, so it may not be the best fit. "
                    + "Try a larger --node-spacing, or a larger --horizontal-factor and --vertical-factor."
            );
        }
        return descent.Grid;
    }

    /// <summary>Lowers the objective with the kriging weights held. Several threads may do so at once.</summary>
    /// <param name="usesBore">Whether the data of the bore at a place count.</param>
    public Descent Descend(TranslatorGrid start, Func<int, bool> usesBore, Work work)
    {
        TranslatorGrid grid = start;
        double damping = FirstDamping;
        Convergence lastSolve = default;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            SparseLeastSquares equations = new(Unknowns.Count);
            double before = objective.Evaluate(grid, usesBore, work, equations);
            double after = before;
            for (int attempt = 0; attempt < MostAttempts; attempt++)
            {
                TranslatorGrid trial = Stepped(grid, equations.Solve(damping, out lastSolve));
                after = objective.Evaluate(trial, usesBore, work);
                if (after < before)
                {
                    grid = trial;
                    damping /= DampingFall;
                    break;
                }

                damping = DampingRise * damping + LeastDampingRise;
                if (double.IsNaN(after))
                    break;
            }
            if (after > StalledShare * before)
                break;
        }
        return new Descent(grid, lastSolve.Converged);
    }

    /// <summary>The posterior uncertainty of each node; null if the lattice is too large to work that out.</summary>
    public CutoffFactors[]? Factors(TranslatorGrid grid, Work work)
    {
        SparseLeastSquares equations = new(Unknowns.Count);
        objective.Evaluate(grid, usesBore: _ => true, work, equations);
        double[]? variances = equations.Variances(work.Cancellation);
        return variances is null ? null : Unknowns.FactorsFrom(variances);
    }

    // Cut-offs that would cross, or come too close, are set apart about their middle.
    private static Translator Stepped(Translator translator, double lowStep, double upStep)
    {
        double low = Math.Log(translator.Low) + Math.Clamp(lowStep, -LongestStep, LongestStep);
        double up = Math.Log(translator.Up) + Math.Clamp(upStep, -LongestStep, LongestStep);
        double middle = (low + up) / 2;
        double halfWidth = Math.Max(up - low, LeastWidth) / 2;
        return new Translator(Math.Exp(middle - halfWidth), Math.Exp(middle + halfWidth));
    }

    private TranslatorGrid Stepped(TranslatorGrid grid, double[] step)
    {
        var nodes = new Translator[grid.Count];
        for (int node = 0; node < nodes.Length; node++)
            nodes[node] = Stepped(grid.Nodes[node], step[Unknowns.LowOf(node)], step[Unknowns.UpOf(node)]);
        return grid with { Nodes = nodes };
    }
}

/// <summary>Where a descent ended.</summary>
/// <param name="LastSolveConverged">
/// Whether the equations of the last step that it tried were solved to the tolerance.
/// </param>
internal sealed record Descent(TranslatorGrid Grid, bool LastSolveConverged);
