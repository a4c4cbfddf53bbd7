using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Interpretation;

/// <summary>The course of a section on the map.</summary>
internal sealed class SectionPath
{
    private readonly (LineAxis Axis, double Start, double Length)[] _legs;

    public SectionPath(string name, IReadOnlyList<(double X, double Y)> corners)
    {
        (Name, Corners) = (name, corners);
        List<(LineAxis, double, double)> legs = [];
        foreach (var (from, to) in corners.Zip(corners.Skip(1)).Where(leg => leg.First != leg.Second))
        {
            double length = double.Hypot(to.X - from.X, to.Y - from.Y);
            legs.Add((new(from.X, from.Y, (to.X - from.X) / length, (to.Y - from.Y) / length), Length, length));
            Length += length;
        }
        _legs = [.. legs];
    }

    public string Name { get; }

    public IReadOnlyList<(double X, double Y)> Corners { get; }

    public double Length { get; }

    /// <summary>Along the line of best fit, or through the soundings where the line is too crooked for one.</summary>
    public static SectionPath Of(string name, FlightLine line, PointSet points)
    {
        LineAxis axis = line.Fit(points);
        double[] along = [.. line.Indices.Select(i => axis.Along(points.Eastings[i], points.Northings[i]))];
        bool straight =
            line.Indices.Max(i => Math.Abs(axis.Across(points.Eastings[i], points.Northings[i])))
            <= 0.08 * (along.Max() - along.Min());
        return new(
            name,
            straight
                ? [axis.At(along.Min()), axis.At(along.Max())]
                :
                [
                    .. line
                        .Indices.Where(
                            (_, k) => k % (line.Indices.Length / 60 + 1) == 0 || k == line.Indices.Length - 1
                        )
                        .Select(i => (points.Eastings[i], points.Northings[i])),
                ]
        );
    }

    public (double X, double Y) At(double distance) =>
        _legs.LastOrDefault(leg => leg.Start <= distance, _legs[0]) is var (axis, start, _)
            ? axis.At(distance - start)
            : default;

    /// <summary>Where on the path a point is nearest, and how far it is from there.</summary>
    public (double Distance, double Offset) Project(double easting, double northing) =>
        _legs
            .Select(leg =>
            {
                double along = leg.Axis.Along(easting, northing),
                    within = Math.Clamp(along, 0, leg.Length);
                return (leg.Start + within, Offset: double.Hypot(along - within, leg.Axis.Across(easting, northing)));
            })
            .MinBy(place => place.Offset);
}
