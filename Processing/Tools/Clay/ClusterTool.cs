using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.GeoEngine.Zoning;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;

namespace GisAem.Processing.Tools.Clay;

internal sealed class ClusterTool()
    : Tool(
        "cluster",
        "Cluster",
        ToolGroup.ClayFraction,
        "Divides a clay-fraction model into zones of like clay fraction and resistivity, by k-means. Clusters are numbered from the lowest resistivity up.",
        Common.Workspace,
        Input,
        Output,
        Clusters,
        Extra,
        Weights,
        Tried,
        Restarts,
        Seed
    )
{
    public const string Kind = "cluster",
        HistogramsKind = "cluster-histograms",
        StatisticsKind = "cluster-statistics",
        ValidityKind = "cluster-validity";

    private const int Bins = 25;

    private static readonly Option<string> Input = Option.RequiredText(
        "input",
        "The output of clay-fraction.",
        ParameterKind.Source
    );
    private static readonly Option<string> Output = Option.Output(
        "The stack to write. Its tables add _statistics, _histograms and _validity.",
        "clusters"
    );
    private static readonly Option<int> Clusters = Option.Integer("clusters", "How many clusters.", 5) with
    {
        Minimum = 1,
        Maximum = 100,
    };
    private static readonly Option<string[]> Extra = Option.Texts(
        "extra",
        "A further variable: a grid, a GeoTIFF, or a stack with the same intervals. Repeat it for several."
    ) with
    {
        Advanced = true,
    };
    private static readonly Option<double[]> Weights = Option.NumberList(
        "weights",
        "For clay fraction, resistivity, and each further variable; by default all 1."
    ) with
    {
        Minimum = 1e-6,
        Maximum = 1e6,
        Advanced = true,
    };
    private static readonly Option<int> Tried = Option.Integer(
        "try-up-to",
        "Rate each number of clusters from 2 to this; 0 skips it.",
        10
    ) with
    {
        Minimum = 0,
        Maximum = 100,
        Advanced = true,
    };
    private static readonly Option<int> Restarts = Option.Integer(
        "restarts",
        "The best of this many starts is kept.",
        12
    ) with
    {
        Minimum = 1,
        Maximum = 1000,
        Advanced = true,
    };
    private static readonly Option<int> Seed = Option.Integer("seed", "The same seed gives the same clusters.", 1) with
    {
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        GridStack clay = GridStack.Read(context, context.Get(Input), ClayLayers.FractionKind);
        static double[] Flat(GridStack stack) =>
            [.. stack.Grids.SelectMany(grid => grid.Values.Select(value => (double)value))];
        (string Name, double[] Values)[] variables =
        [
            ("clay_fraction", Flat(clay)),
            (
                "log10_resistivity",
                [.. Flat(GridStack.Read(context, context.Get(Input), ClayLayers.ResistivityKind)).Select(Math.Log10)]
            ),
            .. context.Get(Extra).Select((source, i) => ($"extra_{i + 1}", Sampled(context, source, clay))),
        ];
        double[] weights = context.Get(Weights) is [] ? [.. variables.Select(_ => 1.0)] : context.Get(Weights);
        if (weights.Length != variables.Length)
            throw new InputException($"--weights has {weights.Length} values, for {variables.Length} variables.");
        VoxelClustering clustering = new([
            .. variables.Select((variable, v) => new ClusterVariable(variable.Values, Standardise: v > 0, weights[v])),
        ]);
        var (labels, inertia) = clustering.Cluster(
            context.Get(Clusters),
            context.Get(Seed),
            context.Get(Restarts),
            orderBy: 1,
            context.Begin("Clustering")
        );
        context.Note(
            $"The principal components hold {string.Join(", ", clustering.Shares.Select(share => $"{100 * share:F0}%"))} of the variance."
        );
        (context.Summary["voxels"], context.Summary["inertia"]) = (labels.Count(label => label > 0), inertia);

        string output = context.Get(Output),
            style = Qml.ClassRaster([
                .. Enumerable
                    .Range(1, context.Get(Clusters))
                    .Select(number => ((double)number, Colour.OfClass(number), $"{number}")),
            ]);
        LayerInfo stack = new(output, LayerShape.Grid)
        {
            Kind = Kind,
            Crs = clay.Members[0].Crs,
            Style = style,
        };
        foreach (var (slice, cells) in clay.Slices.Zip(labels.Chunk(clay.Geometry.Count)))
        {
            context.Outputs.WriteGrid(
                Intervals.Member(stack, slice).With(GridStack.ClassesProperty, context.Get(Clusters)),
                new(clay.Geometry, Array.ConvertAll(cells, label => label > 0 ? label : float.NaN))
            );
        }
        if (clay.Terrain is { } terrain)
        {
            context.Outputs.WriteGrid(
                (
                    Parts.Of(output, GridStack.TerrainKind, LayerShape.Grid, GridStack.TerrainKind, stack.Crs) with
                    {
                        Unit = "m",
                    }
                ).Coloured(ColourScale.Fit(Ramp.Viridis, [terrain], false)),
                terrain
            );
        }
        WriteTables(context, output, labels, variables);
        Work work = context.Begin("Rating other numbers of clusters") with { Progress = null };
        new Sheet<ClusterValidity>()
            .Whole("clusters", trial => trial.Clusters)
            .Real("explained", null, trial => trial.Explained)
            .Real("davies_bouldin", null, trial => trial.DaviesBouldin)
            .Write(
                context,
                Parts.Of(output, "validity", LayerShape.Table, ValidityKind),
                Enumerable
                    .Range(2, Math.Max(0, context.Get(Tried) - 1))
                    .Select(count => clustering.Validity(count, context.Get(Seed), work))
            );
    }

    private static double[] Sampled(ToolContext context, string source, GridStack clay)
    {
        bool stacked =
            Path.GetExtension(source).ToUpperInvariant() is not (".TIF" or ".TIFF")
            && context.Inputs.Find(source).Layers.Count > 1;
        GridStack? stack = stacked ? GridStack.Read(context, source, null) : null;
        if (
            stack is not null
            && !(stack.Slices.SequenceEqual(clay.Slices) && stack.Members[0].Crs == clay.Members[0].Crs)
        )
        {
            throw new InputException(
                $"--extra: '{Secrets.Hide(source)}' has other intervals or coordinates than the clay model. Make it with the same --depths or --elevations."
            );
        }
        var flat = stacked ? null : context.Inputs.GridSampler(Extra, source, clay.Members[0].Crs);
        GridGeometry g = clay.Geometry;
        return
        [
            .. clay.Slices.SelectMany(
                (_, k) =>
                    Enumerable
                        .Range(0, g.Count)
                        .Select(cell =>
                            (flat ?? stack!.Grids[k].Sample)(g.Easting(cell % g.Columns), g.Northing(cell / g.Columns))
                        )
            ),
        ];
    }

    private static void WriteTables(
        ToolContext context,
        string output,
        int[] labels,
        (string Name, double[] Values)[] variables
    )
    {
        IGrouping<int, int>[] clusters =
        [
            .. Enumerable
                .Range(0, labels.Length)
                .Where(i => labels[i] > 0)
                .GroupBy(i => labels[i])
                .OrderBy(cluster => cluster.Key),
        ];
        var sheet = new Sheet<IGrouping<int, int>>()
            .Whole(Kind, cluster => cluster.Key)
            .Whole("voxels", cluster => cluster.Count());
        foreach (var (name, values) in variables)
        {
            sheet.Real(name, null, cluster =>
                cluster.Select(i => values[i]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()
            );
        }
        sheet.Write(context, Parts.Of(output, "statistics", LayerShape.Table, StatisticsKind), clusters);
        new Sheet<(int Cluster, string Variable, double Low, double High, int Count)>()
            .Whole(Kind, bin => bin.Cluster)
            .Text("variable", bin => bin.Variable)
            .Real("low", null, bin => bin.Low)
            .Real("high", null, bin => bin.High)
            .Whole("voxels", bin => bin.Count)
            .Write(
                context,
                Parts.Of(output, "histograms", LayerShape.Table, HistogramsKind),
                variables.SelectMany(variable =>
                {
                    double low = variable.Values.Where(double.IsFinite).Min(),
                        width = Math.Max(1e-9, variable.Values.Where(double.IsFinite).Max() - low) / Bins;
                    return clusters.SelectMany(cluster =>
                        cluster
                            .Select(i => variable.Values[i])
                            .Where(double.IsFinite)
                            .CountBy(value => Math.Min(Bins - 1, (int)((value - low) / width)))
                            .ToDictionary()
                            is var counts
                            ? Enumerable
                                .Range(0, Bins)
                                .Select(b =>
                                    (
                                        cluster.Key,
                                        variable.Name,
                                        low + b * width,
                                        low + (b + 1) * width,
                                        counts.GetValueOrDefault(b)
                                    )
                                )
                            : []
                    );
                })
            );
    }
}
