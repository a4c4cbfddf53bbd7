using System.Buffers;
using System.Text.RegularExpressions;

namespace GisAem.FileFormats.Text;

/// <summary>How a cell is written. The flags of a column's cells together decide its type and its decimal mark.</summary>
[Flags]
internal enum NumberShape
{
    Missing = 0,
    Whole = 1,

    /// <summary>A number under either decimal mark, with the same value: 1e5.</summary>
    Either = 2,
    DecimalPoint = 4,
    DecimalComma = 8,

    /// <summary>1.234, which is over a thousand where the decimal mark is a comma.</summary>
    DoubtfulPoint = 16,

    /// <summary>1,234.</summary>
    DoubtfulComma = 32,

    /// <summary>A whole number with a leading zero or too many digits: an identifier.</summary>
    Code = 64,
    Words = 128,
}

internal static partial class NumberShapes
{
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

    private static readonly SearchValues<char> Grouping = SearchValues.Create(" \u00a0\u202f'");

    /// <summary>A spreadsheet's errors count too, in any language: #VALUE!, #DIVISION/0!, #NAME?.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) =>
        cell is not [.., >= '0' and <= '9']
        && (!cell.ContainsAnyExcept('*') || cell is ['#', _, .., '!' or '?'] || MissingWords.Contains(cell));

    public static NumberShape Of(ReadOnlySpan<char> cell)
    {
        if (IsMissing(cell))
            return NumberShape.Missing;
        ReadOnlySpan<char> digits = cell[0] is '-' or '+' or '−' ? cell[1..] : cell;
        int mark = digits.IndexOfAnyExceptInRange('0', '9');
        if (mark < 0)
        {
            return digits.IsEmpty ? NumberShape.Words
                : digits.Length > 18 || (digits.Length > 1 && digits[0] == '0') ? NumberShape.Code
                : NumberShape.Whole;
        }
        bool plainDecimal =
            digits[mark] is '.' or ',' && digits.Length > 1 && !digits[(mark + 1)..].ContainsAnyExceptInRange('0', '9');
        if (plainDecimal && mark is >= 1 and <= 3 && digits[0] != '0' && digits.Length == mark + 4)
            return digits[mark] == '.' ? NumberShape.DoubtfulPoint : NumberShape.DoubtfulComma;
        if (plainDecimal || Numbers.TryParse(cell, out _, decimalComma: true))
        {
            return digits.Contains(',') ? NumberShape.DecimalComma
                : digits.Contains('.') ? NumberShape.DecimalPoint
                : NumberShape.Either;
        }
        return GroupedWithPoint().IsMatch(digits)
            ? digits.ContainsAny('.', ',')
                ? NumberShape.DecimalPoint
                : NumberShape.Either
            : GroupedWithComma().IsMatch(digits)
                ? NumberShape.DecimalComma
                : NumberShape.Words;
    }

    /// <summary>Reads a cell whose decimal mark is settled, so that the other mark can only group thousands.</summary>
    public static bool TryRead(ReadOnlySpan<char> cell, bool decimalComma, out double value)
    {
        if (!decimalComma && Numbers.TryParse(cell, out value))
            return true;
        Span<char> plain = stackalloc char[Math.Min(cell.Length, 64)];
        int length = 0;
        foreach (char letter in cell[..plain.Length])
        {
            if (letter != (decimalComma ? '.' : ',') && !Grouping.Contains(letter))
                plain[length++] = letter;
        }
        return Numbers.TryParse(plain[..length], out value, decimalComma) && cell.Length == plain.Length;
    }

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([, \u00a0\u202f'][0-9]{3})+(\.[0-9]*)?$")]
    private static partial Regex GroupedWithPoint();

    [GeneratedRegex(@"^[1-9][0-9]{0,2}([. \u00a0\u202f'][0-9]{3})+(,[0-9]*)?$")]
    private static partial Regex GroupedWithComma();
}
