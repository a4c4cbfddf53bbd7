using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>
/// A table of the in-phase and the quadrature over ground of several magnetic susceptibilities, after Beard (2000).
/// </summary>
internal sealed class MagneticTable(Coils coils)
{
    private const int HeightsPerDecade = 100;
    private const int ResistivitiesPerDecade = 20;

    // Dimensionless, in the SI convention.
    private static readonly double[] Susceptibilities = [0, 0.005, 0.01, 0.02, 0.05, 0.1];

    private readonly TableEntry[][] _byHeight = LookupTables.Tabulate(
        coils,
        HalfSpaceResponses.Ladder(LookupTables.LowestHeight, LookupTables.HighestHeight, HeightsPerDecade),
        ResistivitiesPerDecade,
        Susceptibilities
    );

    /// <summary>
    /// The entry nearest to a reading. Two data cannot fix three unknowns, so only the tabulated height nearest the
    /// measured one is searched.
    /// </summary>
    public TableEntry Closest(CoilReading reading)
    {
        double nearestRow = Math.Round(HeightsPerDecade * Math.Log10(reading.Height / LookupTables.LowestHeight));
        TableEntry[] row = _byHeight[(int)Math.Clamp(nearestRow, 0, _byHeight.Length - 1)];
        return LookupTables.Closest(row, reading.InPhase, reading.Quadrature);
    }
}
