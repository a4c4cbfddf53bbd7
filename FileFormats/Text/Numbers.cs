using System.Globalization;

namespace GisAem.FileFormats.Text;

/// <summary>Numbers as text, the same in every locale.</summary>
public static class Numbers
{
    /// <summary>A finite number. Fortran's D exponent and the typographic minus are understood.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value, bool decimalComma = false)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return double.IsFinite(value);
        if (text.Length > 64 || !text.ContainsAny(",dD−"))
            return false;
        Span<char> plain = stackalloc char[text.Length];
        for (int i = 0; i < text.Length; i++)
            plain[i] = text[i] switch { ',' when decimalComma => '.', 'd' or 'D' => 'e', '−' => '-', char other => other };
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Format(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>The numbers of a list, or null if anything else is in it.</summary>
    public static double[]? ParseList(string text, string separators = " \t,;")
    {
        string[] words = text.Split(separators.ToCharArray(), StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        double[] values = new double[words.Length];
        return Enumerable.Range(0, words.Length).All(i => TryParse(words[i], out values[i])) ? values : null;
    }
}
