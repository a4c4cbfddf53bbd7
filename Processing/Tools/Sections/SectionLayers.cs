using System.Globalization;
using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.GeoEngine.Numerics;
using GisAem.Processing.Layers;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Sections;

/// <summary>Sections laid flat on the map: each hangs beside its own path, so QGIS shows them all in place.</summary>
internal sealed class SectionLayers
{
    private const int MostCells = 150_000;

    private readonly SectionSource _source;
    private readonly (Section Section, double Low, double High)[] _sections;

    public SectionLayers(SectionSource source, SectionPath[] paths, double? exaggeration, bool ownPaths, Work work)
    {
        _source = source;
        int columns = Math.Clamp(MostCells / (paths.Length * source.Layers), 30, 400);
        var sections = new Section[paths.Length];
        work.For(paths.Length, i => sections[i] = source.Cut(paths[i], columns));
        _sections =
        [
            .. sections
                .Where(section => section.Present.Any())
                .Select(section =>
                    SectionChart.Levels([.. section.Present]) is var (low, high) ? (section, low, high) : default
                ),
        ];
        if (_sections.Length == 0)
            throw new InputException("No section passes near any data. Check that the lines cross the survey.");
        double room =
            ownPaths && paths.Length > 1 && double.IsFinite(source.Spacing)
                ? 0.9 * source.Spacing
                : paths.Max(path => path.Length) / 6;
        Exaggeration = exaggeration
            ?? Math.Min(
                50,
                double.Parse(
                    $"{room / Robust.Median(_sections.Select(entry => entry.High - entry.Low)):G2}",
                    CultureInfo.CurrentCulture
                )
            );
    }

    public double Exaggeration { get; }

    public void Write(ToolContext context, string output)
    {
        string style =
            _source.Classes > 0
                ? LayerStyles.Classes(_source.Quantity.Name, _source.Classes, Qml.Fill)
                : Qml.Graduated(_source.Quantity.Name, _source.Scale, _source.Quantity.Unit, Qml.Fill);
        new Sheet<(string Name, string Shows, LineString Line)>()
            .Text("section", trace => trace.Name)
            .Text("shows", trace => trace.Shows)
            .Write(
                context,
                Parts.Of(output, "lines", LayerShape.Lines, "section-lines", _source.Crs) with
                {
                    Style = LayerStyles.SectionLines,
                },
                _sections.SelectMany(Traces),
                trace => trace.Line
            );
        new Sheet<Cell>()
            .Text("section", cell => cell.Section)
            .Real("distance", "m", cell => cell.Distance)
            .Real("top", "m", cell => cell.Top)
            .Real("bottom", "m", cell => cell.Bottom)
            .Add(_source.Quantity, cell => cell.Value)
            .Real(ColumnNames.Misfit, null, cell => cell.Misfit)
            .Write(
                context,
                Parts
                    .Of(output, null, LayerShape.Polygons, "sections", _source.Crs)
                    .With("exaggeration", Exaggeration) with
                {
                    Style = style,
                },
                _sections.SelectMany(Cells),
                cell => cell.Shape
            );
    }

    // One direction for the whole section keeps it from folding at the corners of its path.
    private Func<double, double, (double X, double Y)> Placing(SectionPath path, double high)
    {
        double east = path.Corners[^1].X - path.Corners[0].X,
            north = path.Corners[^1].Y - path.Corners[0].Y,
            length = double.Hypot(east, north);
        (east, north) = length > 0 ? (east / length, north / length) : (1, 0);
        return (distance, level) =>
            path.At(distance) is var (x, y)
                ? (x + north * (high - level) * Exaggeration, y - east * (high - level) * Exaggeration)
                : default;
    }

    private IEnumerable<Cell> Cells((Section Section, double Low, double High) entry)
    {
        var (section, low, high) = entry;
        var place = Placing(section.Path, high);
        foreach (var (c, column) in section.Columns.Index().Where(column => column.Item is not null))
        {
            double from = c * section.Width,
                to = from + section.Width,
                deepest = double.MaxNumber(low, column!.Ground - column.DepthOfInvestigation);
            for (int j = 0; j < column.Values.Length; j++)
            {
                double top = Math.Min(column.Levels[j], column.Ground),
                    bottom = Math.Max(column.Levels[j + 1], deepest);
                if (top > bottom && double.IsFinite(column.Values[j]))
                {
                    yield return new(
                        section.Path.Name,
                        (from + to) / 2,
                        top,
                        bottom,
                        column.Values[j],
                        column.Misfit,
                        new(
                            new(
                                Parts
                                    .Line([
                                        place(from, top),
                                        place(to, top),
                                        place(to, bottom),
                                        place(from, bottom),
                                        place(from, top),
                                    ])
                                    .Coordinates
                            )
                        )
                    );
                }
            }
        }
    }

    private IEnumerable<(string, string, LineString)> Traces((Section Section, double Low, double High) entry)
    {
        Section section = entry.Section;
        var place = Placing(section.Path, entry.High);
        yield return (section.Path.Name, "path", Parts.Line(section.Path.Corners));
        foreach (
            var (shows, depth) in ((string, Func<SectionColumn, double>)[])
                [
                    ("ground", _ => 0),
                    ("doi", column => column.DepthOfInvestigation),
                    ("basement", column => column.BasementDepth),
                ]
        )
        {
            int piece = 0;
            var points = section.Columns.Select(
                (column, c) =>
                    (
                        Level: column is null ? double.NaN : column.Ground - depth(column),
                        Distance: (c + 0.5) * section.Width
                    )
            );
            foreach (
                var unbroken in points
                    .Select(point => (point.Distance, point.Level, Piece: point.Level >= entry.Low ? piece : -++piece))
                    .GroupBy(point => point.Piece)
                    .Where(group => group.Count() > 1)
            )
            {
                yield return (
                    section.Path.Name,
                    shows,
                    Parts.Line(unbroken.Select(point => place(point.Distance, point.Level)))
                );
            }
        }
    }

    private sealed record Cell(
        string Section,
        double Distance,
        double Top,
        double Bottom,
        double Value,
        double Misfit,
        Polygon Shape
    );
}
