"""The clay-fraction procedure at the size of Norsminde (Foged et al. 2014)."""
import math
import random
from collections.abc import Iterator

from ground import EASTING, NORTHING, surface
from harness import Bench, cost, joined, numbered

MODELS = 106_770
BORES = 700
MODELS_PER_LINE = 640

# Metres.
MODEL_SPACING = 23.4
LINE_SPACING = 101.5
DEPTH_OF_INVESTIGATION = 180
THICKNESSES = [round(1.5 * 1.1**layer, 2) for layer in range(28)]
TOPS = [sum(THICKNESSES[:layer]) for layer in range(29)]
# Intervals of 4 m above sea level, and of 8 m below it.
ELEVATIONS = [100 - 4 * step for step in range(25)] + [-8 * step for step in range(16)]

DEVIATION_FACTOR = 1.3


def norsminde(bench: Bench) -> None:
    count = bench.size(MODELS)
    headings = ["x", "y", "elevation", "doi", *numbered("rho", len(TOPS)), *numbered("rho_std", len(TOPS))]
    bench.write_csv("m.csv", headings, map(model, range(count)))
    headings = ["bore", "x", "y", "elevation", "from", "to", "lithology"]
    bench.write_csv("b.csv", headings, bore_intervals(survey_height=count // MODELS_PER_LINE * LINE_SPACING))
    bench.gisaem("import-models w.gpkg m.csv --crs 25832 --thicknesses", joined(THICKNESSES))
    bench.gisaem("import-boreholes w.gpkg b.csv --crs 25832")

    command = "clay-fraction w.gpkg --input models --boreholes boreholes --node-spacing 1000 --elevations"
    usage = bench.gisaem(command, joined(ELEVATIONS))
    print(f"  {usage.summary['seconds']}")
    usage += bench.gisaem("cluster w.gpkg --input clay")
    cost("clay-fraction with cross-validation, and five clusters", usage, seconds=60, megabytes=2000)


def model(index: int) -> list[object]:
    line, along = divmod(index, MODELS_PER_LINE)
    x = along * MODEL_SPACING
    y = line * LINE_SPACING
    ground = terrain(x, y)
    resistivities = [round(resistivity(x, y, ground - top), 2) for top in TOPS]
    deviations = [DEVIATION_FACTOR] * len(TOPS)
    return [EASTING + x, NORTHING + y, ground, DEPTH_OF_INVESTIGATION, *resistivities, *deviations]


def bore_intervals(survey_height: float) -> Iterator[list[object]]:
    """Clay is what lies below a resistivity that rises to the east, so the translator has something to find."""
    chance = random.Random(1)
    for bore in range(BORES):
        x = chance.uniform(0, 14900)
        y = chance.uniform(0, survey_height)
        ground = terrain(x, y)
        depth = int(20 + chance.expovariate(1 / 25))
        for top in range(0, depth, 2):
            scattered = resistivity(x, y, ground - top) * chance.lognormvariate(0, 0.25)
            symbol = "ml" if scattered < 35 + x / 600 else "ds"
            yield [f"B{bore}", EASTING + x, NORTHING + y, ground, top, top + 2, symbol]


def terrain(x: float, y: float) -> float:
    return 50 + 45 * math.sin(x / 4000) * math.cos(y / 5000)


def resistivity(x: float, y: float, elevation: float) -> float:
    """In beds 15 m thick."""
    return 45 * math.exp(surface(x, y, layer=round(elevation / 15)))
