using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>
/// A geometry element to solve for: its prior deviation, and how far it may move from the measured value (m or
/// degrees).
/// </summary>
public readonly record struct SolvedGeometry(GeometryElement Element, double Deviation, double Bound);

/// <summary>The choices of GA-LEI, the layered-earth inversion of Brodie and Fisher (2008), Appendix A.</summary>
public sealed record InversionSettings
{
    /// <summary>With fewer fixed layers than this, each stands for a distinct unit.</summary>
    internal const int FewestSmoothLayers = 10;

    /// <summary>Metres, of all layers but the last.</summary>
    public required IReadOnlyList<double> Thicknesses { get; init; }

    /// <summary>The few-layer form: thicknesses are unknowns too, and there is no smoothness term.</summary>
    public bool SolveThicknesses { get; init; }

    /// <summary>
    /// With <see cref="SolveThicknesses"/>: first fit a smooth model on <see cref="Thicknesses"/>, then start from the
    /// best division of it into this many layers.
    /// </summary>
    public int? BlockyLayers { get; init; }

    /// <summary>The elements of the geometry that are unknowns too. The rest are taken as measured.</summary>
    public IReadOnlyList<SolvedGeometry> Geometry { get; init; } = [];

    /// <summary>Fit primary plus secondary field, instead of the secondary alone.</summary>
    public bool TotalField { get; init; }

    /// <summary>
    /// Pairs of data, X and Z of one window, whose amplitude is fitted in place of both. Empty fits every datum.
    /// </summary>
    public IReadOnlyList<(int X, int Z)> AmplitudePairs { get; init; } = [];

    /// <summary>
    /// S/m: what models start from and are drawn to. Null takes each sounding's best-fitting half-space; in the
    /// settings from <see cref="For"/>, that is only the start, and the reference follows from the data.
    /// </summary>
    public double? ReferenceConductivity { get; init; }

    /// <summary>Decades: how far conductivity is expected to stray from the reference.</summary>
    public double ReferenceDeviation { get; init; } = InversionDefaults.ReferenceDeviation;

    /// <summary>Decades: how far solved thicknesses are expected to stray from their start.</summary>
    public double ThicknessDeviation { get; init; } = InversionDefaults.ThicknessDeviation;

    /// <summary>α_g in equation 7 of Brodie and Fisher (2008). Their α_c is 1 here, since λ scales all three.</summary>
    public double GeometryWeight { get; init; } = InversionDefaults.GeometryWeight;

    /// <summary>How fixed layers are tied to each other.</summary>
    public Regularisation Regularisation { get; init; }

    /// <summary>α_v in the same equation: the weight of a smooth model's roughness against the reference.</summary>
    public double Smoothness { get; init; } = InversionDefaults.TimeDomainSmoothness;

    /// <summary>S/m: no layer goes below this.</summary>
    public double LowestConductivity { get; init; } = InversionDefaults.LowestConductivity;

    /// <summary>S/m: no layer goes above this.</summary>
    public double HighestConductivity { get; init; } = InversionDefaults.HighestConductivity;

    /// <summary>
    /// The iterations stop when Φd, the mean squared misfit in units of the noise, falls to this. A blocky or sharp
    /// model then settles where misfit and steps balance, which is usually a little lower.
    /// </summary>
    public double TargetMisfit { get; init; } = InversionDefaults.TargetMisfit;

    /// <summary>The iterations stop when Φd falls by less than this fraction twice running.</summary>
    public double LeastImprovement { get; init; } = InversionDefaults.LeastImprovement;

    /// <summary>Zero only appraises the reference model.</summary>
    public int MostIterations { get; init; } = InversionDefaults.MostIterations;

    /// <summary>Multiplies the cost of a blocky or sharp model's steps.</summary>
    internal double StepWeight { get; init; } = 1;

    /// <summary>Whether a blocky or sharp model ends at the target misfit too, as a smooth one does.</summary>
    internal bool StopsAtTarget { get; init; }

    /// <summary>
    /// Whether a model without a given reference is drawn to resistive ground at first, and then to what its own data
    /// suggest at depth. Otherwise it is drawn to its best half-space, which it starts from in either case.
    /// </summary>
    internal bool ReferenceAdapts { get; init; }

    /// <summary>Whether that applies, since these settings give no reference.</summary>
    internal bool AdaptsReference => ReferenceAdapts && ReferenceConductivity is null;

    /// <summary>Decades: what layering too fine for the data to see adds to each layer's deviation.</summary>
    internal double FineLayering { get; init; } = InversionDefaults.FineLayering;

    /// <summary>A trial's model keeps its residuals.</summary>
    internal bool IsTrial { get; init; }

    /// <summary>How many layers a fitted model has.</summary>
    public int LayerCount => BlockyLayers ?? Thicknesses.Count + 1;

    /// <summary>
    /// The settings that the <c>invert</c> tool uses when it is given no option, for a survey whose geometry is all
    /// measured. Change any of them with <c>with</c>. They improve from release to release.
    /// </summary>
    /// <param name="channels">Those of the forward model.</param>
    /// <param name="totalField">Usually <see cref="Instrument.MeasuresOnTime"/>.</param>
    public static InversionSettings For(
        IReadOnlyList<EmSystem> systems,
        IReadOnlyList<Channel> channels,
        bool totalField
    )
    {
        GeometryElement[] solved = InversionDefaults.SolvedElements(channels, totalField, amplitude: false);
        return new InversionSettings
        {
            Thicknesses = Layering.Geometric(InversionDefaults.SmoothLayers, Layering.DepthFor(systems)),
            TotalField = totalField,
            Geometry = Array.ConvertAll(solved, element => InversionDefaults.Solved(element, loosely: false)),

            ReferenceAdapts = true,
            Regularisation = InversionDefaults.Regularisation,
            Smoothness =
                systems[0] is FrequencyDomainSystem
                    ? InversionDefaults.FrequencyDomainSmoothness
                    : InversionDefaults.TimeDomainSmoothness,
        };
    }

    /// <summary>How many values are fitted for a sounding of so many data.</summary>
    internal int FittedCount(int data) => AmplitudePairs.Count > 0 ? AmplitudePairs.Count : data;

    /// <summary>
    /// Whether a model of these layers stands for a continuous profile, rather than for distinct units.
    /// </summary>
    internal static bool IsSmooth(int layers, bool solveThicknesses) =>
        !solveThicknesses && layers >= FewestSmoothLayers;
}
