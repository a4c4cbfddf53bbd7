using GisAem.FileFormats.Detection;
using GisAem.FileFormats.Tables;
using GisAem.GeoEngine;
using GisAem.Processing.Layers;
using GisAem.Processing.Schema;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.Processing.Tools.Import;

/// <summary>A table of a live database as a source to import. Its points come as two more columns, easting and northing.</summary>
internal sealed class DatabaseTable : SourceTable
{
    private readonly IWorkspace _database;
    private readonly LayerInfo _layer;
    private readonly string? _filter;

    private DatabaseTable(IWorkspace database, LayerInfo layer, string? filter)
        : base(layer.Name)
    {
        (_database, _layer, _filter) = (database, layer, filter);
        Columns =
        [
            .. layer.Columns,
            .. layer.Shape == LayerShape.Points
                ? [ColumnNames.Real(FileImport.Easting), ColumnNames.Real(FileImport.Northing)]
                : (Column[])[],
        ];
        Fields = [.. Columns.Select((column, c) => new SourceField(column.Name, [c]))];
        Preamble = layer.Crs?.Epsg is { } code ? [$"EPSG:{code}"] : [];
    }

    public override string Format => "PostgreSQL";

    /// <summary>The tables of a schema. Of Jupiter's, only the rows of the bores in an area are fetched, and of those whose position is yet to be converted.</summary>
    /// <param name="area">In Jupiter's own system.</param>
    public static IEnumerable<NamedTable> In(IWorkspace database, Func<Envelope?> area)
    {
        LayerInfo[] layers = [.. database.Layers().Where(layer => layer.Shape != LayerShape.Grid)];
        if (layers.Length == 0)
        {
            throw new InputException(
                $"'{database.Location}' has no table that this role may read. Name Jupiter's schema with ?schema=NAME, in its own letter case."
            );
        }
        static string? Named(LayerInfo? layer, string column, bool numeric = false) =>
            layer?.IndexOf(column) is >= 0 and var c && !(numeric && layer.Columns[c].Type == ColumnType.Text)
                ? Catalogue.Quote(layer.Columns[c].Name)
                : null;
        LayerInfo? collars = Array.Find(layers, layer =>
            layer.Name.Equals("borehole", StringComparison.OrdinalIgnoreCase)
        );
        string? inside =
            (Named(collars, "XUTM32EUREF89", numeric: true), Named(collars, "YUTM32EUREF89", numeric: true))
                is ({ } x, { } y)
            && area() is { } box
                ? FormattableString.Invariant(
                    $"({x} BETWEEN {box.MinX:R} AND {box.MaxX:R} AND {y} BETWEEN {box.MinY:R} AND {box.MaxY:R}) OR NOT coalesce({x} > 0 AND {y} > 0, false)"
                )
                : null;
        string? FilterOf(LayerInfo layer) =>
            inside is null || layer == collars ? inside
            : (Named(layer, BoreholeTables.JupiterKey), Named(collars, BoreholeTables.JupiterKey)) is ({ } own, { } key)
                ? $"upper(replace({own}::text, ' ', '')) IN (SELECT upper(replace({key}::text, ' ', '')) FROM {Catalogue.Quote(collars!.Name)} WHERE {inside})"
            : null;
        return layers.Select(layer => new NamedTable(layer.Name, () =>
            new DatabaseTable(database, layer, FilterOf(layer))
        ));
    }

    public override IEnumerable<SourceRow> Rows(
        IReadOnlyCollection<int>? asText = null,
        IReadOnlyCollection<int>? neverNull = null
    ) =>
        _database
            .Read(_layer, new(Where: _filter))
            .Select(
                (row, index) =>
                    new SourceRow(
                        index + 1,
                        [
                            .. row.Values.Select(value =>
                                value.Type != ColumnType.Text ? value
                                : value.Text!.Trim() is { Length: > 0 } text ? text
                                : Value.Null
                            ),
                            .. _layer.Shape != LayerShape.Points ? []
                            : InputLayer.Position(row) is { IsEmpty: false } at ? [at.X, at.Y]
                            : new Value[2],
                        ]
                    )
            );

    public override double ShareAt(long line) => 0;
}
