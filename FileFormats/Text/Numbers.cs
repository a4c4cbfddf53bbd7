using System.Globalization;
using System.Runtime.CompilerServices;

namespace GisAem.FileFormats.Text;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>
    /// The most characters of a number that must be rewritten, on the stack, before it can be parsed.
    /// </summary>
    internal const int LongestRewritten = 64;

    // A double holds every whole number of this many digits exactly.
    private const int MostExactDigits = 15;

    // All those that a double holds exactly.
    private static ReadOnlySpan<double> PowersOfTen =>
        [
            1,
            1e1,
            1e2,
            1e3,
            1e4,
            1e5,
            1e6,
            1e7,
            1e8,
            1e9,
            1e10,
            1e11,
            1e12,
            1e13,
            1e14,
            1e15,
            1e16,
            1e17,
            1e18,
            1e19,
            1e20,
            1e21,
            1e22,
        ];

    /// <summary>Reads a finite number. Fortran's D exponent and the typographic minus are understood.</summary>
    /// <param name="decimalComma">Whether a comma may be the decimal mark, as well as a point.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<char> text, out double value, bool decimalComma = false) =>
        TryParseShort(text, out value) || TryParseAny(text, out value, decimalComma);

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>The numbers of a list, or null if anything else is in it.</summary>
    public static double[]? ParseList(string text, string separators = " \t,;")
    {
        string[] words = text.Split(
            separators.ToCharArray(),
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        double[] values = new double[words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            if (!TryParse(words[i], out values[i]))
                return null;
        }
        return values;
    }

    /// <summary>
    /// The innermost kernel of every import. It reads up to 15 digits times a power of ten up to 22, which is nearly
    /// every number of a survey. Both are exact, so one rounding gives the right value (Clinger 1990).
    /// </summary>
    /// <returns>False for anything else, though it may still be a number.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        int at = text is ['-', ..] ? 1 : 0;
        long significand = 0;
        int digits = 0;
        int digitsBeforePoint = -1;
        for (; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                significand = 10 * significand + text[at] - '0';
                digits++;
            }
            else if (text[at] == '.' && digitsBeforePoint < 0)
            {
                digitsBeforePoint = digits;
            }
            else
            {
                break;
            }
        }

        int exponent = 0;
        if (at < text.Length && !TryParseExponent(text[at..], out exponent))
            return false;
        if (digitsBeforePoint >= 0)
            exponent -= digits - digitsBeforePoint;

        ReadOnlySpan<double> powers = PowersOfTen;
        if (digits is 0 or > MostExactDigits || Math.Abs(exponent) >= powers.Length)
            return false;

        double magnitude = exponent < 0 ? significand / powers[-exponent] : significand * powers[exponent];
        value = (text[0] == '-' ? -1.0 : 1) * magnitude;
        return true;
    }

    /// <summary>Reads only the commonest form of an exponent, which has a sign and two digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryParseExponent(ReadOnlySpan<char> text, out int exponent)
    {
        exponent = 0;
        if (text is not ['e' or 'E', '+' or '-', >= '0' and <= '9', >= '0' and <= '9'])
            return false;

        int size = 10 * (text[2] - '0') + text[3] - '0';
        exponent = text[1] == '-' ? -size : size;
        return true;
    }

    private static bool TryParseAny(ReadOnlySpan<char> text, out double value, bool decimalComma)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return double.IsFinite(value);
        if (text.Length > LongestRewritten || !text.ContainsAny(",dD−"))
            return false;

        Span<char> rewritten = stackalloc char[text.Length];
        for (int i = 0; i < text.Length; i++)
        {
            rewritten[i] = text[i] switch
            {
                ',' when decimalComma => '.',
                'd' or 'D' => 'e',
                '−' => '-',
                char other => other,
            };
        }
        return double.TryParse(rewritten, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }
}
