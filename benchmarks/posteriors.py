"""Whether `invert-probabilistic` gives honest bands: on known earths, and beside HiQGA on a real line."""
import math
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from random import Random
from statistics import correlation, fmean

import flights
import section_page
from earths import FAMILIES, SAND_ON_CLAY, Earth, Family
from harness import Bench, figure, skipped
from models import Model, percent, read_models, rms
from samples import Samples, read_samples
from surveys import all_surveys
from truth import SOUNDINGS, Pick, all_systems, basement_rows, report_false_basement

# HiQGA's prior, in S/m; the percentiles that it published; and the metres over which they are compared.
HIQGA_RANGE = f"{10**-2.5},{10**0.5}"
HIQGA_SHARES = (0.05, 0.5, 0.95)
COMPARED_DEPTH = 120
HIQGA_TOPS = [1.25 * (1.06**layer - 1) / 0.06 for layer in range(53)]
HIQGA_MIDDLES = [(top + bottom) / 2 for top, bottom in zip(HIQGA_TOPS, HIQGA_TOPS[1:])]

# The row of the sounding at bore BHMAR23-1, from 1.
BORE_ROW = 415
LOG_HEADER_LINES = 6


@dataclass(frozen=True)
class Band:
    """Of one layer of one sounding, in decades of S/m."""

    low: float
    median: float
    high: float

    def holds(self, log: float) -> bool:
        return self.low <= log <= self.high


def known_earths(bench: Bench) -> None:
    """The earths and the data of `truth`, as flown."""
    for system in all_systems(bench):
        for family in FAMILIES:
            random = Random(f"{system.name} over {family.name}")
            earths = [family.draw(random, system.reach) for _ in range(bench.size(SOUNDINGS))]
            flights.deliver(bench, flights.fly(bench, system, earths, random), flights.CLEAN, random)
            bench.gisaem("invert-probabilistic w.gpkg --input survey", *bench.invert_options)

            print(f" {system.name}, {family.name}")
            report_layers(read_models(bench.folder / "w.gpkg", "posterior"), earths)
            if family.threshold is not None:
                report_basement(bench, family, earths, has_targets=system.name != "RESOLVE")
            if family == SAND_ON_CLAY:
                report_false_basement(bench, earths, "posterior")


def report_layers(models: list[Model], earths: list[Earth]) -> None:
    held = []
    errors = []
    for model, earth in zip(models, earths, strict=True):
        for layer, depth in enumerate(model.middles):
            true = earth.log_at(depth)
            if depth <= earth.boundaries[-1]:
                low, high = (math.log10(model.row[f"cond_{edge}_{layer + 1:02}"]) for edge in ("p10", "p90"))
                held.append(low <= true <= high)
            if depth <= model.doi:
                errors.append(model.logs[layer] - true)
    figure("from P10 to P90, down to the deepest interface", percent(held), "%", least=72, most=92)
    figure("rms error of the median above doi", rms(errors), "decades", most=0.45)
    figure("layers above doi", 100 * len(errors) / sum(len(model.logs) for model in models), "%")
    figure("unconverged", percent(["unconverged" in model.row["flags"] for model in models]), "%")


def report_basement(bench: Bench, family: Family, earths: list[Earth], has_targets: bool) -> None:
    """A sounding without a pick counts as wrong in both."""
    right = []
    held = []
    for row, earth in zip(basement_rows(bench, family, "posterior"), earths, strict=True):
        true = earth.base or 0
        is_picked = row["basement_depth"] is not None
        right.append(Pick(true, row["basement_depth"]).is_right)
        held.append(is_picked and row["basement_depth_p10"] <= true <= row["basement_depth_p90"])
    least = 70 if has_targets else None
    figure("base picked within 20%", percent(right), "%", least=least)
    figure("  and inside its band", percent(held), "%", least=least)


def menindee(bench: Bench) -> None:
    if bench.data is None:
        skipped("give --data")
        return
    survey = next(survey for survey in all_surveys(bench.data) if survey.name == "menindee_skytem")
    bench.gisaem("import-survey w.gpkg", *survey.import_words)
    stride = round(1 / min(1, bench.scale))
    options = f"--prior-range {HIQGA_RANGE} --where fid%{stride}={BORE_ROW % stride}"
    bench.gisaem(f"invert-probabilistic w.gpkg --input survey {options}", *bench.invert_options)

    samples = read_samples(bench.folder / "w.gpkg", "posterior")
    ours = {row: bands_of(sounding) for row, sounding in samples.items()}
    theirs = read_hiqga(bench.data)
    layers = range(sum(depth <= COMPARED_DEPTH for depth in HIQGA_MIDDLES))
    pairs = [(ours[row][layer], theirs[row][layer]) for row in ours for layer in layers]
    figure("median from HiQGA's", rms([our.median - their.median for our, their in pairs]), "decades", most=0.3)
    figure("  inside its band", percent([their.holds(our.median) for our, their in pairs]), "%", least=85)
    ratio = fmean(our.high - our.low for our, _ in pairs) / fmean(their.high - their.low for _, their in pairs)
    figure("mean width from P5 to P95, over HiQGA's", ratio, least=0.5, most=1.5)

    log = read_log(bench.data)
    for name, bands in (("GisAem", ours[BORE_ROW]), ("HiQGA", theirs[BORE_ROW])):
        held = sum(bands[layer].holds(value) for layer, value in log.items())
        figure(f"{name}: of {len(log)} layers at the bore, those that hold the log", held)
        figure("  correlation of the median", correlation([bands[layer].median for layer in log], list(log.values())))
    if find_spec("matplotlib") is not None:
        draw({"GisAem": list(ours.values()), "HiQGA": [theirs[row] for row in ours]})


def bands_of(samples: Samples) -> list[Band]:
    """On HiQGA's layers, and at its percentiles."""
    bands = []
    for depth in HIQGA_MIDDLES:
        logs = sorted(earth.log_at(depth) for earth in samples)
        bands.append(Band(*(logs[int(share * len(logs))] for share in HIQGA_SHARES)))
    return bands


def read_hiqga(shared: Path) -> dict[int, list[Band]]:
    """By the survey's row. Its files have a row for each layer, and logarithms of resistivity."""
    folder = shared / "data/models/menindee-skytem-posterior"
    edges = []
    for name in ("hi", "mid", "low"):
        lines = (folder / f"rho_{name}_line_200613_summary.txt").read_text().splitlines()
        edges.append(list(zip(*([-float(word) for word in line.split()] for line in lines))))
    return {row: [Band(*layer) for layer in zip(*sounding)] for row, sounding in enumerate(zip(*edges), start=1)}


def read_log(shared: Path) -> dict[int, float]:
    """For each of HiQGA's layers that is logged throughout: the mean logarithm of the readings in it."""
    lines = (shared / "data/boreholes/menindee-bhmar23-1/BHMAR23-1.con").read_text().splitlines()
    readings = [[float(word) for word in line.split()] for line in lines[LOG_HEADER_LINES:] if line.strip()]
    means = {}
    for layer, (top, bottom) in enumerate(zip(HIQGA_TOPS, HIQGA_TOPS[1:])):
        if readings[0][0] <= top and bottom <= readings[-1][0]:
            inside = [value for depth, value in readings if top <= depth < bottom]
            means[layer] = fmean(math.log10(value / 1000) for value in inside)
    return means


def draw(lines: dict[str, list[list[Band]]]) -> None:
    """Each percentile of each program, to the bottom of HiQGA's layers."""
    from matplotlib.figure import Figure

    page = Figure(figsize=(16, 9), layout="constrained")
    all_axes = page.subplots(3, len(lines), sharex=True, sharey=True)
    for column, (name, soundings) in enumerate(lines.items()):
        for axes, edge, title in zip(all_axes[:, column], ("low", "median", "high"), ("P5", "median", "P95")):
            logs = list(zip(*([getattr(band, edge) for band in bands] for bands in soundings)))
            picture = axes.pcolormesh(range(len(soundings) + 1), HIQGA_TOPS, logs, cmap="turbo", vmin=-2.5, vmax=0.5)
            axes.set(title=f"{name}: {title}", xlabel="Sounding", ylabel="Depth (m)", ylim=(HIQGA_TOPS[-1], 0))
    page.colorbar(picture, ax=all_axes, label="log₁₀ S/m", aspect=40)
    path = section_page.PAGE.with_name("menindee_posterior.png")
    path.parent.mkdir(parents=True, exist_ok=True)
    page.savefig(path, dpi=100)
    print(f"  the sections are in {path}")
