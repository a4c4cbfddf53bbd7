using GisAem.FileFormats;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Shared;

/// <summary>The grids of one quantity in a stack, from the top down, with the terrain that was stored beside them.</summary>
internal sealed record GridStack(LayerInfo[] Members, Grid[] Grids, Grid? Terrain)
{
    public const string TerrainKind = "terrain",
        ClassesProperty = "classes";

    public static readonly Option<string?> Quantity = Option.Text(
        "quantity",
        "Which quantity to take, from an output that holds several; by default its first."
    );

    public string Kind => Members[0].Kind ?? "value";

    public GridGeometry Geometry => Grids[0].Geometry;

    public Slice[] Slices =>
        [
            .. Members.Select(member => new Slice(
                member.Top!.Value,
                member.Bottom!.Value,
                member.Properties.GetValueOrDefault(Intervals.VerticalProperty) == "elevation"
            )),
        ];

    public static int ClassesOf(LayerInfo grid) => (int)double.MaxNumber(0, grid.Number(ClassesProperty));

    public static string[] KindsIn(IEnumerable<LayerInfo> output) =>
        [.. output.Where(IsMember).Select(layer => layer.Kind ?? "").Distinct()];

    /// <summary>All the layers of the output that a source names, even where one of them bears the output's own name.</summary>
    public static (IWorkspace Workspace, LayerInfo[] Layers) Output(ToolContext context, string source)
    {
        var (workspace, layers, _) = context.Inputs.Find(source);
        return (
            workspace,
            layers is [{ Output: { } output }]
                ? [.. workspace.Layers().Where(layer => layer.Output == output)]
                : [.. layers]
        );
    }

    public static GridStack Read(ToolContext context, string source, string? kind)
    {
        var (workspace, layers) = Output(context, source);
        kind ??= context.Inputs.Find(source).Layers.FirstOrDefault(IsMember)?.Kind;
        string[] kinds = KindsIn(layers);
        if (kinds.Length == 0)
        {
            throw new InputException(
                $"'{Secrets.Hide(source)}' is not a stack of grids. Give the output of depth-slices, clay-fraction or cluster."
            );
        }
        string chosen = kinds.FirstOrDefault(known => kind is null || Spelling.Plain(known) == Spelling.Plain(kind))
            ?? throw new InputException(
                $"'{Secrets.Hide(source)}' has no quantity '{kind}'. {Spelling.Hint(kind!, kinds)}"
            );
        LayerInfo[] members = [.. layers.Where(layer => IsMember(layer) && layer.Kind == chosen)];
        if (
            members.Zip(members.Skip(1)).FirstOrDefault(pair => pair.First.Bottom != pair.Second.Top).First is
            { } beforeGap
        )
        {
            throw new InputException(
                $"The stack '{Secrets.Hide(source)}' lacks the grid below '{beforeGap.Name}'. If it was deleted or renamed in QGIS, make the stack again."
            );
        }
        Array.ForEach(members, member => context.Inputs.RecordLayer(source, member.Name));
        return new(
            members,
            Array.ConvertAll(members, workspace.ReadGrid),
            layers.FirstOrDefault(layer => layer.Kind == TerrainKind) is { } terrain
                ? workspace.ReadGrid(terrain)
                : null
        );
    }

    private static bool IsMember(LayerInfo layer) =>
        layer is { Shape: LayerShape.Grid, Top: not null, Bottom: not null };
}
