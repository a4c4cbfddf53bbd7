using GisAem.FileFormats;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Import;

/// <summary>Works out what a file's conductivities and uncertainties are in, and says so.</summary>
internal static class ModelUnits
{
    public static readonly Option<string> Unit = Option.Choice(
        "unit",
        "The unit of the layer values, if the file does not make it plain. log10 is of S/m, or of Ω·m for resistivity.",
        "auto",
        "S/m",
        "mS/m",
        "ohm-m",
        "log10"
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<string> Spread = Option.Choice(
        "uncertainty-as",
        "How the uncertainty is stated: as a factor such as 1.2, a fraction such as 0.2, or in decades.",
        "auto",
        "factor",
        "fraction",
        "decades"
    ) with
    {
        Advanced = true,
    };

    /// <summary>To S/m.</summary>
    public static Func<double, double> Values(
        ToolContext context,
        SourceTable table,
        Source source,
        bool resistivity,
        double[] sample
    )
    {
        SourceField? field = table.Fields.FirstOrDefault(field => field.Columns.Contains(source.Columns[0]));
        string words = $"{field?.Unit} {field?.Name} {field?.Description}".ToLowerInvariant();
        bool Says(params string[] hints) => hints.Any(hint => words.Contains(hint, StringComparison.Ordinal));
        bool workbench = table.Preamble.Any(line =>
            line.Contains("conductivity (mS/m)", StringComparison.OrdinalIgnoreCase)
        );
        string? stated =
            Says("log10", "log_", "log(") || sample.Count(value => value < 0) > sample.Length / 10
                ? "log10"
                : ElectricalUnit.Find(field?.Unit)?.Name
                    ?? (
                        resistivity ? "ohm-m"
                        : Says("ms/m", "msm", "ms_m", "millis", "mmho") || workbench ? "mS/m"
                        : Says("_sm") || words.Split([' ', '(', ')', '[', ']', ',', '.', '_']).Contains("s/m") ? "S/m"
                        : null
                    );
        if (context.Get(Unit) == "auto" && stated is null && field?.Unit is { Length: > 0 } unknown)
        {
            throw new InputException(
                $"{source.Name} is in '{unknown}', which is no unit of conductivity that GisAem knows. Convert it, or say what it is with --unit."
            );
        }
        if (context.Get(Unit) == "auto" && stated is null && Robust.Median(sample) > 5)
        {
            throw new InputException(
                $"{source.Name} states no unit, and its typical value of {Robust.Median(sample):G3} is too high for S/m. Say what it is with --unit mS/m, or name it with --column resistivity={source.Name}."
            );
        }
        string unit = context.Get(Unit) == "auto" ? stated ?? "S/m" : context.Get(Unit);
        ElectricalUnit linear = ElectricalUnit.Find(
            unit == "log10"
                ? resistivity
                    ? "ohm-m"
                    : Says("ms/m")
                        ? "mS/m"
                        : "S/m"
                : unit
        )!;
        context.Note($"{source.Name} is taken to be in {(unit == "log10" ? "log10 of " : "")}{linear.Name}.");
        return unit != "log10"
            ? linear.ToConductivity
            : value => Math.Abs(value) < 12 ? linear.ToConductivity(Math.Pow(10, value)) : double.NaN;
    }

    /// <summary>To decades.</summary>
    public static Func<double, double> Deviations(
        ToolContext context,
        SourceTable table,
        Source source,
        double[] sample
    )
    {
        string unit = table.Columns[source.Columns[0]].Unit ?? "";
        string form =
            context.Get(Spread) != "auto" ? context.Get(Spread)
            : unit.Contains("log", StringComparison.OrdinalIgnoreCase)
            || unit == "decades"
            || Spelling.Plain(source.Name) == "condsd"
                ? "decades"
            : sample.Any(value => value < 1) ? "fraction"
            : "factor";
        context.Note(
            $"{source.Name} is taken to be {(form == "decades" ? "in decades" : $"a {form}")}; --uncertainty-as changes that."
        );
        return form switch
        {
            "decades" => value => value,
            "factor" => value => value >= 1 ? Math.Log10(value) : double.NaN,
            _ => value => Math.Log10(1 + value),
        };
    }
}
