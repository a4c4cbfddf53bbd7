using System.Numerics;
using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// Shrinks a <see cref="WindowTransform"/> to the fewest real frequencies that reproduce it for every decay rate, by
/// least squares. Since a layered earth is a sum of decays, the short transform then holds for every earth.
/// </summary>
internal sealed class TransformFit
{
    // Nodes come in fours, as the fast kernel takes them.
    private const int FewestNodes = 12;
    private const int NodesAdded = 4;
    private const int MostNodes = 48;

    /// <summary>
    /// The fit's error takes the worst earth at every rate at once; errors of real earths are some ten times smaller.
    /// The tolerance eases as nodes are added, because more of them do little against rounding.
    /// </summary>
    private const double TolerancePerNode = 1.7e-4;

    private const double WorstUsableError = 0.1;

    // The top frequencies that are tried: from a multiple of the lowest, rising by a factor.
    private const int TopFrequencyTrials = 12;
    private const double LeastFrequencySpan = 100;
    private const double TopFrequencyFactor = 2.5;

    /// <summary>The relative error that the fit allows for in a spectrum of single precision.</summary>
    private const double Rounding = 1e-8;

    /// <summary>Keeps a window that records nothing from dividing by zero.</summary>
    private const double LeastWindowSize = 1e-100;

    private readonly StandInEarths _earths = new();
    private readonly WindowTarget[] _targets;

    private TransformFit(WindowTransform exact)
    {
        SmallMatrix responses = new();
        responses.SetProduct(WindowTransform.PoleSpectra(exact.Nodes, _earths.Rates), exact.Weights);
        _targets = new WindowTarget[exact.Weights.Columns];
        for (int window = 0; window < _targets.Length; window++)
            _targets[window] = TargetOf(responses, window);
    }

    /// <summary>
    /// The short transform, whose nodes are iω with ω rising. Throws <see cref="InputException"/> if some window
    /// cannot be fitted well enough to use.
    /// </summary>
    /// <param name="lowestBaseFrequency">Hertz. It is the first node, since no current has a lower harmonic.</param>
    public static WindowTransform Shorten(WindowTransform exact, double lowestBaseFrequency)
    {
        TransformFit fit = new(exact);
        double lowest = 2 * Math.PI * lowestBaseFrequency;
        int[] windows = [.. Enumerable.Range(0, exact.Weights.Columns)];

        // The nodes are chosen on a few windows; any other that then fails joins them.
        List<int> hardest = [0, windows[^1]];
        int count = FewestNodes;
        while (true)
        {
            double tolerance = TolerancePerNode * count;
            Trial best = fit.BestTrial(lowest, count, hardest);
            if (best.Error > tolerance && count < MostNodes)
            {
                count += NodesAdded;
                continue;
            }

            LeastSquaresFit[] fits = fit.FitWindows(best.Nodes, windows);
            int worst = windows.MaxBy(window => fits[window].Residual);
            if (fits[worst].Residual > tolerance && !hardest.Contains(worst))
            {
                hardest.Add(worst);
                continue;
            }

            RequireUsable(fits[worst], worst);
            return Assemble(best.Nodes, fits);
        }
    }

    private static void RequireUsable(LeastSquaresFit fit, int window)
    {
        if (fit.Residual < WorstUsableError)
            return;
        throw new InputException(
            $"Window {window + 1} cannot be modelled to the fast path's accuracy. "
                + "Check the waveform and window times, or use --accuracy accurate."
        );
    }

    private static WindowTransform Assemble(Complex[] nodes, LeastSquaresFit[] fits)
    {
        SmallMatrix weights = new(2 * nodes.Length, fits.Length);
        for (int row = 0; row < weights.Rows; row++)
        {
            for (int window = 0; window < fits.Length; window++)
                weights[row, window] = fits[window].Solution[row];
        }
        return new WindowTransform(nodes, weights);
    }

    /// <summary>iω for angular frequencies that rise evenly in their logarithm.</summary>
    private static Complex[] Nodes(double lowest, double highest, int count)
    {
        var nodes = new Complex[count];
        for (int i = 0; i < count; i++)
            nodes[i] = new Complex(0, lowest * Math.Pow(highest / lowest, i / (count - 1.0)));
        return nodes;
    }

    /// <summary>The largest of a quantity in any earth, relative to the size of a window there.</summary>
    private static double LargestRelative(double[] byEarth, WindowTarget target)
    {
        double largest = 0;
        for (int earth = 0; earth < byEarth.Length; earth++)
            largest = Math.Max(largest, byEarth[earth] * target.InverseSizes[earth]);
        return largest;
    }

    /// <param name="responses">Of the exact transform: a row for each rate, and a column for each window.</param>
    private WindowTarget TargetOf(SmallMatrix responses, int window)
    {
        double[] byRate = [.. Enumerable.Range(0, responses.Rows).Select(rate => responses[rate, window])];
        double[] sizes = _earths.Sum(Array.ConvertAll(byRate, Math.Abs));
        double[] inverseSizes = Array.ConvertAll(sizes, size => 1 / Math.Max(LeastWindowSize, size));
        return new WindowTarget(byRate, inverseSizes, _earths.LargestShares(inverseSizes));
    }

    /// <summary>The nodes, of a given number, whose top frequency suits these windows best.</summary>
    private Trial BestTrial(double lowest, int count, List<int> windows)
    {
        var trials = new Trial[TopFrequencyTrials];
        for (int i = 0; i < trials.Length; i++)
        {
            double highest = lowest * LeastFrequencySpan * Math.Pow(TopFrequencyFactor, i);
            Complex[] nodes = Nodes(lowest, highest, count);
            trials[i] = new Trial(nodes, Error: FitWindows(nodes, windows).Max(fit => fit.Residual));
        }
        return trials.MinBy(trial => trial.Error)!;
    }

    private LeastSquaresFit[] FitWindows(Complex[] nodes, IEnumerable<int> windows)
    {
        // A row for each weight to be found, and a column for each rate.
        SmallMatrix spectra = new();
        spectra.SetTranspose(WindowTransform.PoleSpectra(nodes, _earths.Rates));

        // For each node, the size of each earth's spectrum there.
        double[][] magnitudes = new double[nodes.Length][];
        for (int node = 0; node < nodes.Length; node++)
        {
            double[] real = _earths.Sum(spectra.Row(node));
            double[] imaginary = _earths.Sum(spectra.Row(nodes.Length + node));
            magnitudes[node] = new double[real.Length];
            for (int earth = 0; earth < real.Length; earth++)
                magnitudes[node][earth] = double.Hypot(real[earth], imaginary[earth]);
        }
        return [.. windows.Select(window => FitWindow(_targets[window], spectra, magnitudes))];
    }

    /// <summary>
    /// One window's weights. There is an equation for each rate, and one more for each weight, which charges it for
    /// the single-precision rounding that it would amplify.
    /// </summary>
    private static LeastSquaresFit FitWindow(WindowTarget target, SmallMatrix spectra, double[][] magnitudes)
    {
        int rates = spectra.Columns;
        int unknowns = spectra.Rows;
        double[][] columns = new double[unknowns][];
        for (int i = 0; i < unknowns; i++)
        {
            columns[i] = new double[rates + unknowns];
            TensorPrimitives.Multiply(spectra.Row(i), target.RateWeights, columns[i]);
            columns[i][rates + i] = Rounding * LargestRelative(magnitudes[i % magnitudes.Length], target);
        }

        double[] wanted = new double[rates + unknowns];
        TensorPrimitives.Multiply(target.Responses, target.RateWeights, wanted.AsSpan());
        return LeastSquares.Solve(columns, wanted);
    }

    /// <summary>What one window's weights must reproduce.</summary>
    /// <param name="Responses">The exact value of the window for each decay rate.</param>
    /// <param name="InverseSizes">For each earth, one over the size of the window there.</param>
    /// <param name="RateWeights">For each rate, the relative error that a unit error makes in the worst earth.</param>
    private sealed record WindowTarget(double[] Responses, double[] InverseSizes, double[] RateWeights);

    private sealed record Trial(Complex[] Nodes, double Error);
}
