using GisAem.GeoEngine.Inversion;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// The references of a staged inversion, after Brodie and Fisher (2008), sections 5.4 and 5.5: first a half-space, and
/// for the final run a conductive regolith on a resistive basement.
/// </summary>
/// <param name="Threshold">S/m: below this the regolith has ended.</param>
/// <param name="BasementConductivity">S/m.</param>
internal sealed record RegolithReference(double Threshold, double BasementConductivity)
{
    // S/m.
    public const double DefaultThreshold = 0.03;
    public const double DefaultBasementConductivity = 0.01;

    /// <summary>The weight of a smooth model's roughness in their final run.</summary>
    public const double Smoothness = 1e5;

    // Decades: where the data are left free to decide, and in the basement.
    private const double LooseDeviation = 3;
    private const double BasementDeviation = 1;

    // Metres, over which conductivity passes from regolith to basement, and over which the deviation then tightens.
    private const double Taper = 25;

    // The reference grids are smoothed over this many line spacings, up to this many metres.
    private const double SmoothingSpacings = 3;
    private const double LongestSmoothing = 600;

    /// <summary>Metres: the side of the moving average over the reference grids.</summary>
    public static double DefaultSmoothing(SurveySpacing sampling) =>
        double.MinNumber(LongestSmoothing, SmoothingSpacings * sampling.Across);

    /// <summary>The reference of the second run: the first run's half-space, loosely held.</summary>
    public static ReferenceModel Uniform(int layers, double conductivity) =>
        ReferenceModel.Uniform(layers, conductivity, LooseDeviation);

    /// <summary>The settings of the second run, given those of the final one.</summary>
    public InversionSettings LayeredRun(InversionSettings final) =>
        final with
        {
            SolveThicknesses = false,
            BlockyLayers = null,

            // A smooth model crosses the threshold well below the regolith's true base.
            Regularisation = Regularisation.Blocky,
            ReferenceConductivity = BasementConductivity,
        };

    /// <summary>The settings of the first run, likewise.</summary>
    public InversionSettings HalfSpaceRun(InversionSettings final) =>
        LayeredRun(final) with
        {
            Thicknesses = [],
            ReferenceDeviation = LooseDeviation,
        };

    /// <summary>
    /// The regolith of a model. Where no basement is seen it is NaN, and so is left to the neighbours.
    /// </summary>
    public Regolith Of(FittedModel model)
    {
        Basement basement = new(Threshold, Conductive: false, MedianLength: 0, MeanLength: 0);
        double depth = basement.Pick(model.Earth, model.DepthOfInvestigation);
        if (double.IsNaN(depth))
            return new Regolith(double.NaN, double.NaN);
        return new Regolith(depth, depth > 0 ? model.Earth.MeanConductivity(0, depth) : model.Earth.Conductivities[0]);
    }

    /// <summary>
    /// The reference of the final run: table 6 of Brodie and Fisher (2008), at the top of each layer.
    /// </summary>
    public ReferenceModel Model(Regolith regolith, double[] tops)
    {
        double logRegolith = Math.Log(Math.Max(regolith.Conductivity, BasementConductivity));
        double logBasement = Math.Log(BasementConductivity);
        ReferenceModel reference = new(new double[tops.Length], new double[tops.Length]);
        for (int layer = 0; layer < tops.Length; layer++)
        {
            double belowRegolith = tops[layer] - regolith.Depth;
            reference.Conductivities[layer] = Math.Exp(double.Lerp(logRegolith, logBasement, Tapered(belowRegolith)));
            reference.Deviations[layer] = double.Lerp(
                LooseDeviation,
                BasementDeviation,
                Tapered(belowRegolith - Taper)
            );
        }
        return reference;
    }

    private static double Tapered(double metres) => Math.Clamp(metres / Taper, 0, 1);
}

/// <summary>The weathered cover at one place: its depth in metres, and its mean conductivity in S/m.</summary>
internal readonly record struct Regolith(double Depth, double Conductivity);
