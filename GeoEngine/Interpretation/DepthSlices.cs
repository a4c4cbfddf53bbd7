using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

internal enum SliceQuantity
{
    Conductivity,
    Resistivity,
    Conductance,
}

/// <summary>An interval between two depths, or between two elevations; <paramref name="Top"/> is the upper either way.</summary>
internal readonly record struct Slice(double Top, double Bottom, bool ByElevation)
{
    public double Thickness => Math.Abs(Bottom - Top);

    /// <summary>Below ground of this elevation; negative in the air.</summary>
    public (double Top, double Bottom) Depths(double ground) =>
        ByElevation ? (ground - Top, ground - Bottom) : (Top, Bottom);
}

/// <summary>
/// Brodie and Fisher (2008), section 6.3. They average gridded layers; we average at each sounding and grid the logarithm
/// of that, which is the same at the soundings, and also serves where layering or ground level varies.
/// </summary>
internal static class DepthSlices
{
    private const double ThinnestPart = 0.5;

    public static IReadOnlyList<double> ReportDepths { get; } = [0, 5, 10, 15, 20, 30, 40, 60, 80, 100, 150, 200];

    /// <param name="interpolate">Grids fields of values at the models' points.</param>
    public static Grid[] Make(
        ModelSet models,
        IReadOnlyList<Slice> slices,
        SliceQuantity quantity,
        bool maskBelowDoi,
        Func<IReadOnlyList<double[]>, Grid[]> interpolate
    )
    {
        bool byElevation = slices[0].ByElevation,
            mask = maskBelowDoi && models.Models.Any(model => double.IsFinite(model.DepthOfInvestigation));
        // Every sounding has a value in every slice, so all share one system of equations; cells are emptied afterwards.
        List<double[]> fields = [.. slices.Select(slice => models.Field(model => Math.Log10(Mean(model, slice))))];
        if (byElevation)
            fields.Add(models.Field(model => model.Elevation));
        if (mask)
            fields.Add(models.Field(model => Math.Log(Math.Max(1, model.DepthOfInvestigation))));
        Grid[] grids = interpolate(fields);
        for (int s = 0; s < slices.Count; s++)
        {
            float[] values = grids[s].Values;
            for (int cell = 0; cell < values.Length; cell++)
            {
                var (top, bottom) = slices[s].Depths(byElevation ? grids[slices.Count].Values[cell] : 0);
                double middle = (top + bottom) / 2,
                    conductivity = Math.Pow(10, values[cell]);
                values[cell] =
                    !(middle > 0) || (mask && middle > Math.Exp(grids[^1].Values[cell]))
                        ? float.NaN
                        : (float)(
                            quantity switch
                            {
                                SliceQuantity.Conductivity => conductivity,
                                SliceQuantity.Resistivity => 1 / conductivity,
                                _ => conductivity * (bottom - Math.Max(0, top)),
                            }
                        );
            }
        }
        return grids[..slices.Count];
    }

    /// <summary>Over the part of the slice that is in the ground; a slice in the air takes the surface's value.</summary>
    private static double Mean(ModelPoint model, Slice slice)
    {
        var (top, bottom) = slice.Depths(model.Elevation);
        return double.IsNaN(top)
            ? double.NaN
            : model.Earth!.MeanConductivity(Math.Max(0, top), top < 0 ? Math.Max(ThinnestPart, bottom) : bottom);
    }
}
