using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// What a slice shows: mean conductivity in S/m, its inverse in Ω·m, or conductivity times thickness in S.
/// </summary>
internal enum SliceQuantity
{
    Conductivity,
    Resistivity,
    Conductance,
}

/// <summary>
/// Grids of mean conductivity, after Brodie and Fisher (2008), section 6.3. They average gridded layers. We average at
/// each sounding and grid the logarithm of that, which is the same at the soundings, and also serves where the layering
/// or the ground's level varies.
/// </summary>
internal static class DepthSlices
{
    // Metres: a slice in the air takes the value of this much of the surface.
    private const double ThinnestPart = 0.5;

    /// <summary>The boundaries that Brodie and Fisher (2008) use, in metres.</summary>
    public static IReadOnlyList<double> DefaultDepths { get; } = [0, 5, 10, 15, 20, 30, 40, 60, 80, 100, 150, 200];

    /// <summary>log₁₀ of each slice's mean conductivity in each model.</summary>
    public static double[][] LogMeans(ModelSet models, IReadOnlyList<Slice> slices) =>
        [.. slices.Select(slice => models.Field(model => Math.Log10(Mean(model.Earth!, slice, model.Elevation))))];

    /// <summary>
    /// S/m, over the part of a slice that is in the ground; NaN if that needs an elevation which is missing.
    /// </summary>
    public static double Mean(LayeredEarth earth, Slice slice, double ground)
    {
        var (top, bottom) = slice.Depths(ground);
        if (double.IsNaN(top))
            return double.NaN;
        return top < 0
            ? earth.MeanConductivity(0, Math.Max(ThinnestPart, bottom))
            : earth.MeanConductivity(top, bottom);
    }

    /// <summary>A grid for each slice, empty where the slice's middle is in the air.</summary>
    /// <param name="values">For each slice and model: the <see cref="LogMeans"/>, or probabilities.</param>
    /// <param name="quantity">What those logarithms are to become; null for probabilities.</param>
    /// <param name="maskBelowDoi">Also empty it where that middle is below the depth of investigation.</param>
    /// <param name="interpolate">Grids fields of values at the models' points.</param>
    public static Grid[] Make(
        ModelSet models,
        IReadOnlyList<Slice> slices,
        double[][] values,
        SliceQuantity? quantity,
        bool maskBelowDoi,
        Func<IReadOnlyList<double[]>, Grid[]> interpolate
    )
    {
        bool needsGround = slices[0].ByElevation;
        bool needsDoi = maskBelowDoi && models.Models.Any(model => double.IsFinite(model.DepthOfInvestigation));

        // Every sounding has a value in every slice, so all share one system of equations. Cells are emptied
        // afterwards.
        List<double[]> fields = [.. values];
        if (needsGround)
            fields.Add(models.Field(model => model.Elevation));
        if (needsDoi)
            fields.Add(models.Field(model => Math.Log(Math.Max(1, model.DepthOfInvestigation))));

        Grid[] grids = interpolate(fields);
        Grid? ground = needsGround ? grids[slices.Count] : null;
        Grid? logDoi = needsDoi ? grids[^1] : null;
        for (int i = 0; i < slices.Count; i++)
            Finish(grids[i], slices[i], quantity, ground, logDoi);
        return grids[..slices.Count];
    }

    // Turns gridded log₁₀ conductivities into the quantity, in place.
    private static void Finish(Grid grid, Slice slice, SliceQuantity? quantity, Grid? ground, Grid? logDoi)
    {
        float[] values = grid.Values;
        for (int cell = 0; cell < values.Length; cell++)
        {
            var (top, bottom) = slice.Depths(ground?.Values[cell] ?? 0);
            double middle = (top + bottom) / 2;
            bool isInGround = middle > 0;
            bool isUnseen = logDoi is not null && middle > Math.Exp(logDoi.Values[cell]);
            if (!isInGround || isUnseen)
            {
                values[cell] = float.NaN;
                continue;
            }

            double conductivity = Math.Pow(10, values[cell]);
            double value = quantity switch
            {
                null => values[cell],
                SliceQuantity.Conductivity => conductivity,
                SliceQuantity.Resistivity => 1 / conductivity,
                _ => conductivity * (bottom - Math.Max(0, top)),
            };
            values[cell] = (float)value;
        }
    }
}
