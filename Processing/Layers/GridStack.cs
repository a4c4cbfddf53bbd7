using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Schema;
using GisAem.Storage;

namespace GisAem.Processing.Layers;

/// <summary>The grids of one quantity between depths or elevations, from the top down.</summary>
/// <param name="Members">The layers that the grids are stored as.</param>
/// <param name="Terrain">The ground's elevation, if it was stored beside them.</param>
internal sealed record GridStack(LayerInfo[] Members, Grid[] Grids, Grid? Terrain)
{
    private const string ByDepth = "depth";
    private const string ByElevation = "elevation";

    /// <summary>What the grids hold: the name of their <see cref="LayerKind"/>.</summary>
    public string Quantity => Members[0].Kind ?? "value";

    public GridGeometry Geometry => Grids[0].Geometry;

    /// <summary>The interval of each grid.</summary>
    public Slice[] Slices => Array.ConvertAll(Members, SliceOf);

    /// <summary>Whether a layer is a grid with an interval.</summary>
    public static bool IsMember(LayerInfo layer) =>
        layer is { Shape: LayerShape.Grid, Top: not null, Bottom: not null };

    /// <summary>The quantities of which an output holds stacks.</summary>
    public static string[] QuantitiesIn(IEnumerable<LayerInfo> output) =>
        [.. output.Where(IsMember).Select(layer => layer.Kind ?? "").Distinct()];

    /// <summary>How many classes a grid's values are the numbers of; zero for a continuous quantity.</summary>
    public static int ClassesOf(LayerInfo grid) => (int)double.MaxNumber(0, grid.Number(LayerProperty.Classes));

    /// <summary>An interval as QGIS and the report show it, such as "5–10 m".</summary>
    public static string Title(Slice slice) =>
        slice.ByElevation
            ? $"{slice.Top:0.##} to {slice.Bottom:0.##} m elevation"
            : $"{slice.Top:0.##}–{slice.Bottom:0.##} m";

    /// <summary>Describes the member for one interval, given a description that has the whole stack's name.</summary>
    public static LayerInfo Member(LayerInfo stack, Slice slice)
    {
        LayerInfo member = stack with
        {
            Name = LayerNames.Interval(stack.Name, slice.Top, slice.Bottom),
            Output = stack.Name,
            Title = Title(slice),
            Top = slice.Top,
            Bottom = slice.Bottom,
            Properties = new Dictionary<string, string>(),
        };
        return member.With(LayerProperty.Vertical, slice.ByElevation ? ByElevation : ByDepth);
    }

    /// <summary>Reads one stack from among the layers of an output.</summary>
    /// <param name="quantity">Null takes the first.</param>
    /// <param name="source">How errors refer to the output.</param>
    public static GridStack Read(IWorkspace workspace, IReadOnlyList<LayerInfo> output, string? quantity, string source)
    {
        string chosen = ChooseQuantity(QuantitiesIn(output), quantity, source);
        LayerInfo[] members = [.. output.Where(layer => IsMember(layer) && layer.Kind == chosen)];
        for (int i = 1; i < members.Length; i++)
        {
            if (members[i - 1].Bottom != members[i].Top)
            {
                throw new InputException(
                    $"The stack '{source}' lacks the grid below '{members[i - 1].Name}'. "
                        + "If it was deleted or renamed in QGIS, make the stack again."
                );
            }
        }

        Grid[] grids = Array.ConvertAll(members, workspace.ReadGrid);
        LayerInfo? terrain = output.FirstOrDefault(layer => layer.Is(LayerKind.Terrain));
        return new GridStack(members, grids, terrain is null ? null : workspace.ReadGrid(terrain));
    }

    private static string ChooseQuantity(string[] present, string? wanted, string source)
    {
        if (present.Length == 0)
        {
            throw new InputException(
                $"'{source}' is not a stack of grids. Give the output of depth-slices, clay-fraction or cluster."
            );
        }
        if (wanted is null)
            return present[0];
        return Array.Find(present, quantity => Spelling.Plain(quantity) == Spelling.Plain(wanted))
            ?? throw new InputException($"'{source}' has no quantity '{wanted}'. {Spelling.Hint(wanted, present)}");
    }

    private static Slice SliceOf(LayerInfo member) =>
        new(member.Top!.Value, member.Bottom!.Value, member.Text(LayerProperty.Vertical) == ByElevation);
}
