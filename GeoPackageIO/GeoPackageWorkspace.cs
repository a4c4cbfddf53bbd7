using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.GeoPackageIO;

/// <summary>A workspace in one GeoPackage file, which is created on the first write.</summary>
internal sealed class GeoPackageWorkspace(string path) : IWorkspace
{
    // Where the parts of a feature come in the rows that are selected.
    private const int KeyColumn = 0;
    private const int GeometryColumn = 1;
    private const int FirstValueColumn = 2;

    private Database? _reader;

    public string Location => path;

    public bool Exists => Reader is not null;

    /// <summary>Null while there is no file, or only the empty one that an interrupted first write leaves.</summary>
    internal Database? Reader => _reader ??= OpenReader();

    /// <inheritdoc/>
    public IReadOnlyList<LayerInfo> Layers() => Reader is { } reader ? Contents.Layers(reader) : [];

    /// <inheritdoc/>
    public IReadOnlyList<HistoryEntry> History()
    {
        if (Reader is not { } reader)
            return [];

        string sql = $"SELECT {string.Join(", ", HistoryRow.Columns)} FROM gisaem_history ORDER BY id";
        return [.. reader.RowsIfPresent("gisaem_history", sql).Select(HistoryRow.ToEntry)];
    }

    /// <inheritdoc/>
    public long Count(LayerInfo layer, string? filter = null)
    {
        using Statement count = Select(layer, "count(*)", filter, ending: "");
        count.Step();
        return count.WholeNumber(column: 0);
    }

    /// <inheritdoc/>
    public IEnumerable<Feature> Read(LayerInfo layer, Query query)
    {
        SpecialColumns special = SpecialColumns.Of(Reader!, layer.Name);
        using Statement rows = SelectFeatures(layer, special, query);
        long rowNumber = 0;
        while (rows.Step())
        {
            rowNumber++;
            ReadOnlySpan<byte> blob = rows.Blob(GeometryColumn);
            Geometry? geometry = blob.IsEmpty ? null : GeometryBlob.Read(blob);

            // A view has no key, so its rows are numbered as they come.
            long fid = special.Key is null ? rowNumber : rows.WholeNumber(KeyColumn);
            yield return new Feature(geometry, rows.Values(FirstValueColumn)) { Fid = fid };
        }
    }

    /// <inheritdoc/>
    public Grid ReadGrid(LayerInfo layer) => CoverageReader.Read(Reader!, layer);

    /// <inheritdoc/>
    public QgisLayerSource QgisSource(LayerInfo layer, bool fromEmbeddedProject)
    {
        // The embedded project names its own file relatively, so that the file can be moved.
        string file = fromEmbeddedProject ? "./" + Path.GetFileName(path) : Path.GetFullPath(path);
        return layer.Shape == LayerShape.Grid
            ? new QgisLayerSource("gdal", $"GPKG:{file}:{layer.Name}")
            : new QgisLayerSource("ogr", $"{file}|layername={layer.Name}");
    }

    /// <inheritdoc/>
    public IWorkspaceTransaction BeginWrite(CancellationToken cancellation)
    {
        // The file is not written until the end of a run, so what would stop that is looked for now.
        string folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                $"The folder '{folder}' does not exist, so the workspace cannot be made there. Create it first."
            );
        }
        Reader?.RequireWritable();

        return new GeoPackageTransaction(this, cancellation);
    }

    public void Dispose() => CloseReader();

    /// <summary>Lets go of the file, so that a transaction can write it. The next read opens it again.</summary>
    internal void CloseReader()
    {
        _reader?.Dispose();
        _reader = null;
    }

    /// <summary>The key, the geometry and the wanted columns, through the spatial index if there is one.</summary>
    private Statement SelectFeatures(LayerInfo layer, SpecialColumns special, Query query)
    {
        string? key = special.Key is null ? null : Catalogue.Quote(special.Key);
        string geometry = special.Geometry is null ? "NULL" : Catalogue.Quote(special.Geometry);
        IEnumerable<string> values = query.ColumnsOf(layer).Select(column => Catalogue.Quote(column.Name));
        string columns = string.Join(", ", [key ?? "0", geometry, .. values]);
        string order = key is null ? "" : $"ORDER BY {key}";

        string index = SpatialIndex.NameOf(layer.Name, special.Geometry);
        if (query.Area is not { } area || key is null || !Reader!.HasTable(index))
            return Select(layer, columns, query.Where, order);

        string keysInArea =
            $"SELECT id FROM {Catalogue.Quote(index)} WHERE maxx >= ? AND minx <= ? AND maxy >= ? AND miny <= ?";
        Statement rows = Select(layer, columns, query.Where, $"AND {key} IN ({keysInArea}) {order}");
        rows.Bind([area.MinX, area.MaxX, area.MinY, area.MaxY]);
        return rows;
    }

    /// <param name="ending">SQL that follows the filter.</param>
    private Statement Select(LayerInfo layer, string columns, string? filter, string ending)
    {
        // The line break ends any comment in the user's filter.
        string sql = $"SELECT {columns} FROM {Catalogue.Quote(layer.Name)} WHERE ({filter ?? "1"}\n) {ending}";
        try
        {
            return new Statement(Reader!, sql);
        }
        catch (InputException error) when (filter is not null)
        {
            throw new InputException(
                $"--where \"{filter}\" does not work on '{layer.Name}'. {error.Message} "
                    + "Write an SQL condition, such as \"line = '1001' AND phi_d < 5\".",
                error
            );
        }
    }

    private Database? OpenReader()
    {
        if (Directory.Exists(path))
            throw new InputException($"'{path}' is a folder. A workspace is a .gpkg file.");
        if (!File.Exists(path))
            return null;

        // It is opened for writing where allowed, so that SQLite can undo a write that was killed. Nothing else is
        // written through it.
        Database database = Database.Open(Path.GetFullPath(path), path);
        try
        {
            database.Execute("PRAGMA query_only = 1");
            if (database.Finds("SELECT 1 FROM sqlite_master"))
            {
                RequireReadableGeoPackage(database);
                return database;
            }
        }
        catch
        {
            database.Dispose();
            throw;
        }

        database.Dispose();
        return null;
    }

    private void RequireReadableGeoPackage(Database database)
    {
        if (!database.HasTable("gpkg_contents"))
            throw new InputException($"'{path}' is a SQLite database but not a GeoPackage. Give another workspace.");
        if (!database.HasTable("gisaem_workspace"))
            return;

        Value version = database.Scalar("SELECT value FROM gisaem_workspace WHERE key = 'format_version'");
        Catalogue.RequireReadable(version.Text, path);
    }
}
