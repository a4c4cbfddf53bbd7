using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>The logarithm of a coil pair's response, as a bicubic surface over ln resistivity and ln height. It is good to about 1e-5.</summary>
internal sealed class HalfSpaceSurface
{
    private const int PerDecade = 25;
    private static readonly double Step = Math.Log(10) / PerDecade;

    private readonly Complex[][] _logs;

    public HalfSpaceSurface(Coils coils)
    {
        // Lower than this, a coplanar pair's response turns round and has no smooth logarithm.
        double[] resistivities = HalfSpaceResponses.Ladder(0.008, 1.4e5, PerDecade),
            heights = HalfSpaceResponses.Ladder(0.45 * coils.Separation, 1500 + 5 * coils.Separation, PerDecade);
        _logs =
        [
            .. HalfSpaceResponses
                .Of(coils, heights, resistivities.Select(rho => (rho, 0.0)))
                .Select(row => Array.ConvertAll(row, Complex.Log)),
        ];
        (Resistivities, Heights) = (
            (Math.Log(resistivities[1]), Math.Log(resistivities[^3])),
            (Math.Log(heights[1]), Math.Log(heights[^3]))
        );
    }

    /// <summary>The range of ln resistivity.</summary>
    public (double Low, double High) Resistivities { get; }

    public (double Low, double High) Heights { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Complex Value, Complex ByResistivity, Complex ByHeight) At(double logResistivity, double logHeight)
    {
        double x = (logResistivity - Resistivities.Low) / Step,
            y = (logHeight - Heights.Low) / Step;
        var (along, alongSlope) = Lagrange(x - (int)x);
        var (up, upSlope) = Lagrange(y - (int)y);
        Vector128<double> log = default,
            byResistivity = default,
            byHeight = default;
        for (int i = 0; i < 4; i++)
        {
            ReadOnlySpan<Vector128<double>> row = MemoryMarshal.Cast<Complex, Vector128<double>>(
                _logs[(int)x + i].AsSpan((int)y, 4)
            );
            Vector128<double> value = up[0] * row[0] + up[1] * row[1] + up[2] * row[2] + up[3] * row[3],
                slope = upSlope[0] * row[0] + upSlope[1] * row[1] + upSlope[2] * row[2] + upSlope[3] * row[3];
            (log, byResistivity, byHeight) = (
                log + along[i] * value,
                byResistivity + alongSlope[i] * value,
                byHeight + along[i] * slope
            );
        }
        var (sin, cos) = Math.SinCos(log[1]);
        Complex response = Math.Exp(log[0]) * new Complex(cos, sin),
            scaled = response * (1 / Step);
        return (
            response,
            scaled * new Complex(byResistivity[0], byResistivity[1]),
            scaled * new Complex(byHeight[0], byHeight[1])
        );
    }

    // The cubic through nodes at −1, 0, 1 and 2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double> Weights, Vector256<double> Slopes) Lagrange(double t)
    {
        Vector256<double> cubic = Vector256.Create(-1.0 / 6, 0.5, -0.5, 1.0 / 6),
            square = Vector256.Create(0.5, -1, 0.5, 0),
            linear = Vector256.Create(-1.0 / 3, -0.5, 1, -1.0 / 6);
        return (
            ((cubic * t + square) * t + linear) * t + Vector256.Create(0.0, 1, 0, 0),
            (cubic * (3 * t) + square * 2) * t + linear
        );
    }
}
