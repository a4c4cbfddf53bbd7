using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Simulation;

/// <summary>
/// Made-up landscapes, at x metres east and y metres north of a survey's south-west corner. They repeat, so a survey
/// may be of any size. Their numbers are metres and S/m, chosen only to look like such ground.
/// </summary>
internal static class SyntheticGeology
{
    /// <summary>
    /// Soil and clay on an undulating resistive basement, cut by a winding palaeochannel with a brackish fill, and with
    /// a saline patch near the surface.
    /// </summary>
    public static GroundTruth Palaeochannel(double x, double y)
    {
        const double Repeat = 3600;
        const double ClayBase = 14;
        const double MeanPlainDepth = 36;

        // Each is 1 at its heart, and fades to 0.
        double fromChannel = Math.IEEERemainder(y - 1500 - 420 * Math.Sin(x / 560) - 0.18 * x, Repeat);
        double channel = Bell(fromChannel, width: 330);
        double fromPatch = double.Hypot(
            Math.IEEERemainder(x - 2450, Repeat) / 1.3,
            Math.IEEERemainder(y - 650, Repeat)
        );
        double saline = Bell(fromPatch, width: 420);

        double soilBase = 3.5 + Math.Sin(x / 610 - y / 830);
        double plainDepth =
            MeanPlainDepth + 11 * Math.Sin(x / 470 + 1) * Math.Cos(y / 590) + 5 * Math.Sin((x - y) / 380);
        double basementDepth = plainDepth + 1 + 48 * channel;
        double[] thicknesses = [soilBase, ClayBase - soilBase, plainDepth - ClayBase, basementDepth - plainDepth];

        const double Soil = 0.035;
        const double Granite = 0.004;
        double clay = 0.13 * Math.Pow(10, 0.12 * Math.Sin(x / 720 + y / 540));
        double[] conductivities =
        [
            Blend(Soil, to: 0.6, saline),
            Blend(clay, to: 0.9, saline),
            Blend(clay, to: 0.22, channel),
            Blend(clay, to: 0.4, Math.Sqrt(channel)),
            Granite,
        ];

        double elevation = 182 - 0.002 * x + 5 * Math.Sin(x / 900 + y / 700) - 0.15 * (basementDepth - MeanPlainDepth);
        string[] lithology = ["soil", "clay", "silty clay", channel > 0.1 ? "brackish sand" : "clay", "granite"];
        return new GroundTruth(new LayeredEarth(conductivities, thicknesses), elevation, basementDepth, lithology);
    }

    /// <summary>
    /// Two tills with meltwater sand between, on Palaeogene clay cut by a sand-filled valley. The till grows more
    /// resistive westward. Lithologies are DGU symbols.
    /// </summary>
    public static GroundTruth BuriedValley(double x, double y)
    {
        const double Repeat = 4800;
        const double TillBaseElevation = 8;

        double fromValley = Math.IEEERemainder(y - 1500 - 350 * Math.Sin(x / 800) - 0.1 * x, Repeat);
        double valley = Bell(fromValley, width: 480);
        double elevation = 50 + 8 * Math.Sin(x / 1100 + 0.5) * Math.Cos(y / 900) - 3 * valley;

        double upperTill = 11 + 8 * Math.Sin(x / 430 + y / 610);
        double sand = Math.Max(0.5, 9 + 11 * Math.Sin(x / 520 - y / 380 + 1));
        double lowerTill = Math.Max(2, elevation - TillBaseElevation - upperTill - sand);
        double valleyFill = 0.5 + 75 * valley;
        double[] thicknesses = [upperTill, sand, lowerTill, valleyFill];

        const double PalaeogeneClay = 0.25;
        double till = 1 / (38 + 14 * Math.Cos(x * Math.PI / Repeat));
        double coarse = till / 3;
        double[] conductivities = [till, coarse, till, coarse, PalaeogeneClay];

        double depthToClay = upperTill + sand + lowerTill + valleyFill;
        string[] lithology = ["ml", "ds", "ml", "dg", "ll"];
        return new GroundTruth(new LayeredEarth(conductivities, thicknesses), elevation, depthToClay, lithology);
    }

    /// <summary>Whether a place lies in the round town of <see cref="BuriedValley"/>, where nobody may fly.</summary>
    public static bool InTown(double x, double y) => double.Hypot(x - 1200, y - 3300) < 550;

    private static double Bell(double distance, double width) => Math.Exp(-distance * distance / (width * width));

    /// <summary>A share of the way from one conductivity to another, in their logarithms.</summary>
    private static double Blend(double from, double to, double share) => from * Math.Pow(to / from, share);
}
