using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.ClayFraction;

/// <summary>Adds up the clay of a 3D model between depths.</summary>
/// <param name="fractions">The clay fraction in each of the slices, from the top down.</param>
/// <param name="terrain">The ground's elevation, which slices by elevation need.</param>
internal sealed class ClayThickness(IReadOnlyList<Slice> slices, IReadOnlyList<Grid> fractions, Grid? terrain)
{
    private const double LeastCover = 0.75;

    /// <summary>
    /// Metres of clay between two depths. A cell is empty where the model covers under three quarters of that range;
    /// elsewhere the part that it covers stands for the whole.
    /// </summary>
    public Grid Between(double from, double to)
    {
        float[] values = new float[fractions[0].Values.Length];
        for (int cell = 0; cell < values.Length; cell++)
            values[cell] = InCell(cell, from, to);
        return new Grid(fractions[0].Geometry, values);
    }

    private float InCell(int cell, double from, double to)
    {
        double ground = terrain?.Values[cell] ?? double.NaN;
        double clay = 0;
        double covered = 0;
        for (int slice = 0; slice < slices.Count; slice++)
        {
            var (top, bottom) = slices[slice].Depths(ground);

            // A voxel whose middle is in the air has no value, so its sliver of ground takes that of the one below.
            bool takesFromBelow = top + bottom <= 0 && slice + 1 < slices.Count;
            double fraction = fractions[takesFromBelow ? slice + 1 : slice].Values[cell];
            double overlap = Math.Min(bottom, to) - Math.Max(top, from);
            if (overlap > 0 && fraction >= 0)
            {
                clay += fraction * overlap;
                covered += overlap;
            }
        }
        return covered >= LeastCover * (to - from) ? (float)(clay * (to - from) / covered) : float.NaN;
    }
}
