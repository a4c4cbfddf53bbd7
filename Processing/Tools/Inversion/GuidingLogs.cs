using GisAem.GeoEngine;
using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;

namespace GisAem.Processing.Tools.Inversion;

/// <summary>The conductivity logs that guide an inversion, each as a model on the inversion's own layers.</summary>
internal sealed record GuidingLogs(string[] Ids, PointSet Collars, LogModel[] Models)
{
    public static readonly Option<LayerSource?> Logs = Option.OptionalLayer(
        "logs",
        "Conductivity logs, from import-logs, to draw nearby models towards."
    );

    /// <summary>
    /// Reads and inverts the logs that have a collar and samples. There are none if no layer is given.
    /// </summary>
    public static GuidingLogs Read(
        ToolContext context,
        LayerSource? source,
        LogInversion inversion,
        InputLayer survey,
        IReadOnlyList<double> thicknesses
    )
    {
        if (source is null)
            return new GuidingLogs([], new PointSet([], []), []);

        StoredLog[] all = BoreholeLayer.ReadLogs(context.Inputs.Layer(source, survey.InMetres().Crs));
        StoredLog[] usable = Array.FindAll(all, log => log is { Collar: not null, Log: not null });
        if (usable.Length == 0)
            throw new InputException($"--logs: no log of '{source}' has both a collar and samples.");

        context.Note($"{usable.Length:N0} logs guide the inversion.");
        return new GuidingLogs(
            Array.ConvertAll(usable, log => log.Id),
            Shapes.ToPointSet(Array.ConvertAll(usable, log => log.Collar!)),
            Array.ConvertAll(usable, log => inversion.Invert(log.Log!, [.. thicknesses]))
        );
    }
}
