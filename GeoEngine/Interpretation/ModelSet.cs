using GisAem.GeoEngine.Electromagnetics;
using GisAem.GeoEngine.Sampling;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>The models of a survey in memory, as maps and sections are made from them.</summary>
/// <param name="Models">One for each point.</param>
internal sealed record ModelSet(PointSet Points, ModelPoint[] Models)
{
    /// <summary>The flight lines, by their names or else by the order of the points.</summary>
    public FlightLine[] Lines() => FlightLine.Find(Points, Array.ConvertAll(Models, model => model.Line));

    /// <summary>The unbroken stretches of all the lines.</summary>
    public FlightLine[] Stretches() => [.. Lines().SelectMany(line => line.Stretches())];

    /// <summary>A value at each point; NaN where there is no model.</summary>
    public double[] Field(Func<ModelPoint, double> value) =>
        Array.ConvertAll(Models, model => model.Earth is null ? double.NaN : value(model));
}

/// <summary>The model at one sounding. What is not known is null or NaN.</summary>
/// <param name="Elevation">Of the ground, in metres.</param>
/// <param name="Misfit">Φd.</param>
internal sealed record ModelPoint(
    LayeredEarth? Earth,
    string? Line,
    double Fiducial,
    double Elevation,
    double DepthOfInvestigation,
    double Misfit
)
{
    /// <summary>The standard deviation of each layer's conductivity, in decades.</summary>
    public double[]? Deviations { get; init; }

    /// <summary>The reasons to doubt the model, as they are stored.</summary>
    public string? Flags { get; init; }

    /// <summary>Of a posterior: by which its samples are found.</summary>
    public long? PosteriorKey { get; init; }

    /// <summary>Of a posterior, where that was asked for.</summary>
    public LayerBand? Band { get; init; }

    /// <summary>Some samples of a posterior, which then stand in for the layers in a clay fraction.</summary>
    public SampleSet? Samples { get; init; }

    /// <summary>The picks of a posterior, which then stand in for that of the layers.</summary>
    public SampledPicks? Picks { get; init; }
}

/// <summary>P10 and P90 of each layer's conductivity, in S/m.</summary>
internal sealed record LayerBand(double[] P10, double[] P90);
