using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Equations 4, 6 and 7 of Foged et al. (2014).</summary>
internal readonly record struct ClayMisfit(double Data, double Constraints, double Total);

/// <summary>Gauss-Newton with Marquardt's damping, on the logarithms of the cut-offs.</summary>
/// <param name="prior">The translators that the nodes are drawn to.</param>
/// <param name="priorFactors">How far each node's two cut-offs may stray from them; null for no prior constraint.</param>
internal sealed class TranslatorInversion(
    BoreholeResponse response,
    double horizontalFactor,
    double verticalFactor,
    TranslatorGrid prior,
    Translator[]? priorFactors
)
{
    // Without a prior, a very loose one still keeps nodes that no bore informs from drifting.
    private const double LooseFactor = 1e4,
        LeastLogWidth = 0.05,
        LongestStep = 0.7;

    /// <summary>Alternates between the kriging weights and the translators, until neither changes much.</summary>
    public TranslatorGrid Fit(TranslatorGrid start, Work work)
    {
        const int Rounds = 3;
        for (int round = 0; round < Rounds; round++)
        {
            response.Refresh(start, work.Part((double)round / Rounds, (round + 1.0) / Rounds));
            start = Descend(start, _ => true, work);
        }
        return start;
    }

    /// <summary>With the kriging weights held, and only some of the bores.</summary>
    public TranslatorGrid Descend(TranslatorGrid grid, Func<int, bool> usesBore, Work work)
    {
        double damping = 1;
        for (int iteration = 0; iteration < 30; iteration++)
        {
            SparseLeastSquares problem = new(2 * grid.Count);
            double before = Evaluate(grid, usesBore, work, problem).Sum,
                after = before;
            for (int attempt = 0; attempt < 6 && after >= before; attempt++)
            {
                TranslatorGrid trial = Stepped(grid, problem.Solve(damping));
                after = Evaluate(trial, usesBore, work).Sum;
                (grid, damping) = after < before ? (trial, damping / 4) : (grid, 8 * damping + 0.1);
            }
            if (after > 0.998 * before)
                break;
        }
        return grid;
    }

    public ClayMisfit Misfit(TranslatorGrid grid, Work work) => Evaluate(grid, _ => true, work).Misfit;

    /// <summary>The posterior deviation of each node's cut-offs, as factors; null if the lattice is too large for it.</summary>
    public Translator[]? Factors(TranslatorGrid grid, Work work)
    {
        SparseLeastSquares problem = new(2 * grid.Count);
        Evaluate(grid, _ => true, work, problem);
        return problem
            .Variances(work.Cancellation)
            ?.Chunk(2)
            .Select(pair => new Translator(Math.Exp(Math.Sqrt(pair[0])), Math.Exp(Math.Sqrt(pair[1]))))
            .ToArray();
    }

    private static TranslatorGrid Stepped(TranslatorGrid grid, double[] step) =>
        grid with
        {
            Nodes =
            [
                .. grid.Nodes.Select(
                    (node, n) =>
                    {
                        double low = Math.Log(node.Low) + Math.Clamp(step[2 * n], -LongestStep, LongestStep),
                            up = Math.Log(node.Up) + Math.Clamp(step[2 * n + 1], -LongestStep, LongestStep);
                        double half = Math.Max(up - low, LeastLogWidth) / 2;
                        return new Translator(Math.Exp((low + up) / 2 - half), Math.Exp((low + up) / 2 + half));
                    }
                ),
            ],
        };

    private static double Cutoff(Translator[] nodes, int parameter) =>
        parameter % 2 == 0 ? nodes[parameter / 2].Low : nodes[parameter / 2].Up;

    private (double Sum, ClayMisfit Misfit) Evaluate(
        TranslatorGrid grid,
        Func<int, bool> usesBore,
        Work work,
        SparseLeastSquares? problem = null
    )
    {
        var jacobian = problem is null ? null : new (int, double)[response.Data.Length][];
        double[] predicted = response.Predict(grid, work, jacobian),
            logs = [.. Enumerable.Range(0, 2 * grid.Count).Select(p => Math.Log(Cutoff(grid.Nodes, p)))];
        (double Sum, int Count) data = default,
            constraints = default,
            priors = default;
        for (int d = 0; d < predicted.Length; d++)
        {
            if (usesBore(response.Data[d].Bore))
                Add(ref data, jacobian?[d], response.Data[d].Fraction - predicted[d], Math.Sqrt(response.Variances[d]));
        }
        foreach (var (first, second, vertical) in grid.Neighbours())
        {
            for (int side = 0; side < 2; side++)
            {
                Add(
                    ref constraints,
                    [(2 * first + side, 1), (2 * second + side, -1)],
                    logs[2 * second + side] - logs[2 * first + side],
                    Math.Log(vertical ? verticalFactor : horizontalFactor)
                );
            }
        }
        for (int p = 0; p < logs.Length; p++)
        {
            Add(
                ref priors,
                [(p, 1)],
                Math.Log(Cutoff(prior.Nodes, p)) - logs[p],
                Math.Log(priorFactors is null ? LooseFactor : Cutoff(priorFactors, p))
            );
        }
        var counted = priorFactors is null ? default : priors;
        return (
            data.Sum + constraints.Sum + priors.Sum,
            new(
                Math.Sqrt(data.Sum / data.Count),
                Math.Sqrt(constraints.Sum / constraints.Count),
                Math.Sqrt((data.Sum + constraints.Sum + counted.Sum) / (data.Count + constraints.Count + counted.Count))
            )
        );

        void Add(ref (double Sum, int Count) term, ReadOnlySpan<(int, double)> row, double residual, double deviation)
        {
            term = (term.Sum + residual * residual / (deviation * deviation), term.Count + 1);
            problem?.Add(row, residual, 1 / deviation);
        }
    }
}
