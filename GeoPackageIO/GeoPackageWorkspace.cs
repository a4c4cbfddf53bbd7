using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using static GisAem.Storage.Catalogue;

namespace GisAem.GeoPackageIO;

/// <summary>A workspace in one GeoPackage file, which is created on the first write.</summary>
internal sealed class GeoPackageWorkspace(string path) : IWorkspace
{
    private Database? _reader;

    public string Location => path;

    public bool Exists => Reader is not null;

    /// <summary>Null while there is no file, or only the empty one that an interrupted first write leaves.</summary>
    internal Database? Reader => _reader ??= OpenReader();

    public IReadOnlyList<LayerInfo> Layers() => Reader is { } reader ? Contents.Layers(reader) : [];

    public IReadOnlyList<HistoryEntry> History() =>
        Reader is { } reader
            ?
            [
                .. Contents
                    .RowsIfPresent(
                        reader,
                        "gisaem_history",
                        $"SELECT {string.Join(", ", HistoryColumns)} FROM gisaem_history ORDER BY id"
                    )
                    .Select(ToHistory),
            ]
            : [];

    public long Count(LayerInfo layer, string? filter = null)
    {
        using Statement count = Select(layer, "count(*)", filter, "");
        count.Step();
        return count.WholeNumber(0);
    }

    public IEnumerable<Feature> Read(LayerInfo layer, Query query)
    {
        var (key, geometry, _) = Contents.SpecialColumns(Reader!, layer.Name);
        string columns = string.Concat(
            (query.Columns?.Select(i => layer.Columns[i]) ?? layer.Columns).Select(column => ", " + Quote(column.Name))
        );
        string index = $"rtree_{layer.Name}_{geometry}";
        bool indexed = query.Area is not null && key is not null && Reader!.HasTable(index);
        string rest =
            (
                indexed
                    ? $"AND {Quote(key!)} IN (SELECT id FROM {Quote(index)} WHERE maxx >= ? AND minx <= ? AND maxy >= ? AND miny <= ?) "
                    : ""
            ) + (key is null ? "" : $"ORDER BY {Quote(key)}");
        using Statement rows = Select(
            layer,
            $"{(key is null ? "0" : Quote(key))}, {(geometry is null ? "NULL" : Quote(geometry))}{columns}",
            query.Where,
            rest
        );
        if (indexed)
            rows.Bind(1, [query.Area!.MinX, query.Area.MaxX, query.Area.MinY, query.Area.MaxY]);
        for (long number = 1; rows.Step(); number++)
        {
            yield return new(rows.Blob(1).IsEmpty ? null : GeometryBlob.Read(rows.Blob(1)), rows.Values(2))
            {
                Fid = key is null ? number : rows.WholeNumber(0),
            };
        }
    }

    public Grid ReadGrid(LayerInfo layer) =>
        Reader!.HasTable("gpkg_2d_gridded_coverage_ancillary")
            ? Coverage.Read(Reader, layer)
            : throw new InputException(
                $"The raster '{layer.Name}' holds pictures, not values. Give a GeoTIFF of the values instead."
            );

    public (string Provider, string Source) QgisSource(LayerInfo layer, bool fromEmbeddedProject)
    {
        string file = fromEmbeddedProject ? "./" + Path.GetFileName(path) : Path.GetFullPath(path);
        return layer.Shape == LayerShape.Grid
            ? ("gdal", $"GPKG:{file}:{layer.Name}")
            : ("ogr", $"{file}|layername={layer.Name}");
    }

    public IWorkspaceTransaction BeginWrite(CancellationToken cancellation)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                $"The folder '{folder}' does not exist, so the workspace cannot be made there. Create it first."
            );
        }
        if (Exists && SQLitePCL.raw.sqlite3_db_readonly(Reader!.Handle, "main") == 1)
            throw Reader.Failure(SQLitePCL.raw.SQLITE_READONLY, "");
        return new GeoPackageTransaction(this, cancellation);
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _reader = null;
    }

    private Statement Select(LayerInfo layer, string columns, string? filter, string rest)
    {
        try
        {
            return new(Reader!, $"SELECT {columns} FROM {Quote(layer.Name)} WHERE ({filter ?? "1"}\n) {rest}");
        }
        catch (InputException error) when (filter is not null)
        {
            throw new InputException(
                $"--where \"{filter}\" does not work on '{layer.Name}'. {error.Message} Write an SQL condition, such as \"line = '1001' AND phi_d < 5\".",
                error
            );
        }
    }

    // Opened for writing where allowed, so that SQLite can undo a write that was killed; nothing else is written through it.
    private Database? OpenReader()
    {
        if (Directory.Exists(path))
            throw new InputException($"'{path}' is a folder. A workspace is a .gpkg file.");
        if (!File.Exists(path))
            return null;
        Database database = new(Path.GetFullPath(path), path);
        bool keep = false;
        try
        {
            database.Execute("PRAGMA query_only = 1");
            if (database.Scalar("SELECT 1 FROM sqlite_master").IsNull)
                return null;
            if (!database.HasTable("gpkg_contents"))
            {
                throw new InputException(
                    $"'{path}' is a SQLite database but not a GeoPackage. Give another workspace."
                );
            }
            RequireReadable(
                Contents
                    .RowsIfPresent(
                        database,
                        "gisaem_workspace",
                        "SELECT value FROM gisaem_workspace WHERE key = 'format_version'"
                    )
                    .FirstOrDefault()
                    ?[0].Text,
                path
            );
            keep = true;
            return database;
        }
        finally
        {
            if (!keep)
                database.Dispose();
        }
    }
}
