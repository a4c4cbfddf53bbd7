using System.Numerics;
using System.Numerics.Tensors;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>
/// One coil pair's ppm over half-spaces, at many heights at once: equations 1 and 2 of Beard (2000), for ground that
/// may be magnetic. The integral is a plain sum over evenly spaced logarithms of the wavenumber. An instance is for one
/// thread.
/// </summary>
internal sealed class HalfSpaceResponses
{
    // The step in the natural logarithm of the wavenumber, and the first wavenumber, per metre.
    private const double Step = 0.12;
    private const double LowestWavenumber = 1e-7;

    // The last wavenumber times the lowest height. The integrand has fallen by exp(−32) there.
    private const double Reach = 16;

    private readonly double _frequency;
    private readonly double[] _wavenumbers;

    // For each height, what multiplies the reflection coefficient at each wavenumber.
    private readonly double[][] _weights;

    // The two parts of that coefficient, for the ground in hand.
    private readonly double[] _real;
    private readonly double[] _imaginary;

    /// <param name="heights">Metres.</param>
    public HalfSpaceResponses(Coils coils, double[] heights)
    {
        int count = (int)(Math.Log(Reach / heights.Min() / LowestWavenumber) / Step);
        _frequency = coils.Frequency;
        _wavenumbers = [.. Enumerable.Range(0, count).Select(i => LowestWavenumber * Math.Exp(i * Step))];
        _real = new double[count];
        _imaginary = new double[count];

        // The integrand has the wavenumber squared, and the step in its logarithm brings the third power.
        double[] atGround = Array.ConvertAll(_wavenumbers, wavenumber =>
            Step * wavenumber * wavenumber * wavenumber * coils.Weight(wavenumber)
        );
        _weights = Array.ConvertAll(heights, WeightsAt);

        double[] WeightsAt(double height) =>
            [.. atGround.Zip(_wavenumbers, (weight, wavenumber) => weight * Math.Exp(-2 * wavenumber * height))];
    }

    /// <summary>Values that are even in their logarithm, from the first to about the last.</summary>
    public static double[] Ladder(double first, double last, int perDecade)
    {
        int steps = (int)Math.Round(perDecade * Math.Log10(last / first));
        return [.. Enumerable.Range(0, steps + 1).Select(step => first * Math.Pow(10, (double)step / perDecade))];
    }

    /// <summary>The response over one ground at each height, with the in-phase as its real part.</summary>
    public Complex[] Over(HalfSpaceGround ground)
    {
        double permeability = 1 + ground.Susceptibility;
        double induction = 2 * Math.PI * _frequency * LayeredEarth.Mu0 * permeability / ground.Resistivity;
        for (int i = 0; i < _wavenumbers.Length; i++)
        {
            Complex reflection = Reflection(_wavenumbers[i], permeability, induction);
            _real[i] = reflection.Real;
            _imaginary[i] = reflection.Imaginary;
        }

        return Array.ConvertAll(_weights, weights => new Complex(
            TensorPrimitives.Dot<double>(weights, _real),
            TensorPrimitives.Dot<double>(weights, _imaginary)
        ));
    }

    // (μλ − u)/(μλ + u), where μ is the relative permeability, u² = λ² + j·induction, and the induction is ωμμ₀σ. Both
    // are multiplied by μλ + u, so that nothing cancels over resistive ground.
    private static Complex Reflection(double wavenumber, double permeability, double induction)
    {
        Complex sum = permeability * wavenumber + Complex.Sqrt(new Complex(wavenumber * wavenumber, induction));
        Complex differenceOfSquares = new((permeability * permeability - 1) * wavenumber * wavenumber, -induction);
        return differenceOfSquares / (sum * sum);
    }
}

/// <summary>A half-space of some Ω·m, with a magnetic susceptibility in SI units.</summary>
internal readonly record struct HalfSpaceGround(double Resistivity, double Susceptibility = 0);
