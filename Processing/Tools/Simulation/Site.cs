using GisAem.GeoEngine.Simulation;
using GisAem.Processing.Tools.Import;

namespace GisAem.Processing.Tools.Simulation;

/// <summary>A made-up landscape and its place on the map.</summary>
/// <param name="Closed">Where it may not be flown, in metres from its south-west corner.</param>
internal sealed record Site(
    int Epsg,
    double West,
    double South,
    Func<double, double, GroundTruth> Geology,
    Func<double, double, bool> Closed
)
{
    public static Site Australia { get; } =
        new(28355, 480_000, 6_050_000, SyntheticGeology.Palaeochannel, (_, _) => false);

    public static Site Denmark { get; } =
        new(JupiterPositions.Epsg, 570_000, 6_200_000, SyntheticGeology.BuriedValley, SyntheticGeology.InTown);
}
