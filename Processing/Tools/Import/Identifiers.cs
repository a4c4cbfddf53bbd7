using System.Globalization;
using GisAem.FileFormats;
using GisAem.FileFormats.Text;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Import;

/// <summary>One spelling for line numbers, fiducials and dates, however a file writes them.</summary>
internal static class Identifiers
{
    private const int MonthsInYear = 12;

    // A null marker lies below the first of these. It is all nines, or it lies below the second too.
    private const double HighestNullMarker = -999;
    private const double HugeNullMarker = -1e29;

    // Some loggers write the hour after midnight as 24, and keep the date of the day before.
    private const string HourAfterMidnight = "24:";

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

    private static readonly string[] BoreHeadings =
    [
        "dgu",
        "dgunr",
        "dguno",
        "boreholeno",
        "boreholeid",
        "boreid",
        "holeid",
        "wellid",
        "id",
    ];

    /// <summary>Whether a column holds bore numbers that look like decimals, in which 193.10 is not 193.100.</summary>
    public static bool IsBoreName(Column column) =>
        column.Type == ColumnType.Real && BoreHeadings.Contains(Spelling.Plain(column.Name));

    /// <summary>
    /// The number, or NaN if it is a negative null marker. A positive one such as 9999 stays, since fiducials may run
    /// through it.
    /// </summary>
    public static double Fiducial(double number) =>
        number < HighestNullMarker && IsNullMarker(number) ? double.NaN : number;

    /// <summary>
    /// The name of a line or a flight. 200613.0 and 2.00613e5 become 200613. Other digits are kept, since line 1001.10
    /// is not line 1001.1.
    /// </summary>
    public static string? Name(string? text)
    {
        if (text is null || !Numbers.TryParse(text, out double number, decimalComma: true))
            return text;

        // A D is more likely part of a name than Fortran's exponent.
        if (text.AsSpan().ContainsAny('d', 'D') || !text.AsSpan().ContainsAny('.', ','))
            return text;

        if (double.IsInteger(number) || text.AsSpan().ContainsAny('e', 'E'))
            return Numbers.Format(number);
        return text.Replace(',', '.');
    }

    /// <summary>A time with the hour 24 written as 00. <see cref="Date"/> moves its date on to match.</summary>
    public static Value TimeOfDay(Value time) =>
        IsNextDay(time.Text) ? "00:" + time.Text![HourAfterMidnight.Length..] : time;

    /// <summary>
    /// A date as yyyy-mm-dd. One such as 01/02/2024 stays as written, since its order cannot be known.
    /// </summary>
    /// <param name="time">The time of day, for a text that has none of its own.</param>
    public static string? Date(string? text, string? time = null)
    {
        if (Name(text) is not { } written)
            return null;

        string day = written;
        if (written.Split(['T', ' ']) is [string datePart, string timePart, ..] && timePart.Contains(':'))
        {
            day = datePart;
            time = timePart;
        }

        bool isDate = DateOnly.TryParseExact(
            WithYearFirst(day),
            DateFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateOnly date
        );
        if (!isDate || date.Year == DateOnly.MaxValue.Year)
            return written;

        return date.AddDays(IsNextDay(time) ? 1 : 0).ToString("O", CultureInfo.InvariantCulture);
    }

    private static bool IsNullMarker(double negative) =>
        negative < HugeNullMarker || !Numbers.Format(-negative).AsSpan().ContainsAnyExcept("9.");

    private static bool IsNextDay(string? time) =>
        time is not null && time.StartsWith(HourAfterMidnight, StringComparison.Ordinal);

    // Turns 25/02/2024 or 02/25/2024 round. The order is plain where the day is past the 12th, or equals the month.
    private static string WithYearFirst(string date)
    {
        if (date.Split('/', '-') is not [{ Length: <= 2 } firstText, { Length: <= 2 } secondText, { Length: 4 } year])
            return date;
        if (!int.TryParse(firstText, out int first) || !int.TryParse(secondText, out int second))
            return date;

        int month = Math.Min(first, second);
        int day = Math.Max(first, second);
        return day > MonthsInYear || day == month ? $"{year}-{month}-{day}" : date;
    }
}
