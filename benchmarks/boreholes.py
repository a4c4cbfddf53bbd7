"""Bores at the size of the Danish national database, and many conductivity logs."""
import random
from collections.abc import Iterator

from ground import square_survey
from harness import Bench, cost, joined, numbered

LAYERS = 30
LOGS = 100
SAMPLES_PER_LOG = 4320


def jupiter(bench: Bench) -> None:
    write_jupiter(bench, bench.size(300_000))
    usage = bench.gisaem("import-boreholes w.gpkg jupiter")
    cost("import 300,000 bores with 2,000,000 intervals", usage, seconds=60, megabytes=1000)

    import_uniform_models(bench, bench.size(1_000_000))
    bench.gisaem("import-points w.gpkg jupiter/BOREHOLE.csv --crs 25832 --column easting=2 --column northing=3")
    usage = bench.gisaem("nearest-fid w.gpkg --input points --soundings models")
    cost("join them to 1,000,000 models of 30 layers", usage, seconds=15)
    usage = bench.gisaem("nearest-fid w.gpkg --input boreholes --soundings models")
    cost("the same, with the resistivity of every interval", usage)


def write_jupiter(bench: Bench, count: int) -> None:
    chance = random.Random(1)
    # A map sheet, and a number within it, padded as Jupiter does.
    names = [f"{1 + bore // 2000:3}.{1 + bore % 2000:5}" for bore in range(count)]

    def collars() -> Iterator[list[object]]:
        for name in names:
            yield [name, chance.uniform(500e3, 550e3), chance.uniform(6200e3, 6250e3), 40.5, 70, "V", "G"]

    def intervals() -> Iterator[list[object]]:
        for bore, name in enumerate(names):
            interval_count = 7 if bore % 3 else 6
            for index in range(interval_count):
                top = 10 * index
                yield [name, index, top, top + 10, chance.choice(["ml", "ds", "dg"]), "ler", "brunt ler"]

    (bench.folder / "jupiter").mkdir()
    headings = ["BOREHOLENO", "XUTM32EUREF89", "YUTM32EUREF89", "ZDVR90", "DRILLDEPTH", "PURPOSE", "LOCATMETHO"]
    bench.write_csv("jupiter/BOREHOLE.csv", headings, collars())
    headings = ["BOREHOLENO", "SAMPLENO", "TOP", "BOTTOM", "ROCKSYMBOL", "ROCKTYPE", "DRILLDESCR"]
    bench.write_csv("jupiter/LITHSAMP.csv", headings, intervals())


def import_uniform_models(bench: Bench, count: int) -> None:
    soundings = square_survey(count, line_spacing=200, step=12.5)
    rows = ([*sounding.position, sounding.line, index, *[0.05] * LAYERS] for index, sounding in enumerate(soundings))
    bench.write_csv("m.csv", ["x", "y", "line", "fiducial", *numbered("cond", LAYERS)], rows)
    bench.gisaem("import-models w.gpkg m.csv --crs 25832 --thicknesses", joined([4.5] * (LAYERS - 1)))


def logs(bench: Bench) -> None:
    bench.gisaem(f"simulate w.gpkg --soundings 2000 --bores {LOGS} --bore-folder bores")
    bench.gisaem("invert w.gpkg --input survey")
    bench.gisaem("import-boreholes w.gpkg bores --crs 28355")
    bench.write_csv("l.csv", ["bore", "depth", "cond_mSm"], log_samples())
    bench.gisaem("import-logs w.gpkg l.csv --boreholes boreholes")
    usage = bench.gisaem("compare-logs w.gpkg --input models --logs logs")
    cost("compare 100 logs of 4,320 samples", usage, seconds=5)


def log_samples() -> Iterator[list[object]]:
    for bore in range(LOGS):
        for index in range(SAMPLES_PER_LOG):
            depth = 2 + 0.025 * index
            sawtooth = 100 + index * bore % 70
            yield [f"BH{bore + 1:02}", depth, sawtooth]
