using System.Runtime.InteropServices;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Inversion;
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

/// <summary>The two preliminary runs of Brodie and Fisher (2008), section 5.4, which give the final run its references.</summary>
internal sealed class StagedInversion(ToolContext context, SurveyInversion inversion, string output)
{
    public static readonly Option<bool> Staged = Option.Flag(
        "staged",
        "Invert three times: a half-space, then layers from its smoothed grid, then layers from a smoothed regolith over a resistive basement."
    );

    private static readonly Option<double> Threshold = Option.Number(
        "regolith-threshold",
        "With --staged, the conductivity below which the regolith has ended.",
        0.03
    ) with
    {
        Unit = "S/m",
        Minimum = 1e-5,
        Maximum = 10,
        Advanced = true,
    };
    private static readonly Option<double> BasementConductivity = Option.Number(
        "basement-conductivity",
        "With --staged, the reference for the half-space and for the basement.",
        0.01
    ) with
    {
        Unit = "S/m",
        Minimum = 1e-5,
        Maximum = 10,
        Advanced = true,
    };
    private static readonly Option<double?> Smoothing = Option.Number(
        "reference-smoothing",
        "With --staged, the side of the moving average over the reference grids; by default three line spacings, up to 600."
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };

    private readonly int _line = inversion.Reader.Layer.Info.IndexOf(ColumnNames.Line);

    // For each line, the count and then the sum of each solved element.
    private Dictionary<string, double[]> _geometry = [];

    public static Parameter[] Options => [Staged, Threshold, BasementConductivity, Smoothing];

    /// <summary>Makes the preliminary runs, and returns what gives each sounding its references in the final one.</summary>
    public Func<Feature, Sounding, Sounding> Prepare()
    {
        if (context.Get(References.Conductivity) is not null || context.Get(References.Geometry).Length > 0)
        {
            throw new InputException(
                "--staged makes its own references. Leave out --reference and --reference-geometry."
            );
        }
        inversion.Reader.Layer.InMetres();
        RegolithReference regolith = new(context.Get(Threshold), context.Get(BasementConductivity));
        InversionSettings layered = inversion.Settings with
        {
            SolveThicknesses = false,
            BlockyLayers = null,
            ReferenceConductivity = regolith.BasementConductivity,
        };
        double[] tops = new LayeredEarth(new double[layered.LayerCount], [.. layered.Thicknesses]).Tops();

        var (plan, first) = Run(
            "Run 1 of 3, half-space",
            layered with
            {
                Thicknesses = [],
                ReferenceDeviation = RegolithReference.LooseDeviation,
            },
            (_, sounding) => sounding,
            model => [Math.Log(model.Earth.Conductivities[0])]
        );
        Grid halfSpace = first[0].Map(Math.Exp);
        plan.Write(output, "half_space", "S/m", halfSpace, Ramp.Viridis, logarithmic: true, kind: "reference");

        (plan, Grid[] second) = Run(
            "Run 2 of 3, layers",
            layered,
            Guided(at =>
                halfSpace.Sample(at.X, at.Y) is > 0 and var value
                    ? new([.. tops.Select(_ => value)], [.. tops.Select(_ => RegolithReference.LooseDeviation)])
                    : null
            ),
            model => regolith.Of(model) is var (depth, conductivity) ? [depth, Math.Log(conductivity)] : []
        );
        Grid depths = second[0].Map(depth => Math.Max(0, depth)),
            conductivities = second[1].Map(Math.Exp);
        plan.Write(output, "regolith_depth", "m", depths, Ramp.Depth, kind: "reference");
        plan.Write(
            output,
            "regolith_conductivity",
            "S/m",
            conductivities,
            Ramp.Viridis,
            logarithmic: true,
            kind: "reference"
        );
        return Guided(at =>
            depths.Sample(at.X, at.Y) is >= 0 and var depth
                ? regolith.Model(depth, conductivities.Sample(at.X, at.Y), tops)
                : null
        );
    }

    private Func<Feature, Sounding, Sounding> Guided(Func<Point, ReferenceModel?> reference)
    {
        Dictionary<string, double[]> lineSums = _geometry;
        return (feature, sounding) =>
        {
            SoundingGeometry geometry = sounding.Geometry;
            foreach (var (g, solved) in inversion.Settings.Geometry.Index())
            {
                geometry[solved.Element] = lineSums.TryGetValue(LineOf(feature), out double[]? sums)
                    ? Math.Clamp(
                        sums[g + 1] / sums[0],
                        geometry[solved.Element] - solved.Bound,
                        geometry[solved.Element] + solved.Bound
                    )
                    : geometry[solved.Element];
            }
            return sounding with
            {
                Reference = InputLayer.Position(feature) is { } at ? reference(at) : null,
                ReferenceGeometry = geometry,
            };
        };
    }

    private string LineOf(Feature feature) => _line < 0 ? "" : feature.Values[_line].ToString();

    private (MapPlan Plan, Grid[] Smoothed) Run(
        string activity,
        InversionSettings settings,
        Func<Feature, Sounding, Sounding> prepare,
        Func<FittedModel, double[]> measure
    )
    {
        List<(double X, double Y, double[] Values)> results = [];
        _geometry = [];
        inversion.Run(activity, settings, prepare, (feature, _, result) =>
        {
            if (result.Model is not { } model || InputLayer.Position(feature) is not { } at)
                return;
            results.Add((at.X, at.Y, measure(model)));
            double[] sums = CollectionsMarshal.GetValueRefOrAddDefault(_geometry, LineOf(feature), out bool _) ??=
                new double[1 + settings.Geometry.Count];
            sums[0]++;
            foreach (var (g, solved) in settings.Geometry.Index())
                sums[g + 1] += model.Geometry[solved.Element];
        });
        if (results.Count == 0)
        {
            throw new InputException(
                "No sounding could be inverted in a preliminary run. Invert without --staged; the status column then gives the reasons."
            );
        }
        MapPlan plan = new(
            context,
            inversion.Reader.Layer,
            new([.. results.Select(result => result.X)], [.. results.Select(result => result.Y)])
        );
        if (results.TrueForAll(result => double.IsNaN(result.Values[0])))
        {
            throw new InputException(
                $"No model falls below {context.Get(Threshold):G3} S/m, so there is no basement for --staged to build on. Raise --regolith-threshold, or leave out --staged."
            );
        }
        double side = context.Get(Smoothing) ?? double.MinNumber(600, 3 * plan.Sampling.Across);
        return (
            plan,
            [
                .. plan.Bridge([
                        .. results[0].Values.Select((_, f) => results.Select(result => result.Values[f]).ToArray()),
                    ])
                    .Select(grid => GridSmoothing.Mean(grid, side)),
            ]
        );
    }
}
