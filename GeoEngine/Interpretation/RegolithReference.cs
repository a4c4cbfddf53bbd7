using GisAem.GeoEngine.Inversion;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>The reference model of the final run in Brodie and Fisher (2008), sections 5.4 and 5.5.</summary>
/// <param name="Threshold">S/m: where the regolith ends.</param>
internal sealed record RegolithReference(double Threshold, double BasementConductivity)
{
    public const double LooseDeviation = 3;
    private const double Taper = 25,
        BasementDeviation = 1;

    /// <summary>The regolith's depth and mean conductivity. Where no basement is seen, both are left to the neighbours.</summary>
    public (double Depth, double Conductivity) Of(FittedModel model)
    {
        double depth = new Basement(Threshold, Conductive: false, 0, 0).Pick(model.Earth, model.DepthOfInvestigation);
        return (
            depth,
            depth > 0 ? model.Earth.MeanConductivity(0, depth)
            : depth == 0 ? model.Earth.Conductivities[0]
            : double.NaN
        );
    }

    /// <summary>Table 6, at the top of each layer.</summary>
    public ReferenceModel Model(double depth, double conductivity, double[] tops) =>
        new(
            [
                .. tops.Select(top =>
                    Math.Exp(
                        double.Lerp(
                            Math.Log(Math.Max(conductivity, BasementConductivity)),
                            Math.Log(BasementConductivity),
                            Math.Clamp((top - depth) / Taper, 0, 1)
                        )
                    )
                ),
            ],
            [
                .. tops.Select(top =>
                    double.Lerp(LooseDeviation, BasementDeviation, Math.Clamp((top - depth - Taper) / Taper, 0, 1))
                ),
            ]
        );
}
