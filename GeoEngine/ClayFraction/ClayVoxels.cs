using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>One interval of the 3D model.</summary>
internal sealed record ClayVoxels(Grid Fraction, Grid Deviation, Grid Resistivity)
{
    private const int Neighbours = 16;

    /// <summary>Block kriging of Ψ_res and Ψ_log together, each with its own error variance. Soundings are first averaged cell by cell.</summary>
    /// <param name="reach">How far from a sounding a voxel is estimated. From a bore it is the radius, so that bores close gaps.</param>
    /// <param name="terrain">Empty where nothing is wanted. It gives the cells.</param>
    public static ClayVoxels[] Krige(
        ModelSet models,
        IReadOnlyList<Borehole> bores,
        LogFraction[] logs,
        TranslatorGrid translators,
        Grid terrain,
        double reach,
        double radius,
        Work work
    )
    {
        GridGeometry geometry = terrain.Geometry;
        PointGroups cells = new(models.Points, geometry.Cell);
        double search = Math.Max(radius, reach) + geometry.Cell;
        var voxels = new ClayVoxels[translators.Slices.Count];
        work.For(voxels.Length, k =>
        {
            Slice slice = translators.Slices[k];
            Work alone = new(1, Cancellation: work.Cancellation);
            Translated?[] translated =
            [
                .. models.Models.Select(
                    (model, i) =>
                        Translator.Seen(model, slice) is null
                            ? null
                            : translators
                                .At(k, models.Points.Eastings[i], models.Points.Northings[i])
                                .Apply(model, slice)
                ),
            ];
            double[] Means(Func<Translated, double> part) =>
                cells.Means([.. translated.Select(value => value is { } present ? part(present) : double.NaN)]);
            int[] seen =
            [
                .. Means(value => value.Fraction)
                    .Index()
                    .Where(cell => double.IsFinite(cell.Item))
                    .Select(cell => cell.Index),
            ];
            double[] Seen(Func<Translated, double> part) =>
                Means(part) is var means ? Array.ConvertAll(seen, cell => means[cell]) : [];

            LogFraction[] drilled = [.. logs.Where(log => log.Slice == k)];
            PointSet flown = cells.Centres.Subset(seen),
                collars =
                    new(
                        [.. drilled.Select(log => bores[log.Bore].Easting)],
                        [.. drilled.Select(log => bores[log.Bore].Northing)]
                    );
            bool[] inGround =
            [
                .. terrain.Values.Select(ground =>
                    slice.Depths(ground) is var (top, bottom) && top + bottom > 0 && float.IsFinite(ground)
                ),
            ];
            bool[] surveyed =
            [
                .. Blanking.Near(geometry, flown, reach).Zip(inGround, (near, wanted) => near && wanted),
            ];
            bool[] either =
            [
                .. Blanking
                    .Near(geometry, collars, radius)
                    .Select((near, cell) => surveyed[cell] || (near && inGround[cell])),
            ];

            double[] fractions = [.. Seen(value => value.Fraction), .. drilled.Select(log => log.Fraction)],
                resistivities = Seen(value => value.LogResistivity);
            PointSet all = new([.. flown.Eastings, .. collars.Eastings], [.. flown.Northings, .. collars.Northings]);
            KrigingPlan Plan(PointSet points, double[] values) =>
                new(AutomaticKriging.Fit(points, values, 3 * search, alone), Neighbours, search, geometry.Cell);
            Grid empty = Grid.Empty(geometry);
            var (fraction, variance) =
                all.Count == 0
                    ? ([empty], empty)
                    : new Kriging(
                        all,
                        Plan(seen.Length > 30 ? flown : all, fractions),
                        [.. Seen(value => value.Variance), .. drilled.Select(log => log.Deviation * log.Deviation)]
                    ).On(geometry, either, [fractions], alone);
            Grid resistivity =
                seen.Length == 0
                    ? empty
                    : new Kriging(flown, Plan(flown, resistivities) with { Block = 0 })
                        .On(geometry, surveyed, [resistivities], alone)
                        .Estimates[0];
            voxels[k] = new(
                fraction[0].Map(value => Math.Clamp(value, 0, 1)),
                variance.Map(Math.Sqrt),
                resistivity.Map(Math.Exp)
            );
        });
        return voxels;
    }

    /// <summary>Metres of clay between two depths; empty where the model covers under three quarters of them.</summary>
    public static Grid Thickness(
        IReadOnlyList<Slice> slices,
        IReadOnlyList<Grid> fractions,
        Grid? terrain,
        double from,
        double to
    ) =>
        new(
            fractions[0].Geometry,
            [
                .. Enumerable
                    .Range(0, fractions[0].Values.Length)
                    .Select(cell =>
                    {
                        double clay = 0,
                            covered = 0;
                        for (int k = 0; k < slices.Count; k++)
                        {
                            var (top, bottom) = slices[k].Depths(terrain?.Values[cell] ?? double.NaN);

                            // A voxel whose middle is in the air has no value; its sliver of ground takes the one below.
                            double fraction = fractions[top + bottom <= 0 && k + 1 < slices.Count ? k + 1 : k].Values[
                                cell
                            ];
                            if (Math.Min(bottom, to) - Math.Max(top, from) is > 0 and var overlap && fraction >= 0)
                                (clay, covered) = (clay + fraction * overlap, covered + overlap);
                        }
                        return covered >= 0.75 * (to - from) ? (float)(clay * (to - from) / covered) : float.NaN;
                    }),
            ]
        );
}
