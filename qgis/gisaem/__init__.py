"""GisAem for QGIS: a thin client of the gisaem executable."""
from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import Plugin

    return Plugin(iface)
