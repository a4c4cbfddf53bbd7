using GisAem.GeoEngine;
using GisAem.GeoEngine.Spatial;
using GisAem.Storage;
using Npgsql;

namespace GisAem.PostGisIO;

/// <summary>Reads a table of postgis_raster tiles as one grid, whoever wrote it.</summary>
internal static class RasterReader
{
    /// <summary>
    /// The first band, with NaN where there is no value. The cells must be square, upright and alike.
    /// </summary>
    public static Grid Read(Session session, string schema, StoredTable stored)
    {
        string table = SqlNames.Qualified(schema, stored.Layer.Name);
        string raster = Catalogue.Quote(stored.Spatial!.Name);
        Grid grid = Grid.Empty(ReadGeometry(session, table, raster, stored.Layer.Name));

        string sql = $"""
            SELECT ST_UpperLeftX({raster}), ST_UpperLeftY({raster}),
                array_replace(ST_DumpValues({raster}, 1), NULL, 'NaN')
            FROM {table} WHERE {raster} IS NOT NULL
            """;
        foreach (Tile tile in session.Stream(sql, ReadTile))
            CopyToGrid(tile, grid);
        return grid;
    }

    /// <summary>That of the smallest grid which holds all the tiles.</summary>
    private static GridGeometry ReadGeometry(Session session, string table, string raster, string name)
    {
        string sql = $"""
            SELECT min(upperleftx) AS west, max(upperleftx + width * scalex) AS east,
                max(upperlefty) AS north, min(upperlefty + height * scaley) AS south,
                min(scalex) AS cell,
                bool_and(abs(scalex + scaley) < 1e-6 * scalex AND skewx = 0 AND skewy = 0)
                    AND min(scalex) = max(scalex) AS is_regular
            FROM {table}, ST_MetaData({raster})
            """;
        StoredRow extent = session.Rows(sql).Single();
        double west = extent["west"].Number;
        double north = extent["north"].Number;
        double cell = extent["cell"].Number;
        double columns = Math.Round((extent["east"].Number - west) / cell);
        double rows = Math.Round((north - extent["south"].Number) / cell);

        bool isUsable = extent["is_regular"].Number == 1 && columns * rows <= Limits.GridCells;
        if (!isUsable)
        {
            throw new InputException(
                $"The raster '{name}' needs square, upright cells, and at most {Limits.GridCells:N0} of them. "
                    + "Clip or warp it in QGIS first."
            );
        }
        return new GridGeometry(west, north, cell, (int)columns, (int)rows);
    }

    private static Tile ReadTile(NpgsqlDataReader reader) =>
        new(West: reader.GetDouble(0), North: reader.GetDouble(1), Values: reader.GetFieldValue<double[,]>(2));

    private static void CopyToGrid(Tile tile, Grid grid)
    {
        GridGeometry geometry = grid.Geometry;
        int left = (int)Math.Round((tile.West - geometry.West) / geometry.Cell);
        int top = (int)Math.Round((geometry.North - tile.North) / geometry.Cell);
        double[,] values = tile.Values;
        for (int row = 0; row < values.GetLength(0); row++)
        {
            int rowStart = (top + row) * geometry.Columns + left;
            for (int column = 0; column < values.GetLength(1); column++)
            {
                // Every NaN becomes the same one, so that a grid has the same bits from every store.
                double value = values[row, column];
                grid.Values[rowStart + column] = double.IsNaN(value) ? float.NaN : (float)value;
            }
        }
    }

    /// <summary>A tile's upper left corner, and its values by row and column.</summary>
    private sealed record Tile(double West, double North, double[,] Values);
}
