"""Gridding beside GMT, kriging beside gstat, and the products of a survey of Billabong Creek's size."""
import math
import random
import shutil

from ground import BILLABONG_SOUNDINGS, Sounding, square_survey, surface
from harness import Bench, Usage, cost, figure, joined, numbered, skipped

LAYERS = 25
CELL_METRES = 40

# Prints the seconds of the kriging, and of the variogram.
GSTAT = """
suppressMessages({library(sp); library(gstat)})
d <- read.csv("p.csv"); coordinates(d) <- ~x + y
g <- expand.grid(x = 500000 + seq(50, max(d$x) - 500000, 100), y = 6200000 + seq(50, max(d$y) - 6200000, 100))
coordinates(g) <- ~x + y
model <- vgm(0.2, "Exp", 600, 0.02)
cat(system.time(krige(v ~ 1, d, g, model, nmax = 40, maxdist = 500, debug.level = 0))[3], "")
cat(system.time(variogram(v ~ 1, d, cutoff = 1000))[3])
"""


def gridding(bench: Bench) -> None:
    soundings = list(square_survey(bench.size(BILLABONG_SOUNDINGS), line_spacing=200, step=12.5))
    bench.write_csv("p.csv", ["x", "y", *numbered("v", LAYERS)], map(layered_values, soundings))
    bench.gisaem("import-points w.gpkg p.csv --crs 28355")
    ours = bench.gisaem(f"grid w.gpkg --input points --field v --cell {CELL_METRES}")
    cost("grid 25 layers, whole command", ours)
    if shutil.which("gmt"):
        compare_with_gmt(bench, soundings, ours)
    else:
        skipped("GMT is not installed")


def layered_values(sounding: Sounding) -> list[float]:
    values = [round(surface(sounding.x, sounding.y, layer), 5) for layer in range(LAYERS)]
    return [*sounding.position, *values]


def compare_with_gmt(bench: Bench, soundings: list[Sounding], ours: Usage) -> None:
    """GMT's time is scaled up from one or two layers. It parses text, whereas our import is not counted."""
    bench.write_csv("one.csv", ["# x", "y", "v"], ([x, y, surface(x, y)] for x, y, _ in soundings))
    width = CELL_METRES * (ours.summary["columns"] - 1)
    height = CELL_METRES * (ours.summary["rows"] - 1)
    area = f"-R0/{width}/0/{height} -I{CELL_METRES}"
    grid_into = f"gmt blockmean one.csv {area} | gmt surface {area} -T0 -G"

    pair = bench.run("sh", "-c", f"{grid_into}a.nc & {grid_into}b.nc; wait")
    figure("GMT, a layer on each of two cores", pair.wall, "s")
    figure("times faster than GMT, scaled from those two layers", LAYERS / 2 * pair.wall / ours.wall, least=10)
    single = bench.run("sh", "-c", f"{grid_into}a.nc")
    figure("times faster than GMT on one core, scaled from one layer", LAYERS * single.wall / ours.wall)


def kriging(bench: Bench) -> None:
    noise = random.Random(1)
    soundings = square_survey(bench.size(107_022), line_spacing=100, step=14.6)
    rows = ([*sounding.position, surface(sounding.x, sounding.y) + noise.gauss(0, 0.1)] for sounding in soundings)
    bench.write_csv("p.csv", ["x", "y", "v"], rows)
    bench.gisaem("import-points w.gpkg p.csv --crs 28355")

    model = "--sill 0.2 --range 600 --nugget 0.02"
    krige = bench.gisaem(f"krige w.gpkg --input points --field v --cell 100 {model} --neighbours 40 --radius 500")
    variogram = bench.gisaem("variogram w.gpkg --input points --field v --cutoff 1000")
    cost("krige, whole command", krige)
    cost("variogram, whole command", variogram)
    if not shutil.which("Rscript"):
        skipped("R with gstat is not installed")
        return

    gstat_kriging, gstat_variogram = map(float, bench.run("Rscript", "-e", GSTAT).output.split())
    report_against_gstat("kriging", gstat_kriging, krige.summary["seconds"]["Kriging"], least=5)
    report_against_gstat("variogram", gstat_variogram, variogram.summary["seconds"]["Pairing points"], least=20)


def report_against_gstat(name: str, theirs: float, ours: float, least: float) -> None:
    figure(f"gstat's {name} call, on one core", theirs, "s")
    figure("  times faster on all cores, without start-up and files", theirs / ours, least=least)


def products(bench: Bench) -> None:
    soundings = square_survey(bench.size(BILLABONG_SOUNDINGS), line_spacing=200, step=12.5)
    headings = ["x", "y", "line", "elevation", "doi", *numbered("cond", LAYERS)]
    bench.write_csv("m.csv", headings, map(striped_model, soundings))
    thicknesses = [f"{2 * 1.1 ** layer:.2f}" for layer in range(LAYERS - 1)]
    bench.gisaem("import-models w.gpkg m.csv --crs 28355 --thicknesses", joined(thicknesses))

    usage = bench.gisaem("microlevel w.gpkg --input models")
    usage += bench.gisaem("depth-slices w.gpkg --input levelled")
    usage += bench.gisaem("basement w.gpkg --input levelled")
    cost("micro-levelling, slices and basement", usage, seconds=120, megabytes=3000)


def striped_model(sounding: Sounding) -> list[object]:
    """Conductive cover on a resistive basement, a tenth too conductive on every other line."""
    elevation = 100
    doi = 200
    basement_layer = 12 + 4 * surface(sounding.x, sounding.y)
    stripe = 1.1 if sounding.line % 2 else 1
    logarithms = [-1.3 - 0.8 * math.tanh((layer - basement_layer) / 3) for layer in range(LAYERS)]
    conductivities = [round(stripe * 10**logarithm, 5) for logarithm in logarithms]
    return [*sounding.position, sounding.line, elevation, doi, *conductivities]
