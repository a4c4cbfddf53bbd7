using GisAem.Processing.Schema;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

/// <summary>A bore as its import puts it together.</summary>
/// <param name="Depth">Metres, as the file states it; NaN if it does not.</param>
/// <param name="Carried">The cells of its collar's columns that have no role.</param>
internal sealed record ImportedBore(string Id, double Easting, double Northing, double Depth, Value[] Carried)
{
    /// <summary>Metres; NaN while it is not known.</summary>
    public double Elevation { get; set; }

    public string ElevationSource { get; set; } = BoreholeColumns.ElevationFromFile;

    /// <summary>How it was drilled; null if that is not known.</summary>
    public string? Method { get; set; }

    /// <summary>The intervals, from the top down and without overlaps once they have all been read.</summary>
    public List<ImportedInterval> Intervals { get; } = [];

    public Point Collar => new(Easting, Northing);
}

/// <summary>An interval of a bore, between two depths in metres.</summary>
/// <param name="Carried">The cells of its columns that have no role.</param>
/// <param name="Line">Where it is in its file.</param>
internal readonly record struct ImportedInterval(
    double Top,
    double Bottom,
    string? Lithology,
    string? Description,
    Value[] Carried,
    long Line
);
