"""How near `invert` comes to known earths, and whether its uncertainty and depth of investigation are honest."""
import math
from dataclasses import dataclass
from random import Random
from typing import Any, Optional

import flights
from earths import COVER, FAMILIES, RANDOM, SAND_ON_CLAY, Earth, Family
from flights import System
from harness import Bench, figure, skipped
from models import Model, percent, read_models, read_rows, rms

SOUNDINGS = 300
PICK_TOLERANCE = 0.2

# The bands of depth that are reported, as shares of the deepest interface, and of the thickest cover.
DEPTH_BANDS = [0, 0.1, 0.3, 0.6, 1, math.inf]
COVER_BANDS = [0, 0.4, 0.7, 1]


@dataclass(frozen=True)
class Cell:
    """One layer of one model against the truth at its middle, in metres and decades."""

    depth: float
    error: float
    deviation: float
    is_seen: bool


@dataclass(frozen=True)
class Pick:
    """The true depth of a base, and what `basement` found."""

    true: float
    found: Optional[float]

    @property
    def is_right(self) -> bool:
        return self.found is not None and abs(self.found - self.true) <= PICK_TOLERANCE * self.true


def truth(bench: Bench) -> None:
    judge_all(bench, FAMILIES, flights.CONDITIONS)


def families(bench: Bench) -> None:
    """Only the cases of `truth` that have targets."""
    judge_all(bench, [RANDOM, COVER], [flights.CLEAN])


def all_systems(bench: Bench) -> list[System]:
    systems = [flights.tempest(), flights.resolve()]
    if bench.data is None:
        skipped("give --data for SkyTEM")
    else:
        systems.insert(1, flights.skytem(bench.data))
    return systems


def judge_all(bench: Bench, chosen: list[Family], conditions: list[str]) -> None:
    for system in all_systems(bench):
        for family in chosen:
            random = Random(f"{system.name} over {family.name}")
            earths = [family.draw(random, system.reach) for _ in range(bench.size(SOUNDINGS))]
            flight = flights.fly(bench, system, earths, random)
            for condition in conditions:
                flights.deliver(bench, flight, condition, random)
                judge(bench, system, family, condition, earths)


def judge(bench: Bench, system: System, family: Family, condition: str, earths: list[Earth]) -> None:
    bench.gisaem("invert w.gpkg --input survey", *bench.invert_options)
    cells = compare(read_models(bench.folder / "w.gpkg", "models"), earths)

    print(f" {system.name}, {family.name}, {condition}")
    has_targets = family in (RANDOM, COVER) and condition == flights.CLEAN
    report_errors(system, cells, has_targets)
    if family.threshold is not None:
        report_picks(system, find_picks(bench, family, earths), has_targets)
    if family == SAND_ON_CLAY:
        report_false_basement(bench, earths, "models")


def compare(models: list[Model], earths: list[Earth]) -> list[Cell]:
    cells = []
    for model, earth in zip(models, earths, strict=True):
        if not model.logs:
            raise SystemExit(f"A sounding got no model: {model.row['status']}")
        for depth, log, deviation in zip(model.middles, model.logs, model.deviations):
            cells.append(Cell(depth, log - earth.log_at(depth), deviation, is_seen=depth <= model.doi))
    return cells


def basement_rows(bench: Bench, family: Family, layer: str) -> list[dict[str, Any]]:
    """Unfiltered, since one sounding's ground has nothing to do with the next one's. Empty if none has a basement."""
    options = f"--threshold {family.threshold} --polarity {family.polarity} --median-length 0 --mean-length 0"
    try:
        bench.gisaem(f"basement w.gpkg --input {layer} {options}")
    except SystemExit as failure:
        if "No model stays" not in str(failure):
            raise
        return []
    return read_rows(bench.folder / "w.gpkg", "basement")


def find_picks(bench: Bench, family: Family, earths: list[Earth], layer: str = "models") -> list[Pick]:
    depths = [row["basement_depth"] for row in basement_rows(bench, family, layer)] or [None] * len(earths)
    return [Pick(earth.base or 0, depth) for earth, depth in zip(earths, depths, strict=True)]


def report_false_basement(bench: Bench, earths: list[Earth], layer: str) -> None:
    """The clay has no bottom, so any resistive basement below its top is invented."""
    picks = find_picks(bench, COVER, earths, layer)
    figure("false basement under the clay", percent([(pick.found or 0) > pick.true for pick in picks]), "%")


def coverage(cells: list[Cell], deviations: float) -> float:
    return percent([abs(cell.error) <= deviations * cell.deviation for cell in cells])


def report_errors(system: System, cells: list[Cell], has_targets: bool) -> None:
    def target(value: float) -> Optional[float]:
        return value if has_targets else None

    seen = [cell for cell in cells if cell.is_seen]
    least_seen = 45 if system.name == "RESOLVE" else 55
    figure("rms error above doi", rms([cell.error for cell in seen]), "decades", most=target(0.55))
    figure("within one cond_sd", coverage(seen, 1), "%", least=target(60), most=target(80))
    figure("within two", coverage(seen, 2), "%", least=target(90))
    figure("within two, below doi", coverage([cell for cell in cells if not cell.is_seen], 2), "%")
    figure("layers above doi", 100 * len(seen) / len(cells), "%", least=target(least_seen))

    depths = [share * system.reach.deepest for share in DEPTH_BANDS]
    for top, bottom in zip(depths, depths[1:]):
        band = [cell for cell in cells if top <= cell.depth < bottom]
        seen = [cell for cell in band if cell.is_seen]
        print(
            f"    {top:3.0f} to {bottom:3.0f} m: {percent([cell.is_seen for cell in band]):3.0f}% above doi; there, "
            f"rms {rms([cell.error for cell in seen]):.2f} and {coverage(seen, 2):3.0f}% within two cond_sd"
        )


def report_picks(system: System, picks: list[Pick], has_targets: bool) -> None:
    least = 30 if system.name == "RESOLVE" else 55
    right = percent([pick.is_right for pick in picks])
    figure("base picked within 20%", right, "%", least=least if has_targets else None)

    depths = [share * system.reach.thickest_cover for share in COVER_BANDS]
    for top, bottom in zip(depths, depths[1:]):
        band = [pick for pick in picks if top <= pick.true < bottom]
        print(
            f"    {top:3.0f} to {bottom:3.0f} m: {percent([pick.found is not None for pick in band]):3.0f}% picked, "
            f"and {percent([pick.is_right for pick in band]):3.0f}% within 20%"
        )
