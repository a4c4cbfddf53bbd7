using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Numerics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>Apparent conductivities in S/m, at depths that increase.</summary>
internal sealed record InductionLog(double[] Depths, double[] Conductivities)
{
    public double Step =>
        Robust.Median(Depths.Zip(Depths.Skip(1), (above, below) => below - above)) is > 0 and var step ? step : 1;

    /// <summary>The traditional comparison's plain mean; NaN unless the samples cover half the interval.</summary>
    public double Mean(double top, double bottom)
    {
        var (first, end) = (Place(top), Place(bottom));
        return
            end > first
            && Depths[end - 1] - Depths[first] + (Depths[^1] - Depths[0]) / Math.Max(1, Depths.Length - 1)
                >= (bottom - top) / 2
            ? Conductivities[first..end].Average()
            : double.NaN;

        int Place(double depth) => Array.BinarySearch(Depths, depth) is var place && place < 0 ? ~place : place;
    }
}

/// <summary>A two-coil tool at low induction numbers (Christensen and Lawrie 2018, equations 5 to 8). Its response is linear in conductivity.</summary>
/// <param name="Separation">Metres between the coils.</param>
internal sealed record InductionTool(double Separation = 0.5)
{
    /// <summary>Equation 6, at a vertical distance from the midpoint of the coils.</summary>
    public double Sensitivity(double offset) =>
        Math.Abs(offset) <= Separation / 2 ? 1 / (2 * Separation) : Separation / (8 * offset * offset);

    /// <summary>Equation 7.</summary>
    public double Reading(LayeredEarth earth, double depth)
    {
        double[] shares = new double[earth.Count];
        Shares(earth.Tops(), depth, shares);
        return TensorPrimitives.Dot<double>(shares, earth.Conductivities);
    }

    /// <summary>The sensitivity integrated over each layer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Shares(double[] tops, double depth, Span<double> shares)
    {
        double below = 0.5;
        for (int j = tops.Length - 1; j >= 0; j--)
        {
            double offset = tops[j] - depth,
                above = Math.Abs(offset) <= Separation / 2
                    ? offset / (2 * Separation)
                    : Math.CopySign(0.5, offset) - Separation / (8 * offset);
            (shares[j], below) = (below - above, above);
        }
    }
}
