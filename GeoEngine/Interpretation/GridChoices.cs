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
    // Smith and Wessel (1990) advise about this for steep data.
    private const double SteepTension = 0.35;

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

    /// <summary>Whether no cell may lie beyond the lowest and the highest of its field's values.</summary>
    public bool StaysInRange { get; init; }

    /// <summary>These choices for a quantity that may jump by decades, where a stiff surface would overshoot.</summary>
    public GridChoices WithinData() => this with { AreaTension = SteepTension, StaysInRange = true };
}
