using System.Numerics;
using System.Numerics.Tensors;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// Shrinks a <see cref="WindowTransform"/> to the fewest real frequencies that reproduce it for every decay rate, by least squares.
/// Since a layered earth is a sum of decays, the short transform then holds for every earth.
/// </summary>
internal sealed class TransformFit
{
    private const double RateStep = 0.25,
        FastestPeakRate = 3e7,
        Rounding = 1e-8;

    // The fit's error takes the worst earth at every rate at once; errors of real earths are some ten times smaller.
    // The tolerance eases as nodes are added, because more of them do little against rounding.
    private const double TolerancePerNode = 1.7e-4,
        WorstUsableError = 0.1;
    private const int FewestNodes = 12,
        MostNodes = 48;
    private readonly double[] _rates;
    private readonly double[][] _densities;
    private readonly SmallMatrix _targets = new();
    private readonly double[][] _inverseSizes,
        _rateWeights;

    private TransformFit(WindowTransform exact)
    {
        _rates = [.. Enumerable.Range(0, (int)(Math.Log(1e11) / RateStep)).Select(i => 0.1 * Math.Exp(i * RateStep))];
        _targets.SetProduct(WindowTransform.PoleSpectra(exact.Nodes, _rates), exact.Weights);
        // The spread of decay rates in stand-in earths, from brine to dry rock. Below its peak rate a half-space falls off
        // as rate^1.5 and a thin conductor more steeply, until the ground beneath it takes over; above, both fall as rate^−0.5.
        _densities =
        [
            .. _rates
                .Where((rate, i) => i % 4 == 0 && rate is > 10 and < FastestPeakRate)
                .Select(peak =>
                    _rates
                        .Select(rate =>
                            RateStep
                            / (
                                Math.Sqrt(rate / peak)
                                + 1 / (Math.Pow(rate / peak, 2.5) + Math.Pow(rate / FastestPeakRate, 1.5))
                            )
                        )
                        .ToArray()
                ),
        ];
        int windows = exact.Weights.Columns;
        (_inverseSizes, _rateWeights) = (new double[windows][], new double[windows][]);
        for (int w = 0; w < windows; w++)
        {
            double[] sizes = [.. _rates.Select((_, i) => Math.Abs(_targets[i, w]))];
            double[] inverse = _inverseSizes[w] = [
                .. _densities.Select(density => 1 / Math.Max(1e-100, TensorPrimitives.Dot<double>(density, sizes))),
            ];
            _rateWeights[w] = Envelope(_densities, inverse);
        }
    }

    public static WindowTransform Shorten(WindowTransform exact, double lowestBaseFrequency)
    {
        TransformFit fit = new(exact);
        double lowest = 2 * Math.PI * lowestBaseFrequency;
        int[] windows = [.. Enumerable.Range(0, exact.Weights.Columns)];
        List<int> hardest = [0, windows[^1]];
        for (int count = FewestNodes; ; )
        {
            // The top frequency is chosen on a few windows; any other that then fails joins them.
            var (nodes, error) = Enumerable
                .Range(0, 12)
                .Select(step => Nodes(lowest, lowest * 100 * Math.Pow(2.5, step), count))
                .Select(trial => (trial, Error: fit.Solve(trial, hardest).Max(solution => solution.Error)))
                .MinBy(trial => trial.Error);
            if (error > TolerancePerNode * count && count < MostNodes)
            {
                count += 4;
                continue;
            }
            var solutions = fit.Solve(nodes, windows);
            int worst = windows.MaxBy(w => solutions[w].Error);
            if (solutions[worst].Error > TolerancePerNode * count && !hardest.Contains(worst))
            {
                hardest.Add(worst);
                continue;
            }
            if (!(solutions[worst].Error < WorstUsableError))
            {
                throw new InputException(
                    $"Window {worst + 1} cannot be modelled to the fast path's accuracy. Check the waveform and window times, or use --accuracy accurate."
                );
            }
            SmallMatrix weights = new(2 * count, windows.Length);
            for (int row = 0; row < 2 * count; row++)
            {
                foreach (int w in windows)
                    weights[row, w] = solutions[w].Weights[row];
            }
            return new(nodes, weights);
        }
    }

    private static Complex[] Nodes(double lowest, double highest, int count) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(f => new Complex(0, lowest * Math.Pow(highest / lowest, f / (count - 1.0)))),
        ];

    /// <summary>For each entry, the largest size it has in any stand-in earth, relative to that earth's window.</summary>
    private static double[] Envelope(double[][] byEarth, double[] inverseSizes)
    {
        double[] envelope = new double[byEarth[0].Length];
        for (int earth = 0; earth < byEarth.Length; earth++)
        {
            for (int i = 0; i < envelope.Length; i++)
                envelope[i] = Math.Max(envelope[i], Math.Abs(byEarth[earth][i]) * inverseSizes[earth]);
        }
        return envelope;
    }

    private (double[] Weights, double Error)[] Solve(Complex[] nodes, IEnumerable<int> windows)
    {
        SmallMatrix spectra = new();
        spectra.SetTranspose(WindowTransform.PoleSpectra(nodes, _rates));
        int unknowns = spectra.Rows,
            rows = _rates.Length + unknowns;
        double[][] earthSpectra =
        [
            .. _densities.Select(density =>
                Enumerable
                    .Range(0, unknowns)
                    .Select(f =>
                        double.Hypot(
                            TensorPrimitives.Dot<double>(density, spectra.Row(f % nodes.Length)),
                            TensorPrimitives.Dot<double>(density, spectra.Row(nodes.Length + f % nodes.Length))
                        )
                    )
                    .ToArray()
            ),
        ];
        return
        [
            .. windows.Select(w =>
            {
                // The extra rows charge each weight for the single-precision rounding that it would amplify.
                double[] amplification = Envelope(earthSpectra, _inverseSizes[w]),
                    target = new double[rows];
                double[][] columns = new double[unknowns][];
                for (int f = 0; f < unknowns; f++)
                {
                    TensorPrimitives.Multiply(spectra.Row(f), _rateWeights[w], columns[f] = new double[rows]);
                    columns[f][_rates.Length + f] = Rounding * amplification[f];
                }
                for (int i = 0; i < _rates.Length; i++)
                    target[i] = _targets[i, w] * _rateWeights[w][i];
                return LeastSquares.Solve(columns, target);
            }),
        ];
    }
}
