"""Frequency-domain work: half-spaces, and a holistic inversion of the Riverland survey's size."""
import math
import sqlite3
from contextlib import closing

from harness import Bench, cost, figure

RIVERLAND = 673_196
MISCALIBRATED_SURVEY = "simulate w.gpkg --system resolve --line-spacing 150 --noise-percent 1 --calibration-errors"
INVERT = "invert-holistic w.gpkg --input survey --noise-percent 1 --noise-floor 3"


def half_space(bench: Bench) -> None:
    bench.gisaem(f"simulate w.gpkg --system resolve --soundings {bench.size(500_000)}")
    usage = bench.gisaem("apparent-resistivity w.gpkg --input survey --no-grids")
    figure("half-space inversion, whole command", usage.summary["readings"] / usage.wall / 1000, "k/s", least=500)


def calibration(bench: Bench) -> None:
    for seed in range(1, 7):
        bench.gisaem(f"{MISCALIBRATED_SURVEY} --soundings {bench.size(38_400)} --sounding-spacing 4.5 --seed {seed}")
        usage = bench.gisaem(INVERT)
        figure(f"seed {seed}: misfit", usage.summary["phi_d"])
        report_calibration_errors(bench)


def riverland(bench: Bench) -> None:
    for samples in (bench.size(RIVERLAND // 8), bench.size(RIVERLAND)):
        bench.gisaem(f"{MISCALIBRATED_SURVEY} --soundings {samples} --sounding-spacing 16.5")
        usage = bench.gisaem(f"{INVERT} --node-spacing 100")
        cost(f"{samples:,} samples, {usage.summary['unknowns']:,} unknowns", usage, seconds=900, megabytes=8000)
        figure("  misfit", usage.summary["phi_d"], most=1.05)
        figure("  iterations", usage.summary["iterations"])
        report_calibration_errors(bench)


def report_calibration_errors(bench: Bench) -> None:
    gain_errors = [abs(found / true - 1) for found, true in found_and_true(bench, "gain")]
    phase_errors = [abs(found - true) for found, true in found_and_true(bench, "phase")]
    figure("  worst gain", 100 * worst(gain_errors), "%", most=2)
    figure("  worst phase", worst(phase_errors), "degrees", most=0.3)


def found_and_true(bench: Bench, term: str) -> list[tuple[float, float]]:
    found = calibration_values(bench, "holistic_calibration", term)
    true = calibration_values(bench, "survey_calibration", term)
    return list(zip(found, true))


def calibration_values(bench: Bench, table: str, term: str) -> list[float]:
    with closing(sqlite3.connect(bench.folder / "w.gpkg")) as workspace:
        rows = workspace.execute(f"SELECT value FROM {table} WHERE term = ? ORDER BY fid", [term])
        return [math.nan if value is None else value for (value,) in rows]


def worst(errors: list[float]) -> float:
    """NaN if any is, which max() would pass over."""
    return math.nan if any(map(math.isnan, errors)) else max(errors)
