using GisAem.GeoEngine.Spatial;
using MathNet.Numerics.Statistics;

namespace GisAem.GeoEngine.Zoning;

/// <summary>One of the quantities by which voxels are zoned.</summary>
/// <param name="Values">For each voxel; NaN where it is not known.</param>
/// <param name="Standardise">
/// Whether to make its spread like a fraction's, as in section 3.3 of Foged et al. (2014).
/// </param>
internal sealed record ZoningVariable(double[] Values, bool Standardise, double Weight = 1)
{
    // A standardised variable is divided by this many standard deviations.
    private const double DeviationsPerUnit = 4;

    /// <summary>The share of clay in some grids, as it is.</summary>
    public static ZoningVariable OfFraction(IEnumerable<Grid> grids) => new([.. Voxels(grids)], Standardise: false);

    /// <summary>The base-10 logarithm of the resistivity in some grids.</summary>
    public static ZoningVariable OfResistivity(IEnumerable<Grid> grids) =>
        new([.. Voxels(grids).Select(Math.Log10)], Standardise: true);

    /// <summary>Any further quantity, sampled at the centres of the voxels.</summary>
    /// <param name="samplers">For each interval, what gives the quantity at an easting and a northing.</param>
    public static ZoningVariable Sampled(GridGeometry geometry, IReadOnlyList<Func<double, double, double>> samplers)
    {
        List<double> values = new(samplers.Count * geometry.Count);
        foreach (Func<double, double, double> sample in samplers)
        {
            for (int cell = 0; cell < geometry.Count; cell++)
            {
                values.Add(
                    sample(geometry.Easting(cell % geometry.Columns), geometry.Northing(cell / geometry.Columns))
                );
            }
        }
        return new ZoningVariable([.. values], Standardise: true);
    }

    /// <summary>All the values: centred, perhaps standardised, and weighted.</summary>
    /// <param name="voxels">Those from which the mean and the standard deviation are taken.</param>
    public double[] Scaled(int[] voxels)
    {
        var (mean, deviation) = voxels.Select(voxel => Values[voxel]).MeanStandardDeviation();
        double unit = Standardise && deviation > 0 ? DeviationsPerUnit * deviation : 1;
        return Array.ConvertAll(Values, value => Weight * (value - mean) / unit);
    }

    private static IEnumerable<double> Voxels(IEnumerable<Grid> grids) =>
        grids.SelectMany(grid => grid.Values.Select(value => (double)value));
}
