"""The clay-fraction procedure at the size of Norsminde (Foged et al. 2014)."""
import math
import random
from collections.abc import Iterator

from harness import Bench, cost
from maps import surface, write

BOUNDARIES = [100 - 4 * k for k in range(25)] + [-8 * k for k in range(16)]


def resistivity(x: float, y: float, level: float) -> float:
    return 45 * math.exp(surface(x, y, round(level / 15)))


def norsminde(bench: Bench) -> None:
    chance, count = random.Random(1), bench.size(106_770)
    thicknesses = [round(1.5 * 1.1 ** j, 2) for j in range(28)]
    tops = [sum(thicknesses[:j]) for j in range(29)]

    def ground(x: float, y: float) -> float:
        return 50 + 45 * math.sin(x / 4000) * math.cos(y / 5000)

    def model(index: int) -> list[object]:
        x, y = index % 640 * 23.4, index // 640 * 101.5
        return [500000 + x, 6200000 + y, ground(x, y), 180,
                *(round(resistivity(x, y, ground(x, y) - top), 2) for top in tops), *[1.3] * 29]

    def bore(number: int) -> Iterator[list[object]]:
        x, y = chance.uniform(0, 14900), chance.uniform(0, count // 640 * 101.5)
        for top in range(0, int(20 + chance.expovariate(1 / 25)), 2):
            clay = resistivity(x, y, ground(x, y) - top) * chance.lognormvariate(0, 0.25) < 35 + x / 600
            yield [f"B{number}", 500000 + x, 6200000 + y, ground(x, y), top, top + 2, "ml" if clay else "ds"]

    write(bench, "m.csv", "x,y,elevation,doi," + ",".join(f"{stem}_{j + 1}" for stem in ("rho", "rho_std")
                                                          for j in range(29)), map(model, range(count)))
    write(bench, "b.csv", "bore,x,y,elevation,from,to,lithology", (row for number in range(700) for row in bore(number)))
    bench.gisaem("import-models w.gpkg m.csv --crs 25832 --thicknesses", ",".join(map(str, thicknesses)))
    bench.gisaem("import-boreholes w.gpkg b.csv --crs 25832")
    usage = bench.gisaem("clay-fraction w.gpkg --input models --boreholes boreholes --node-spacing 1000 --elevations",
                         ",".join(map(str, BOUNDARIES)))
    print(f"  {usage.summary['seconds']}")
    cost("clay-fraction with cross-validation, and five clusters", usage + bench.gisaem("cluster w.gpkg --input clay"),
         60, 2000)
