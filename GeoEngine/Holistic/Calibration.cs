using System.Numerics;
using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Holistic;

/// <summary>
/// The calibration model of equation 1 of Brodie and Sambridge (2009): measured = g·exp(jθ)·(response at h + Δh, plus
/// bias). This is the one place that knows the order of its parameters.
/// </summary>
internal sealed class Calibration
{
    /// <param name="pairs">The coil pairs; zero for a time-domain system, which has only Δh.</param>
    /// <param name="flightStarts">The first bias knot of each flight, and then the number of knots.</param>
    public Calibration(int pairs, int days, int[] flightStarts)
    {
        Pairs = pairs;
        Days = days;
        FlightStarts = flightStarts;

        ParameterLayout layout = new();
        Height = layout.Add(1).Start;
        Gains = layout.Add(pairs);
        Phases = layout.Add(days * pairs);
        Biases = layout.Add(flightStarts[^1] * BiasesPerKnot);
        Count = layout.Count;
    }

    public int Pairs { get; }

    public int Days { get; }

    public int[] FlightStarts { get; }

    /// <summary>The number of parameters.</summary>
    public int Count { get; }

    /// <summary>The place of Δh, the altimeter's error in metres.</summary>
    public int Height { get; }

    /// <summary>ln g, for each coil pair.</summary>
    public ParameterBlock Gains { get; }

    /// <summary>θ in radians, for each day and coil pair.</summary>
    public ParameterBlock Phases { get; }

    /// <summary>Ppm, for each knot and datum.</summary>
    public ParameterBlock Biases { get; }

    /// <summary>A knot has a bias for each datum: the in-phase of every pair, and then the quadrature.</summary>
    public int BiasesPerKnot => 2 * Pairs;

    /// <summary>
    /// The places of the parameters that do not drift within a flight: the height, the gains and the phases.
    /// </summary>
    public IEnumerable<int> SteadyPlaces => Enumerable.Range(0, Count).Where(place => !Biases.Contains(place));

    /// <summary>The place of a coil pair's gain.</summary>
    public int Gain(int pair) => Gains[pair];

    /// <summary>The place of a coil pair's phase on one day.</summary>
    public int Phase(int day, int pair) => Phases[day * Pairs + pair];

    /// <summary>The place of a datum's bias at one knot.</summary>
    public int Bias(int knot, int datum) => Biases[knot * BiasesPerKnot + datum];

    /// <summary>The kind of the parameter at a place.</summary>
    public CalibrationTerms TermAt(int place)
    {
        if (Gains.Contains(place))
            return CalibrationTerms.Gain;
        if (Phases.Contains(place))
            return CalibrationTerms.Phase;
        if (Biases.Contains(place))
            return CalibrationTerms.Bias;
        if (place == Height)
            return CalibrationTerms.Height;
        throw new ArgumentOutOfRangeException(nameof(place), place, "No term of the calibration has this place.");
    }

    /// <summary>The places of the biases that have a knot of the same flight on either side.</summary>
    public IEnumerable<int> InnerBiases()
    {
        foreach (var (first, end) in FlightStarts.Zip(FlightStarts.Skip(1)))
        {
            for (int knot = first + 1; knot < end - 1; knot++)
            {
                for (int datum = 0; datum < BiasesPerKnot; datum++)
                    yield return Bias(knot, datum);
            }
        }
    }

    /// <summary>
    /// Puts the gains, phases and biases into a response, which has the in-phase and then the quadrature.
    /// </summary>
    public void Apply(ReadOnlySpan<float> parameters, CalibrationPlace place, Span<double> data)
    {
        for (int pair = 0; pair < Pairs; pair++)
        {
            Complex response = new(data[pair], data[Pairs + pair]);
            Complex measured = (response + BiasAt(parameters, place, pair)) * Turn(parameters, place.Day, pair);
            data[pair] = measured.Real;
            data[Pairs + pair] = measured.Imaginary;
        }
    }

    /// <summary>Takes them out of measured data.</summary>
    public void Undo(ReadOnlySpan<float> parameters, CalibrationPlace place, Span<double> data)
    {
        for (int pair = 0; pair < Pairs; pair++)
        {
            Complex measured = new(data[pair], data[Pairs + pair]);
            Complex response = measured / Turn(parameters, place.Day, pair) - BiasAt(parameters, place, pair);
            data[pair] = response.Real;
            data[Pairs + pair] = response.Imaginary;
        }
    }

    /// <summary>g·exp(jθ), which scales and turns a coil pair's response on one day.</summary>
    public Complex Turn(ReadOnlySpan<float> parameters, int day, int pair) =>
        Complex.FromPolarCoordinates(Math.Exp(parameters[Gain(pair)]), parameters[Phase(day, pair)]);

    /// <summary>A coil pair's bias in ppm, between the knots on either side of a sounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex BiasAt(ReadOnlySpan<float> parameters, CalibrationPlace place, int pair)
    {
        int before = Bias(place.Knot, pair);
        int after = before + BiasesPerKnot;
        float inPhase = float.Lerp(parameters[before], parameters[after], place.Share);
        float quadrature = float.Lerp(parameters[before + Pairs], parameters[after + Pairs], place.Share);
        return new Complex(inPhase, quadrature);
    }
}

/// <summary>Which phases and which biases apply to a sounding.</summary>
/// <param name="Knot">The bias knot before it.</param>
/// <param name="Share">How far it is from that knot to the next, from 0 to 1.</param>
internal readonly record struct CalibrationPlace(int Day, int Knot, float Share);
