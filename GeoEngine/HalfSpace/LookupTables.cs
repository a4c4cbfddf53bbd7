using System.Numerics;
using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>
/// What the lookup tables of section 3 of Beard (2000) share: their published ranges, and how they are made and
/// searched.
/// </summary>
internal static class LookupTables
{
    // Ω·m.
    public const double LowestResistivity = 1;
    public const double HighestResistivity = 40_000;

    // Metres.
    public const int LowestHeight = 10;
    public const int HighestHeight = 400;

    // Ω·m. Only the first and the last resistivity of a table lie outside these.
    private const double AboveFirstResistivity = 1.1;
    private const double BelowLastResistivity = 39_000;

    /// <summary>
    /// Whether an entry has the table's lowest or highest resistivity, so that the ground may lie beyond it.
    /// </summary>
    public static bool IsAtEdge(TableEntry entry) =>
        entry.Resistivity is < AboveFirstResistivity or > BelowLastResistivity;

    /// <summary>
    /// Whether a measured height, to the nearest metre, lies outside the tables. False where there is none.
    /// </summary>
    public static bool IsBeyond(double height) => height is (> 0 and < LowestHeight - 0.5) or > HighestHeight + 0.5;

    /// <summary>A row for each height, which has rising resistivities for one susceptibility after another.</summary>
    public static TableEntry[][] Tabulate(
        Coils coils,
        double[] heights,
        int resistivitiesPerDecade,
        double[] susceptibilities
    )
    {
        double[] resistivities = HalfSpaceResponses.Ladder(
            LowestResistivity,
            HighestResistivity,
            resistivitiesPerDecade
        );
        HalfSpaceGround[] grounds =
        [
            .. susceptibilities.SelectMany(
                _ => resistivities,
                (susceptibility, resistivity) => new HalfSpaceGround(resistivity, susceptibility)
            ),
        ];
        HalfSpaceResponses responses = new(coils, heights);
        Complex[][] byGround = Array.ConvertAll(grounds, responses.Over);
        return [.. Enumerable.Range(0, heights.Length).Select(RowAt)];

        TableEntry[] RowAt(int height) =>
            [
                .. grounds.Zip(byGround, (ground, byHeight) =>
                    new TableEntry(
                        byHeight[height].Real,
                        byHeight[height].Imaginary,
                        ground.Resistivity,
                        heights[height],
                        ground.Susceptibility
                    )
                ),
            ];
    }

    /// <summary>The first of the entries nearest to a reading in ppm, by equation 3 of Beard (2000).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TableEntry Closest(ReadOnlySpan<TableEntry> entries, double inPhase, double quadrature)
    {
        int best = 0;
        double least = double.MaxValue;
        for (int i = 0; i < entries.Length; i++)
        {
            double inPhaseError = entries[i].InPhase - inPhase;
            double quadratureError = entries[i].Quadrature - quadrature;
            double squaredDistance = inPhaseError * inPhaseError + quadratureError * quadratureError;
            if (squaredDistance < least)
            {
                best = i;
                least = squaredDistance;
            }
        }
        return entries[best];
    }
}

/// <summary>A coil pair's ppm at some metres above a half-space of some Ω·m.</summary>
internal readonly record struct TableEntry(
    double InPhase,
    double Quadrature,
    double Resistivity,
    double Height,
    double Susceptibility
);

/// <summary>
/// The entry that a table finds for a reading, and the resistivity that the table's rules make of it.
/// </summary>
internal readonly record struct TableMatch(TableEntry Entry, double Resistivity)
{
    /// <summary>A match that has the entry's own resistivity.</summary>
    public TableMatch(TableEntry entry)
        : this(entry, entry.Resistivity) { }
}
