using GisAem.GeoEngine.Spatial;
using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.GeoPackageIO;

/// <summary>
/// A grid that is cut into tiles in the scratch database, and enters the workspace as a tiled gridded coverage
/// (OGC 17-066r1) with one zoom level.
/// </summary>
internal sealed class StagedCoverage : StagedLayer
{
    private const int TileSize = CoverageTile.Size;
    private const float NoData = float.MinValue;

    // The last three values of a row of gpkg_extensions.
    private const string Extension =
        "'gpkg_2d_gridded_coverage', 'http://docs.opengeospatial.org/is/17-066r1/17-066r1.html', 'read-write'";

    private static readonly string[] AncillaryTables =
    [
        "gpkg_2d_gridded_coverage_ancillary",
        "gpkg_2d_gridded_tile_ancillary",
    ];

    private readonly Database _database;
    private readonly string _stagingTable;
    private readonly GridGeometry _geometry;

    public StagedCoverage(Database database, string stagingTable, LayerInfo layer, int srsId, Grid grid)
        : base(layer, srsId)
    {
        _database = database;
        _stagingTable = stagingTable;
        _geometry = grid.Geometry;
        StageTiles(grid);
    }

    public override Envelope Bounds => new(_geometry.West, _geometry.East, _geometry.South, _geometry.North);

    private int TilesAcross => (_geometry.Columns + TileSize - 1) / TileSize;

    private int TilesDown => (_geometry.Rows + TileSize - 1) / TileSize;

    public override void Publish()
    {
        Schema.EnsureCoverageTables(_database);
        string table = $"ws.{Catalogue.Quote(Layer.Name)}";
        CopyTiles(table);
        DescribeTiling();
        DescribeValues(table);
        DeclareExtension();
    }

    /// <summary>
    /// Copies the cells of one tile, with the no-data value beyond the grid and wherever it has none.
    /// </summary>
    private static void FillTile(float[] tile, Grid grid, int left, int top)
    {
        int columns = grid.Geometry.Columns;
        int width = Math.Min(TileSize, columns - left);
        int height = Math.Min(TileSize, grid.Geometry.Rows - top);
        Array.Fill(tile, NoData);
        for (int row = 0; row < height; row++)
        {
            ReadOnlySpan<float> source = grid.Values.AsSpan((top + row) * columns + left, width);
            Span<float> target = tile.AsSpan(row * TileSize, width);
            for (int column = 0; column < source.Length; column++)
                target[column] = float.IsFinite(source[column]) ? source[column] : NoData;
        }
    }

    /// <summary>
    /// LZW shrinks blanks and classes, but makes a smooth field of floats larger. It is used where over a quarter of
    /// the cells repeat their neighbour.
    /// </summary>
    private static bool IsWorthCompressing(float[] tile)
    {
        int repeats = 0;
        for (int i = 1; i < tile.Length; i++)
            repeats += tile[i] == tile[i - 1] ? 1 : 0;
        return repeats > tile.Length / 4;
    }

    private void StageTiles(Grid grid)
    {
        _database.Execute($"CREATE TABLE {_stagingTable} (tile_column, tile_row, tile_data)");
        using Statement insert = new(_database, $"INSERT INTO {_stagingTable} VALUES (?, ?, ?)");
        float[] tile = new float[TileSize * TileSize];
        for (int tileRow = 0; tileRow < TilesDown; tileRow++)
        {
            for (int tileColumn = 0; tileColumn < TilesAcross; tileColumn++)
            {
                FillTile(tile, grid, tileColumn * TileSize, tileRow * TileSize);
                insert.BindBlob(position: 3, CoverageTile.Encode(tile, IsWorthCompressing(tile)));
                insert.Run(tileColumn, tileRow);
            }
        }
    }

    private void CopyTiles(string table)
    {
        string create = $"""
            CREATE TABLE {table} (
                id INTEGER PRIMARY KEY AUTOINCREMENT, zoom_level INTEGER NOT NULL, tile_column INTEGER NOT NULL,
                tile_row INTEGER NOT NULL, tile_data BLOB NOT NULL, UNIQUE (zoom_level, tile_column, tile_row))
            """;
        _database.Execute(create);
        _database.Execute(
            $"INSERT INTO {table} (zoom_level, tile_column, tile_row, tile_data) SELECT 0, * FROM {_stagingTable}"
        );
    }

    /// <summary>The tiles reach past the grid to the east and south.</summary>
    private void DescribeTiling()
    {
        double cell = _geometry.Cell;
        double south = _geometry.North - TilesDown * TileSize * cell;
        double east = _geometry.West + TilesAcross * TileSize * cell;
        _database.Execute(
            "INSERT INTO gpkg_tile_matrix_set VALUES (?, ?, ?, ?, ?, ?)",
            [Layer.Name, SrsId, _geometry.West, south, east, _geometry.North]
        );
        _database.Execute(
            "INSERT INTO gpkg_tile_matrix VALUES (?, /* zoom level */ 0, ?, ?, ?, ?, ?, ?)",
            [Layer.Name, TilesAcross, TilesDown, TileSize, TileSize, cell, cell]
        );
    }

    private void DescribeValues(string table)
    {
        const string Sql = """
            INSERT INTO gpkg_2d_gridded_coverage_ancillary (tile_matrix_set_name, datatype, data_null,
                grid_cell_encoding, uom, field_name, quantity_definition, precision)
            VALUES (?1, 'float', ?2, 'grid-value-is-area', ?3, ?4, ?4, NULL)
            """;
        _database.Execute(Sql, Layer.Name, (double)NoData, Layer.Unit, Layer.Title ?? Layer.Name);
        _database.Execute(
            $"INSERT INTO gpkg_2d_gridded_tile_ancillary (tpudt_name, tpudt_id) SELECT ?, id FROM {table}",
            Layer.Name
        );
    }

    /// <summary>Declares the extension for this grid, and once for each of the tables that all grids share.</summary>
    private void DeclareExtension()
    {
        const string UnlessDeclared = $"""
            INSERT INTO gpkg_extensions SELECT ?1, NULL, {Extension}
            WHERE NOT EXISTS (SELECT 1 FROM gpkg_extensions WHERE table_name = ?1)
            """;
        _database.Execute($"INSERT INTO gpkg_extensions VALUES (?, 'tile_data', {Extension})", Layer.Name);
        foreach (string ancillary in AncillaryTables)
            _database.Execute(UnlessDeclared, ancillary);
    }
}
