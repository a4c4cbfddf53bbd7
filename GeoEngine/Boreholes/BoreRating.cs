namespace GisAem.GeoEngine.Boreholes;

/// <summary>How far a bore's log of lithology is to be trusted.</summary>
/// <param name="Group">From 1, the best, to 4.</param>
/// <param name="Uncertainty">The standard deviation of its clay fractions.</param>
/// <param name="Total">Its points on all the criteria; more is better.</param>
/// <param name="SampleDensity">Samples per 10 m of depth.</param>
internal readonly record struct BoreRating(int Group, double Uncertainty, double Total, double SampleDensity);

/// <summary>How a bore was drilled and surveyed, in the codes that it is rated on. What is not known is null.</summary>
/// <param name="Samples">How many were taken; NaN if that is not stated.</param>
internal sealed record DrillingRecord(
    string? Method,
    string? PositionMethod,
    string? ElevationMethod,
    string? Purpose,
    string? Driller,
    double Samples
);

/// <summary>A row of the score table: the points that a code earns on a criterion.</summary>
/// <param name="Criterion">In lower case.</param>
internal readonly record struct Score(string Criterion, string Code, double Points);
