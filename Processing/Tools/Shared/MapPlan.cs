using GisAem.GeoEngine;
using GisAem.GeoEngine.Geostatistics;
using GisAem.GeoEngine.Gridding;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Styling;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Shared;

/// <summary>Where and how a tool grids: the cells, which of them are blanked, and the method. Defaults follow the measured line spacing.</summary>
internal sealed class MapPlan
{
    public static readonly Option<double?> Cell = Option.Number(
        "cell",
        "The cell size; by default a fifth of the line spacing."
    ) with
    {
        Unit = "m",
        Minimum = 1e-3,
        Maximum = 1e6,
    };

    public static readonly Option<CoordinateSystem?> Crs = Option.Crs(
        "The metric system to work in, if not the input's own."
    ) with
    {
        Advanced = true,
    };

    public static readonly Option<double?> Blank = Option.Number(
        "blank",
        "Leave cells empty beyond this distance from the data; by default one line spacing. 0 blanks nothing."
    ) with
    {
        Unit = "m",
        Minimum = 0,
        Advanced = true,
    };

    public static readonly Option<Envelope?> Extent = Option.Extent(
        "The edges of the grid; by default it covers the data."
    ) with
    {
        Unit = "m",
        Advanced = true,
    };

    private static readonly Option<double?> Tension = Option.Number(
        "tension",
        "From 0, the minimum-curvature surface, to 1, which never overshoots. By default 0, or 0.5 for a single line."
    ) with
    {
        Minimum = 0,
        Maximum = 1,
        Advanced = true,
    };

    private static readonly Option<string> Method = Option.Choice(
        "gridding",
        "How to interpolate. Kriging fits a variogram to each field, and is slower.",
        "minimum-curvature",
        "kriging"
    ) with
    {
        Alias = "method",
    };

    private readonly ToolContext _context;
    private readonly InputLayer _layer;
    private readonly double _blanking,
        _defaultTension;
    private bool[]? _inside;

    public MapPlan(
        ToolContext context,
        InputLayer layer,
        PointSet points,
        bool blankByDefault = true,
        double? defaultCell = null,
        double defaultTension = 0
    )
    {
        (_context, _layer, Points, _defaultTension) = (context, layer, points, defaultTension);
        Envelope? extent = context.Get(Extent);
        if (extent is null)
            GridGeometry.RefuseStrays(points);
        Sampling = Sampling.Measure(points);
        double cell = context.Get(Cell) ?? defaultCell ?? Sampling.DefaultCell;
        _blanking = context.Get(Blank) ?? (blankByDefault ? Sampling.DefaultBlanking(cell) : 0);
        Geometry = extent is null
            ? GridGeometry.Covering(points, cell, Sampling.IsSingleLine ? Math.Min(_blanking, 10 * cell) : 0)
            : GridGeometry.Within(extent.MinX, extent.MinY, extent.MaxX, extent.MaxY, cell);
        string coverage = Sampling.IsSingleLine
            ? "The points lie along one line"
            : $"{(Sampling.HasLines ? "Lines are" : "Points are")} about {Sampling.Across:G3} m apart";
        context.Note(
            $"{coverage}. Grid: {Geometry.Columns:N0} × {Geometry.Rows:N0} cells of {cell:G6} m{(_blanking > 0 ? $", blanked {_blanking:F0} m from the data" : "")}."
        );
        (context.Summary["cell"], context.Summary["columns"], context.Summary["rows"]) = (
            cell,
            Geometry.Columns,
            Geometry.Rows
        );
    }

    public static Parameter[] Options => [Cell, Method, Tension, Blank, Extent, Crs];

    public PointSet Points { get; }

    public Sampling Sampling { get; }

    public GridGeometry Geometry { get; }

    /// <summary>The tool's main input, in the metric system that it will be gridded in.</summary>
    public static InputLayer Input(ToolContext context, Option<string> input) =>
        context.Inputs.Main(input, context.Get(Crs)).InMetres();

    /// <summary>Grids each field from the points where it has a value, and blanks it.</summary>
    public Grid[] Interpolate(IReadOnlyList<double[]> fields)
    {
        Work work = _context.Begin("Gridding");
        Grid[] grids =
            _context.Get(Method) == "kriging"
                ? AutomaticKriging.Interpolate(Geometry, Points, fields, Sampling, Kept(), work)
                : MinimumCurvature.Interpolate(
                    Geometry,
                    Points,
                    fields,
                    _context.Get(Tension) ?? (Sampling.IsSingleLine ? 0.5 : _defaultTension),
                    work
                );
        ApplyBlanking(grids, fields);
        return grids;
    }

    /// <summary>Grids that also span the points without a value, under enough tension not to overshoot there.</summary>
    public Grid[] Bridge(IReadOnlyList<double[]> fields)
    {
        Grid[] grids = MinimumCurvature.Interpolate(Geometry, Points, fields, 0.9, _context.Begin("Gridding"));
        ApplyBlanking(grids, [.. fields.Select(_ => Points.Eastings)]);
        return grids;
    }

    public LayerInfo Layer(string name, string kind, string? unit) =>
        new(name, LayerShape.Grid)
        {
            Kind = kind,
            Unit = unit,
            Crs = _layer.Crs,
        };

    /// <summary>Writes one of an output's grids, with a colour scale of its own.</summary>
    public void Write(
        string output,
        string suffix,
        string? unit,
        Grid grid,
        Ramp ramp,
        bool logarithmic = false,
        string? kind = null
    ) =>
        _context.Outputs.WriteGrid(
            (Layer(LayerNames.Member(output, suffix), kind ?? suffix, unit) with { Output = output }).Coloured(
                ColourScale.Fit(ramp, [grid], logarithmic)
            ),
            grid
        );

    /// <summary>The cells that are near the points and inside the mask; null for all.</summary>
    public bool[]? Kept(PointSet? points = null)
    {
        _inside ??= _layer.Mask is null ? null : InsideMask(new IndexedPointInAreaLocator(_layer.Mask));
        bool[]? near = _blanking > 0 ? Blanking.Near(Geometry, points ?? Points, _blanking) : null;
        return near is null || _inside is null
            ? near ?? _inside
            : [.. near.Zip(_inside, (first, second) => first && second)];
    }

    private void ApplyBlanking(Grid[] grids, IReadOnlyList<double[]> fields)
    {
        foreach (int[] group in FieldGroups.WithSamePoints(fields))
        {
            PointSet present = Points.Subset([
                .. Enumerable.Range(0, Points.Count).Where(i => double.IsFinite(fields[group[0]][i])),
            ]);
            if (Kept(present) is { } keep)
                Array.ForEach(group, f => Blanking.Apply(grids[f], keep));
        }
        if (grids.All(grid => grid.Values.All(float.IsNaN)))
        {
            throw new InputException(
                $"Every cell of the grid is empty. Check that the values of '{_layer.Name}' are not all null, and that --extent covers the points."
            );
        }
    }

    private bool[] InsideMask(IndexedPointInAreaLocator mask) =>
        [
            .. Enumerable
                .Range(0, Geometry.Count)
                .Select(cell =>
                    mask.Locate(
                        new(Geometry.Easting(cell % Geometry.Columns), Geometry.Northing(cell / Geometry.Columns))
                    ) != Location.Exterior
                ),
        ];
}
