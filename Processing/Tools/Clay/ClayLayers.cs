using GisAem.GeoEngine;
using GisAem.GeoEngine.ClayFraction;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Clay;

/// <summary>The voxel model and the fit at the bores, as clay-fraction writes them.</summary>
internal sealed class ClayLayers(ToolContext context, ClayInputs inputs, string output)
{
    public const string FractionKind = "clay-fraction",
        ResistivityKind = "resistivity",
        BoresKind = "clay-bores",
        FitKind = "clay-fit",
        ThicknessKind = "clay-thickness";

    public static readonly Option<double[]> Thickness = Option.NumberList(
        "thickness-depths",
        "The depths between which clay is added up, each to the next."
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Default = "0,30",
    };

    public static void WriteThickness(ToolContext context, LayerInfo grid, GridStack fractions)
    {
        foreach (Slice range in Intervals.Between(context.Get(Thickness), byElevation: false).Slices)
        {
            Grid thickness = ClayVoxels.Thickness(
                fractions.Slices,
                fractions.Grids,
                fractions.Terrain,
                range.Top,
                range.Bottom
            );
            LayerInfo layer = grid with
            {
                Name = LayerNames.Interval(grid.Name, range.Top, range.Bottom),
                Kind = ThicknessKind,
                Unit = "m",
                Title = $"Clay thickness, {Intervals.Title(range)}",
            };
            context.Outputs.WriteGrid(layer.Coloured(new(Ramp.Clay, 0, range.Thickness, false)), thickness);
            if (thickness.Values.All(float.IsNaN))
                context.Warn($"The model nowhere covers {Intervals.Title(range)}, so that clay thickness is empty.");
        }
    }

    public void WriteVoxels(TranslatorGrid translators)
    {
        var (models, bores) = (
            inputs.Models,
            inputs.Boreholes.Where((_, b) => !inputs.Faults.ContainsKey(b)).ToArray()
        );
        MapPlan plan = new(context, inputs.Layer, models.Points, blankByDefault: false, defaultCell: 100);
        PointSet all = new(
            [.. models.Points.Eastings, .. bores.Select(bore => bore.Easting)],
            [.. models.Points.Northings, .. bores.Select(bore => bore.Northing)]
        );
        double[] grounds = [.. models.Models.Select(model => model.Elevation), .. bores.Select(bore => bore.Elevation)];
        bool grounded = models.Models.Any(model => double.IsFinite(model.Elevation));
        double reach = plan.Sampling.DefaultBlanking(plan.Geometry.Cell),
            radius = context.Get(ClayInputs.Radius);
        if ((double)plan.Geometry.Count * inputs.Slices.Length > 4.0 * Limits.GridCells)
        {
            throw new InputException(
                $"The model would have over {4.0 * Limits.GridCells:N0} voxels. Give a larger --cell, or fewer intervals."
            );
        }
        Grid terrain = MinimumCurvature.Interpolate(
            plan.Geometry,
            all,
            [grounded ? grounds : new double[all.Count]],
            0.5,
            context.Begin("Gridding")
        )[0];
        Blanking.Apply(terrain, Blanking.Near(plan.Geometry, all, Math.Max(reach, radius) + plan.Geometry.Cell));
        Blanking.Apply(terrain, plan.Kept() ?? []);
        ClayVoxels[] voxels = ClayVoxels.Krige(
            models,
            inputs.Boreholes,
            inputs.Logs,
            translators,
            terrain,
            Math.Min(reach, 2 * radius),
            radius,
            context.Begin("Kriging the model")
        );
        if (voxels.All(voxel => voxel.Fraction.Values.All(float.IsNaN)))
        {
            throw new InputException(
                "Every interval lies above the ground or below the depth of investigation. Choose other intervals."
            );
        }

        Grid[] Cutoffs(Func<Translator, double> cutoff) =>
            [
                .. voxels.Select(
                    (voxel, k) =>
                        new Grid(
                            plan.Geometry,
                            [
                                .. voxel.Fraction.Values.Select(
                                    (value, cell) =>
                                        float.IsNaN(value)
                                            ? value
                                            : (float)cutoff(
                                                translators.At(
                                                    k,
                                                    plan.Geometry.Easting(cell % plan.Geometry.Columns),
                                                    plan.Geometry.Northing(cell / plan.Geometry.Columns)
                                                )
                                            )
                                ),
                            ]
                        )
                ),
            ];
        LayerInfo[] Stack(string? suffix, string kind, string? unit, Grid[] grids, ColourScale? scale = null)
        {
            scale ??= ColourScale.Fit(Ramp.ViridisReversed, grids, logarithmic: true);
            LayerInfo[] members =
            [
                .. inputs.Slices.Select(slice =>
                    (
                        Intervals.Member(
                            plan.Layer(suffix is null ? output : LayerNames.Member(output, suffix), kind, unit),
                            slice
                        ) with
                        {
                            Output = output,
                        }
                    ).Coloured(scale)
                ),
            ];
            foreach (var (member, grid) in members.Zip(grids))
                context.Outputs.WriteGrid(member, grid);
            return members;
        }
        Grid[] fractions = [.. voxels.Select(voxel => voxel.Fraction)];
        WriteThickness(
            context,
            plan.Layer(LayerNames.Member(output, "thickness"), ThicknessKind, "m") with
            {
                Output = output,
            },
            new(Stack(null, FractionKind, null, fractions, new(Ramp.Clay, 0, 1, false)), fractions, terrain)
        );
        Stack("sd", "uncertainty", null, [.. voxels.Select(voxel => voxel.Deviation)], new(Ramp.Magma, 0, 0.5, false));
        Stack("rho", ResistivityKind, "Ω·m", [.. voxels.Select(voxel => voxel.Resistivity)]);
        Stack("low", "m-low", "Ω·m", Cutoffs(translator => translator.Low));
        Stack("up", "m-up", "Ω·m", Cutoffs(translator => translator.Up));
        if (grounded)
            plan.Write(output, GridStack.TerrainKind, "m", terrain, Ramp.Viridis);
    }

    public void WriteFit(BoreholeResponse response, double[] predicted, ClayValidation? validation, ClayMisfit misfit)
    {
        LogFraction[] data = response.Data;
        double Residual(int d) => (data[d].Fraction - predicted[d]) / Math.Sqrt(response.Variances[d]);
        new Sheet<int>()
            .Text(BoreholeLayer.Id, d => inputs.Boreholes[data[d].Bore].Id)
            .Real(BoreholeLayer.Top, "m", d => inputs.Slices[data[d].Slice].Top)
            .Real(BoreholeLayer.Bottom, "m", d => inputs.Slices[data[d].Slice].Bottom)
            .Real("log", null, d => data[d].Fraction)
            .Real("predicted", null, d => predicted[d])
            .Real("sd", null, d => Math.Sqrt(response.Variances[d]))
            .Real("residual", null, Residual)
            .Real("left_out", null, d => validation?.Model[d] ?? double.NaN)
            .Real("left_out_uniform", null, d => validation?.Uniform[d] ?? double.NaN)
            .Real("left_out_bores_alone", null, d => validation?.BoresAlone[d] ?? double.NaN)
            .Write(
                context,
                Parts
                    .Of(output, "fit", LayerShape.Table, FitKind)
                    .With("r_dat", misfit.Data)
                    .With("r_con", misfit.Constraints)
                    .With("q", misfit.Total),
                Enumerable.Range(0, data.Length)
            );
        ILookup<int, int> ofBore = Enumerable.Range(0, data.Length).ToLookup(d => data[d].Bore);
        HashSet<int> described = [.. inputs.Logs.Select(log => log.Bore)];
        new Sheet<int>()
            .Text(BoreholeLayer.Id, b => inputs.Boreholes[b].Id)
            .Text(ColumnNames.Status, b => inputs.Faults.GetValueOrDefault(b)
                ?? (
                    ofBore.Contains(b) ? "ok"
                    : described.Contains(b) ? "no sounding in reach"
                    : "no described interval"
                ))
            .Real(BoreholeLayer.Uncertainty, null, b => inputs.Boreholes[b].Uncertainty)
            .Whole("intervals", b => ofBore[b].Count())
            .Real("r_dat", null, b => Math.Sqrt(ofBore[b].Sum(d => Residual(d) * Residual(d)) / ofBore[b].Count()))
            .Real("bias", null, b => ofBore[b].Sum(d => predicted[d] - data[d].Fraction) / ofBore[b].Count())
            .Write(
                context,
                Parts.Of(output, "bores", LayerShape.Points, BoresKind, inputs.Layer.Crs) with
                {
                    Style = LayerStyles.Residuals("r_dat"),
                },
                Enumerable.Range(0, inputs.Boreholes.Length),
                b => new Point(inputs.Boreholes[b].Easting, inputs.Boreholes[b].Northing)
            );
    }
}
