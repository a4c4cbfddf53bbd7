"""Flies a system over known earths, and imports what it would deliver."""
import math
import re
from dataclasses import dataclass
from pathlib import Path
from random import Random

from earths import Earth, Reach
from ground import EASTING, NORTHING
from harness import Bench, Word

# Metres between soundings.
STEP = 50

# A biased window reads this share of its true value. A wrong altimeter is out by some metres, and scatters too.
BIASED_SHARE = 0.85
ALTIMETER_ERROR = 3
ALTIMETER_SCATTER = 1

CLEAN = "as flown"
BIASED_GATE = "biased gate"
WRONG_ALTIMETER = "wrong altimeter"
CONDITIONS = [CLEAN, BIASED_GATE, WRONG_ALTIMETER]


@dataclass(frozen=True)
class System:
    """An instrument, how it is flown, and its noise: a percentage, and a floor for each datum."""

    name: str
    files: list[Word]
    components: str
    reach: Reach
    geometry: dict[str, float]
    noise_percent: float
    floors: list[float]
    # The place among the data of the window that may be biased.
    first_gate: int = 0

    @property
    def options(self) -> list[Word]:
        return [word for file in self.files for word in ("--system", file)]


def tempest() -> System:
    """With Geoscience Australia's noise for AusAEM."""
    x = [10.6, 9.5, 8.5, 6.7, 7.2, 5.6, 4.7, 4.4, 3.5, 3.5, 3.0, 2.9, 2.3, 1.6, 1.3]
    z = [5.6, 5.3, 4.1, 3.1, 3.0, 2.7, 2.7, 2.4, 2.4, 2.2, 2.0, 1.8, 1.6, 1.1, 0.9]
    geometry = {"tx_height": 120.0, "txrx_dx": -110.0, "txrx_dz": -45.0, "rx_pitch": 0.0}
    floors = [floor / 1000 for floor in x + z]
    return System("TEMPEST", ["tempest-25hz"], "xz", Reach(200, 10, 100), geometry, 3, floors, first_gate=len(x))


def skytem(data: Path) -> System:
    """Both moments of ga-aem's example, with the floors of its synthetic line."""
    low, high = (data / f"reference/em/Skytem-{moment}.stm" for moment in ("LM", "HM"))
    floors = [5.1e-13 * time**-0.31 for time in window_milliseconds(low)]
    floors += [8.6e-14 * time**-0.41 for time in window_milliseconds(high)]
    geometry = {"tx_height": 35.0, "txrx_dx": -12.6, "txrx_dz": 2.2}
    return System("SkyTEM", [low, high], "z", Reach(150, 10, 100), geometry, 3, floors)


def resolve() -> System:
    # The window that may be biased is the in-phase of the highest frequency.
    return System("RESOLVE", ["resolve"], "ip,q", Reach(50, 8, 35), {"tx_height": 33.0}, 3, [5.0] * 12, first_gate=5)


def window_milliseconds(stm: Path) -> list[float]:
    table = re.split(r"WindowTimes\s+(?:Begin|End)", stm.read_text())[1]
    edges = [float(word) for word in table.split()]
    return [500 * (start + end) for start, end in zip(edges[::2], edges[1::2])]


@dataclass(frozen=True)
class Flight:
    """The true geometry over each earth, and the response without noise, in named columns."""

    system: System
    geometries: list[dict[str, float]]
    names: list[str]
    responses: list[list[float]]


def fly(bench: Bench, system: System, earths: list[Earth], random: Random) -> Flight:
    """By the accurate forward model, which the inversion does not use."""
    geometries = [{name: value + random.gauss(0, 1.5) for name, value in system.geometry.items()} for _ in earths]
    rows = [
        [";".join(map(str, earth.conductivities)), ";".join(map(str, earth.thicknesses)), *geometry.values()]
        for earth, geometry in zip(earths, geometries)
    ]
    bench.write_csv("earths.csv", ["conductivity_sm", "thickness_m", *system.geometry], rows)
    command = f"forward --models earths.csv --accuracy accurate --components {system.components} --json --quiet"
    summary = bench.run(bench.executable, *command.split(), *system.options).summary
    return Flight(system, geometries, summary["columns"], summary["responses"])


def deliver(bench: Bench, flight: Flight, condition: str, random: Random) -> None:
    """Leaves the survey in w.gpkg, with its true noise in its columns."""
    system = flight.system
    data_names = [name for name in flight.names if "primary" not in name]
    primary_names = ["primary_x", "primary_z"] if system.components == "xz" else []

    rows: list[list[object]] = []
    for index, (true_geometry, response) in enumerate(zip(flight.geometries, flight.responses)):
        geometry = dict(true_geometry)
        by_name = dict(zip(flight.names, response))
        clean = [by_name[name] for name in data_names]
        noise = [math.hypot(floor, system.noise_percent / 100 * value) for floor, value in zip(system.floors, clean)]
        data = [random.gauss(value, deviation) for value, deviation in zip(clean, noise)]
        if condition == BIASED_GATE:
            data[system.first_gate] *= BIASED_SHARE
        if condition == WRONG_ALTIMETER:
            geometry["tx_height"] += random.gauss(ALTIMETER_ERROR, ALTIMETER_SCATTER)
        primaries = [by_name[name] for name in primary_names]
        rows.append([EASTING + STEP * index, NORTHING, 1, *geometry.values(), *primaries, *data, *noise])

    leading = ["easting", "northing", "line", *system.geometry, *primary_names]
    data_headings = [re.sub(r"(\d+)$", r"_\1", name) for name in data_names]
    noise_headings = [re.sub(r"(\d+)$", r"_sd_\1", name) for name in data_names]
    bench.write_csv("survey.csv", [*leading, *data_headings, *noise_headings], rows)
    bench.gisaem("import-survey w.gpkg survey.csv --crs 28355", *system.options)
