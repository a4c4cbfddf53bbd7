namespace GisAem.GeoEngine.Simulation;

/// <summary>A made-up landscape and its place on the map.</summary>
/// <param name="Epsg">The code of its coordinate system, which is in metres.</param>
/// <param name="West">Of its south-west corner, as is <paramref name="South"/>.</param>
/// <param name="Geology">The ground, by metres east and north of that corner.</param>
/// <param name="IsClosed">Whether a place may not be flown, likewise.</param>
internal sealed record Site(
    int Epsg,
    double West,
    double South,
    Func<double, double, GroundTruth> Geology,
    Func<double, double, bool> IsClosed
)
{
    /// <summary>A site in GDA94 / MGA zone 55.</summary>
    public static Site Australia { get; } =
        new(Epsg: 28355, West: 480_000, South: 6_050_000, SyntheticGeology.Palaeochannel, IsClosed: (_, _) => false);

    /// <summary>A site in ETRS89 / UTM zone 32N, as Danish bores are.</summary>
    public static Site Denmark { get; } =
        new(Epsg: 25832, West: 570_000, South: 6_200_000, SyntheticGeology.BuriedValley, SyntheticGeology.InTown);
}
