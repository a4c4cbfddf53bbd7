using System.Numerics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics.Transforms;

/// <summary>
/// Waveform, filters and windows folded into one matrix, which takes the earth's transfer function at a few complex
/// values of the Laplace variable to the windows of every moment.
/// </summary>
/// <param name="Nodes">Those values, per second.</param>
/// <param name="Weights">
/// A column for each window; a row for the real part at each node, then one for each imaginary part.
/// </param>
internal sealed record WindowTransform(Complex[] Nodes, SmallMatrix Weights)
{
    /// <summary>
    /// The earth's and the filters' poles lie on the negative real axis, and the harmonics on the imaginary one. A ray
    /// midway between them makes the trapezoid rule converge as exp(−π²/2h), for a step h.
    /// </summary>
    private const double RayAngle = 0.75 * Math.PI;

    /// <summary>h: the step along the ray, in ln |s|.</summary>
    private const double LogStep = 0.2;

    // The ends of the ray, per second.
    private const double LowestRate = 1e-7;
    private const double HighestRate = 1e14;

    /// <summary>
    /// Cauchy's integral of the transfer function against the response to one pole; good to about 1e-8.
    /// </summary>
    /// <param name="responses">One for each system.</param>
    public static WindowTransform ByContour(
        IReadOnlyList<TimeDomainSystem> systems,
        IReadOnlyList<IPoleResponse> responses
    )
    {
        int count = (int)(Math.Log(HighestRate / LowestRate) / LogStep);
        var nodes = new Complex[count];
        SmallMatrix weights = new(2 * count, systems.Sum(system => system.Windows.Count));
        for (int node = 0; node < count; node++)
        {
            Complex s = Complex.FromPolarCoordinates(LowestRate * Math.Exp(node * LogStep), RayAngle);
            nodes[node] = s;
            int column = 0;
            for (int system = 0; system < systems.Count; system++)
            {
                Complex gain = FilterGain(systems[system].Filters, s);
                foreach (Complex window in responses[system].Windows(-s))
                {
                    // This ray and its conjugate together give Im(window·gain·H)·h/π, for a transfer function H.
                    Complex weight = window * gain * (LogStep / Math.PI);
                    weights[node, column] = weight.Imaginary;
                    weights[count + node, column] = weight.Real;
                    column++;
                }
            }
        }
        return new WindowTransform(nodes, weights);
    }

    /// <summary>The spectrum of s/(s + rate), a row for each rate: the real parts, then the imaginary.</summary>
    public static SmallMatrix PoleSpectra(Complex[] nodes, double[] rates)
    {
        SmallMatrix spectra = new(rates.Length, 2 * nodes.Length);
        for (int i = 0; i < rates.Length; i++)
        {
            for (int node = 0; node < nodes.Length; node++)
            {
                Complex value = nodes[node] / (nodes[node] + rates[i]);
                spectra[i, node] = value.Real;
                spectra[i, nodes.Length + node] = value.Imaginary;
            }
        }
        return spectra;
    }

    /// <summary>The product of (1 + s/2πf)^−order over the receiver's filters.</summary>
    private static Complex FilterGain(IReadOnlyList<LowPassFilter> filters, Complex s)
    {
        Complex gain = Complex.One;
        foreach (LowPassFilter filter in filters)
            gain /= Complex.Pow(1 + s / (2 * Math.PI * filter.Cutoff), filter.Order);
        return gain;
    }
}
