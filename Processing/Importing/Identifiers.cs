using System.Globalization;
using GisAem.FileFormats.Text;

namespace GisAem.Processing.Importing;

/// <summary>One spelling for line numbers and dates, however a file writes them.</summary>
internal static class Identifiers
{
    private static readonly string[] DateFormats = ["yyyyMMdd", "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "d.M.yyyy", "d-MMM-yyyy", "d MMM yyyy", "d MMMM yyyy", "MMM d, yyyy", "MMMM d, yyyy", "d-MMM-yy"];

    /// <summary>200613.0 and 2.00613e5 become 200613. Other digits are kept, since line 1001.10 is not line 1001.1.</summary>
    public static string? Name(string? text) =>
        text is null || !Numbers.TryParse(text, out double number, decimalComma: true) || text.AsSpan().ContainsAny('d', 'D') || !text.AsSpan().ContainsAny('.', ',') ? text
        : double.IsInteger(number) || text.AsSpan().ContainsAny('e', 'E') ? Numbers.Format(number)
        : text.Replace(',', '.');

    /// <summary>As yyyy-mm-dd. One such as 01/02/2024 stays as written, since its order cannot be known.</summary>
    public static string? Date(string? text)
    {
        if (Name(text) is not { } plain)
            return null;
        string day = plain.Split(['T', ' ']) is [var first, var time, ..] && time.Contains(':') ? first : plain;
        return DateOnly.TryParseExact(day, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date.ToString("O", CultureInfo.InvariantCulture) : plain;
    }
}
