using GisAem.Storage;

namespace GisAem.Processing.Schema;

/// <summary>The columns of basement picks, of their contours, and of their comparison with bores.</summary>
internal static class BasementColumns
{
    /// <summary>The depth that the sounding's own model gives, before filtering.</summary>
    public static readonly Column Pick = NewColumn.Real("pick", Units.Metres);

    /// <summary>The depth after filtering along the line.</summary>
    public static readonly Column Depth = NewColumn.Real("basement_depth", Units.Metres);

    public static readonly Column Elevation = NewColumn.Real("basement_elevation", Units.Metres);

    // From posteriors: the band of the depth, and the probability that a basement lies within the data's reach.
    public static readonly Column DepthP10 = NewColumn.Real("basement_depth_p10", Units.Metres);
    public static readonly Column DepthP90 = NewColumn.Real("basement_depth_p90", Units.Metres);
    public static readonly Column Probability = NewColumn.Real("basement_probability");

    // A contour has one of these two.
    public static readonly Column ContourElevation = NewColumn.Real("elevation", Units.Metres);
    public static readonly Column ContourDepth = NewColumn.Real("depth", Units.Metres);

    /// <summary>The basement's depth as it was drilled in a bore.</summary>
    public static readonly Column KnownDepth = NewColumn.Real("known_depth", Units.Metres);

    /// <summary>The basement's depth at a bore, by the threshold that the other bores choose.</summary>
    public static readonly Column CrossValidated = NewColumn.Real("cross_validated", Units.Metres);

    /// <summary>The distance from a bore to its sounding.</summary>
    public static readonly Column Distance = NewColumn.Real("distance", Units.Metres);

    // How well each threshold that was tried agrees with the bores.
    public static readonly Column Threshold = NewColumn.Real("threshold", Units.SiemensPerMetre);
    public static readonly Column Bores = NewColumn.Whole("bores");
    public static readonly Column Rms = NewColumn.Real("rms", Units.Metres);
    public static readonly Column Bias = NewColumn.Real("bias", Units.Metres);
    public static readonly Column Correlation = NewColumn.Real("correlation");
}
