using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;

namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// The current sampled at the digitising frequency, as a sum of odd harmonics, with windows that average samples, as
/// in section A.2.6 of Brodie and Fisher (2008). Sampling moves window edges, so this differs from the continuous form
/// by up to a few percent.
/// </summary>
internal sealed class SampledPoleResponse : IPoleResponse
{
    /// <summary>The angular frequencies of the odd harmonics, up to half the sample rate.</summary>
    private readonly double[] _angularFrequencies;

    /// <summary>
    /// For each window, what multiplies the transfer function at each harmonic: the real parts, then the imaginary.
    /// </summary>
    private readonly double[][] _weights;

    public SampledPoleResponse(TimeDomainSystem system, double sampleRate)
    {
        Complex[] current = SampleOnePeriod(system, sampleRate);
        int count = current.Length;
        PeakSlope = sampleRate * LargestStep(current);

        _angularFrequencies = new double[count / 4];
        for (int i = 0; i < _angularFrequencies.Length; i++)
            _angularFrequencies[i] = 2 * Math.PI * Harmonic(i) * system.BaseFrequency;

        Complex[] rootsOfUnity = RootsOfUnity(count);
        Complex[] amplitudes = SummedAmplitudes(current, system.Output, rootsOfUnity);
        _weights = new double[system.Windows.Count][];
        for (int window = 0; window < _weights.Length; window++)
            _weights[window] = HarmonicWeights(SampledWindow.Of(system, window, sampleRate), amplitudes, rootsOfUnity);
    }

    public double PeakSlope { get; }

    /// <inheritdoc/>
    public Complex[] Windows(Complex rate)
    {
        // A harmonic of weight c and its negative, each passed through iω/(iω + rate), together give
        // 2ω(ω·Re c − rate·Im c)/(ω² + rate²). These are the factors of Re c and of Im c, which are complex too.
        int harmonics = _angularFrequencies.Length;
        double[] real = new double[2 * harmonics];
        double[] imaginary = new double[2 * harmonics];
        Complex rateSquared = rate * rate;
        for (int i = 0; i < harmonics; i++)
        {
            double omega = _angularFrequencies[i];
            Complex denominator = omega * omega + rateSquared;
            double norm = denominator.Real * denominator.Real + denominator.Imaginary * denominator.Imaginary;
            Complex common = Complex.Conjugate(denominator) * (2 * omega / norm);
            Complex lag = -rate * common;
            real[i] = omega * common.Real;
            imaginary[i] = omega * common.Imaginary;
            real[harmonics + i] = lag.Real;
            imaginary[harmonics + i] = lag.Imaginary;
        }

        return Array.ConvertAll(_weights, weights => new Complex(
            TensorPrimitives.Dot<double>(weights, real),
            TensorPrimitives.Dot<double>(weights, imaginary)
        ));
    }

    /// <summary>A current that reverses every half-period has no even harmonics.</summary>
    private static int Harmonic(int index) => 2 * index + 1;

    private static Complex[] SampleOnePeriod(TimeDomainSystem system, double sampleRate)
    {
        PeriodicCurrent current = new(system);
        int half = (int)Math.Round(sampleRate / system.BaseFrequency / 2);
        var samples = new Complex[2 * half];
        for (int i = 0; i < half; i++)
        {
            samples[i] = current.At(i / sampleRate).Current;
            samples[half + i] = -samples[i];
        }
        return samples;
    }

    private static double LargestStep(Complex[] current) =>
        Enumerable.Range(0, current.Length / 2).Max(i => Math.Abs(current[i + 1].Real - current[i].Real));

    private static Complex[] RootsOfUnity(int count) =>
        [.. Enumerable.Range(0, count).Select(i => Complex.FromPolarCoordinates(1, 2 * Math.PI * i / count))];

    /// <summary>
    /// Each harmonic's amplitude in the output, over 1 − its turn in one sample. That is what summing a window by parts
    /// needs, which leaves only the few samples at which the window's weight changes. It overwrites the current.
    /// </summary>
    private Complex[] SummedAmplitudes(Complex[] current, FieldOutput output, Complex[] rootsOfUnity)
    {
        Fourier.Forward(current, FourierOptions.Matlab);
        var amplitudes = new Complex[_angularFrequencies.Length];
        for (int i = 0; i < amplitudes.Length; i++)
        {
            Complex amplitude = current[Harmonic(i)] / current.Length;
            Complex toOutput = output == FieldOutput.B ? 1 : new Complex(0, _angularFrequencies[i]);
            amplitudes[i] = amplitude * toOutput / (1 - rootsOfUnity[Harmonic(i)]);
        }
        return amplitudes;
    }

    /// <summary>A window's mean of each harmonic: the real parts, then the imaginary.</summary>
    private static double[] HarmonicWeights(SampledWindow window, Complex[] amplitudes, Complex[] rootsOfUnity)
    {
        int period = rootsOfUnity.Length;
        var sums = new Complex[amplitudes.Length];
        foreach (var (sample, change) in window.Changes())
        {
            // The phase of each harmonic at this sample, counted in samples and kept within one period.
            int phase = (sample % period + period) % period;
            int phaseStep = 2 * phase % period;
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += change * rootsOfUnity[phase];
                phase += phaseStep;
                if (phase >= period)
                    phase -= period;
            }
        }

        double[] weights = new double[2 * sums.Length];
        for (int i = 0; i < sums.Length; i++)
        {
            Complex weight = sums[i] * amplitudes[i];
            weights[i] = weight.Real;
            weights[sums.Length + i] = weight.Imaginary;
        }
        return weights;
    }
}
