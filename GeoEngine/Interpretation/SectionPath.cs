using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>
/// The course of a section on the map: straight legs between corners. Distances are in metres from its start.
/// </summary>
internal sealed class SectionPath
{
    // A line that strays from its axis by more than this share of its length is followed instead.
    private const double MostCrookedness = 0.08;
    private const int CornersOfCrookedLine = 60;

    private readonly List<Leg> _legs = [];

    public SectionPath(string name, IReadOnlyList<(double X, double Y)> corners)
    {
        Name = name;
        Corners = corners;
        foreach (var (from, to) in corners.Zip(corners.Skip(1)).Where(ends => ends.First != ends.Second))
        {
            double length = double.Hypot(to.X - from.X, to.Y - from.Y);
            LineAxis axis = new(from.X, from.Y, (to.X - from.X) / length, (to.Y - from.Y) / length);
            _legs.Add(new Leg(axis, Start: Length, length));
            Length += length;
        }
    }

    public string Name { get; }

    public IReadOnlyList<(double X, double Y)> Corners { get; }

    public double Length { get; }

    /// <summary>
    /// Along a flight line's line of best fit, or through its soundings where it is too crooked for one.
    /// </summary>
    public static SectionPath Of(string name, FlightLine line, PointSet points)
    {
        LineAxis axis = line.Fit(points);
        double[] along = Array.ConvertAll(line.Indices, i => axis.Along(points.Eastings[i], points.Northings[i]));
        double farthestOff = line.Indices.Max(i => Math.Abs(axis.Across(points.Eastings[i], points.Northings[i])));
        if (farthestOff <= MostCrookedness * (along.Max() - along.Min()))
            return new SectionPath(name, [axis.At(along.Min()), axis.At(along.Max())]);

        int stride = line.Indices.Length / CornersOfCrookedLine + 1;
        IEnumerable<int> corners = line.Indices.Where(
            (_, place) => place % stride == 0 || place == line.Indices.Length - 1
        );
        return new SectionPath(name, [.. corners.Select(i => (points.Eastings[i], points.Northings[i]))]);
    }

    /// <summary>The easting and northing at a distance.</summary>
    public (double X, double Y) At(double distance)
    {
        Leg leg = _legs.LastOrDefault(leg => leg.Start <= distance, _legs[0]);
        return leg.Axis.At(distance - leg.Start);
    }

    /// <summary>Where on the path a point is nearest, and how far it is from there.</summary>
    public PathPlace Project(double easting, double northing) =>
        _legs.Select(leg => leg.Project(easting, northing)).MinBy(place => place.Offset);

    /// <summary>One straight piece, which starts at a distance along the whole path.</summary>
    private readonly record struct Leg(LineAxis Axis, double Start, double Length)
    {
        public PathPlace Project(double easting, double northing)
        {
            double along = Axis.Along(easting, northing);
            double within = Math.Clamp(along, 0, Length);
            return new PathPlace(Start + within, double.Hypot(along - within, Axis.Across(easting, northing)));
        }
    }
}

/// <summary>A point's place beside a path: metres along it, and metres off it.</summary>
internal readonly record struct PathPlace(double Distance, double Offset);
