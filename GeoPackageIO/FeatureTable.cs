using GisAem.Storage;
using NetTopologySuite.Geometries;
using static GisAem.Storage.Catalogue;

namespace GisAem.GeoPackageIO;

/// <summary>Collects a layer's rows in the scratch database, and copies them into the workspace with a spatial index.</summary>
internal sealed class FeatureTable : ILayerWriter, IDisposable
{
    public const string GeometryColumn = "geom";
    private readonly Database _database;
    private readonly string _staging;
    private readonly int _srsId,
        _columns;
    private readonly HashSet<string> _geometryTypes = [];
    private readonly Statement _insertRow;
    private readonly SpatialIndex _index;

    public FeatureTable(Database database, string staging, LayerInfo layer, int srsId)
    {
        (_database, _staging, _srsId, _columns) = (database, staging, srsId, layer.Columns.Count);
        database.Execute($"CREATE TABLE {staging} ({Definition(layer)})");
        _insertRow = new(
            database,
            $"INSERT INTO {staging} VALUES (NULL{(layer.Shape == LayerShape.Table ? "" : $", ?{_columns + 1}")}{string.Concat(Enumerable.Range(1, _columns).Select(i => $", ?{i}"))})"
        );
        _index = new(database, staging + "_boxes");
        HasGeometry = layer.Shape != LayerShape.Table;
    }

    public long Count { get; private set; }

    public Envelope Bounds { get; } = new();

    private bool HasGeometry { get; }

    public void Add(Geometry? geometry, ReadOnlySpan<Value> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, _columns);
        geometry = HasGeometry && geometry is { IsEmpty: false } ? geometry : null;
        if (HasGeometry)
            _insertRow.BindBlob(_columns + 1, geometry is null ? null : GeometryBlob.Write(geometry, _srsId));
        _insertRow.Run(values);
        Count++;
        if (geometry?.EnvelopeInternal is not { } box)
            return;
        Bounds.ExpandToInclude(box);
        _geometryTypes.Add(geometry.GeometryType);
        _index.Add(Count, box);
    }

    public void Publish(LayerInfo layer)
    {
        string table = Quote(layer.Name),
            indexName = $"rtree_{layer.Name}_{GeometryColumn}",
            index = Quote(indexName);
        _database.Execute(
            $"CREATE TABLE ws.{table} ({Definition(layer, Contents.Stamp(_database.Scalar("SELECT id FROM gisaem_layers WHERE name = ?", layer.Name)))})"
        );
        _database.Execute($"INSERT INTO ws.{table} SELECT * FROM {_staging}");
        if (!HasGeometry)
            return;
        _database.Execute(
            "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, 0, 0)",
            layer.Name,
            GeometryColumn,
            GeometryType(layer.Shape, _geometryTypes),
            _srsId
        );
        _database.Execute(
            "INSERT INTO gpkg_extensions VALUES (?, ?, 'gpkg_rtree_index', 'http://www.geopackage.org/spec120/#extension_rtree', 'write-only')",
            layer.Name,
            GeometryColumn
        );
        _index.Publish(indexName);

        // The triggers that the standard prescribes, which keep the index right when QGIS edits the layer. Version 1.4 revised them.
        const string Present = "(NEW.geom NOTNULL AND NOT ST_IsEmpty(NEW.geom))",
            Absent = "(NEW.geom ISNULL OR ST_IsEmpty(NEW.geom))";
        string add =
            $"INSERT OR REPLACE INTO {index} VALUES (NEW.fid, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));";
        string remove = $"DELETE FROM {index} WHERE id = OLD.fid;";
        Trigger("insert", "INSERT", Present, add);
        bool revised = _database.Scalar("PRAGMA ws.user_version").Number >= 10400;
        if (revised)
        {
            Trigger(
                "update6",
                "UPDATE OF geom",
                $"OLD.fid = NEW.fid AND {Present} AND {Present.Replace("NEW", "OLD", StringComparison.Ordinal)}",
                $"UPDATE {index} SET minx = ST_MinX(NEW.geom), maxx = ST_MaxX(NEW.geom), miny = ST_MinY(NEW.geom), maxy = ST_MaxY(NEW.geom) WHERE id = NEW.fid;"
            );
            Trigger(
                "update7",
                "UPDATE OF geom",
                $"OLD.fid = NEW.fid AND {Present} AND {Absent.Replace("NEW", "OLD", StringComparison.Ordinal)}",
                add.Replace(" OR REPLACE", "", StringComparison.Ordinal)
            );
        }
        else
        {
            Trigger("update1", "UPDATE OF geom", $"OLD.fid = NEW.fid AND {Present}", add);
        }
        Trigger("update2", "UPDATE OF geom", $"OLD.fid = NEW.fid AND {Absent}", remove);
        Trigger(revised ? "update5" : "update3", "UPDATE", $"OLD.fid != NEW.fid AND {Present}", $"{remove} {add}");
        Trigger(
            "update4",
            "UPDATE",
            $"OLD.fid != NEW.fid AND {Absent}",
            $"DELETE FROM {index} WHERE id IN (OLD.fid, NEW.fid);"
        );
        Trigger("delete", "DELETE", "OLD.geom NOTNULL", remove);

        void Trigger(string suffix, string change, string condition, string action) =>
            _database.Execute(
                $"CREATE TRIGGER ws.{Quote($"{indexName}_{suffix}")} AFTER {change} ON {table} WHEN {condition} BEGIN {action} END"
            );
    }

    public void Dispose() => _insertRow.Dispose();

    private string Definition(LayerInfo layer, string stamp = "") =>
        $"fid INTEGER {stamp}PRIMARY KEY AUTOINCREMENT NOT NULL"
        + (layer.Shape == LayerShape.Table ? "" : $", {GeometryColumn} {GeometryType(layer.Shape, _geometryTypes)}")
        + string.Concat(
            layer.Columns.Select(column =>
                $", {Quote(column.Name)} {column.Type switch { ColumnType.Real => "REAL", ColumnType.WholeNumber => "INTEGER", _ => "TEXT" }}"
            )
        );
}
