using GisAem.GeoEngine.Holistic;

namespace GisAem.GeoEngine.Simulation;

/// <summary>The errors of a raw frequency-domain survey: gains out by up to 10%, phases by up to 3° a day, and biases that drift through each flight.</summary>
internal sealed class SimulatedCalibration
{
    public const int Knots = 4;

    public SimulatedCalibration(int pairs, int flights, int seed)
    {
        Layout = new(
            pairs,
            DayOf(flights - 1) + 1,
            [.. Enumerable.Range(0, flights + 1).Select(flight => flight * Knots)]
        );
        Random random = new(seed);
        Parameters = new float[Layout.Count];
        for (int k = 1; k < Parameters.Length; k++)
        {
            double any = 2 * random.NextDouble() - 1;
            bool drifting = k >= Layout.Bias(0, 0) && (k - Layout.Bias(0, 0)) / (2 * pairs) % Knots > 0;
            Parameters[k] = (float)(
                k < Layout.Phase(0, 0) ? Math.Log(1 + 0.1 * any)
                : k < Layout.Bias(0, 0) ? double.DegreesToRadians(3 * any)
                : drifting ? Parameters[k - 2 * pairs] + 25 * any
                : 80 * any
            );
        }
    }

    public Calibration Layout { get; }

    public float[] Parameters { get; }

    public static int DayOf(int flight) => flight / 2;

    /// <param name="progress">From 0 to 1 through the flight.</param>
    public static CalibrationPlace Place(int flight, double progress) =>
        Math.Min(Knots - 2, (int)(progress * (Knots - 1))) is var knot
            ? new(DayOf(flight), flight * Knots + knot, (float)(progress * (Knots - 1) - knot))
            : default;
}
