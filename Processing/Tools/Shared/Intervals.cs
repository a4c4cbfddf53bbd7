using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Shared;

/// <summary>The intervals of a stack, from the top down.</summary>
internal sealed record Intervals(Slice[] Slices)
{
    /// <summary>Says that a layer's top and bottom are elevations.</summary>
    public const string VerticalProperty = "vertical";

    public static readonly Option<double[]> Depths = Option.NumberList(
        "depths",
        "The boundaries between intervals, below the ground."
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Maximum = 20_000,
    };

    public static readonly Option<double[]> Elevations = Option.NumberList(
        "elevations",
        "The boundaries as elevations, in place of --depths."
    ) with
    {
        Unit = "m",
        Minimum = -20_000,
        Maximum = 20_000,
    };

    public static Intervals From(ToolContext context, IEnumerable<double> defaultDepths)
    {
        double[] depths = context.Get(Depths),
            elevations = context.Get(Elevations);
        if (depths.Length > 0 && elevations.Length > 0)
            throw new InputException("Give --depths or --elevations, not both.");
        return elevations.Length > 0
            ? Between(elevations, byElevation: true)
            : Between(depths.Length > 0 ? depths : defaultDepths, byElevation: false);
    }

    public static Intervals Between(IEnumerable<double> boundaries, bool byElevation)
    {
        double[] sorted =
        [
            .. boundaries
                .Select(value => Math.Round(value, 2))
                .Distinct()
                .OrderBy(value => byElevation ? -value : value),
        ];
        return sorted.Length >= 2 && sorted.Length <= Limits.Layers + 1
            ? new([.. sorted.Zip(sorted.Skip(1), (top, bottom) => new Slice(top, bottom, byElevation))])
            : throw new InputException(
                $"{(byElevation ? Elevations : Depths).Label} needs 2 to {Limits.Layers + 1} different boundaries, such as 0,10,20."
            );
    }

    public static string Title(Slice slice) =>
        slice.ByElevation
            ? $"{slice.Top:0.##} to {slice.Bottom:0.##} m elevation"
            : $"{slice.Top:0.##}–{slice.Bottom:0.##} m";

    /// <summary>A member of the stack that <paramref name="stack"/> names.</summary>
    public static LayerInfo Member(LayerInfo stack, Slice slice) =>
        stack with
        {
            Name = LayerNames.Interval(stack.Name, slice.Top, slice.Bottom),
            Output = stack.Name,
            Title = Title(slice),
            Top = slice.Top,
            Bottom = slice.Bottom,
            Properties = new Dictionary<string, string>
            {
                [VerticalProperty] = slice.ByElevation ? "elevation" : "depth",
            },
        };

    public void RequireElevations(InputLayer layer, ModelSet models)
    {
        if (Slices[0].ByElevation && !models.Models.Any(model => double.IsFinite(model.Elevation)))
        {
            throw new InputException(
                $"'{layer.Name}' has no ground elevations, which --elevations needs. Import with --column elevation=NAME, or use --depths."
            );
        }
        if (
            Slices[0].ByElevation
            && models.Models.Count(model => model.Earth is not null && !double.IsFinite(model.Elevation))
                is > 0
                    and var lacking
        )
        {
            layer.Context.Warn($"{lacking:N0} models of '{layer.Name}' have no ground elevation, and were left out.");
        }
    }
}
