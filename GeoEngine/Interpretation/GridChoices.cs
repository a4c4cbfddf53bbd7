namespace GisAem.GeoEngine.Interpretation;

/// <summary>How values at points become a grid.</summary>
internal enum GriddingMethod
{
    MinimumCurvature,
    Kriging,
}

/// <summary>The edges of a grid, in metres.</summary>
internal sealed record GridExtent(double West, double South, double East, double North);

/// <summary>What is asked of a grid. Whatever is null follows the measured spacing of the points.</summary>
internal sealed record GridChoices
{
    /// <summary>Metres.</summary>
    public double? Cell { get; init; }

    /// <summary>Metres from the data, beyond which cells are left empty. Zero empties none.</summary>
    public double? Blanking { get; init; }

    public GridExtent? Extent { get; init; }

    public GriddingMethod Method { get; init; }

    /// <summary>The tension, from 0, the minimum-curvature surface, to 1, which never overshoots.</summary>
    public double? Tension { get; init; }

    /// <summary>The tension where none is given, and the points cover an area.</summary>
    public double AreaTension { get; init; }
}
