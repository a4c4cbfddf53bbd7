"""Frequency-domain work: half-spaces, and a holistic inversion of the Riverland survey's size."""
from harness import Bench, cost, figure

RIVERLAND = 673_196


def half_space(bench: Bench) -> None:
    bench.gisaem(f"simulate w.gpkg --system resolve --soundings {bench.size(500_000)}")
    usage = bench.gisaem("apparent-resistivity w.gpkg --input survey --no-grids")
    figure("half-space inversion, whole command", usage.summary["readings"] / usage.wall / 1000, "k/s", least=500)


def riverland(bench: Bench) -> None:
    for samples in (bench.size(RIVERLAND // 8), bench.size(RIVERLAND)):
        bench.gisaem(f"simulate w.gpkg --system resolve --soundings {samples} --line-spacing 150 "
                     "--sounding-spacing 16.5 --noise-percent 1 --calibration-errors")
        usage = bench.gisaem("invert-holistic w.gpkg --input survey --node-spacing 100 --noise-percent 1 --noise-floor 3")
        cost(f"{samples:,} samples, {usage.summary['unknowns']:,} unknowns", usage, seconds=2700, megabytes=8000)
        figure("  misfit", usage.summary["phi_d"], "", most=1.05)
        figure("  iterations", usage.summary["iterations"], "")
