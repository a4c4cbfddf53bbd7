using System.Globalization;
using GisAem.FileFormats;
using GisAem.FileFormats.Text;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>One spelling for line numbers and dates, however a file writes them.</summary>
internal static class Identifiers
{
    private static readonly string[] DateFormats =
    [
        "yyyyMMdd",
        "yyyy-M-d",
        "yyyy/M/d",
        "yyyy.M.d",
        "d.M.yyyy",
        "d-MMM-yyyy",
        "d MMM yyyy",
        "d MMMM yyyy",
        "MMM d, yyyy",
        "MMMM d, yyyy",
        "d-MMM-yy",
    ];

    /// <summary>Bore numbers that look like decimals, in which 193.10 is not 193.100.</summary>
    public static bool IsBoreName(Column column) =>
        column.Type == ColumnType.Real
        && Spelling.Plain(column.Name)
            is "dgu"
                or "dgunr"
                or "dguno"
                or "boreholeno"
                or "boreholeid"
                or "boreid"
                or "holeid"
                or "wellid"
                or "id";

    /// <summary>A fiducial may run through a positive null marker such as 9999, but not through a negative one.</summary>
    public static double Fiducial(double number) =>
        number < -999 && (number < -1e29 || !Numbers.Format(-number).AsSpan().ContainsAnyExcept("9."))
            ? double.NaN
            : number;

    /// <summary>200613.0 and 2.00613e5 become 200613. Other digits are kept, since line 1001.10 is not line 1001.1.</summary>
    public static string? Name(string? text) =>
        text is null
        || !Numbers.TryParse(text, out double number, decimalComma: true)
        || text.AsSpan().ContainsAny('d', 'D')
        || !text.AsSpan().ContainsAny('.', ',')
            ? text
        : double.IsInteger(number) || text.AsSpan().ContainsAny('e', 'E') ? Numbers.Format(number)
        : text.Replace(',', '.');

    public static bool IsNextDay(string? time) => time?.StartsWith("24:", StringComparison.Ordinal) == true;

    /// <summary>As yyyy-mm-dd. One such as 01/02/2024 stays as written, since its order cannot be known.</summary>
    public static string? Date(string? text, string? clock = null)
    {
        if (Name(text) is not { } plain)
            return null;
        var (day, time) =
            plain.Split(['T', ' ']) is [var first, var second, ..] && second.Contains(':')
                ? (first, second)
                : (plain, clock);

        // With a day past the 12th, or equal to the month, the order is plain.
        if (
            day.Split('/', '-') is [{ Length: <= 2 } a, { Length: <= 2 } b, { Length: 4 } year]
            && int.TryParse(a, out int one)
            && int.TryParse(b, out int other)
            && (Math.Max(one, other) > 12 || one == other)
        )
        {
            day = $"{year}-{Math.Min(one, other)}-{Math.Max(one, other)}";
        }
        return
            DateOnly.TryParseExact(
                day,
                DateFormats,
                CultureInfo.InvariantCulture,
                DateTimeStyles.None,
                out DateOnly date
            )
            && date.Year < 9999
            ? date.AddDays(IsNextDay(time) ? 1 : 0).ToString("O", CultureInfo.InvariantCulture)
            : plain;
    }
}
