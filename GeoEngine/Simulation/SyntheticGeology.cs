using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Simulation;

/// <summary>The ground at one place, with the facts that a test of a product would want.</summary>
public readonly record struct GroundTruth(LayeredEarth Earth, double Elevation, double BasementDepth, string[] Lithology);

/// <summary>Made-up landscapes, in metres east and north of a survey's south-west corner. They repeat, so a survey may be of any size.</summary>
public static class SyntheticGeology
{
    /// <summary>Soil and clay on an undulating resistive basement, cut by a winding palaeochannel with a brackish fill, and a saline patch near the surface.</summary>
    public static GroundTruth Palaeochannel(double x, double y)
    {
        const double Repeat = 3600;
        double fromAxis = Math.IEEERemainder(y - 1500 - 420 * Math.Sin(x / 560) - 0.18 * x, Repeat), channel = Bell(fromAxis, 330);
        double saline = Bell(double.Hypot(Math.IEEERemainder(x - 2450, Repeat) / 1.3, Math.IEEERemainder(y - 650, Repeat)), 420);
        double plain = 36 + 11 * Math.Sin(x / 470 + 1) * Math.Cos(y / 590) + 5 * Math.Sin((x - y) / 380);
        double basement = plain + 1 + 48 * channel, soil = 3.5 + Math.Sin(x / 610 - y / 830);
        double clay = 0.13 * Math.Pow(10, 0.12 * Math.Sin(x / 720 + y / 540));
        LayeredEarth earth = new(
            [Blend(0.035, 0.6, saline), Blend(clay, 0.9, saline), Blend(clay, 0.22, channel), Blend(clay, 0.4, Math.Sqrt(channel)), 0.004],
            [soil, 14 - soil, plain - 14, basement - plain]);
        return new(earth, 182 - 0.002 * x + 5 * Math.Sin(x / 900 + y / 700) - 0.15 * (basement - 36), basement, ["soil", "clay", "silty clay", channel > 0.1 ? "brackish sand" : "clay", "granite"]);
    }

    internal static double Bell(double distance, double width) => Math.Exp(-distance * distance / (width * width));

    internal static double Blend(double from, double to, double share) => from * Math.Pow(to / from, share);
}
