CREATE TABLE IF NOT EXISTS ws.gpkg_tile_matrix_set (
    table_name TEXT NOT NULL PRIMARY KEY REFERENCES gpkg_contents (table_name),
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    min_x DOUBLE NOT NULL,
    min_y DOUBLE NOT NULL,
    max_x DOUBLE NOT NULL,
    max_y DOUBLE NOT NULL
)

CREATE TABLE IF NOT EXISTS ws.gpkg_tile_matrix (
    table_name TEXT NOT NULL REFERENCES gpkg_contents (table_name),
    zoom_level INTEGER NOT NULL,
    matrix_width INTEGER NOT NULL,
    matrix_height INTEGER NOT NULL,
    tile_width INTEGER NOT NULL,
    tile_height INTEGER NOT NULL,
    pixel_x_size DOUBLE NOT NULL,
    pixel_y_size DOUBLE NOT NULL,
    PRIMARY KEY (table_name, zoom_level)
)

CREATE TABLE IF NOT EXISTS ws.gpkg_2d_gridded_coverage_ancillary (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    tile_matrix_set_name TEXT NOT NULL UNIQUE REFERENCES gpkg_tile_matrix_set (table_name),
    datatype TEXT NOT NULL DEFAULT 'integer' CHECK (datatype IN ('integer', 'float')),
    scale REAL NOT NULL DEFAULT 1.0,
    offset REAL NOT NULL DEFAULT 0.0,
    precision REAL DEFAULT 1.0,
    data_null REAL,
    grid_cell_encoding TEXT DEFAULT 'grid-value-is-center',
    uom TEXT,
    field_name TEXT DEFAULT 'Height',
    quantity_definition TEXT DEFAULT 'Height'
)

CREATE TABLE IF NOT EXISTS ws.gpkg_2d_gridded_tile_ancillary (
    id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    tpudt_name TEXT NOT NULL REFERENCES gpkg_contents (table_name),
    tpudt_id INTEGER NOT NULL,
    scale REAL NOT NULL DEFAULT 1.0,
    offset REAL NOT NULL DEFAULT 0.0,
    min REAL DEFAULT NULL,
    max REAL DEFAULT NULL,
    mean REAL DEFAULT NULL,
    std_dev REAL DEFAULT NULL,
    UNIQUE (tpudt_name, tpudt_id)
)
