using System.Globalization;
using System.IO.Compression;

namespace GisAem.Storage.Coordinates;

/// <summary>Degrees. West is greater than east for an area across the date line.</summary>
internal readonly record struct AreaOfUse(double West, double South, double East, double North)
{
    public double Size => (East - West + (East < West ? 360 : 0)) * (North - South);

    public bool Contains(double longitude, double latitude, double margin = 0) =>
        latitude >= South - margin
        && latitude <= North + margin
        && ((longitude - West + margin) % 360 + 360) % 360 <= East - West + (East < West ? 360 : 0) + 2 * margin;
}

/// <summary>The embedded extract of the EPSG dataset; scripts/make-epsg-tables.py gives its columns.</summary>
internal static class EpsgTables
{
    private static readonly Lazy<Dictionary<int, string>> SystemRows = new(() =>
        Lines("epsg-systems.tsv.gz").ToDictionary(line => Code(line[..line.IndexOf('\t')]))
    );

    private static readonly Lazy<DatumShift[]> ShiftRows = new(() =>
        [
            .. Lines("epsg-shifts.tsv.gz")
                .Select(line => line.Split('\t'))
                .Select(row => new DatumShift(
                    Code(row[0]),
                    Code(row[1]),
                    Number(row[2]),
                    Area(row[3..7]),
                    [.. row[7..14].Select(Number)],
                    row[14]
                )),
        ]
    );

    public static IReadOnlyList<DatumShift> Shifts => ShiftRows.Value;

    public static (string Wkt, AreaOfUse Area)? System(int code) =>
        SystemRows.Value.GetValueOrDefault(code)?.Split('\t') is { } row ? (row[5], Area(row[1..5])) : null;

    private static int Code(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static AreaOfUse Area(string[] cells) =>
        new(Number(cells[0]), Number(cells[1]), Number(cells[2]), Number(cells[3]));

    private static IEnumerable<string> Lines(string resource)
    {
        using StreamReader reader = new(
            new GZipStream(typeof(EpsgTables).Assembly.GetManifestResourceStream(resource)!, CompressionMode.Decompress)
        );
        while (reader.ReadLine() is { } line)
            yield return line;
    }
}
