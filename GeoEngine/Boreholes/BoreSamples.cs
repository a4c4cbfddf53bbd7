using GisAem.GeoEngine.Holistic;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>Turns what is known at bores into samples for a holistic inversion.</summary>
internal static class BoreSamples
{
    // In natural logarithms: how well a log stands for the ground within a sounding's footprint.
    private const double LogScatter = 0.1;

    // Solved layers move, so their logs are cut more finely than they are: into this many layers of this many metres.
    private const int FineLayers = 50;
    private const double FineThickness = 4;

    /// <summary>The layers on which logs are to be inverted for a problem.</summary>
    public static double[] LogThicknesses(HolisticProblem problem) =>
        problem.SolveThicknesses ? [.. Enumerable.Repeat(FineThickness, FineLayers)] : problem.Thicknesses;

    /// <summary>A sample for each layer that a log resolves, but for the last, which has no bottom.</summary>
    public static IEnumerable<HolisticSample> OfLog(double easting, double northing, LogModel log, double[] thicknesses)
    {
        double[] tops = log.Earth.Tops();
        for (int layer = 0; layer < thicknesses.Length; layer++)
        {
            if (log.Deviations[layer] > LogModel.LargestUsefulDeviation)
                continue;
            double deviation = double.Hypot(log.Deviations[layer], LogScatter);
            BoreFact fact = new(tops[layer], tops[layer] + thicknesses[layer]);
            yield return Sample(easting, northing, Math.Log(log.Earth.Conductivities[layer]), deviation, fact);
        }
    }

    /// <summary>The known depth, in metres, to the bottom of a layer, which counts from one.</summary>
    public static HolisticSample OfInterface(
        double easting,
        double northing,
        int layer,
        double depth,
        double deviation
    ) => Sample(easting, northing, depth, deviation, new BoreFact(Top: 0, Bottom: 0, Interface: layer));

    private static HolisticSample Sample(
        double easting,
        double northing,
        double value,
        double deviation,
        BoreFact fact
    ) => new(easting, northing, [(float)value], [(float)deviation]) { Fact = fact };
}
