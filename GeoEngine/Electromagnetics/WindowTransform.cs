using System.Numerics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Electromagnetics;

/// <summary>
/// Waveform, filters and windows folded into one matrix, which takes the earth's transfer function at a few complex
/// values of the Laplace variable to the windows of every moment.
/// </summary>
/// <param name="Weights">A column for each window; a row for the real part at each node, then for each imaginary part.</param>
internal sealed record WindowTransform(Complex[] Nodes, SmallMatrix Weights)
{
    // The earth's and the filters' poles lie on the negative real axis and the harmonics on the imaginary one.
    // A ray midway between them makes the trapezoid rule converge as exp(−π²/2h).
    private const double RayAngle = 0.75 * Math.PI,
        LogStep = 0.2,
        LowestRate = 1e-7,
        HighestRate = 1e14;

    /// <summary>Cauchy's integral of the transfer function against the response to one pole; good to about 1e-8.</summary>
    public static WindowTransform ByContour(
        IReadOnlyList<TimeDomainSystem> systems,
        IReadOnlyList<IPoleResponse> responses
    )
    {
        int count = (int)(Math.Log(HighestRate / LowestRate) / LogStep);
        Complex[] nodes =
        [
            .. Enumerable
                .Range(0, count)
                .Select(f => Complex.FromPolarCoordinates(LowestRate * Math.Exp(f * LogStep), RayAngle)),
        ];
        SmallMatrix weights = new(2 * count, systems.Sum(system => system.Windows.Count));
        for (int f = 0; f < count; f++)
        {
            int column = 0;
            foreach (var (system, response) in systems.Zip(responses))
            {
                Complex filter = system.Filters.Aggregate(Complex.One, (product, low) =>
                    product / Complex.Pow(1 + nodes[f] / (2 * Math.PI * low.Cutoff), low.Order)
                );
                foreach (Complex window in response.Windows(-nodes[f]))
                {
                    // The two rays are conjugates, so together they give Im(window·filter·H)·h/π.
                    Complex weight = window * filter * (LogStep / Math.PI);
                    (weights[f, column], weights[count + f, column]) = (weight.Imaginary, weight.Real);
                    column++;
                }
            }
        }
        return new(nodes, weights);
    }

    /// <summary>The spectrum of s/(s + rate), a row for each rate.</summary>
    public static SmallMatrix PoleSpectra(Complex[] nodes, double[] rates)
    {
        SmallMatrix spectra = new(rates.Length, 2 * nodes.Length);
        for (int i = 0; i < rates.Length; i++)
        {
            for (int f = 0; f < nodes.Length; f++)
            {
                Complex value = nodes[f] / (nodes[f] + rates[i]);
                (spectra[i, f], spectra[i, nodes.Length + f]) = (value.Real, value.Imaginary);
            }
        }
        return spectra;
    }
}
