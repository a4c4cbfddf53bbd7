using GisAem.FileFormats.Tables;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Import;

/// <summary>The options that say how a file's numbers are written.</summary>
internal static class ReadingOptions
{
    private static readonly Option<DecimalMark> Mark = Option.Choice<DecimalMark>(
        "decimal",
        "The decimal mark, for a file in which 1,234 could be either."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double[]> Nulls = Option.NumberList(
        "null",
        "Numbers that mean 'no value', besides the declared and the customary ones (-9999.99, -1e32…)."
    ) with
    {
        Advanced = true,
    };

    private enum DecimalMark
    {
        Auto,
        Point,
        Comma,
    }

    public static Parameter[] All => [Mark, Nulls];

    /// <summary>Reads the options, for a tool that declares <see cref="All"/>.</summary>
    public static ReadingSettings Bind(Arguments arguments)
    {
        DecimalMark mark = arguments.Get(Mark);
        bool? decimalComma = mark == DecimalMark.Auto ? null : mark == DecimalMark.Comma;
        return new ReadingSettings(decimalComma, arguments.Get(Nulls));
    }
}

/// <summary>How a file's numbers are written.</summary>
/// <param name="DecimalComma">Null works it out from the file.</param>
internal sealed record ReadingSettings(bool? DecimalComma, double[] Nulls)
{
    /// <summary>What the readers of files need, in a run.</summary>
    public ReadOptions In(ToolContext context) => context.Reading() with { DecimalComma = DecimalComma, Nulls = Nulls };
}
