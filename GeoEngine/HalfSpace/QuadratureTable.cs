using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.HalfSpace;

/// <summary>
/// The table of section 3.2 of Beard (2000), which finds the resistivity from the quadrature and the measured height.
/// </summary>
internal sealed class QuadratureTable
{
    private const int ResistivitiesPerDecade = 10;

    // A row for each whole metre of height, along which the quadrature falls as the resistivity rises.
    private readonly TableEntry[][] _rows;

    public QuadratureTable(Coils coils)
    {
        IEnumerable<int> metres = Enumerable.Range(
            LookupTables.LowestHeight,
            LookupTables.HighestHeight - LookupTables.LowestHeight + 1
        );
        TableEntry[][] wholeRows = LookupTables.Tabulate(
            coils,
            [.. metres],
            ResistivitiesPerDecade,
            susceptibilities: [0]
        );
        _rows = Array.ConvertAll(wholeRows, FromPeak);
    }

    /// <summary>
    /// Interpolates at the nearest tabulated height, by equation 5 of Beard (2000). False if the reading lies beyond
    /// the table, and then the entry is the best there is.
    /// </summary>
    public bool TryInterpolate(CoilReading reading, out TableEntry entry)
    {
        TableEntry[] row = _rows[
            (int)Math.Clamp(Math.Round(reading.Height) - LookupTables.LowestHeight, 0, _rows.Length - 1)
        ];
        int next = 0;
        while (next < row.Length && row[next].Quadrature >= reading.Quadrature)
            next++;

        if (next == 0 || next == row.Length)
        {
            entry = next == 0 ? row[0] : row[^1];
            return false;
        }

        TableEntry above = row[next - 1];
        TableEntry below = row[next];
        double share = (above.Quadrature - reading.Quadrature) / (above.Quadrature - below.Quadrature);
        double inPhase = double.Lerp(above.InPhase, below.InPhase, share);
        double resistivity = double.Lerp(above.Resistivity, below.Resistivity, share);
        entry = new TableEntry(inPhase, reading.Quadrature, resistivity, reading.Height, Susceptibility: 0);
        return !LookupTables.IsBeyond(reading.Height);
    }

    // Cutting a row at the quadrature's peak makes the answer unique, and blind to good conductors.
    private static TableEntry[] FromPeak(TableEntry[] row)
    {
        TableEntry peak = row.MaxBy(entry => entry.Quadrature);
        return row[Array.IndexOf(row, peak)..];
    }
}
