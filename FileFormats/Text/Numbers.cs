using System.Globalization;
using System.Runtime.CompilerServices;

namespace GisAem.FileFormats.Text;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>A finite number. Fortran's D exponent and the typographic minus are understood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParse(ReadOnlySpan<char> text, out double value, bool decimalComma = false) =>
        TryParseShort(text, out value) || TryParseAny(text, out value, decimalComma);

    private static bool TryParseAny(ReadOnlySpan<char> text, out double value, bool decimalComma)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return double.IsFinite(value);
        if (text.Length > 64 || !text.ContainsAny(",dD−"))
            return false;
        Span<char> plain = stackalloc char[text.Length];
        for (int i = 0; i < text.Length; i++)
        {
            plain[i] = text[i] switch
            {
                ',' when decimalComma => '.',
                'd' or 'D' => 'e',
                '−' => '-',
                char other => other,
            };
        }
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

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
        return Enumerable.Range(0, words.Length).All(i => TryParse(words[i], out values[i])) ? values : null;
    }

    /// <summary>Up to 15 digits times a power of ten up to 22 are both exact, so one rounding gives the right value (Clinger 1990). That is nearly every number of a survey.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static bool TryParseShort(ReadOnlySpan<char> text, out double value)
    {
        ReadOnlySpan<double> powers =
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
        int at = text is ['-', ..] ? 1 : 0,
            digits = 0,
            point = -1,
            exponent = 0;
        long whole = 0;
        for (value = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]))
                (whole, digits) = (10 * whole + text[at] - '0', digits + 1);
            else if (text[at] == '.' && point < 0)
                point = digits;
            else
                break;
        }
        if (
            text[at..]
            is ['e' or 'E', ('+' or '-') and var sign, >= '0' and <= '9' and var tens, >= '0' and <= '9' and var ones]
        )
        {
            exponent = (sign == '-' ? -1 : 1) * (10 * (tens - '0') + ones - '0');
        }
        else if (at < text.Length)
        {
            return false;
        }
        exponent -= point < 0 ? 0 : digits - point;
        if (digits is 0 or > 15 || Math.Abs(exponent) >= powers.Length)
            return false;
        value = (text[0] == '-' ? -1.0 : 1) * (exponent < 0 ? whole / powers[-exponent] : whole * powers[exponent]);
        return true;
    }
}
