using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using NetTopologySuite.Geometries;
using static GisAem.GeoPackageIO.CoverageTile;

namespace GisAem.GeoPackageIO;

/// <summary>Grids as tiled gridded coverages (OGC 17-066r1), at one zoom level.</summary>
internal static class Coverage
{
    private const float NoData = float.MinValue;
    private const string Extension =
        "'gpkg_2d_gridded_coverage', 'http://docs.opengeospatial.org/is/17-066r1/17-066r1.html', 'read-write'";

    public static void Stage(Database database, string stagingTable, Grid grid)
    {
        GridGeometry g = grid.Geometry;
        database.Execute($"CREATE TABLE {stagingTable} (tile_column, tile_row, tile_data)");
        using Statement insert = new(database, $"INSERT INTO {stagingTable} VALUES (?, ?, ?)");
        float[] tile = new float[Size * Size];
        for (int top = 0; top < g.Rows; top += Size)
        {
            for (int left = 0; left < g.Columns; left += Size)
            {
                Array.Fill(tile, NoData);
                for (int row = top; row < Math.Min(top + Size, g.Rows); row++)
                {
                    grid.Values.AsSpan(row * g.Columns + left, Math.Min(Size, g.Columns - left))
                        .CopyTo(tile.AsSpan((row - top) * Size));
                }
                int repeats = 0;
                for (int i = 0; i < tile.Length; i++)
                {
                    tile[i] = float.IsFinite(tile[i]) ? tile[i] : NoData;
                    repeats += i > 0 && tile[i] == tile[i - 1] ? 1 : 0;
                }

                // LZW shrinks blanks and classes, but makes a smooth field of floats larger.
                insert.BindBlob(3, Encode(tile, compress: repeats > tile.Length / 4));
                insert.Run(left / Size, top / Size);
            }
        }
    }

    public static void Publish(Database database, string stagingTable, LayerInfo layer, GridGeometry g, int srsId)
    {
        string table = Catalogue.Quote(layer.Name);
        int across = (g.Columns + Size - 1) / Size,
            down = (g.Rows + Size - 1) / Size;
        Schema.EnsureCoverageTables(database);
        database.Execute(
            $"""
            CREATE TABLE ws.{table} (id INTEGER PRIMARY KEY AUTOINCREMENT, zoom_level INTEGER NOT NULL, tile_column INTEGER NOT NULL,
                tile_row INTEGER NOT NULL, tile_data BLOB NOT NULL, UNIQUE (zoom_level, tile_column, tile_row))
            """
        );
        database.Execute(
            $"INSERT INTO ws.{table} (zoom_level, tile_column, tile_row, tile_data) SELECT 0, * FROM {stagingTable}"
        );
        database.Execute(
            "INSERT INTO gpkg_tile_matrix_set VALUES (?, ?, ?, ?, ?, ?)",
            layer.Name,
            srsId,
            g.West,
            g.North - down * Size * g.Cell,
            g.West + across * Size * g.Cell,
            g.North
        );
        database.Execute(
            "INSERT INTO gpkg_tile_matrix VALUES (?, 0, ?, ?, ?, ?, ?, ?)",
            layer.Name,
            across,
            down,
            Size,
            Size,
            g.Cell,
            g.Cell
        );
        database.Execute(
            "INSERT INTO gpkg_2d_gridded_coverage_ancillary (tile_matrix_set_name, datatype, data_null, grid_cell_encoding, uom, field_name, quantity_definition, precision) VALUES (?, 'float', ?, 'grid-value-is-area', ?, ?4, ?4, NULL)",
            layer.Name,
            (double)NoData,
            layer.Unit,
            layer.Title ?? layer.Name
        );
        database.Execute(
            $"INSERT INTO gpkg_2d_gridded_tile_ancillary (tpudt_name, tpudt_id) SELECT ?, id FROM ws.{table}",
            layer.Name
        );
        database.Execute($"INSERT INTO gpkg_extensions VALUES (?, 'tile_data', {Extension})", layer.Name);
        foreach (string ancillary in (string[])["gpkg_2d_gridded_coverage_ancillary", "gpkg_2d_gridded_tile_ancillary"])
        {
            database.Execute(
                $"INSERT INTO gpkg_extensions SELECT ?1, NULL, {Extension} WHERE NOT EXISTS (SELECT 1 FROM gpkg_extensions WHERE table_name = ?1)",
                ancillary
            );
        }
    }

    public static Grid Read(Database database, LayerInfo layer)
    {
        string table = Catalogue.Quote(layer.Name);
        var matrix = database.Rows(
            $"""
            SELECT zoom_level, tile_width, tile_height, pixel_x_size, pixel_y_size, s.min_x, s.max_y, data_null, s.max_x, s.min_y
            FROM gpkg_tile_matrix m JOIN gpkg_tile_matrix_set s USING (table_name) JOIN gpkg_2d_gridded_coverage_ancillary ON tile_matrix_set_name = m.table_name
            WHERE m.table_name = ? ORDER BY EXISTS (SELECT 1 FROM {table} t WHERE t.zoom_level = m.zoom_level) DESC, zoom_level DESC
            """,
            layer.Name
        );
        if (matrix is not [var m, ..] || Math.Abs(m[3].Number / m[4].Number - 1) > 1e-6)
            throw Unsupported(layer);
        var (width, height, cell, noData) = (
            (int)m[1].WholeNumber,
            (int)m[2].WholeNumber,
            m[3].Number,
            (float)m[7].Number
        );

        // A layer's own bounds are only informative, so they are brought onto the cells of its tiles.
        static double Snapped(double edge, double origin, double size) =>
            origin + Math.Round((edge - origin) / size) * size;
        Envelope stated = layer.Bounds ?? new(m[5].Number, m[8].Number, m[9].Number, m[6].Number);
        Envelope bounds = new(
            Snapped(stated.MinX, m[5].Number, cell),
            Snapped(stated.MaxX, m[5].Number, cell),
            Snapped(stated.MinY, m[6].Number, cell),
            Snapped(stated.MaxY, m[6].Number, cell)
        );
        if (!(bounds.Area / (cell * cell) <= Limits.GridCells + 1 && m[1].Number * m[2].Number <= Limits.GridCells))
        {
            throw new InputException(
                $"The grid '{layer.Name}' has over {Limits.GridCells:N0} cells. Clip it to the survey in QGIS first."
            );
        }
        Grid grid = Grid.Empty(
            new(
                bounds.MinX,
                bounds.MaxY,
                cell,
                (int)Math.Round(bounds.Width / cell),
                (int)Math.Round(bounds.Height / cell)
            )
        );
        long shiftX = (long)Math.Round((m[5].Number - bounds.MinX) / cell),
            shiftY = (long)Math.Round((bounds.MaxY - m[6].Number) / cell);

        using Statement tiles = new(
            database,
            $"SELECT tile_column, tile_row, tile_data FROM {table} WHERE zoom_level = {m[0].WholeNumber}"
        );
        while (tiles.Step())
        {
            float[] tile = Decode(tiles.Blob(2).ToArray(), width * height) ?? throw Unsupported(layer);
            long left = shiftX + tiles.WholeNumber(0) * width,
                top = shiftY + tiles.WholeNumber(1) * height;
            for (long row = Math.Max(0, top); row < Math.Min(top + height, grid.Geometry.Rows); row++)
            {
                for (long column = Math.Max(0, left); column < Math.Min(left + width, grid.Geometry.Columns); column++)
                {
                    float value = tile[(row - top) * width + column - left];
                    grid.Values[row * grid.Geometry.Columns + column] = value == noData ? float.NaN : value;
                }
            }
        }
        return grid;
    }

    private static InputException Unsupported(LayerInfo layer) =>
        new(
            $"The raster '{layer.Name}' is not a float32 coverage with square cells. Export it from QGIS as a GeoTIFF, and give that file."
        );
}
