namespace GisAem.GeoEngine.Inversion;

/// <summary>Draws each layer's reference towards a conductivity that a log measured nearby, and stiffens it.</summary>
/// <param name="Conductivities">S/m, for each layer.</param>
/// <param name="Shares">For each layer, from 0, which changes nothing, to 1 at the bore itself.</param>
internal sealed record ReferencePull(double[] Conductivities, double[] Shares)
{
    // Enough for a log's steps to outweigh the default smoothness. It does not narrow the deviations that are stored
    // with the model.
    private const double FullStiffness = 1e4;

    /// <summary>The reference after the pull.</summary>
    public ReferenceModel Apply(ReferenceModel reference) =>
        reference with
        {
            Conductivities = [.. reference.Conductivities.Select(Pulled)],
            Stiffness = Array.ConvertAll(Shares, share => Math.Pow(FullStiffness, share)),
        };

    // The reference moves on a logarithmic scale. It has reached the log by a share of a half, when the stiffness is
    // still a hundredth of its full value.
    private double Pulled(double conductivity, int layer)
    {
        double fractionMoved = Math.Min(1, 2 * Shares[layer]);
        return conductivity * Math.Pow(Conductivities[layer] / conductivity, fractionMoved);
    }
}
