using GisAem.GeoEngine.Conditioning;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Holistic;

/// <summary>Where and when each sounding of a survey was flown. What is not known is null or NaN.</summary>
internal sealed class SurveyTrack
{
    private readonly FlightLine[] _flown;

    /// <param name="heights">Metres above the ground.</param>
    public SurveyTrack(PointSet points, IReadOnlyList<string?> lines, double[] heights)
    {
        GridGeometry.RefuseStrays(points);
        Points = points;
        Lines = lines;
        _flown = FlightLine.Find(points, lines);
        HeightSpikes = AltimeterSpikes.Find([.. _flown.SelectMany(line => line.Stretches())], heights);
    }

    public PointSet Points { get; }

    public IReadOnlyList<string?> Lines { get; }

    public required IReadOnlyList<string?> Flights { get; init; }

    public required IReadOnlyList<string?> Dates { get; init; }

    public required double[] Fiducials { get; init; }

    /// <summary>Whether each sounding's height is one that no aircraft flew.</summary>
    public bool[] HeightSpikes { get; }

    public bool HasFlights => Flights.Any(flight => flight is not null);

    public bool HasDates => Dates.Any(date => date is not null);

    /// <summary>Whether every sounding has a time within its flight.</summary>
    public bool IsTimed => HasFlights && Fiducials.All(double.IsFinite);

    /// <summary>
    /// Whether a sounding is on another line than the one before it, or too far from it to be filtered with it.
    /// </summary>
    public bool StartsStretch(int index) =>
        index > 0 && (Lines[index] != Lines[index - 1] || Points.Distance(index, index - 1) > LineFilter.LongestGap);

    /// <summary>
    /// What biases drift with: the fiducial, or else the order within a flight, or else the distance along a line.
    /// </summary>
    public double[] DriftTimes()
    {
        if (IsTimed)
            return Fiducials;
        if (HasFlights)
            return [.. Enumerable.Range(0, Points.Count).Select(index => (double)index)];

        double[] distances = new double[Points.Count];
        foreach (var (index, distance) in _flown.SelectMany(line => line.Indices.Zip(line.Distances)))
            distances[index] = distance;
        return distances;
    }
}
