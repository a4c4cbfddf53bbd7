using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// The current sampled at the digitising frequency, as a sum of odd harmonics, with windows that average samples
/// (Brodie and Fisher 2008, section A.2.6). Sampling moves window edges, so this differs from the continuous form by up to a few percent.
/// </summary>
internal sealed class SampledPoleResponse : IPoleResponse
{
    private const double EdgeTolerance = 1e-7;
    private readonly double[] _angularFrequencies;

    // For each window, the real and then the imaginary parts of what multiplies the transfer function at each harmonic.
    private readonly double[][] _weights;

    public SampledPoleResponse(TimeDomainSystem system, double rate)
    {
        int count = 2 * (int)Math.Round(rate / system.BaseFrequency / 2),
            harmonics = count / 4;
        PeriodicCurrent current = new(system);
        var spectrum = new Complex[count];
        for (int n = 0; n < count / 2; n++)
            spectrum[n + count / 2] = -(spectrum[n] = current.At(n / rate).Current);
        PeakSlope = rate * Enumerable.Range(0, count / 2).Max(n => Math.Abs(spectrum[n + 1].Real - spectrum[n].Real));
        Fourier.Forward(spectrum, FourierOptions.Matlab);

        _angularFrequencies =
        [
            .. Enumerable.Range(0, harmonics).Select(h => 2 * Math.PI * (2 * h + 1) * system.BaseFrequency),
        ];
        Complex[] turns =
        [
            .. Enumerable.Range(0, count).Select(n => Complex.FromPolarCoordinates(1, 2 * Math.PI * n / count)),
        ];
        // Summing by parts leaves only the few samples at which a window's weight changes.
        Complex[] common =
        [
            .. Enumerable
                .Range(0, harmonics)
                .Select(h =>
                    spectrum[2 * h + 1]
                    / count
                    * (system.Output == FieldOutput.B ? 1 : new Complex(0, _angularFrequencies[h]))
                    / (1 - turns[2 * h + 1])
                ),
        ];
        _weights =
        [
            .. Enumerable
                .Range(0, system.Windows.Count)
                .Select(w => HarmonicWeights(WeightChanges(system, w, rate), common, turns)),
        ];
    }

    public double PeakSlope { get; }

    public Complex[] Windows(Complex rate)
    {
        // A harmonic and its negative, with transfer function iω/(iω + rate), give 2ω(ω·Re c − rate·Im c)/(ω² + rate²).
        int harmonics = _angularFrequencies.Length;
        double[] real = new double[2 * harmonics],
            imaginary = new double[2 * harmonics];
        Complex squared = rate * rate;
        for (int h = 0; h < harmonics; h++)
        {
            double omega = _angularFrequencies[h];
            Complex sum = omega * omega + squared;
            Complex common =
                    Complex.Conjugate(sum) * (2 * omega / (sum.Real * sum.Real + sum.Imaginary * sum.Imaginary)),
                lag = -rate * common;
            (real[h], imaginary[h]) = (omega * common.Real, omega * common.Imaginary);
            (real[harmonics + h], imaginary[harmonics + h]) = (lag.Real, lag.Imaginary);
        }
        return
        [
            .. _weights.Select(weights => new Complex(
                TensorPrimitives.Dot<double>(weights, real),
                TensorPrimitives.Dot<double>(weights, imaginary)
            )),
        ];
    }

    private static double[] HarmonicWeights(
        List<(int Sample, double Change)> changes,
        Complex[] common,
        Complex[] turns
    )
    {
        var sums = new Complex[common.Length];
        foreach (var (sample, change) in changes)
        {
            int turn = (sample % turns.Length + turns.Length) % turns.Length,
                stride = 2 * turn % turns.Length;
            for (int h = 0; h < sums.Length; h++, turn += stride - (turn + stride >= turns.Length ? turns.Length : 0))
                sums[h] += change * turns[turn];
        }
        double[] weights = new double[2 * sums.Length];
        for (int h = 0; h < sums.Length; h++)
        {
            Complex weight = sums[h] * common[h];
            (weights[h], weights[sums.Length + h]) = (weight.Real, weight.Imaginary);
        }
        return weights;
    }

    private static List<(int Sample, double Change)> WeightChanges(TimeDomainSystem system, int index, double rate)
    {
        TimeWindow window = system.Windows[index];
        int first = (int)Math.Ceiling((window.Open - EdgeTolerance) * rate),
            last = (int)Math.Floor((window.Close + EdgeTolerance) * rate);
        int inner = last - first + 1,
            margin = system.Weighting == WindowWeighting.LinearTaper ? inner : 0;
        if (inner < 1)
        {
            throw new InputException(
                $"System '{system.Name}': window {index + 1} holds no sample. Raise the digitising frequency, or leave it out for continuous windows."
            );
        }
        double[] weights =
        [
            .. Enumerable
                .Range(first - margin, inner + 2 * margin)
                .Select(n =>
                    system.Weighting switch
                    {
                        WindowWeighting.AreaUnderCurve => Math.Min(1, window.Close * rate - n)
                            + Math.Min(1, n - window.Open * rate),
                        _ => 1 - Math.Max(0, Math.Max(first - n, n - last)) / (inner + 1.0),
                    }
                ),
        ];
        double total = weights.Sum();
        return
        [
            .. weights
                .Append(0)
                .Zip(weights.Prepend(0))
                .Select((pair, i) => (first - margin + i, Change: (pair.First - pair.Second) / total))
                .Where(entry => entry.Change != 0),
        ];
    }
}
