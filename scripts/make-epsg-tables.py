#!/usr/bin/python3
"""Rebuilds the embedded EPSG tables in Storage/Coordinates from the installed PROJ database (needs python3-gdal)."""
import gzip
import math
import sqlite3
from collections.abc import Iterable, Iterator
from pathlib import Path

from osgeo import gdal, osr

TARGET = Path(__file__).resolve().parent.parent / "Storage" / "Coordinates"
AREA = """JOIN usage u ON u.object_table_name = '{table}' AND u.object_auth_name = 'EPSG' AND u.object_code = t.code
          JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code"""
BOX = "min(e.west_lon), min(e.south_lat), max(e.east_lon), max(e.north_lat)"
TRANSLATION, POSITION_VECTOR, COORDINATE_FRAME = 9603, 9606, 9607


def systems(db: sqlite3.Connection) -> Iterator[tuple[object, ...]]:
    """Code, area of use (west, south, east, north) and WKT1."""
    for table, kind in (("geodetic_crs", "t.type = 'geographic 2D'"), ("projected_crs", "1")):
        query = f"SELECT t.code, {BOX} FROM {table} t {AREA.format(table=table)} " \
                f"WHERE t.auth_name = 'EPSG' AND {kind} GROUP BY t.code"
        for row in db.execute(query):
            system = osr.SpatialReference()
            system.ImportFromEPSG(int(row[0]))
            wkt = system.ExportToWkt(["FORMAT=WKT1"])
            if wkt and None not in row:
                yield (*row, wkt)


def shifts(db: sqlite3.Connection) -> Iterator[tuple[object, ...]]:
    """Source, target, accuracy, area, metres, position-vector radians, scale change and name."""
    units = dict(db.execute("SELECT code, conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG'"))
    query = f"""SELECT source_crs_code, target_crs_code, accuracy, {BOX}, tx, ty, tz, translation_uom_code,
                       rx, ry, rz, rotation_uom_code, scale_difference, scale_difference_uom_code, method_code, t.name
                FROM helmert_transformation t {AREA.format(table='helmert_transformation')}
                WHERE t.auth_name = 'EPSG' AND NOT t.deprecated AND accuracy < 50
                  AND method_code IN ({TRANSLATION}, {POSITION_VECTOR}, {COORDINATE_FRAME}) GROUP BY t.code"""
    for row in db.execute(query):
        sense = -1 if int(row[17]) == COORDINATE_FRAME else 1
        metres = [value * units[row[10]] for value in row[7:10]]
        radians = [sense * value * (units[row[14]] or math.nan) if value else 0 for value in row[11:14]]
        scale = row[15] * units[row[16]] if row[15] else 0
        yield (*row[:7], *(f"{value:.9g}" for value in (*metres, *radians, scale)), row[18])


def write(name: str, rows: Iterable[tuple[object, ...]]) -> None:
    text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
    (TARGET / name).write_bytes(gzip.compress(text.encode(), mtime=0))


def main() -> None:
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    path = next(p for p in (Path(folder, "proj.db") for folder in osr.GetPROJSearchPaths()) if p.exists())
    db = sqlite3.connect(f"file:{path}?mode=ro", uri=True)
    write("epsg-systems.tsv.gz", systems(db))
    write("epsg-shifts.tsv.gz", shifts(db))
    print(*db.execute("SELECT value FROM metadata WHERE key IN ('EPSG.VERSION', 'PROJ.VERSION')"))


if __name__ == "__main__":
    main()
