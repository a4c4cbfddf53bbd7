"""Bores at the size of the national database."""
import random

from harness import Bench, cost
from maps import lines, write


def jupiter(bench: Bench) -> None:
    chance, count = random.Random(1), bench.size(300_000)
    names = [f"{1 + bore // 2000:3}.{1 + bore % 2000:5}" for bore in range(count)]
    (bench.folder / "jupiter").mkdir()
    write(bench, "jupiter/BOREHOLE.csv", "BOREHOLENO,XUTM32EUREF89,YUTM32EUREF89,ZDVR90,DRILLDEPTH,PURPOSE,LOCATMETHO",
          ([name, chance.uniform(500e3, 550e3), chance.uniform(6200e3, 6250e3), 40.5, 70, "V", "G"] for name in names))
    write(bench, "jupiter/LITHSAMP.csv", "BOREHOLENO,SAMPLENO,TOP,BOTTOM,ROCKSYMBOL,ROCKTYPE,DRILLDESCR",
          ([name, part, 10 * part, 10 * part + 10, chance.choice(["ml", "ds", "dg"]), "ler", "brunt ler"]
           for bore, name in enumerate(names) for part in range(7 if bore % 3 else 6)))
    cost("import 300,000 bores with 2,000,000 intervals", bench.gisaem("import-boreholes w.gpkg jupiter"), 60, 1000)
    write(bench, "m.csv", "x,y,line,fiducial," + ",".join(f"cond_{j + 1}" for j in range(30)),
          ([500000 + x, 6200000 + y, line, index, *[0.05] * 30]
           for index, (x, y, line) in enumerate(lines(bench.size(1_000_000), 200, 12.5))))
    bench.gisaem("import-models w.gpkg m.csv --crs 25832 --thicknesses", ",".join(["4.5"] * 29))
    bench.gisaem("import-points w.gpkg jupiter/BOREHOLE.csv --crs 25832 --column easting=2 --column northing=3")
    cost("join them to 1,000,000 models of 30 layers",
         bench.gisaem("nearest-fid w.gpkg --input points --soundings models"), 15)
    cost("the same, with the resistivity of every interval",
         bench.gisaem("nearest-fid w.gpkg --input boreholes --soundings models"))


def logs(bench: Bench) -> None:
    bench.gisaem("simulate w.gpkg --soundings 2000 --bores 100 --bore-folder bores")
    bench.gisaem("invert w.gpkg --input survey")
    bench.gisaem("import-boreholes w.gpkg bores --crs 28355")
    write(bench, "l.csv", "bore,depth,cond_mSm", ([f"BH{bore + 1:02}", 2 + 0.025 * i, 100 + i * bore % 70]
                                                  for bore in range(100) for i in range(4320)))
    bench.gisaem("import-logs w.gpkg l.csv --boreholes boreholes")
    cost("compare 100 logs of 4,320 samples", bench.gisaem("compare-logs w.gpkg --input models --logs logs"), 5)
