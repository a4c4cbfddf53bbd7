using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>
/// A coil pair's response over any half-space that is not magnetic, with its derivatives. It interpolates the logarithm
/// of the response bicubically over ln resistivity and ln height, and is good to about 1e-5.
/// </summary>
internal sealed class HalfSpaceSurface
{
    private const int NodesPerDecade = 25;

    // A cubic passes through this many nodes: one before its interval, and two from the end of it on.
    private const int CubicNodes = 4;

    // Ω·m. Without its outer nodes, the surface still covers 0.01 to 100,000.
    private const double FirstResistivity = 0.008;
    private const double LastResistivity = 1.4e5;

    // In coil separations. Lower than this, a coplanar pair's response turns round and has no smooth logarithm.
    private const double FirstHeightInSeparations = 0.45;

    // The last height is this many metres, and this many coil separations more.
    private const double LastHeight = 1500;
    private const double LastHeightInSeparations = 5;

    // Between nodes, in natural logarithms.
    private static readonly double Step = Math.Log(10) / NodesPerDecade;

    // By resistivity, and then by height.
    private readonly Complex[][] _logs;

    public HalfSpaceSurface(Coils coils)
    {
        double[] resistivities = HalfSpaceResponses.Ladder(FirstResistivity, LastResistivity, NodesPerDecade);
        double[] heights = HalfSpaceResponses.Ladder(
            FirstHeightInSeparations * coils.Separation,
            LastHeight + LastHeightInSeparations * coils.Separation,
            NodesPerDecade
        );
        HalfSpaceResponses responses = new(coils, heights);
        _logs = Array.ConvertAll(resistivities, resistivity =>
            Array.ConvertAll(responses.Over(new HalfSpaceGround(resistivity)), Complex.Log)
        );
        Resistivities = Covered(resistivities);
        Heights = Covered(heights);
    }

    /// <summary>The natural logarithms of the Ω·m that it covers.</summary>
    public LogRange Resistivities { get; }

    /// <summary>The natural logarithms of the metres that it covers.</summary>
    public LogRange Heights { get; }

    /// <summary>An inner kernel. The response and its derivatives at a place within both ranges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SurfacePoint At(double logResistivity, double logHeight)
    {
        // In steps. The whole part is the first of the cubic's nodes, since each range starts at its second node.
        double across = (logResistivity - Resistivities.Low) / Step;
        double up = (logHeight - Heights.Low) / Step;
        var (acrossWeights, acrossSlopes) = Lagrange(across - (int)across);
        var (upWeights, upSlopes) = Lagrange(up - (int)up);

        // Each holds a complex number.
        Vector128<double> log = default;
        Vector128<double> byResistivity = default;
        Vector128<double> byHeight = default;
        for (int i = 0; i < CubicNodes; i++)
        {
            ReadOnlySpan<Vector128<double>> nodes = MemoryMarshal.Cast<Complex, Vector128<double>>(
                _logs[(int)across + i].AsSpan((int)up, CubicNodes)
            );
            Vector128<double> value = Combine(upWeights, nodes);
            log += acrossWeights[i] * value;
            byResistivity += acrossSlopes[i] * value;
            byHeight += acrossWeights[i] * Combine(upSlopes, nodes);
        }

        var (sin, cos) = Math.SinCos(log[1]);
        Complex response = Math.Exp(log[0]) * new Complex(cos, sin);
        Complex perStep = response * (1 / Step);
        return new SurfacePoint(
            response,
            perStep * new Complex(byResistivity[0], byResistivity[1]),
            perStep * new Complex(byHeight[0], byHeight[1])
        );
    }

    private static LogRange Covered(double[] nodes) => new(Math.Log(nodes[1]), Math.Log(nodes[^3]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Combine(Vector256<double> weights, ReadOnlySpan<Vector128<double>> nodes) =>
        weights[0] * nodes[0] + weights[1] * nodes[1] + weights[2] * nodes[2] + weights[3] * nodes[3];

    // The weights of the nodes at −1, 0, 1 and 2 in the cubic through them, and in its slope, at a place from 0 to 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double> Weights, Vector256<double> Slopes) Lagrange(double place)
    {
        Vector256<double> cubic = Vector256.Create(-1.0 / 6, 0.5, -0.5, 1.0 / 6);
        Vector256<double> square = Vector256.Create(0.5, -1, 0.5, 0);
        Vector256<double> linear = Vector256.Create(-1.0 / 3, -0.5, 1, -1.0 / 6);
        Vector256<double> constant = Vector256.Create(0.0, 1, 0, 0);

        Vector256<double> weights = ((cubic * place + square) * place + linear) * place + constant;
        Vector256<double> slopes = (cubic * (3 * place) + square * 2) * place + linear;
        return (weights, slopes);
    }
}

/// <summary>A response in ppm, and its derivatives by ln resistivity and by ln height.</summary>
internal readonly record struct SurfacePoint(Complex Value, Complex ByResistivity, Complex ByHeight);

/// <summary>The bounds of a natural logarithm.</summary>
internal readonly record struct LogRange(double Low, double High)
{
    /// <summary>The nearest value that lies within them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Clamp(double value) => Math.Clamp(value, Low, High);

    /// <summary>Whether a value lies on one of them.</summary>
    public bool EndsAt(double value) => value == Low || value == High;
}
