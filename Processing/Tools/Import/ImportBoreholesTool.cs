using GisAem.FileFormats.Detection;
using GisAem.GeoEngine.Spatial;
using GisAem.Processing.Layers;
using GisAem.Processing.Parameters;
using GisAem.Processing.Running;
using GisAem.Processing.Schema;
using GisAem.Processing.Tools.Shared;
using GisAem.Storage;
using GisAem.Storage.Coordinates;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;

namespace GisAem.Processing.Tools.Import;

internal sealed class ImportBoreholesTool()
    : Tool(
        "import-boreholes",
        "Import boreholes",
        ToolGroup.Import,
        "Reads bores and their lithology, from Jupiter or from any collar and interval tables. Jupiter needs no options. Whatever cannot be used is listed in a table, with the reason.",
        [
            Common.Workspace,
            Files,
            Crs,
            BoreholeTables.Columns,
            Output,
            Around,
            Common.Mask with
            {
                Advanced = false,
            },
            Extent,
            Terrain,
            Soundings,
            .. FileImport.ReadingOptions,
        ]
    )
{
    private const double Margin = 1000,
        ElevationReach = 500;

    private static readonly Option<string[]> Files = Option.Files(
        "A folder of CSV files, an Excel workbook, a SQLite, GeoPackage or Access file, collar and interval files, one flat table, or a live database as postgresql://…?schema=NAME."
    );
    private static readonly Option<CoordinateSystem?> Crs = FileImport.Crs with
    {
        Help =
            "The coordinate system of the file's positions. Jupiter's rows state their own, and are brought into this one; by default EPSG:25832.",
    };
    private static readonly Option<string> Output = Option.Output(
        "The collars to write. The intervals go to the same name with _lithology.",
        "boreholes"
    );
    private static readonly Option<string?> Around = Option.OptionalLayer(
        "around",
        $"Keep only the bores within {Margin:N0} m of this layer's extent, such as a survey's.",
        null
    );
    private static readonly Option<Envelope?> Extent = MapPlan.Extent with
    {
        Help = "Keep only the bores inside these edges.",
    };
    private static readonly Option<string?> Terrain = Option.Text(
        "terrain",
        "A grid or GeoTIFF that gives missing elevations.",
        ParameterKind.Source
    );
    private static readonly Option<string?> Soundings = Option.OptionalLayer(
        "soundings",
        $"Soundings, of which the nearest within {ElevationReach:N0} m gives a missing elevation."
    );

    public override void Run(ToolContext context)
    {
        BoreholeTables tables = BoreholeTables.Find(
            context,
            [
                .. context
                    .Get(Files)
                    .SelectMany(path =>
                        Workspaces.IsDatabase(path)
                            ? Live(context, path)
                            : NamedTable.In(path, FileImport.Options(context))
                    ),
            ]
        );
        CoordinateSystem crs = tables.IsJupiter
            ? context.Get(Crs) ?? CoordinateSystem.FromEpsg(JupiterPositions.Epsg)!
            : FileImport.SystemOf(context, tables.Collars.Table);
        Geometry? area = Area(context, crs);
        IPreparedGeometry? inside = area is null ? null : PreparedGeometryFactory.Prepare(area);
        BoreholeImport import = new(context, tables, crs, (x, y) => inside?.Intersects(new Point(x, y)) != false);
        import.Read();
        FillElevations(context, [.. import.Bores.Where(bore => double.IsNaN(bore.Elevation))], crs);
        import.Write(context.Get(Output));
    }

    private static IEnumerable<NamedTable> Live(ToolContext context, string uri)
    {
        IWorkspace database = context.Inputs.Other(uri);

        // No file has this name, so a workflow never takes the step for unchanged.
        context.Inputs.RecordFile(database.Location);
        return DatabaseTable.In(database, () =>
        {
            CoordinateSystem own = CoordinateSystem.FromEpsg(JupiterPositions.Epsg)!,
                crs = context.Get(Crs) ?? own;
            Geometry? area = Area(context, crs)?.Envelope;
            Envelope? box = (
                area is null || crs.SameAs(own) ? area : new Reprojection(crs, own, context.Note).Apply(area)
            )?.EnvelopeInternal.Copy();

            // Straight edges bend in another projection.
            box?.ExpandBy(0.02 * box.MaxExtent);
            return box;
        });
    }

    private static Geometry? Area(ToolContext context, CoordinateSystem crs)
    {
        Envelope? around = context.Get(Around) is { } source
            ? context
                .Inputs.Layer(Around, source, crs)
                .InMetres()
                .Read([])
                .Aggregate(new Envelope(), (box, row) =>
                    row.Geometry is null ? box : box.ExpandedBy(row.Geometry.EnvelopeInternal)
                )
            : null;
        around?.ExpandBy(Margin);
        Geometry?[] limits =
        [
            context.Inputs.Area(Common.Mask, crs),
            .. ((Envelope?[])[around, context.Get(Extent)])
                .OfType<Envelope>()
                .Select(GeometryFactory.Default.ToGeometry),
        ];
        return limits.Aggregate((all, next) => all is null ? next : all.Intersection(next));
    }

    private static void FillElevations(ToolContext context, BoreholeImport.Bore[] lacking, CoordinateSystem crs)
    {
        if (lacking.Length > 0 && context.Get(Terrain) is { } terrain)
            Fill("terrain", context.Inputs.GridSampler(Terrain, terrain, crs));
        if (
            lacking.Length > 0
            && context.Get(Soundings) is { } source
            && context.Inputs.Layer(Soundings, source, crs).InMetres() is var layer
        )
        {
            var (points, elevations) = layer.ReadFields([layer.Column(ColumnNames.Elevation)]);
            PointIndex index = new(points);
            Fill("sounding", (x, y) =>
                index.Nearest(x, y, ElevationReach) is { } near ? elevations[0][near.Index] : double.NaN
            );
        }
        if (lacking.Count(bore => double.IsNaN(bore.Elevation)) is > 0 and var left)
            context.Note($"{left:N0} bores have no elevation; --terrain or --soundings can supply one.");

        void Fill(string origin, Func<double, double, double> elevation)
        {
            foreach (BoreholeImport.Bore bore in lacking.Where(bore => double.IsNaN(bore.Elevation)))
                (bore.Elevation, bore.ElevationSource) = (elevation(bore.X, bore.Y), origin);
        }
    }
}
