using GisAem.GeoEngine.Boreholes;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>
/// Makes the 3D model, as in section 3.3 of Foged et al. (2014): in each interval, block kriging of the soundings' and
/// the bores' clay fractions together, each with its own error variance. Soundings are first averaged cell by cell.
/// </summary>
/// <param name="terrain">On the cells of the space. It is empty where no voxel is wanted.</param>
internal sealed class VoxelKriging(
    ModelSet models,
    IReadOnlyList<Borehole> bores,
    LogFraction[] logs,
    VoxelSpace space,
    Grid terrain
)
{
    private const int Neighbours = 16;

    // In search distances.
    private const double VariogramReach = 3;

    // The bores shape the variogram too, unless more cells than this have soundings.
    private const int FewCells = 30;

    private readonly PointGroups _cells = new(models.Points, space.Geometry.Cell);
    private readonly double _searchDistance = Math.Max(space.BoreReach, space.SoundingReach) + space.Geometry.Cell;

    /// <summary>The voxels of each of the translators' intervals.</summary>
    public ClayVoxels[] Krige(TranslatorGrid translators, Work work)
    {
        var voxels = new ClayVoxels[translators.Slices.Count];
        Work oneThread = new(Threads: 1, Cancellation: work.Cancellation);
        work.For(voxels.Length, slice => voxels[slice] = KrigeInterval(translators, slice, oneThread));
        return voxels;
    }

    private ClayVoxels KrigeInterval(TranslatorGrid translators, int slice, Work work)
    {
        FlownCells flown = AverageByCell(translators, slice);
        LogFraction[] drilled = Array.FindAll(logs, log => log.Slice == slice);
        PointSet collars = Borehole.Collars(drilled.Select(log => bores[log.Bore]));

        bool[] surveyed = CellsNear(flown.Centres, space.SoundingReach, translators.Slices[slice]);
        bool[] nearBores = CellsNear(collars, space.BoreReach, translators.Slices[slice]);
        bool[] informed = [.. surveyed.Zip(nearBores, (bySurvey, byBores) => bySurvey || byBores)];

        KrigedGrids fraction = KrigeFraction(flown, drilled, collars, informed, work);
        Grid logResistivity = KrigeLogResistivity(flown, surveyed, work);
        return new ClayVoxels(
            fraction.Estimates[0].Map(value => Math.Clamp(value, 0, 1)),
            fraction.Variance.Map(Math.Sqrt),
            logResistivity.Map(Math.Exp)
        );
    }

    private FlownCells AverageByCell(TranslatorGrid translators, int slice)
    {
        var translated = new Translated?[models.Models.Length];
        for (int sounding = 0; sounding < translated.Length; sounding++)
        {
            // Most soundings miss the highest and the deepest intervals, and need no translator there.
            if (Translator.Sees(models.Models[sounding], translators.Slices[slice]))
                translated[sounding] = translators.Translate(models, sounding, slice);
        }

        double[] fractions = Means(value => value.Fraction);
        int[] seen = [.. Enumerable.Range(0, fractions.Length).Where(cell => double.IsFinite(fractions[cell]))];
        return new FlownCells(
            _cells.Centres.Subset(seen),
            Fractions: WhereSeen(fractions),
            Variances: WhereSeen(Means(value => value.Variance)),
            LogResistivities: WhereSeen(Means(value => value.LogResistivity))
        );

        double[] Means(Func<Translated, double> part) =>
            _cells.Means(Array.ConvertAll(translated, value => value is { } present ? part(present) : double.NaN));

        double[] WhereSeen(double[] means) => Array.ConvertAll(seen, cell => means[cell]);
    }

    /// <summary>For each cell, whether it is near some points and the middle of its voxel is in the ground.</summary>
    private bool[] CellsNear(PointSet points, double reach, Slice slice)
    {
        bool[] near = Blanking.Near(space.Geometry, points, reach);
        for (int cell = 0; cell < near.Length; cell++)
        {
            float ground = terrain.Values[cell];
            var (top, bottom) = slice.Depths(ground);
            near[cell] &= float.IsFinite(ground) && top + bottom > 0;
        }
        return near;
    }

    private KrigedGrids KrigeFraction(
        FlownCells flown,
        LogFraction[] drilled,
        PointSet collars,
        bool[] wanted,
        Work work
    )
    {
        PointSet points = new(
            [.. flown.Centres.Eastings, .. collars.Eastings],
            [.. flown.Centres.Northings, .. collars.Northings]
        );
        if (points.Count == 0)
            return new KrigedGrids([Grid.Empty(space.Geometry)], Grid.Empty(space.Geometry));

        // The flown cells come first, so these values serve for them alone as well as for all the points.
        double[] fractions = [.. flown.Fractions, .. drilled.Select(log => log.Fraction)];
        double[] errorVariances = [.. flown.Variances, .. drilled.Select(log => log.Variance)];
        PointSet variogramPoints = flown.Centres.Count > FewCells ? flown.Centres : points;
        KrigingPlan plan = Plan(variogramPoints, fractions, work) with { Block = space.Geometry.Cell };
        return new Kriging(points, plan, errorVariances).On(space.Geometry, wanted, [fractions], work);
    }

    private Grid KrigeLogResistivity(FlownCells flown, bool[] wanted, Work work)
    {
        if (flown.Centres.Count == 0)
            return Grid.Empty(space.Geometry);
        Kriging kriging = new(flown.Centres, Plan(flown.Centres, flown.LogResistivities, work));
        return kriging.On(space.Geometry, wanted, [flown.LogResistivities], work).Estimates[0];
    }

    private KrigingPlan Plan(PointSet points, double[] values, Work work)
    {
        VariogramModel variogram = AutomaticKriging.Fit(points, values, VariogramReach * _searchDistance, work);
        return new KrigingPlan(variogram, Neighbours, _searchDistance);
    }

    /// <summary>
    /// The cells in which some sounding sees an interval, with the means of what those soundings give.
    /// </summary>
    private sealed record FlownCells(
        PointSet Centres,
        double[] Fractions,
        double[] Variances,
        double[] LogResistivities
    );
}
