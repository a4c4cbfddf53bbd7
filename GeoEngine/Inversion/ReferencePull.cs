namespace GisAem.GeoEngine.Inversion;

/// <summary>Draws each layer's reference towards a measured conductivity, and stiffens it, by a share from 0 to 1.</summary>
internal sealed record ReferencePull(double[] Conductivities, double[] Shares)
{
    // Enough for a log's steps to outweigh the default smoothness. The stated uncertainty is not narrowed by it.
    private const double FullStiffness = 1e4;

    internal ReferenceModel Apply(ReferenceModel reference) =>
        reference with
        {
            Conductivities =
            [
                .. reference.Conductivities.Select(
                    (value, j) => value * Math.Pow(Conductivities[j] / value, Math.Min(1, 2 * Shares[j]))
                ),
            ],
            Stiffness = [.. Shares.Select(share => Math.Pow(FullStiffness, share))],
        };
}
