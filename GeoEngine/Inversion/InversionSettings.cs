using GisAem.GeoEngine.Electromagnetics;

namespace GisAem.GeoEngine.Inversion;

/// <summary>A geometry element to solve for: its prior deviation, and how far it may move from the measured value (m or degrees).</summary>
public readonly record struct SolvedGeometry(GeometryElement Element, double Deviation, double Bound);

/// <summary>The choices of GA-LEI (Brodie and Fisher 2008, Appendix A).</summary>
public sealed record InversionSettings
{
    /// <summary>Metres, of all layers but the last.</summary>
    public required IReadOnlyList<double> Thicknesses { get; init; }

    /// <summary>The few-layer form: thicknesses are unknowns too, and there is no smoothness term.</summary>
    public bool SolveThicknesses { get; init; }

    /// <summary>
    /// With <see cref="SolveThicknesses"/>: first fit a smooth model on <see cref="Thicknesses"/>,
    /// then start from the best division of it into this many layers.
    /// </summary>
    public int? BlockyLayers { get; init; }

    public IReadOnlyList<SolvedGeometry> Geometry { get; init; } = [];

    /// <summary>Fit primary plus secondary field, instead of the secondary alone.</summary>
    public bool TotalField { get; init; }

    /// <summary>Pairs of data, X and Z of one window, whose amplitude is fitted in place of both. Empty fits every datum.</summary>
    public IReadOnlyList<(int X, int Z)> AmplitudePairs { get; init; } = [];

    /// <summary>S/m. Null takes each sounding's best-fitting half-space.</summary>
    public double? ReferenceConductivity { get; init; }

    /// <summary>Decades.</summary>
    public double ReferenceDeviation { get; init; } = 1;

    /// <summary>Decades.</summary>
    public double ThicknessDeviation { get; init; } = 1;

    /// <summary>α_g of equation 7; α_c is 1, since λ scales all three.</summary>
    public double GeometryWeight { get; init; } = 0.1;

    /// <summary>α_v of equation 7.</summary>
    public double Smoothness { get; init; } = 1e4;

    public double LowestConductivity { get; init; } = 1e-5;

    public double HighestConductivity { get; init; } = 20;

    public double TargetMisfit { get; init; } = 1;

    /// <summary>The iterations stop when Φd falls by less than this fraction twice running.</summary>
    public double LeastImprovement { get; init; } = 0.01;

    public int MostIterations { get; init; } = 100;

    public int LayerCount => BlockyLayers ?? Thicknesses.Count + 1;

    /// <summary>Many fixed layers stand for a continuous profile; a few stand for distinct units.</summary>
    internal static bool IsSmooth(int layers, bool solveThicknesses) => !solveThicknesses && layers >= 10;
}
