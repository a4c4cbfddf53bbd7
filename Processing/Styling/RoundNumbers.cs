using System.Globalization;

namespace GisAem.Processing.Styling;

/// <summary>Numbers that look right on a legend, an axis or a contour.</summary>
internal static class RoundNumbers
{
    private const int StepsInRange = 10;

    // A round step may be this much smaller than the exact one, rather than twice as large.
    private const double StepSlack = 1.2;

    /// <summary>Three to a decade.</summary>
    public static IReadOnlyList<double> Coarse { get; } = [1, 2, 5];

    /// <summary>Six to a decade.</summary>
    public static IReadOnlyList<double> Fine { get; } = [1, 1.5, 2, 3, 5, 7];

    /// <summary>A round step that divides a range into about ten.</summary>
    public static double Step(double low, double high)
    {
        double exact = (high - low) / StepsInRange;
        return Between(exact / StepSlack, exact * 10, Coarse).First();
    }

    /// <summary>
    /// The mantissas times each power of ten, from low to high, as far as they lie between two positive values.
    /// </summary>
    public static IEnumerable<double> Between(double low, double high, IReadOnlyList<double> mantissas)
    {
        int firstExponent = (int)Math.Floor(Math.Log10(low));
        int decades = (int)Math.Log10(high / low) + 2;
        foreach (int exponent in Enumerable.Range(firstExponent, decades))
        {
            foreach (double mantissa in mantissas)
            {
                // Parsing gives the double that prints as 0.03, which multiplying does not.
                string text = FormattableString.Invariant($"{mantissa}e{exponent}");
                double value = double.Parse(text, CultureInfo.InvariantCulture);
                if (value >= low && value <= high)
                    yield return value;
            }
        }
    }

    /// <summary>A value as a legend shows it: in plain digits, unless it is very small or very large.</summary>
    public static string Label(double value)
    {
        bool isPlain = Math.Abs(value) is 0 or (>= 1e-5 and < 1e8);
        return value.ToString(isPlain ? "0.########" : "0.###e0", CultureInfo.InvariantCulture);
    }
}
