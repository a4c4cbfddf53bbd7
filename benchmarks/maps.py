"""Gridding beside GMT, kriging beside gstat, and the products of a survey of Billabong Creek's size."""
import math
import random
import shutil
from collections.abc import Iterable, Iterator

from harness import Bench, cost, figure, skipped

BILLABONG = 394_494
GSTAT = """
suppressMessages({library(sp); library(gstat)})
d <- read.csv("p.csv"); coordinates(d) <- ~x + y
g <- expand.grid(x = 500000 + seq(50, max(d$x) - 500000, 100), y = 6200000 + seq(50, max(d$y) - 6200000, 100))
coordinates(g) <- ~x + y
model <- vgm(0.2, "Exp", 600, 0.02)
cat(system.time(krige(v ~ 1, d, g, model, nmax = 40, maxdist = 500, debug.level = 0))[3], "")
cat(system.time(variogram(v ~ 1, d, cutoff = 1000))[3])
"""


def lines(count: int, spacing: float, step: float) -> Iterator[tuple[float, float, int]]:
    length = math.ceil(math.sqrt(count * spacing / step))
    for index in range(count):
        line, along = divmod(index, length)
        yield along * step, line * spacing + 8 * math.sin(along / 30 + line), line


def surface(x: float, y: float, layer: int = 0) -> float:
    return math.sin(x / 700 + layer) * math.cos(y / 900) + 0.3 * math.sin((x + y) / 400)


def write(bench: Bench, name: str, headings: str, rows: Iterable[Iterable[object]]) -> None:
    with open(bench.folder / name, "w") as file:
        file.write(headings + "\n")
        file.writelines(",".join(f"{v:.9g}" if isinstance(v, float) else str(v) for v in row) + "\n" for row in rows)


def gridding(bench: Bench) -> None:
    points = list(lines(bench.size(BILLABONG), 200, 12.5))
    write(bench, "p.csv", "x,y," + ",".join(f"v_{layer + 1}" for layer in range(25)),
          ([500000 + x, 6200000 + y, *(round(surface(x, y, layer), 5) for layer in range(25))] for x, y, _ in points))
    bench.gisaem("import-points w.gpkg p.csv --crs 28355")
    ours = bench.gisaem("grid w.gpkg --input points --field v --cell 40")
    cost("grid 25 layers, whole command", ours)
    if not shutil.which("gmt"):
        return skipped("GMT is not installed")
    write(bench, "one.csv", "# x,y,v", ([x, y, surface(x, y)] for x, y, _ in points))
    area = f"-R0/{40 * (ours.summary['columns'] - 1)}/0/{40 * (ours.summary['rows'] - 1)} -I40"
    layer = f"gmt blockmean one.csv {area} | gmt surface {area} -T0 -G"
    pair = bench.run("sh", "-c", f"{layer}a.nc & {layer}b.nc; wait")
    figure("GMT, a layer on each of two cores", pair.wall, "s")
    figure("times faster than GMT, two layers at a time", 12.5 * pair.wall / ours.wall, "", least=10)
    figure("times faster than GMT, one layer at a time", 25 * bench.run("sh", "-c", layer + "a.nc").wall / ours.wall, "")


def kriging(bench: Bench) -> None:
    noise = random.Random(1)
    write(bench, "p.csv", "x,y,v", ([500000 + x, 6200000 + y, surface(x, y) + noise.gauss(0, 0.1)]
                                    for x, y, _ in lines(bench.size(107_022), 100, 14.6)))
    bench.gisaem("import-points w.gpkg p.csv --crs 28355")
    krige = bench.gisaem("krige w.gpkg --input points --field v --cell 100 --sill 0.2 --range 600 --nugget 0.02 "
                         "--neighbours 40 --radius 500")
    variogram = bench.gisaem("variogram w.gpkg --input points --field v --cutoff 1000")
    cost("krige, whole command", krige)
    cost("variogram, whole command", variogram)
    if not shutil.which("Rscript"):
        return skipped("R with gstat is not installed")
    theirs = [float(word) for word in bench.run("Rscript", "-e", GSTAT).output.split()]
    for name, peer, ours, least in (("kriging", theirs[0], krige.summary["seconds"]["Kriging"], 5),
                                    ("variogram", theirs[1], variogram.summary["seconds"]["Pairing points"], 20)):
        figure(f"gstat's {name} call", peer, "s")
        figure("  times faster, both without start-up and files", peer / ours, "", least=least)


def products(bench: Bench) -> None:
    def model(x: float, y: float, line: int) -> list[object]:
        base, stripe = 12 + 4 * surface(x, y), 1.1 ** (line % 2)
        return [500000 + x, 6200000 + y, line, 100, 200,
                *(round(stripe * 10 ** (-1.3 - 0.8 * math.tanh((j - base) / 3)), 5) for j in range(25))]

    write(bench, "m.csv", "x,y,line,elevation,doi," + ",".join(f"cond_{j + 1}" for j in range(25)),
          (model(*point) for point in lines(bench.size(BILLABONG), 200, 12.5)))
    bench.gisaem("import-models w.gpkg m.csv --crs 28355 --thicknesses",
                 ",".join(f"{2 * 1.1 ** j:.2f}" for j in range(24)))
    cost("micro-levelling, slices and basement",
         bench.gisaem("microlevel w.gpkg --input models") + bench.gisaem("depth-slices w.gpkg --input levelled")
         + bench.gisaem("basement w.gpkg --input levelled"), seconds=120, megabytes=3000)
