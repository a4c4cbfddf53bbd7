using System.Numerics;
using System.Runtime.CompilerServices;

namespace GisAem.GeoEngine.Holistic;

/// <summary>Which phase and which stretch of a flight's bias a sample has.</summary>
/// <param name="Knot">The bias knot before it; the next has the <paramref name="Share"/>.</param>
internal readonly record struct CalibrationPlace(int Day, int Knot, float Share);

/// <summary>
/// Equation 1 of Brodie and Sambridge (2009): measured = g·exp(jθ)·(response at h + Δh, plus bias). Its parameters are Δh,
/// ln g for each coil pair, θ in radians for each day and pair, and the in-phase then quadrature biases at each knot.
/// </summary>
/// <param name="Pairs">Zero for a time-domain system, which has only Δh.</param>
/// <param name="FlightStarts">The first knot of each flight, and then the number of knots.</param>
internal sealed record Calibration(int Pairs, int Days, int[] FlightStarts)
{
    public const int Height = 0;

    public int Count => Bias(FlightStarts[^1], 0);

    public static int Gain(int pair) => 1 + pair;

    public int Phase(int day, int pair) => 1 + (1 + day) * Pairs + pair;

    public int Bias(int knot, int datum) => 1 + (1 + Days + 2 * knot) * Pairs + datum;

    /// <summary>Takes the errors out of measured data, in-phase then quadrature.</summary>
    public void Undo(ReadOnlySpan<float> parameters, CalibrationPlace place, Span<double> data)
    {
        for (int pair = 0; pair < Pairs; pair++)
        {
            Complex value =
                new Complex(data[pair], data[Pairs + pair]) / Turn(parameters, place.Day, pair)
                - BiasAt(parameters, place, pair);
            (data[pair], data[Pairs + pair]) = (value.Real, value.Imaginary);
        }
    }

    /// <summary>Puts them into a response.</summary>
    public void Apply(ReadOnlySpan<float> parameters, CalibrationPlace place, Span<double> data)
    {
        for (int pair = 0; pair < Pairs; pair++)
        {
            Complex value =
                (new Complex(data[pair], data[Pairs + pair]) + BiasAt(parameters, place, pair))
                * Turn(parameters, place.Day, pair);
            (data[pair], data[Pairs + pair]) = (value.Real, value.Imaginary);
        }
    }

    internal Complex Turn(ReadOnlySpan<float> parameters, int day, int pair) =>
        Complex.FromPolarCoordinates(Math.Exp(parameters[Gain(pair)]), parameters[Phase(day, pair)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Complex BiasAt(ReadOnlySpan<float> parameters, CalibrationPlace place, int pair) =>
        Bias(place.Knot, pair) is var at
            ? new(
                float.Lerp(parameters[at], parameters[at + 2 * Pairs], place.Share),
                float.Lerp(parameters[at + Pairs], parameters[at + 3 * Pairs], place.Share)
            )
            : default;

    /// <summary>The middle of each three consecutive values of one bias.</summary>
    internal IEnumerable<int> InnerBiases() =>
        FlightStarts
            .Zip(FlightStarts.Skip(1))
            .SelectMany(flight =>
                Enumerable.Range(Bias(flight.First + 1, 0), 2 * Pairs * (flight.Second - flight.First - 2))
            );
}
