using GisAem.Storage;
using GisAem.Storage.Coordinates;

namespace GisAem.Processing.Schema;

/// <summary>
/// What a layer holds, as tools and the report recognise it. The names are part of the workspace format.
/// </summary>
internal sealed record LayerKind(string Name, LayerShape Shape)
{
    // Surveys and their inversions.
    public static readonly LayerKind Survey = new("survey", LayerShape.Points);
    public static readonly LayerKind Points = new("points", LayerShape.Points);
    public static readonly LayerKind Models = new("models", LayerShape.Points);
    public static readonly LayerKind PosteriorSamples = new("posterior-samples", LayerShape.Table);
    public static readonly LayerKind ApparentResistivity = new("apparent-resistivity", LayerShape.Points);
    public static readonly LayerKind Calibration = new("calibration", LayerShape.Table);
    public static readonly LayerKind Reference = new("reference", LayerShape.Grid);
    public static readonly LayerKind Thickness = new("thickness", LayerShape.Grid);

    // Maps.
    public static readonly LayerKind FlightLines = new("flight-lines", LayerShape.Lines);
    public static readonly LayerKind Grid = new("grid", LayerShape.Grid);
    public static readonly LayerKind Conductivity = new("conductivity", LayerShape.Grid);
    public static readonly LayerKind Resistivity = new("resistivity", LayerShape.Grid);
    public static readonly LayerKind Conductance = new("conductance", LayerShape.Grid);
    public static readonly LayerKind Probability = new("probability", LayerShape.Grid);
    public static readonly LayerKind Terrain = new("terrain", LayerShape.Grid);
    public static readonly LayerKind Variogram = new("variogram", LayerShape.Table);
    public static readonly LayerKind Variance = new("variance", LayerShape.Grid);
    public static readonly LayerKind Validation = new("validation", LayerShape.Points);

    // Basement and sections.
    public static readonly LayerKind Basement = new("basement", LayerShape.Points);
    public static readonly LayerKind BasementDepth = new("basement-depth", LayerShape.Grid);
    public static readonly LayerKind BasementBand = new("basement-band", LayerShape.Grid);
    public static readonly LayerKind BasementElevation = new("basement-elevation", LayerShape.Grid);
    public static readonly LayerKind BasementBores = new("basement-bores", LayerShape.Points);
    public static readonly LayerKind BasementThresholds = new("basement-thresholds", LayerShape.Table);
    public static readonly LayerKind Contours = new("contours", LayerShape.Lines);
    public static readonly LayerKind Sections = new("sections", LayerShape.Polygons);
    public static readonly LayerKind SectionLines = new("section-lines", LayerShape.Lines);

    // Bores and logs.
    public static readonly LayerKind Boreholes = new("boreholes", LayerShape.Points);
    public static readonly LayerKind Lithology = new("lithology", LayerShape.Table);
    public static readonly LayerKind Skipped = new("skipped", LayerShape.Table);
    public static readonly LayerKind Logs = new("logs", LayerShape.Points);
    public static readonly LayerKind Samples = new("samples", LayerShape.Table);
    public static readonly LayerKind Scores = new("scores", LayerShape.Table);
    public static readonly LayerKind ClayTable = new("clay-table", LayerShape.Table);

    // Points joined to their nearest soundings.
    public static readonly LayerKind Nearest = new("nearest", LayerShape.Points);
    public static readonly LayerKind IntervalResistivity = new("interval-resistivity", LayerShape.Table);
    public static readonly LayerKind LithologyStatistics = new("lithology-statistics", LayerShape.Table);

    // Logs compared with models.
    public static readonly LayerKind Comparison = new("comparison", LayerShape.Points);
    public static readonly LayerKind ComparisonLayers = new("comparison-layers", LayerShape.Table);
    public static readonly LayerKind ComparisonData = new("comparison-data", LayerShape.Table);
    public static readonly LayerKind ComparisonAverages = new("comparison-averages", LayerShape.Table);
    public static readonly LayerKind ComparisonRegressions = new("comparison-regressions", LayerShape.Table);

    // Clay models.
    public static readonly LayerKind ClayFraction = new("clay-fraction", LayerShape.Grid);
    public static readonly LayerKind ClayUncertainty = new("uncertainty", LayerShape.Grid);
    public static readonly LayerKind ClayThickness = new("clay-thickness", LayerShape.Grid);
    public static readonly LayerKind LowerCutoff = new("m-low", LayerShape.Grid);
    public static readonly LayerKind UpperCutoff = new("m-up", LayerShape.Grid);
    public static readonly LayerKind Translator = new("translator", LayerShape.Points);
    public static readonly LayerKind ClayFit = new("clay-fit", LayerShape.Table);
    public static readonly LayerKind ClayBores = new("clay-bores", LayerShape.Points);

    // Zones of a clay model, which users know as clusters.
    public static readonly LayerKind Zones = new("cluster", LayerShape.Grid);
    public static readonly LayerKind ZoneStatistics = new("cluster-statistics", LayerShape.Table);
    public static readonly LayerKind ZoneHistograms = new("cluster-histograms", LayerShape.Table);
    public static readonly LayerKind ZoningValidity = new("cluster-validity", LayerShape.Table);

    /// <summary>Describes the main layer of an output, which has the output's own name.</summary>
    public LayerInfo Main(string output, CoordinateSystem? crs = null) =>
        new(output, Shape)
        {
            Output = output,
            Kind = Name,
            Crs = crs,
        };

    /// <summary>Describes a further layer of an output, named with a suffix.</summary>
    public LayerInfo PartOf(string output, string suffix, CoordinateSystem? crs = null) =>
        Main(output, crs) with
        {
            Name = LayerNames.Part(output, suffix),
        };
}
