using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Simulation;

/// <summary>The ground at one place, with the facts that a test of a product would want.</summary>
internal readonly record struct GroundTruth(
    LayeredEarth Earth,
    double Elevation,
    double BasementDepth,
    string[] Lithology
);

/// <summary>Made-up landscapes, in metres east and north of a survey's south-west corner. They repeat, so a survey may be of any size.</summary>
internal static class SyntheticGeology
{
    /// <summary>Soil and clay on an undulating resistive basement, cut by a winding palaeochannel with a brackish fill, and a saline patch near the surface.</summary>
    public static GroundTruth Palaeochannel(double x, double y)
    {
        const double Repeat = 3600;
        double fromAxis = Math.IEEERemainder(y - 1500 - 420 * Math.Sin(x / 560) - 0.18 * x, Repeat),
            channel = Bell(fromAxis, 330);
        double saline = Bell(
            double.Hypot(Math.IEEERemainder(x - 2450, Repeat) / 1.3, Math.IEEERemainder(y - 650, Repeat)),
            420
        );
        double plain = 36 + 11 * Math.Sin(x / 470 + 1) * Math.Cos(y / 590) + 5 * Math.Sin((x - y) / 380);
        double basement = plain + 1 + 48 * channel,
            soil = 3.5 + Math.Sin(x / 610 - y / 830);
        double clay = 0.13 * Math.Pow(10, 0.12 * Math.Sin(x / 720 + y / 540));
        LayeredEarth earth = new(
            [
                Blend(0.035, 0.6, saline),
                Blend(clay, 0.9, saline),
                Blend(clay, 0.22, channel),
                Blend(clay, 0.4, Math.Sqrt(channel)),
                0.004,
            ],
            [soil, 14 - soil, plain - 14, basement - plain]
        );
        return new(
            earth,
            182 - 0.002 * x + 5 * Math.Sin(x / 900 + y / 700) - 0.15 * (basement - 36),
            basement,
            ["soil", "clay", "silty clay", channel > 0.1 ? "brackish sand" : "clay", "granite"]
        );
    }

    /// <summary>Two tills with meltwater sand between, on Palaeogene clay cut by a sand-filled valley. The till grows more resistive westward. Lithologies are DGU symbols.</summary>
    public static GroundTruth BuriedValley(double x, double y)
    {
        const double Repeat = 4800;
        double valley = Bell(Math.IEEERemainder(y - 1500 - 350 * Math.Sin(x / 800) - 0.1 * x, Repeat), 480),
            ground = 50 + 8 * Math.Sin(x / 1100 + 0.5) * Math.Cos(y / 900) - 3 * valley;
        double upper = 11 + 8 * Math.Sin(x / 430 + y / 610),
            sand = Math.Max(0.5, 9 + 11 * Math.Sin(x / 520 - y / 380 + 1)),
            lower = Math.Max(2, ground - 8 - upper - sand),
            fill = 0.5 + 75 * valley;
        double till = 1 / (38 + 14 * Math.Cos(x * Math.PI / Repeat)),
            coarse = till / 3;
        return new(
            new([till, coarse, till, coarse, 0.25], [upper, sand, lower, fill]),
            ground,
            upper + sand + lower + fill,
            ["ml", "ds", "ml", "dg", "ll"]
        );
    }

    /// <summary>Where nobody may fly over <see cref="BuriedValley"/>.</summary>
    public static bool InTown(double x, double y) => double.Hypot(x - 1200, y - 3300) < 550;

    internal static double Bell(double distance, double width) => Math.Exp(-distance * distance / (width * width));

    internal static double Blend(double from, double to, double share) => from * Math.Pow(to / from, share);
}
