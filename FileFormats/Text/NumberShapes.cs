using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace GisAem.FileFormats.Text;

/// <summary>Tells how a cell is written, and reads numbers that spreadsheets have formatted for people.</summary>
internal static partial class NumberShapes
{
    // Any number of this many digits fits a 64-bit integer.
    private const int MostWholeDigits = 18;

    private const int DigitsInGroup = 3;

    // Among them is a spreadsheet's #N/A in several languages.
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingWords = new HashSet<string>(
        [
            "nan",
            "-nan",
            "na",
            "n/a",
            "#n/a",
            "#i/t",
            "#nv",
            "#n/b",
            "#n/d",
            "null",
            "none",
            "-",
            "inf",
            "-inf",
            "+inf",
            "infinity",
            "-infinity",
        ],
        StringComparer.OrdinalIgnoreCase
    ).GetAlternateLookup<ReadOnlySpan<char>>();

    // What groups thousands under either decimal mark: a space, the two no-break spaces, and an apostrophe.
    private static readonly SearchValues<char> GroupSeparators = SearchValues.Create(" \u00a0\u202f'");

    /// <summary>
    /// Whether a cell is empty, all asterisks, or a word for "no value". A spreadsheet's errors count too, in any
    /// language: #VALUE!, #DIVISION/0!, #NAME?.
    /// </summary>
    public static bool IsMissing(ReadOnlySpan<char> cell)
    {
        // Nearly every cell ends in a digit, and no missing one does.
        if (cell is [.., >= '0' and <= '9'])
            return false;

        return !cell.ContainsAnyExcept('*') || cell is ['#', _, .., '!' or '?'] || MissingWords.Contains(cell);
    }

    /// <summary>The one flag that describes a trimmed cell.</summary>
    public static NumberShape Of(ReadOnlySpan<char> cell)
    {
        if (IsMissing(cell))
            return NumberShape.Missing;

        ReadOnlySpan<char> unsigned = cell[0] is '-' or '+' or '−' ? cell[1..] : cell;
        int mark = unsigned.IndexOfAnyExceptInRange('0', '9');
        if (mark < 0)
            return OfDigits(unsigned);

        bool isPlainDecimal =
            unsigned[mark] is '.' or ','
            && unsigned.Length > 1
            && !unsigned[(mark + 1)..].ContainsAnyExceptInRange('0', '9');
        if (isPlainDecimal && MayGroupThousands(unsigned, mark))
            return unsigned[mark] == '.' ? NumberShape.DoubtfulPoint : NumberShape.DoubtfulComma;

        if (isPlainDecimal || Numbers.TryParse(cell, out _, decimalComma: true))
            return OfUngroupedNumber(unsigned);

        if (GroupedWithDecimalPoint().IsMatch(unsigned))
            return unsigned.ContainsAny('.', ',') ? NumberShape.DecimalPoint : NumberShape.Either;

        return GroupedWithDecimalComma().IsMatch(unsigned) ? NumberShape.DecimalComma : NumberShape.Words;
    }

    /// <summary>Reads a cell whose decimal mark is settled, so that the other mark can only group thousands.</summary>
    public static bool TryRead(ReadOnlySpan<char> cell, bool decimalComma, out double value)
    {
        if (!decimalComma && Numbers.TryParse(cell, out value))
            return true;

        char groupingMark = decimalComma ? '.' : ',';
        Span<char> ungrouped = stackalloc char[Math.Min(cell.Length, Numbers.LongestRewritten)];
        int length = 0;
        foreach (char letter in cell[..ungrouped.Length])
        {
            if (letter != groupingMark && !GroupSeparators.Contains(letter))
                ungrouped[length++] = letter;
        }
        return Numbers.TryParse(ungrouped[..length], out value, decimalComma)
            && cell.Length <= Numbers.LongestRewritten;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static NumberShape OfDigits(ReadOnlySpan<char> digits)
    {
        if (digits.IsEmpty)
            return NumberShape.Words;

        bool hasLeadingZero = digits.Length > 1 && digits[0] == '0';
        return hasLeadingZero || digits.Length > MostWholeDigits ? NumberShape.Code : NumberShape.Whole;
    }

    /// <summary>Whether a number's only mark stands where one that groups thousands would.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayGroupThousands(ReadOnlySpan<char> number, int mark) =>
        mark is >= 1 and <= DigitsInGroup && number[0] != '0' && number.Length == mark + 1 + DigitsInGroup;

    private static NumberShape OfUngroupedNumber(ReadOnlySpan<char> number)
    {
        if (number.Contains(','))
            return NumberShape.DecimalComma;
        return number.Contains('.') ? NumberShape.DecimalPoint : NumberShape.Either;
    }

    // 1,234,567.89 or 1 234
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([, \u00a0\u202f'][0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedWithDecimalPoint();

    // 1.234.567,89
    [GeneratedRegex(@"^[1-9][0-9]{0,2}([. \u00a0\u202f'][0-9]{3})+(,[0-9]*)?$")]
    private static partial Regex GroupedWithDecimalComma();
}
