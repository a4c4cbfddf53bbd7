using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Boreholes;

/// <summary>
/// A two-coil logging tool at low induction numbers, where its reading is linear in conductivity: equations 5 to 8 of
/// Christensen and Lawrie (2018).
/// </summary>
/// <param name="Separation">Metres between the coils.</param>
internal sealed record InductionTool(double Separation = InductionTool.DefaultSeparation)
{
    /// <summary>Metres, as in the paper.</summary>
    public const double DefaultSeparation = 0.5;

    /// <summary>Equation 6, at a vertical distance in metres from the midpoint of the coils.</summary>
    public double Sensitivity(double offset) =>
        Math.Abs(offset) <= Separation / 2 ? 1 / (2 * Separation) : Separation / (8 * offset * offset);

    /// <summary>Equation 7: the apparent conductivity in S/m, with the midpoint of the coils at a depth.</summary>
    public double Reading(LayeredEarth earth, double depth)
    {
        double[] shares = new double[earth.Count];
        Shares(earth.Tops(), depth, shares);
        return TensorPrimitives.Dot<double>(shares, earth.Conductivities);
    }

    /// <summary>
    /// Finds each layer's share in the reading at a depth: the sensitivity integrated over that layer.
    /// </summary>
    /// <param name="tops">The depth to the top of each layer.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shares(double[] tops, double depth, Span<double> shares)
    {
        // Half of all the sensitivity lies below the midpoint, and the last layer has no bottom.
        double toBottom = 0.5;
        for (int layer = tops.Length - 1; layer >= 0; layer--)
        {
            double toTop = SensitivityUpTo(tops[layer] - depth);
            shares[layer] = toBottom - toTop;
            toBottom = toTop;
        }
    }

    /// <summary>The integral of equation 6 from the midpoint to an offset, which is negative upward.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SensitivityUpTo(double offset) =>
        Math.Abs(offset) <= Separation / 2
            ? offset / (2 * Separation)
            : Math.CopySign(0.5, offset) - Separation / (8 * offset);
}
