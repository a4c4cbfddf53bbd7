namespace GisAem.GeoEngine.Gridding;

/// <summary>What is taken out of a field before it is solved for, so that one tolerance suits every field.</summary>
/// <param name="Deviation">The root mean square of the data about the plane.</param>
internal sealed record Trend(TrendPlane Plane, double Deviation);
