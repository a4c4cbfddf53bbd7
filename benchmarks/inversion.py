"""Sounding-by-sounding inversion: the AusAEM line beside ga-aem, and simulated surveys."""
import ga_aem
from ground import BILLABONG_SOUNDINGS
from harness import Bench, cost, figure, joined, skipped

REPEATS = 3
ENVIRONMENTS: dict[str, dict[str, str]] = {"widest vectors": {}, "AVX2": {"DOTNET_EnableAVX512": "0"}}


def ausaem(bench: Bench) -> None:
    if bench.data is None:
        skipped("give --data")
        return
    delivery = bench.data / "data/tdem/ausaem-tempest-2020"
    system = delivery / "Tempest-25.0Hz.stm"
    bench.gisaem("import-survey w.gpkg --crs EPSG:28351 --system", system, delivery / "Tempest-AusAEM-2020.dat")
    peer_seconds = ga_aem.seconds_per_sounding(bench, bench.ga_aem, delivery) if bench.ga_aem else None

    invert = f"invert w.gpkg --input survey --thicknesses {joined(ga_aem.THICKNESSES)}"
    same_soundings = bench.gisaem(f"{invert} --where fid%{ga_aem.STRIDE}=1")
    figure("GisAem's median misfit on those soundings, with its defaults", same_soundings.summary["phi_d_median"])

    for name, environment in ENVIRONMENTS.items():
        runs = [bench.gisaem(f"{invert} --threads 1", **environment) for _ in range(REPEATS)]
        best = min(runs, key=lambda run: run.cpu)
        seconds = best.cpu / best.summary["soundings"]
        figure(f"GisAem, {name}, whole command, best of {REPEATS}", 1000 * seconds, "ms each")
        if peer_seconds:
            figure("  times ga-aem per core", peer_seconds / seconds, "x", least=None if environment else 1000)
    if not peer_seconds:
        skipped("give --ga-aem for the ratio")


def scaling(bench: Bench) -> None:
    for soundings in (bench.size(10_000), bench.size(50_000)):
        bench.gisaem(f"simulate w.gpkg --soundings {soundings}")
        usage = bench.gisaem("invert w.gpkg --input survey")
        cost(f"invert {soundings:,} soundings", usage, megabytes=500)
        figure("  cores kept busy", usage.cpu / usage.wall)


def billabong(bench: Bench) -> None:
    bench.gisaem(f"simulate truth.gpkg --soundings {bench.size(BILLABONG_SOUNDINGS)} --height-error 1 --delivery s.dat")
    usage = bench.gisaem("import-survey w.gpkg s.dat --system tempest-25hz --crs 28355")
    usage += bench.gisaem("invert w.gpkg --input survey --staged --layers 25 --noise-percent 2")
    figure("median misfit", usage.summary["phi_d_median"])
    usage += bench.gisaem("microlevel w.gpkg --input models")
    usage += bench.gisaem("depth-slices w.gpkg --input levelled")
    usage += bench.gisaem("basement w.gpkg --input levelled")
    cost("from the delivery to the basement grid, three runs", usage, seconds=1800, megabytes=3000)
