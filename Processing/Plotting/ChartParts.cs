namespace GisAem.Processing.Plotting;

/// <summary>One axis of a chart. An end that is NaN follows the data.</summary>
/// <param name="Downward">It grows down the page, as depth does.</param>
/// <param name="Counting">Its ticks are whole numbers.</param>
internal sealed record ChartAxis(
    string Title,
    bool Logarithmic = false,
    double Low = double.NaN,
    double High = double.NaN,
    bool Downward = false,
    bool Counting = false
);

/// <summary>A straight piece of line on a chart, such as an error bar.</summary>
internal readonly record struct Stroke(double X, double Y, double ToX, double ToY);

/// <summary>One bar of a histogram.</summary>
internal readonly record struct Bar(double From, double To, double Height);
