"""Import, the two stores beside ogr2ogr, and MPI."""
import shutil
from typing import Optional

from ground import EASTING, NORTHING
from harness import Bench, Usage, cost, figure, joined, numbered, skipped

LAYERS = 30
MODELS_PER_LINE = 2500
# Runs a rank under GNU time, which leaves its peak kilobytes in the file rank0 or rank1.
MEASURED_RANK = 'exec /usr/bin/time -f %M -o "rank$OMPI_COMM_WORLD_RANK" "$@"'


def importing(bench: Bench) -> None:
    bench.gisaem(f"simulate w.gpkg --soundings {bench.size(400_000)} --delivery s.dat")
    repeat_delivery(bench, "s", "ten", times=10)
    for name in ("s", "ten"):
        usage = bench.gisaem(f"import-survey {name}.gpkg {name}.dat --system tempest-25hz --crs 28355")
        cost(f"ASEG-GDF2, {usage.summary['rows']:,} soundings", usage)
        report_rate(bench, "  rate", f"{name}.dat", usage)

    bench.gisaem("export s.gpkg --input survey --output c.csv")
    usage = bench.gisaem("import-survey c.gpkg c.csv --system tempest-25hz --crs 28355")
    report_rate(bench, "the smaller as CSV", "c.csv", usage)


def repeat_delivery(bench: Bench, source: str, target: str, times: int) -> None:
    shutil.copy(bench.folder / f"{source}.dfn", bench.folder / f"{target}.dfn")
    with open(bench.folder / f"{target}.dat", "wb") as repeated:
        for _ in range(times):
            with open(bench.folder / f"{source}.dat", "rb") as once:
                shutil.copyfileobj(once, repeated)


def report_rate(bench: Bench, name: str, file: str, usage: Usage) -> None:
    megabytes = (bench.folder / file).stat().st_size / 1e6
    figure(name, megabytes / usage.wall, "MB/s", least=50)


def stores(bench: Bench) -> None:
    bench.write_csv("m.csv", ["x", "y", *numbered("cond", LAYERS)], map(scrambled_model, range(bench.size(400_000))))
    bench.gisaem("import-models w.gpkg m.csv --crs 28355 --thicknesses", joined(range(2, LAYERS + 1)))
    compare_copy(bench, "GeoPackage to GeoPackage", "w.gpkg", "a.gpkg", ogr2ogr=["b.gpkg", "w.gpkg", "models"])
    if bench.postgis is None:
        skipped("give --postgis")
        return

    database, schema = bench.postgis.split("?schema=")
    upload = ["-f", "PostgreSQL", f"PG:{database}", "w.gpkg", "models", "-nln", f"{schema}.peer", "-overwrite"]
    compare_copy(bench, "GeoPackage to PostGIS", "w.gpkg", bench.postgis, ogr2ogr=upload)
    download = ["d.gpkg", f"PG:{database}", f"{schema}.models"]
    compare_copy(bench, "PostGIS to GeoPackage", f"{bench.postgis}|layername=models", "c.gpkg", ogr2ogr=download)


def scrambled_model(index: int) -> list[str]:
    """Its values mean nothing, but differ from cell to cell."""
    line, along = divmod(index, MODELS_PER_LINE)
    conductivities = [f"{0.01 + (index * 31 + layer * 17) % 997 / 1e3:.4f}" for layer in range(LAYERS)]
    return [str(EASTING + along * 12.5), str(NORTHING + line * 200), *conductivities]


def compare_copy(bench: Bench, name: str, source: str, target: str, ogr2ogr: list[str]) -> None:
    ours = bench.gisaem("copy", target, "--input", source)
    theirs = bench.run("ogr2ogr", *ogr2ogr)
    figure(name, ours.wall, "s")
    figure("  times faster than ogr2ogr", theirs.wall / ours.wall, least=1)


def mpi(bench: Bench) -> None:
    if not shutil.which("mpirun"):
        skipped("MPI is not installed")
        return
    coil_survey = "--system resolve --line-spacing 150 --sounding-spacing 16.5 --noise-percent 1 --output coils"
    bench.gisaem(f"simulate w.gpkg --soundings {bench.size(20_000)}")
    bench.gisaem(f"simulate w.gpkg --soundings {bench.size(60_000)} {coil_survey}")
    compare_two_ranks(bench, "invert w.gpkg --input survey")
    compare_two_ranks(bench, "invert-holistic w.gpkg --input coils --noise-percent 1 --noise-floor 3")


def compare_two_ranks(bench: Bench, command: str, least: Optional[float] = None) -> None:
    words = command.split()
    one = bench.gisaem(f"{command} --threads 1")
    cost(f"{words[0]}, one thread", one)

    launcher = ["mpirun", "--oversubscribe", "-n", "2", "sh", "-c", MEASURED_RANK, "-"]
    may_be_root = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    two = bench.run(*launcher, bench.executable, *words, "--overwrite", **may_be_root)
    figure("  efficiency of two ranks", 100 * one.wall / 2 / two.wall, "%", least=least)
    for rank in range(2):
        kilobytes = int((bench.folder / f"rank{rank}").read_text())
        figure(f"  peak memory of rank {rank}", kilobytes / 1024, "MB")
