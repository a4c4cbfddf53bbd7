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
        HeightIndex = layout.Add(1).Start;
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

    /// <summary>The index of Δh, the altimeter's error in metres.</summary>
    public int HeightIndex { get; }

    /// <summary>ln g, for each coil pair.</summary>
    public ParameterBlock Gains { get; }

    /// <summary>θ in radians, for each day and coil pair.</summary>
    public ParameterBlock Phases { get; }

    /// <summary>Ppm, for each knot and datum.</summary>
    public ParameterBlock Biases { get; }

    /// <summary>A knot has a bias for each datum: the in-phase of every pair, and then the quadrature.</summary>
    public int BiasesPerKnot => 2 * Pairs;

    /// <summary>
    /// The indices of the parameters that do not drift within a flight: the height, the gains and the phases.
    /// </summary>
    public IEnumerable<int> SteadyIndices => Enumerable.Range(0, Count).Where(index => !Biases.Contains(index));

    /// <summary>The index of a coil pair's gain.</summary>
    public int GainIndex(int pair) => Gains[pair];

    /// <summary>The index of a coil pair's phase on one day.</summary>
    public int PhaseIndex(int day, int pair) => Phases[day * Pairs + pair];

    /// <summary>The index of a datum's bias at one knot.</summary>
    public int BiasIndex(int knot, int datum) => Biases[knot * BiasesPerKnot + datum];

    /// <summary>The layout of the common parameters: the means over all the days and all the knots.</summary>
    public static Calibration Common(int pairs) => new(pairs, days: 1, flightStarts: [0, 1]);

    /// <summary>For each common parameter, the indices of those that it is the mean of.</summary>
    public int[][] CommonGroups()
    {
        Calibration common = Common(Pairs);
        IEnumerable<IGrouping<int, int>> groups = Enumerable.Range(0, Count).GroupBy(CommonIndex);
        return [.. groups.OrderBy(group => group.Key).Select(group => group.ToArray())];

        int CommonIndex(int index) =>
            TermAt(index) switch
            {
                CalibrationTerms.Gain => common.Gains[index - Gains.Start],
                CalibrationTerms.Phase => common.Phases[(index - Phases.Start) % Pairs],
                CalibrationTerms.Bias => common.Biases[(index - Biases.Start) % BiasesPerKnot],
                _ => common.HeightIndex,
            };
    }

    /// <summary>The kind of the parameter at an index.</summary>
    public CalibrationTerms TermAt(int index)
    {
        if (Gains.Contains(index))
            return CalibrationTerms.Gain;
        if (Phases.Contains(index))
            return CalibrationTerms.Phase;
        if (Biases.Contains(index))
            return CalibrationTerms.Bias;
        if (index == HeightIndex)
            return CalibrationTerms.Height;
        throw new ArgumentOutOfRangeException(nameof(index), index, "No term of the calibration has this index.");
    }

    /// <summary>The indices of the biases that have a knot of the same flight on either side.</summary>
    public IEnumerable<int> InnerBiases()
    {
        foreach (var (first, end) in FlightStarts.Zip(FlightStarts.Skip(1)))
        {
            for (int knot = first + 1; knot < end - 1; knot++)
            {
                for (int datum = 0; datum < BiasesPerKnot; datum++)
                    yield return BiasIndex(knot, datum);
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

    /// <summary>Takes the gains, phases and biases out of measured data.</summary>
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
        Complex.FromPolarCoordinates(Math.Exp(parameters[GainIndex(pair)]), parameters[PhaseIndex(day, pair)]);

    /// <summary>A coil pair's bias in ppm, between the knots on either side of a sounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex BiasAt(ReadOnlySpan<float> parameters, CalibrationPlace place, int pair)
    {
        int before = BiasIndex(place.Knot, pair);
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
