using GisAem.GeoEngine.Holistic;

namespace GisAem.GeoEngine.Simulation;

/// <summary>
/// The errors of a raw frequency-domain survey: a gain for each coil pair, a phase for each pair and day, and biases
/// that drift through each flight.
/// </summary>
internal sealed class SimulatedCalibration
{
    /// <summary>The times in each flight, evenly spaced, between which the biases are linear.</summary>
    public const int Knots = 4;

    private const int FlightsPerDay = 2;

    // Each error is drawn evenly from within this much to either side of none.
    private const double LargestGainError = 0.1;
    private const double LargestPhaseDegrees = 3;
    private const double LargestFirstBiasPpm = 80;
    private const double LargestDriftPpm = 25;

    public SimulatedCalibration(int pairs, int flights, int seed)
    {
        int days = DayOf(flights - 1) + 1;
        int[] flightStarts = [.. Enumerable.Range(0, flights + 1).Select(flight => flight * Knots)];
        Layout = new Calibration(pairs, days, flightStarts);
        Parameters = new float[Layout.Count];

        Random random = new(seed);
        for (int pair = 0; pair < pairs; pair++)
            Parameters[Layout.GainIndex(pair)] = (float)Math.Log(1 + Draw(random, LargestGainError));
        for (int day = 0; day < days; day++)
        {
            for (int pair = 0; pair < pairs; pair++)
            {
                Parameters[Layout.PhaseIndex(day, pair)] = (float)
                    double.DegreesToRadians(Draw(random, LargestPhaseDegrees));
            }
        }
        for (int knot = 0; knot < flights * Knots; knot++)
        {
            for (int datum = 0; datum < Layout.BiasesPerKnot; datum++)
                Parameters[Layout.BiasIndex(knot, datum)] = (float)DrawBias(random, knot, datum);
        }
    }

    public Calibration Layout { get; }

    /// <summary>The errors, in the order of <see cref="Layout"/>. The error in height is zero.</summary>
    public float[] Parameters { get; }

    /// <summary>The day of a flight; both count from zero.</summary>
    public static int DayOf(int flight) => flight / FlightsPerDay;

    /// <summary>Which phase and which biases apply at a moment of a flight.</summary>
    /// <param name="progress">From 0 to 1 through the flight.</param>
    public static CalibrationPlace Place(int flight, double progress)
    {
        double position = progress * (Knots - 1);
        int knotBefore = Math.Min(Knots - 2, (int)position);
        return new CalibrationPlace(DayOf(flight), flight * Knots + knotBefore, (float)(position - knotBefore));
    }

    private static double Draw(Random random, double largest) => largest * (2 * random.NextDouble() - 1);

    /// <summary>A flight starts with a new bias, which then drifts from knot to knot.</summary>
    private double DrawBias(Random random, int knot, int datum)
    {
        if (knot % Knots == 0)
            return Draw(random, LargestFirstBiasPpm);
        return Parameters[Layout.BiasIndex(knot - 1, datum)] + Draw(random, LargestDriftPpm);
    }
}
