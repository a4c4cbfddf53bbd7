"""Reads layered models back from a workspace."""
import math
import re
import sqlite3
import struct
from contextlib import closing
from dataclasses import dataclass
from itertools import accumulate
from pathlib import Path
from typing import Any

# The last layer counts as this share of its depth thick.
LAST_LAYER_SHARE = 0.1


@dataclass(frozen=True)
class Model:
    """One row of a layer of models. Logs and deviations are in decades of S/m; a row without a model has none."""

    row: dict[str, Any]
    logs: list[float]
    deviations: list[float]
    tops: list[float]

    @property
    def doi(self) -> float:
        return math.inf if self.row.get("doi") is None else self.row["doi"]

    @property
    def bottoms(self) -> list[float]:
        return [*self.tops[1:], self.tops[-1] * (1 + LAST_LAYER_SHARE)]

    @property
    def middles(self) -> list[float]:
        return [(top + bottom) / 2 for top, bottom in zip(self.tops, self.bottoms)]

    @property
    def position(self) -> tuple[float, float]:
        """A GeoPackage point ends with its two coordinates."""
        easting, northing = struct.unpack("<2d", self.row["geom"][-16:])
        return easting, northing

    def log_at(self, depth: float) -> float:
        return self.logs[sum(top <= depth for top in self.tops) - 1]

    def log_mean(self, top: float, bottom: float) -> float:
        """The logarithm of the mean conductivity, as in a depth slice."""
        conductance = 0.0
        for log, start, end in zip(self.logs, self.tops, [*self.tops[1:], math.inf]):
            conductance += 10**log * max(0, min(end, bottom) - max(start, top))
        return math.log10(conductance / (bottom - top))


def read_rows(workspace: Path, layer: str, order: str = "fid") -> list[dict[str, Any]]:
    with closing(sqlite3.connect(workspace)) as connection:
        connection.row_factory = sqlite3.Row
        return [dict(row) for row in connection.execute(f"SELECT * FROM {layer} ORDER BY {order}")]


def read_models(workspace: Path, layer: str) -> list[Model]:
    rows = read_rows(workspace, layer)
    conductivities, deviations, thicknesses = (members(rows[0], stem) for stem in ("cond", "cond_sd", "thick"))
    return [
        Model(
            row,
            logs=[math.log10(value) for value in present(row, conductivities)],
            deviations=present(row, deviations),
            tops=[0, *accumulate(present(row, thicknesses))],
        )
        for row in rows
    ]


def members(row: dict[str, Any], stem: str) -> list[str]:
    return [name for name in row if re.fullmatch(stem + r"_\d+", name)]


def present(row: dict[str, Any], names: list[str]) -> list[float]:
    return [row[name] for name in names if row[name] is not None]


def rms(values: list[float]) -> float:
    """NaN if there are none."""
    return math.sqrt(sum(value * value for value in values) / len(values)) if values else math.nan


def percent(truths: list[bool]) -> float:
    """NaN if there are none."""
    return 100 * sum(truths) / len(truths) if truths else math.nan
