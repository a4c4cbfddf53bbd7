using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>The model at one sounding. What is not known is null or NaN.</summary>
internal sealed record ModelPoint(
    LayeredEarth? Earth,
    string? Line,
    double Fiducial,
    double Elevation,
    double DepthOfInvestigation,
    double Misfit
)
{
    /// <summary>Of each layer's conductivity, in decades.</summary>
    public double[]? Deviations { get; init; }
}

internal sealed record ModelSet(PointSet Points, ModelPoint[] Models)
{
    public FlightLine[] Lines() => FlightLine.Find(Points, Array.ConvertAll(Models, model => model.Line));

    public double[] Field(Func<ModelPoint, double> value) =>
        Array.ConvertAll(Models, model => model.Earth is null ? double.NaN : value(model));
}
