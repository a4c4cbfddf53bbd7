using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.GeoPackageIO.Sqlite;
using GisAem.Storage;
using NetTopologySuite.Geometries;

namespace GisAem.GeoPackageIO;

/// <summary>Reads a tiled gridded coverage (OGC 17-066r1) of float32 values, whoever wrote it.</summary>
internal static class CoverageReader
{
    // A cell is square if its sides differ by no more than this share.
    private const double SquareTolerance = 1e-6;

    /// <summary>The finest zoom level that has tiles, with NaN where there is no value.</summary>
    public static Grid Read(Database database, LayerInfo layer)
    {
        if (!database.HasTable("gpkg_2d_gridded_coverage_ancillary"))
        {
            throw new InputException(
                $"The raster '{layer.Name}' holds pictures, not values. Give a GeoTIFF of the values instead."
            );
        }

        TileMatrix matrix = ReadMatrix(database, layer);
        Envelope bounds = SnapToCells(layer.Bounds ?? matrix.Extent, matrix);
        double cell = matrix.Cell;
        bool fitsLimit = bounds.Area / (cell * cell) <= Limits.GridCells + 1 && matrix.CellsInTile <= Limits.GridCells;
        if (!fitsLimit)
        {
            throw new InputException(
                $"The grid '{layer.Name}' has over {Limits.GridCells:N0} cells. Clip it to the survey in QGIS first."
            );
        }

        int columns = (int)Math.Round(bounds.Width / cell);
        int rows = (int)Math.Round(bounds.Height / cell);
        Grid grid = Grid.Empty(new GridGeometry(bounds.MinX, bounds.MaxY, cell, columns, rows));
        ReadTiles(database, layer, matrix, grid);
        return grid;
    }

    private static TileMatrix ReadMatrix(Database database, LayerInfo layer)
    {
        string sql = $"""
            SELECT zoom_level, tile_width, tile_height, pixel_x_size, pixel_y_size, data_null,
                s.min_x AS west, s.max_x AS east, s.min_y AS south, s.max_y AS north
            FROM gpkg_tile_matrix m
                JOIN gpkg_tile_matrix_set s USING (table_name)
                JOIN gpkg_2d_gridded_coverage_ancillary ON tile_matrix_set_name = m.table_name
            WHERE m.table_name = ?
            ORDER BY EXISTS (SELECT 1 FROM {Catalogue.Quote(layer.Name)} t WHERE t.zoom_level = m.zoom_level) DESC,
                zoom_level DESC
            """;
        if (database.Rows(sql, layer.Name) is not [StoredRow finest, ..])
            throw Unsupported(layer);
        if (Math.Abs(finest["pixel_x_size"].Number / finest["pixel_y_size"].Number - 1) > SquareTolerance)
            throw Unsupported(layer);
        return new TileMatrix(finest);
    }

    /// <summary>A layer's own bounds are only informative, so they are brought onto the cells of its tiles.</summary>
    private static Envelope SnapToCells(Envelope stated, TileMatrix matrix)
    {
        double Snap(double edge, double origin) => origin + Math.Round((edge - origin) / matrix.Cell) * matrix.Cell;

        return new Envelope(
            Snap(stated.MinX, matrix.West),
            Snap(stated.MaxX, matrix.West),
            Snap(stated.MinY, matrix.North),
            Snap(stated.MaxY, matrix.North)
        );
    }

    private static void ReadTiles(Database database, LayerInfo layer, TileMatrix matrix, Grid grid)
    {
        const int TileColumn = 0;
        const int TileRow = 1;
        const int TileData = 2;
        string table = Catalogue.Quote(layer.Name);
        using Statement tiles = new(
            database,
            $"SELECT tile_column, tile_row, tile_data FROM {table} WHERE zoom_level = {matrix.ZoomLevel}"
        );

        // The column and row of the grid at which the first tile starts; they are negative if it starts outside.
        long firstColumn = (long)Math.Round((matrix.West - grid.Geometry.West) / matrix.Cell);
        long firstRow = (long)Math.Round((grid.Geometry.North - matrix.North) / matrix.Cell);
        while (tiles.Step())
        {
            byte[] blob = tiles.Blob(TileData).ToArray();
            float[] tile = CoverageTile.Decode(blob, matrix.TileWidth * matrix.TileHeight) ?? throw Unsupported(layer);
            long left = firstColumn + tiles.WholeNumber(TileColumn) * matrix.TileWidth;
            long top = firstRow + tiles.WholeNumber(TileRow) * matrix.TileHeight;
            CopyToGrid(tile, left, top, matrix, grid);
        }
    }

    /// <summary>Copies the part of a tile that lies on the grid.</summary>
    private static void CopyToGrid(float[] tile, long left, long top, TileMatrix matrix, Grid grid)
    {
        int columns = grid.Geometry.Columns;
        int width = matrix.TileWidth;
        float noData = matrix.NoData;
        long right = Math.Min(left + width, columns);
        long bottom = Math.Min(top + matrix.TileHeight, grid.Geometry.Rows);
        for (long row = Math.Max(0, top); row < bottom; row++)
        {
            for (long column = Math.Max(0, left); column < right; column++)
            {
                float value = tile[(row - top) * width + column - left];
                grid.Values[row * columns + column] = value == noData ? float.NaN : value;
            }
        }
    }

    private static InputException Unsupported(LayerInfo layer) =>
        new(
            $"The raster '{layer.Name}' is not a float32 coverage with square cells. "
                + "Export it from QGIS as a GeoTIFF, and give that file."
        );

    /// <summary>How one zoom level is tiled. Its tiles are counted from the north-west corner.</summary>
    private sealed class TileMatrix(StoredRow row)
    {
        public long ZoomLevel { get; } = row["zoom_level"].WholeNumber;

        public int TileWidth { get; } = (int)row["tile_width"].WholeNumber;

        public int TileHeight { get; } = (int)row["tile_height"].WholeNumber;

        /// <summary>The cells in a tile, as a real number, which a damaged file cannot make overflow.</summary>
        public double CellsInTile { get; } = row["tile_width"].Number * row["tile_height"].Number;

        public double Cell { get; } = row["pixel_x_size"].Number;

        public float NoData { get; } = (float)row["data_null"].Number;

        public double West { get; } = row["west"].Number;

        public double North { get; } = row["north"].Number;

        public Envelope Extent { get; } =
            new(row["west"].Number, row["east"].Number, row["south"].Number, row["north"].Number);
    }
}
