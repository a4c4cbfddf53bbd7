using GisAem.GeoEngine.Numerics;
using GisAem.GeoEngine.Spatial;

namespace GisAem.GeoEngine.Levelling;

/// <summary>Parallel flight lines, cut into strips that run across them.</summary>
internal sealed class LineFamily
{
    public const int FewestLines = 4;
    private const double LeastAlignment = 0.94;

    private LineFamily(PointSet points, FlightLine[] lines, LineAxis axis)
    {
        (Lines, Axis) = (lines, axis);
        double width = Math.Max(lines.Max(line => line.Length) / 20, 1);
        Spacing = Robust.Median(
            Strips(points, width, _ => true)
                .SelectMany(strip => strip.Zip(strip.Skip(1), (first, next) => next.Across - first.Across))
        );
    }

    public FlightLine[] Lines { get; }

    public LineAxis Axis { get; }

    public double Spacing { get; }

    /// <summary>The traverses: the direction with most points, and any other block that is flown as densely. Sparser lines are ties.</summary>
    public static List<LineFamily> Traverses(PointSet points, IEnumerable<FlightLine> lines)
    {
        var left = lines.Where(line => line.Length > 0).Select(line => (Line: line, Axis: line.Fit(points))).ToList();
        List<LineFamily> families = [];
        while (left.Count >= FewestLines)
        {
            LineAxis axis = left.Where((_, i) => i % (left.Count / 200 + 1) == 0)
                .MaxBy(seed =>
                    (
                        left.Where(entry => Aligned(seed.Axis, entry.Axis)).Sum(entry => entry.Line.Indices.Length),
                        seed.Line.Length
                    )
                )
                .Axis;
            LineFamily family = new(
                points,
                [.. left.Where(entry => Aligned(axis, entry.Axis)).Select(entry => entry.Line)],
                axis
            );
            left.RemoveAll(entry => Aligned(axis, entry.Axis));
            if (
                family.Lines.Length >= FewestLines
                && family.Spacing > 0
                && !(families.Count > 0 && family.Spacing > 2.5 * families[0].Spacing)
            )
            {
                families.Add(family);
            }
        }
        return families;
    }

    /// <summary>For each strip, the pieces of the lines in it, in order across.</summary>
    public Piece[][] Strips(PointSet points, double width, Func<int, bool> used) =>
        [
            .. Lines
                .SelectMany(
                    (line, number) =>
                        line
                            .Indices.Where(used)
                            .GroupBy(i => Math.Floor(Along(points, i) / width))
                            .Select(piece => new Piece(
                                number,
                                piece.Key,
                                piece.Average(i => Axis.Across(points.Eastings[i], points.Northings[i])),
                                [.. piece]
                            ))
                )
                .GroupBy(piece => piece.Strip)
                .OrderBy(strip => strip.Key)
                .Select(strip => strip.OrderBy(piece => piece.Across).ToArray()),
        ];

    public double Along(PointSet points, int index) => Axis.Along(points.Eastings[index], points.Northings[index]);

    private static bool Aligned(LineAxis first, LineAxis second) =>
        Math.Abs(first.East * second.East + first.North * second.North) > LeastAlignment;

    public sealed record Piece(int Line, double Strip, double Across, int[] Indices);
}
