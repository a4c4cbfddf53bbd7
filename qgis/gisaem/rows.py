"""Reads a sounding's or a bore's values from the columns of its feature."""
import math
import re
from itertools import accumulate
from typing import Any, NamedTuple

from qgis.core import QgsDataSourceUri, QgsExpression, QgsVectorLayer

Row = dict[str, Any]


class EarthLayer(NamedTuple):
    """One layer of a model. Depths are in metres, and its conductivity in S/m."""

    top: float
    bottom: float
    conductivity: float
    # The ends of its band, in S/m: P10 and P90 of a posterior, or else one deviation each way.
    low: float
    high: float


def row_of(feature: Any) -> Row:
    return dict(zip(feature.fields().names(), feature.attributes()))


def number(row: Row, name: str) -> float:
    """NaN if the column is absent or null."""
    value = row.get(name)
    return float(value) if isinstance(value, (int, float)) else math.nan


def array(row: Row, stem: str) -> list[float]:
    """The values of the columns stem_01, stem_02 and so on."""
    values: list[float] = []
    while True:
        name = f"{stem}_{len(values) + 1:02}"
        if name not in row:
            return values
        values.append(number(row, name))


def model_of(row: Row) -> list[EarthLayer]:
    """Empty if the sounding has none. The last layer has no end, so it is given one to be drawn to."""
    conductivities = [value for value in array(row, "cond") if value > 0]
    if not conductivities:
        return []
    thicknesses = array(row, "thick")[: len(conductivities) - 1]
    deviations = array(row, "cond_sd") or [math.nan] * len(conductivities)

    tops = [0.0, *accumulate(thicknesses)]
    drawn_end = max(1.2 * tops[-1], tops[-1] + 10)
    bottoms = [*tops[1:], drawn_end]
    lows = array(row, "cond_p10") or [value / 10**spread for value, spread in zip(conductivities, deviations)]
    highs = array(row, "cond_p90") or [value * 10**spread for value, spread in zip(conductivities, deviations)]
    return [EarthLayer(*values) for values in zip(tops, bottoms, conductivities, lows, highs)]


def is_posterior(row: Row) -> bool:
    return "cond_p10_01" in row


def rows_of_bore(layer: Any, suffix: str, bore: Any) -> list[Row]:
    """A bore's rows in the table that is named after its layer, with a suffix. Empty if there is no such table."""
    if layer.providerType() == "postgres":
        uri = QgsDataSourceUri(layer.source())
        uri.setDataSource(uri.schema(), f"{uri.table()}_{suffix}", "", "", "fid")
        source = uri.uri(False)
    else:
        source, replacements = re.subn(r"(\|layername=[^|]*).*", rf"\1_{suffix}", layer.source())
        if not replacements:
            return []

    table = QgsVectorLayer(source, suffix, layer.providerType())
    if not table.isValid():
        return []
    of_this_bore = QgsExpression.createFieldEqualityExpression("borehole_id", bore)
    return [row_of(feature) for feature in table.getFeatures(of_this_bore)]
