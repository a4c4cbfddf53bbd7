using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Import;

/// <summary>The options that supply what a file of models leaves unsaid.</summary>
internal static class ModelFileOptions
{
    private const string LogarithmChoice = "log10";

    // The choices are units as people write them, which an enumeration cannot spell.
    private static readonly Option<string> Unit = Option.Choice(
        "unit",
        "The unit of the layer values, if the file does not make it plain. log10 is of S/m, or of Ω·m for resistivity.",
        "auto",
        ElectricalUnit.SiemensPerMetre.Name,
        ElectricalUnit.MillisiemensPerMetre.Name,
        ElectricalUnit.OhmMetres.Name,
        LogarithmChoice
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<UncertaintyForm> UncertaintyAs = Option.Choice<UncertaintyForm>(
        "uncertainty-as",
        "How the uncertainty is stated: as a factor such as 1.2, a fraction such as 0.2, or in decades."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double[]> Thicknesses = Option.NumberList(
        "thicknesses",
        "The thickness of each layer but the last, for a file that does not give them."
    ) with
    {
        Unit = Units.Metres,
        Minimum = 0.01,
        Maximum = 10_000,
        Advanced = true,
    };

    private static readonly Option<string?> LayersFile = Option.OptionalPath(
        "layers-file",
        "A table of the layers' depths, for a file that does not give them. "
            + "One that lies beside the models is found by itself."
    ) with
    {
        Advanced = true,
    };

    public static Parameter[] All => [Unit, UncertaintyAs, Thicknesses, LayersFile];

    /// <summary>Reads the options, for a tool that declares <see cref="All"/>.</summary>
    public static ModelFileSettings Bind(Arguments arguments)
    {
        string unit = arguments.Get(Unit);
        return new ModelFileSettings(
            ElectricalUnit.Find(unit),
            Logarithmic: unit == LogarithmChoice,
            arguments.Get(UncertaintyAs),
            arguments.Get(Thicknesses),
            arguments.Get(LayersFile)
        );
    }
}

/// <summary>
/// What the user says of a file of models. What is null, false, empty or automatic is worked out from the file.
/// </summary>
/// <param name="Logarithmic">Whether the values are base-10 logarithms, in which case no unit is given.</param>
internal sealed record ModelFileSettings(
    ElectricalUnit? Unit,
    bool Logarithmic,
    UncertaintyForm UncertaintyForm,
    double[] Thicknesses,
    string? LayersFile
);

/// <summary>How a file states the uncertainty of a layer's value.</summary>
internal enum UncertaintyForm
{
    Auto,
    Factor,
    Fraction,
    Decades,
}
