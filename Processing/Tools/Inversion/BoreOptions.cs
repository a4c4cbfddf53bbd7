using GisAem.GeoEngine.Boreholes;
using GisAem.Processing.Parameters;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The options that bring logs and known depths into a holistic inversion.</summary>
internal static class BoreOptions
{
    public static readonly Option<Assignment[]> Interface = Option.Assignments(
        "interface",
        "A column of those points and the layer whose bottom it is, as basement_depth=3. Repeat it for several.",
        "COLUMN=LAYER"
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<LayerSource?> Logs = GuidingLogs.Logs with
    {
        Help = "Conductivity logs, from import-logs, to fit together with the survey.",
    };

    private static readonly Option<LayerSource?> Interfaces = Option.OptionalLayer(
        "interfaces",
        "Points with known depths, such as to the water table or the basement, for --solve-thicknesses."
    ) with
    {
        Advanced = true,
    };

    private static readonly Option<double> InterfaceDeviation = Option.Number(
        "interface-sd",
        "How well those depths are known.",
        1
    ) with
    {
        Unit = Units.Metres,
        Minimum = 1e-3,
        Advanced = true,
    };

    public static Parameter[] All => [Logs, .. LogOptions.All, Interfaces, Interface, InterfaceDeviation];

    /// <summary>Reads the options, for a tool that declares <see cref="All"/>.</summary>
    public static BoreSettings Bind(Arguments arguments) =>
        new(
            arguments.Get(Logs),
            LogOptions.Bind(arguments),
            arguments.Get(Interfaces),
            arguments.Get(Interface),
            arguments.Get(InterfaceDeviation)
        );
}

/// <summary>What is known at bores.</summary>
/// <param name="InterfaceColumns">Each names a column of depths, and the layer whose bottom they are.</param>
/// <param name="InterfaceDeviation">Metres.</param>
internal sealed record BoreSettings(
    LayerSource? Logs,
    LogInversion LogInversion,
    LayerSource? Interfaces,
    Assignment[] InterfaceColumns,
    double InterfaceDeviation
);
