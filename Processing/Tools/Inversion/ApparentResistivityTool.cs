using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.HalfSpace;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Inversion;

internal sealed class ApparentResistivityTool()
    : Tool(
        "apparent-resistivity",
        "Apparent resistivity",
        ToolGroup.Inversion,
        "Finds the half-space that explains each coil pair of a frequency-domain survey. It gives resistivity (rho_01…), apparent height and overburden, misfit and a flag, and a map of each resistivity. "
            + "Several methods run side by side, and their disagreement is mapped too.",
        [
            Common.Workspace,
            Input,
            Output,
            Methods,
            Tolerance,
            NoiseModel.Percent,
            NoiseModel.Floor,
            PointsOnly,
            .. MapPlan.Options,
            SurveyLayout.SystemOption with
            {
                Advanced = true,
            },
            Common.Where,
            Common.Mask,
        ]
    )
{
    private const int Chunk = 512,
        Batch = 64;

    private static readonly Option<string> Input = Option.Layer("input", "The survey, from import-survey.");
    private static readonly Option<string> Output = Option.Output(
        "The points to write. Each grid adds its column's name.",
        "apparent"
    );
    private static readonly Option<string> Method = Option.Choice(
        "method",
        "",
        [.. Enum.GetValues<HalfSpaceMethod>().Select(Word)]
    );

    private static readonly Option<string[]> Methods = Option.Words(
        "method",
        $"One or more of {string.Join(", ", Method.Choices)}, or all. The columns of any after the first start with its name. Only the inversion is exact for a half-space; the others are lookup tables."
    ) with
    {
        Default = Method.Default,
    };

    private static readonly Option<double> Tolerance = Option.Number(
        "height-tolerance",
        "How far the inversion may move the height from the measured one; 0 holds it.",
        20
    ) with
    {
        Unit = "%",
        Minimum = 0,
        Maximum = 1000,
    };
    private static readonly Option<bool> PointsOnly = Option.Flag("no-grids", "Write the points alone.") with
    {
        Advanced = true,
    };

    public override void Run(ToolContext context)
    {
        InputLayer layer = context.Inputs.Main(Input, context.Get(MapPlan.Crs));
        SurveyLayout layout = SurveyLayout.Of(layer);
        if (layout.Coils is not { } system)
        {
            throw new InputException(
                $"'{layer.Name}' is a time-domain survey. For its half-space, use invert with --layers 1."
            );
        }
        HalfSpaceMethod[] methods = context.Get(Methods) is ["all"]
            ? Enum.GetValues<HalfSpaceMethod>()
            :
            [
                .. context
                    .Get(Methods)
                    .DefaultIfEmpty("")
                    .Select(word =>
                        Enum.GetValues<HalfSpaceMethod>()
                            .First(method => Word(method) == Method.Parse(Method, [word], ""))
                    )
                    .Distinct(),
            ];
        SurveyReader reader = new(layer, layout, present =>
            present.Length == 2 ? present : throw layer.Missing(present[0].Component == Component.Ip ? "q_01" : "ip_01")
        );
        long count = layer.CountAtMost();
        NoiseModel noise = new(context, reader, reader.Sample(count, wholeSurvey: false));
        HalfSpaceEstimator[] estimators =
        [
            .. system.Coils.Select(coils => new HalfSpaceEstimator(coils, context.Get(Tolerance) / 100)),
        ];
        Work work = context.Begin("Estimating");
        List<Row> mapped = [];
        bool grids = !context.Get(PointsOnly);
        long flagged = 0,
            done = 0;

        IEnumerable<Row> rows = layer
            .Read()
            .Ahead()
            .Chunk(Chunk)
            .SelectMany(features =>
            {
                var results = new Row[features.Length];
                work.Part((double)done / count, (double)(done += features.Length) / count)
                    .For((features.Length + Batch - 1) / Batch, batch =>
                    {
                        for (int i = Batch * batch; i < Math.Min(features.Length, Batch * (batch + 1)); i++)
                            results[i] = Estimate(reader, noise, estimators, methods, features[i]);
                    });
                flagged += results.Sum(row => row.Estimates[0].Count(estimate => estimate.Flag != HalfSpaceFlag.None));
                mapped.AddRange(
                    results
                        .Where(row => grids && row.Feature.Geometry is not null)
                        .Select(row => row with { Feature = new(InputLayer.Position(row.Feature), []) })
                );
                return results;
            });
        Columns(layer, methods, system.Count)
            .Write(
                context,
                Parts.Of(context.Get(Output), null, LayerShape.Points, "apparent-resistivity", layer.Crs),
                rows.Ahead(),
                row => InputLayer.Position(row.Feature)
            );
        context.Outputs.SetStyle(
            context.Get(Output),
            mapped.Count == 0
                ? LayerStyles.Soundings
                : LayerStyles.ByValue(
                    ColumnNames.Real("rho_01", "Ω·m"),
                    mapped.Select(row => row.Estimates[0][0].Resistivity),
                    Ramp.ViridisReversed,
                    logarithmic: true
                )
        );
        context.Note($"{flagged:N0} of {done * system.Count:N0} readings are flagged.");
        (context.Summary["readings"], context.Summary["flagged"]) = (done * system.Count, flagged);
        if (mapped.Count > 1)
            Map(context, layer.InMetres(), system, mapped, methods.Length > 1);
    }

    private static string Word(HalfSpaceMethod method) => method == HalfSpaceMethod.QH ? "q-h" : Reference.Word(method);

    private static Row Estimate(
        SurveyReader reader,
        NoiseModel noise,
        HalfSpaceEstimator[] estimators,
        HalfSpaceMethod[] methods,
        Feature feature
    )
    {
        double[] inPhase = reader.Data(feature, reader.Channels[0]),
            quadrature = reader.Data(feature, reader.Channels[1]);
        double[] inPhaseNoise = noise.Of(feature, reader.Channels[0], inPhase),
            quadratureNoise = noise.Of(feature, reader.Channels[1], quadrature);
        Row row = new(
            feature,
            reader.Geometry(feature)[GeometryElement.TxHeight],
            new HalfSpaceEstimate[methods.Length][]
        );
        for (int m = 0; m < methods.Length; m++)
        {
            row.Estimates[m] = new HalfSpaceEstimate[estimators.Length];
            for (int f = 0; f < estimators.Length; f++)
            {
                row.Estimates[m][f] = estimators[f]
                    .Estimate(
                        methods[m],
                        new(inPhase[f], quadrature[f], inPhaseNoise[f], quadratureNoise[f], row.Height)
                    );
            }
        }
        return row;
    }

    private static Sheet<Row> Columns(InputLayer layer, HalfSpaceMethod[] methods, int pairs)
    {
        Sheet<Row> sheet = new();
        foreach (
            int column in (
                (string[])
                    [ColumnNames.Line, ColumnNames.Fiducial, ColumnNames.Flight, ColumnNames.Elevation, "tx_height"]
            )
                .Select(layer.Info.IndexOf)
                .Where(column => column >= 0)
        )
        {
            sheet.Add(layer.Info.Columns[column], row => row.Feature.Values[column]);
        }
        string?[] flags =
        [
            null,
            .. Enum.GetValues<HalfSpaceFlag>().Skip(1).Select(flag => Reference.Word(flag).Replace('-', ' ')),
        ];
        foreach (var (m, method) in methods.Index())
        {
            void Each(
                string stem,
                string? unit,
                Func<Row, HalfSpaceEstimate, Value> value,
                ColumnType type = ColumnType.Real
            )
            {
                foreach (int f in Enumerable.Range(0, pairs))
                {
                    sheet.Add(
                        new(
                            ColumnNames.Member((m == 0 ? "" : Word(method).Replace('-', '_') + "_") + stem, f),
                            type,
                            unit
                        ),
                        row => value(row, row.Estimates[m][f])
                    );
                }
            }
            Each("rho", "Ω·m", (_, estimate) => estimate.Resistivity);
            Each("height", "m", (_, estimate) => estimate.Height);
            Each("overburden", "m", (row, estimate) => estimate.Height - row.Height);
            if (method == HalfSpaceMethod.Magnetic)
                Each("susceptibility", "SI", (_, estimate) => estimate.Susceptibility);
            Each("misfit", null, (_, estimate) => estimate.Misfit);
            Each("flag", null, (_, estimate) => flags[(int)estimate.Flag], ColumnType.Text);
        }
        return sheet.Array("disagreement", methods.Length > 1 ? pairs : 0, "decades", row =>
            methods.Length > 1 ? [.. Enumerable.Range(0, pairs).Select(row.Disagreement)] : null
        );
    }

    private static void Map(
        ToolContext context,
        InputLayer layer,
        FrequencyDomainSystem system,
        List<Row> rows,
        bool compared
    )
    {
        MapPlan plan = new(
            context,
            layer,
            new(
                [.. rows.Select(row => ((Point)row.Feature.Geometry!).X)],
                [.. rows.Select(row => ((Point)row.Feature.Geometry!).Y)]
            ),
            defaultTension: 0.25
        );
        void Write(string stem, string unit, Grid[] grids, ColourScale scale)
        {
            foreach (var (f, grid) in grids.Index())
            {
                context.Outputs.WriteGrid(
                    (
                        plan.Layer(
                            LayerNames.Member(context.Get(Output), ColumnNames.Member(stem, f)),
                            "grid",
                            unit
                        ) with
                        {
                            Output = context.Get(Output),
                            Title =
                                $"{(stem == "rho" ? "Apparent resistivity" : "Disagreement")}, {system.Coils[f].Frequency:0.#} Hz",
                        }
                    ).Coloured(scale),
                    grid
                );
            }
        }
        Grid[] Interpolate(Func<Row, int, double> value) =>
            plan.Interpolate([.. system.Coils.Select((_, f) => rows.Select(row => value(row, f)).ToArray())]);

        // A negative quadrature says nothing of the ground.
        Grid[] resistivities =
        [
            .. Interpolate(
                    (row, f) =>
                        row.Estimates[0][f] is { Flag: not HalfSpaceFlag.NegativeQuadrature } estimate
                            ? Math.Log(estimate.Resistivity)
                            : double.NaN
                )
                .Select(grid => grid.Map(Math.Exp)),
        ];
        Write("rho", "Ω·m", resistivities, ColourScale.Fit(Ramp.ViridisReversed, resistivities, logarithmic: true));
        if (!compared)
            return;
        Grid[] disagreements =
        [
            .. Interpolate((row, f) => row.Disagreement(f)).Select(grid => grid.Map(value => Math.Max(0, value))),
        ];
        Write(
            "disagreement",
            "decades",
            disagreements,
            new(Ramp.Magma, 0, Math.Max(1, ColourScale.Fit(Ramp.Magma, disagreements, logarithmic: false).High), false)
        );
    }

    /// <param name="Estimates">By method, then by coil pair.</param>
    private sealed record Row(Feature Feature, double Height, HalfSpaceEstimate[][] Estimates)
    {
        public double Disagreement(int pair) =>
            Math.Log10(
                Estimates.Max(method => method[pair].Resistivity) / Estimates.Min(method => method[pair].Resistivity)
            );
    }
}
