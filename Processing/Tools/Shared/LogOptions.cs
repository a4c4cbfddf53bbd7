using System.Text.Json;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Shared;

/// <summary>How logs are inverted, and how they guide an inversion of the survey.</summary>
internal static class LogOptions
{
    /// <summary>Lists, as JSON, the bores whose logs shaped a layer's models.</summary>
    public const string ConstraintsProperty = "constraints";

    public static readonly Option<string?> Logs = Option.OptionalLayer(
        "logs",
        "Conductivity logs, from import-logs, to draw nearby models towards."
    );
    public static readonly Option<double> Reach = Option.Number(
        "log-reach",
        "The distance at which a log's influence has fallen to a third.",
        200
    ) with
    {
        Unit = "m",
        Minimum = 1,
        Maximum = 1e5,
        Advanced = true,
    };

    private static readonly Option<double> Separation = Option.Number(
        "coil-separation",
        "Of the logging tool.",
        0.5
    ) with
    {
        Unit = "m",
        Minimum = 0.01,
        Maximum = 10,
        Advanced = true,
    };
    private static readonly Option<double?> Floor = Option.Number(
        "log-noise-floor",
        "The logs' additive noise; by default 0.04 at 2.5 cm sampling, down to 0.01 at 40 cm."
    ) with
    {
        Unit = "S/m",
        Minimum = 1e-6,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly Option<double?> Percent = Option.Number(
        "log-noise-percent",
        "The logs' noise in proportion to the reading; by default 10, down to 5 likewise."
    ) with
    {
        Unit = "%",
        Minimum = 0,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly Option<double> Prior = Option.Number(
        "log-prior-sd",
        "The amplitude of the broadband covariance that smooths a log's model.",
        1
    ) with
    {
        Minimum = 0.01,
        Maximum = 100,
        Advanced = true,
    };

    public static Parameter[] Inverting => [Separation, Floor, Percent, Prior];

    public static LogInversion Inversion(ToolContext context) =>
        new(new(context.Get(Separation)), context.Get(Prior), context.Get(Floor), context.Get(Percent));

    /// <summary>The usable logs of --logs as models on these layers; none if the option was not given.</summary>
    public static (string[] Ids, PointSet Collars, LogModel[] Models) Models(
        ToolContext context,
        InputLayer survey,
        IReadOnlyList<double> thicknesses
    )
    {
        if (context.Get(Logs) is not { } source)
            return ([], new([], []), []);
        var logs = BoreholeLayer
            .ReadLogs(context.Inputs.Layer(Logs, source, survey.InMetres().Crs))
            .Where(log => log is { Collar: not null, Log: not null })
            .ToArray();
        if (logs.Length == 0)
            throw new InputException($"--logs: no log of '{Secrets.Hide(source)}' has both a collar and samples.");
        LogInversion inversion = Inversion(context);
        context.Note($"{logs.Length:N0} logs guide the inversion.");
        return (
            [.. logs.Select(log => log.Id)],
            new([.. logs.Select(log => log.Collar!.X)], [.. logs.Select(log => log.Collar!.Y)]),
            [.. logs.Select(log => inversion.Invert(log.Log!, [.. thicknesses]))]
        );
    }

    public static string[] ConstraintsOf(LayerInfo models) =>
        JsonSerializer.Deserialize<string[]>(models.Properties.GetValueOrDefault(ConstraintsProperty, "[]")) ?? [];
}
