using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>
/// The table of section 3.1 of Beard (2000), which finds both the resistivity and the height from the in-phase and the
/// quadrature.
/// </summary>
internal sealed class PhasorTable
{
    private const int HeightsPerDecade = 20;
    private const int ResistivitiesPerDecade = 10;

    // How far the search goes to either side of the first match, as a share of the table.
    private const double SearchedShare = 0.04;

    private readonly TableEntry[] _byQuadrature;
    private readonly TableEntry[] _byInPhase;

    public PhasorTable(Coils coils)
    {
        double[] heights = HalfSpaceResponses.Ladder(
            LookupTables.LowestHeight,
            LookupTables.HighestHeight,
            HeightsPerDecade
        );
        TableEntry[][] rows = LookupTables.Tabulate(coils, heights, ResistivitiesPerDecade, susceptibilities: [0]);
        TableEntry[] entries = [.. rows.SelectMany(row => row)];
        _byQuadrature = [.. entries.OrderBy(entry => entry.Quadrature)];
        _byInPhase = [.. entries.OrderBy(entry => entry.InPhase)];
    }

    /// <summary>
    /// The Q–IP method. A negative in-phase is taken as zero, and the resistivity is corrected by the ratio of the
    /// amplitudes, as in equation 4 of Beard (2000).
    /// </summary>
    public TableMatch ByQuadrature(CoilReading reading)
    {
        double inPhase = Math.Max(0, reading.InPhase);
        TableEntry best = Search(_byQuadrature, isByQuadrature: true, inPhase, reading.Quadrature);
        if (reading.Quadrature <= 0)
            return new TableMatch(best, LookupTables.HighestResistivity);

        double tabulatedAmplitude = double.Hypot(best.InPhase, best.Quadrature);
        return new TableMatch(best, best.Resistivity * tabulatedAmplitude / double.Hypot(inPhase, reading.Quadrature));
    }

    /// <summary>
    /// The IP–Q method. A negative in-phase gives the table's highest resistivity. The ratio of the amplitudes is not
    /// used, since it would make conductors of such readings.
    /// </summary>
    public TableMatch ByInPhase(CoilReading reading)
    {
        TableEntry best = Search(_byInPhase, isByQuadrature: false, reading.InPhase, reading.Quadrature);
        return new TableMatch(best, reading.InPhase < 0 ? LookupTables.HighestResistivity : best.Resistivity);
    }

    // Finds by bisection the first entry above the reading in the part that orders the table, and then the closest
    // around it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static TableEntry Search(TableEntry[] sorted, bool isByQuadrature, double inPhase, double quadrature)
    {
        int first = 0;
        int end = sorted.Length;
        while (first < end)
        {
            int middle = (first + end) / 2;
            bool isAbove = isByQuadrature ? sorted[middle].Quadrature > quadrature : sorted[middle].InPhase > inPhase;
            if (isAbove)
                end = middle;
            else
                first = middle + 1;
        }

        int reach = (int)(SearchedShare * sorted.Length);
        Range around = Math.Max(0, first - reach)..Math.Min(sorted.Length, first + reach);
        return LookupTables.Closest(sorted.AsSpan(around), inPhase, quadrature);
    }
}
