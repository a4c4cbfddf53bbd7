using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;

namespace GisAem.Processing.Tools.Shared;

/// <summary>How a tool that maps models takes them: without the gravely flagged ones, and on the ground.</summary>
/// <param name="Terrain">A grid for the elevations that models lack.</param>
internal sealed record MappedModels(bool KeepFlagged, LayerSource? Terrain = null)
{
    public static readonly Option<bool> KeepFlaggedOption = Option.Flag(
        "keep-flagged",
        "Also use the models that are flagged with a poor fit, a conductivity at its bound or no depth seen."
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<LayerSource?> TerrainOption = Option.OptionalSource(
        "terrain",
        "A grid or GeoTIFF that gives the ground's elevation at the soundings that lack one."
    ) with
    {
        Advanced = true,
    };

    public static Parameter[] Options => [KeepFlaggedOption, TerrainOption];

    /// <summary>Reads both options, for a tool that declares them.</summary>
    public static MappedModels Bind(Arguments arguments) =>
        new(arguments.Get(KeepFlaggedOption), arguments.Get(TerrainOption));

    /// <summary>Reads a layer's models. One that is left out stays as a point without a model.</summary>
    public ModelSet Read(ToolContext context, InputLayer layer, bool withDeviations = false, bool withBands = false)
    {
        ModelSet set = ModelLayer.Read(layer, withDeviations, withBands);
        ModelPoint[] models = set.Models;
        string?[] flags = Array.ConvertAll(models, model => model.Flags);
        foreach (int point in LeftOut(layer, flags, usable: models.Count(model => model.Earth is not null)))
            models[point] = models[point] with { Earth = null };
        if (Terrain is null)
            return set;

        Func<double, double, double> elevationAt = context.Inputs.Grids.Lengths(Terrain, layer.Crs);
        int[] lacking = [.. Enumerable.Range(0, models.Length).Where(point => double.IsNaN(models[point].Elevation))];
        foreach (int point in lacking)
        {
            models[point] = models[point] with
            {
                Elevation = elevationAt(set.Points.Eastings[point], set.Points.Northings[point]),
            };
        }
        ReportTerrain(context, lacking.Length, lacking.Count(point => double.IsNaN(models[point].Elevation)));
        return set;
    }

    /// <summary>Warns if some models have an elevation and others lack one.</summary>
    /// <param name="product">What the others are then missing from.</param>
    public static void WarnOfMissingElevations(IMessages messages, ModelSet set, string product)
    {
        ModelPoint[] models = Array.FindAll(set.Models, model => model.Earth is not null);
        int lacking = models.Count(model => double.IsNaN(model.Elevation));
        if (lacking > 0 && lacking < models.Length)
        {
            messages.Warn(
                $"{lacking:N0} of {models.Length:N0} models have no elevation, and are missing from {product}. "
                    + $"{TerrainOption.Label} can supply one."
            );
        }
    }

    /// <summary>Tells how many of the soundings that lacked an elevation still do.</summary>
    public static void ReportTerrain(IMessages messages, long lacking, long left)
    {
        messages.Note($"{lacking - left:N0} soundings took their elevation from {TerrainOption.Label}.");
        if (left > 0)
            messages.Warn($"{left:N0} soundings lie outside {TerrainOption.Label}, and still have no elevation.");
    }

    /// <summary>
    /// The points to leave out for their flags. It tells the user of those, and of flagged ones that stay.
    /// </summary>
    /// <param name="usable">How many of the points have a model.</param>
    public int[] LeftOut(InputLayer layer, IReadOnlyList<string?> flags, int usable)
    {
        int[] grave = [.. Enumerable.Range(0, flags.Count).Where(point => Flags.AnyGrave(flags[point]))];

        // With nothing else to map, a doubtful map that says so serves better than none.
        bool leavesOut = !KeepFlagged && grave.Length > 0 && grave.Length < usable;
        if (leavesOut)
        {
            layer.Messages.Warn(
                $"{grave.Length:N0} of {usable:N0} models of '{layer.Name}' were left out for their flags: "
                    + $"{Flags.Describe(Flags.Count(grave.Select(point => flags[point])))}. "
                    + $"{KeepFlaggedOption.Label} uses them."
            );
        }

        string?[] kept = [.. flags.Where(text => !string.IsNullOrEmpty(text) && !(leavesOut && Flags.AnyGrave(text)))];
        if (kept.Length > 0)
        {
            string message =
                $"{kept.Length:N0} flagged models of '{layer.Name}' are used: {Flags.Describe(Flags.Count(kept))}.";
            Action<string> tell = leavesOut || grave.Length == 0 ? layer.Messages.Note : layer.Messages.Warn;
            tell(message);
        }
        return leavesOut ? grave : [];
    }
}
