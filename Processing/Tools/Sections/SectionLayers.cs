using GisAem.GeoEngine;
using GisAem.GeoEngine.Interpretation;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Sections;

/// <summary>
/// Writes sections as layers on the map: a polygon for each cell, and lines for the paths and the surfaces.
/// </summary>
internal sealed class SectionLayers
{
    // QGIS draws about this many polygons without a wait. Each section gets its share, within limits.
    private const int MostCells = 150_000;
    private const int FewestColumns = 30;
    private const int MostColumns = 400;

    private static readonly Surface[] Surfaces =
    [
        new(SectionColumns.GroundTrace, _ => 0),
        new(SectionColumns.DepthOfInvestigationTrace, column => column.DepthOfInvestigation),
        new(SectionColumns.BasementTrace, column => column.BasementDepth),
    ];

    private readonly SectionSource _source;
    private readonly HangingSection[] _sections;

    /// <summary>Cuts the sections. Those that pass near no data are left out, but at least one must be left.</summary>
    /// <param name="exaggeration">Null makes them fit.</param>
    /// <param name="spacing">Metres between the paths; NaN unless they run side by side.</param>
    public SectionLayers(SectionSource source, SectionPath[] paths, double? exaggeration, double spacing, Work work)
    {
        _source = source;
        int columns = Math.Clamp(MostCells / (paths.Length * source.Cutter.Layers), FewestColumns, MostColumns);
        var all = new Section[paths.Length];
        work.For(paths.Length, i => all[i] = source.Cut(paths[i], columns));
        Section[] withData = Array.FindAll(all, section => section.Present.Any());
        if (withData.Length == 0)
            throw new InputException("No section passes near any data. Check that the lines cross the survey.");

        Exaggeration = exaggeration
            ?? HangingSection.ExaggerationToFit(withData, spacing, paths.Max(path => path.Length));
        _sections = Array.ConvertAll(withData, section => new HangingSection(section, Exaggeration));
    }

    /// <summary>Metres on the map for each metre of depth.</summary>
    public double Exaggeration { get; }

    private bool Fades => _source.Cutter is ModelCutter { Prior: not null };

    /// <summary>Writes the lines, and then the cells as the output's main layer.</summary>
    public void Write(ILayerSink sink, string output)
    {
        Sheet<Trace> lines = new() { Geometry = trace => trace.Line };
        lines.Add(SectionColumns.Section, trace => trace.Section);
        lines.Add(SectionColumns.Shows, trace => trace.Shows);
        LayerInfo lineLayer = LayerKind.SectionLines.PartOf(output, "lines", _source.Crs);
        lines.Write(sink, lineLayer with { Style = LayerStyles.SectionLines }, _sections.SelectMany(Traces));

        Sheet<Cell> cells = new() { Geometry = cell => cell.Shape };
        cells.Add(SectionColumns.Section, cell => cell.Section);
        cells.Add(SectionColumns.Distance, cell => cell.Distance);
        cells.Add(SectionColumns.Top, cell => cell.Top);
        cells.Add(SectionColumns.Bottom, cell => cell.Bottom);
        cells.Add(_source.Quantity, cell => cell.Value);
        cells.Add(ModelColumns.Misfit, cell => cell.Misfit);
        if (Fades)
            cells.Add(SectionColumns.Certainty, cell => cell.Certainty);
        LayerInfo cellLayer = LayerKind
            .Sections.Main(output, _source.Crs)
            .With(LayerProperty.Exaggeration, Exaggeration);
        cells.Write(sink, cellLayer with { Style = CellStyle() }, _sections.SelectMany(Cells));
    }

    // Cells end at the depth of investigation, to leave room for the next line's.
    private static IEnumerable<Cell> Cells(HangingSection hanging)
    {
        Section section = hanging.Section;
        for (int index = 0; index < section.Columns.Length; index++)
        {
            if (section.Columns[index] is not { } column)
                continue;
            double from = index * section.Width;
            double to = from + section.Width;
            double lowest = double.MaxNumber(hanging.Levels.Low, column.Ground - column.DepthOfInvestigation);
            for (int layer = 0; layer < column.Values.Length; layer++)
            {
                double top = Math.Min(column.Levels[layer], column.Ground);
                double bottom = Math.Max(column.Levels[layer + 1], lowest);
                if (top > bottom && double.IsFinite(column.Values[layer]))
                {
                    yield return new Cell(
                        section.Path.Name,
                        (from + to) / 2,
                        top,
                        bottom,
                        column.Values[layer],
                        column.Misfit,
                        column.Certainties?[layer] ?? double.NaN,
                        Rectangle(hanging, from, to, top, bottom)
                    );
                }
            }
        }
    }

    private static Polygon Rectangle(HangingSection hanging, double from, double to, double top, double bottom)
    {
        LineString outline = Shapes.Line([
            hanging.Place(from, top),
            hanging.Place(to, top),
            hanging.Place(to, bottom),
            hanging.Place(from, bottom),
            hanging.Place(from, top),
        ]);
        return new Polygon(new LinearRing(outline.Coordinates));
    }

    private static IEnumerable<Trace> Traces(HangingSection hanging)
    {
        SectionPath path = hanging.Section.Path;
        yield return new Trace(path.Name, SectionColumns.PathTrace, Shapes.Line(path.Corners));
        foreach (Surface surface in Surfaces)
        {
            foreach (List<(double X, double Y)> piece in Pieces(hanging, surface).Where(piece => piece.Count > 1))
                yield return new Trace(path.Name, surface.Name, Shapes.Line(piece));
        }
    }

    // A surface breaks where it is unknown, and where it goes below what is shown.
    private static IEnumerable<List<(double X, double Y)>> Pieces(HangingSection hanging, Surface surface)
    {
        List<(double X, double Y)> piece = [];
        foreach (var (index, column) in hanging.Section.Columns.Index())
        {
            double level = column is null ? double.NaN : column.Ground - surface.DepthAt(column);
            if (level >= hanging.Levels.Low)
            {
                piece.Add(hanging.Place(hanging.Section.DistanceOf(index), level));
                continue;
            }
            yield return piece;
            piece = [];
        }
        yield return piece;
    }

    private string CellStyle() =>
        _source.Classes > 0
            ? LayerStyles.Classes(_source.Quantity, _source.Classes, Symbols.Fill)
            : VectorStyles.Graduated(
                _source.Quantity,
                _source.Scale,
                Fades ? colour => Symbols.FadingFill(colour, SectionColumns.Certainty) : Symbols.Fill
            );

    private sealed record Surface(string Name, Func<SectionColumn, double> DepthAt);

    private sealed record Trace(string Section, string Shows, LineString Line);

    private sealed record Cell(
        string Section,
        double Distance,
        double Top,
        double Bottom,
        double Value,
        double Misfit,
        double Certainty,
        Polygon Shape
    );
}
