"""Import, the two stores beside ogr2ogr, and MPI."""
import shutil

from harness import Bench, cost, figure, skipped


def importing(bench: Bench) -> None:
    bench.gisaem(f"simulate w.gpkg --soundings {bench.size(400_000)} --delivery s.dat")
    usual = bench.folder / "s.dat"
    with open(bench.folder / "ten.dat", "wb") as ten:
        for _ in range(10):
            with open(usual, "rb") as once:
                shutil.copyfileobj(once, ten)
    shutil.copy(bench.folder / "s.dfn", bench.folder / "ten.dfn")
    for name in ("s", "ten"):
        usage = bench.gisaem(f"import-survey {name}.gpkg {name}.dat --system tempest-25hz --crs 28355")
        cost(f"ASEG-GDF2, {usage.summary['rows']:,} soundings", usage)
        figure("  rate", (bench.folder / f"{name}.dat").stat().st_size / 1e6 / usage.wall, "MB/s", least=50)
    bench.gisaem("export s.gpkg --input survey --output c.csv")
    usage = bench.gisaem("import-survey c.gpkg c.csv --system tempest-25hz --crs 28355")
    figure("the smaller as CSV", (bench.folder / "c.csv").stat().st_size / 1e6 / usage.wall, "MB/s", least=50)


def stores(bench: Bench) -> None:
    with open(bench.folder / "m.csv", "w") as file:
        file.write("x,y," + ",".join(f"cond_{j + 1}" for j in range(30)) + "\n")
        for row in range(bench.size(400_000)):
            values = (f"{0.01 + (row * 31 + j * 17) % 997 / 1e3:.4f}" for j in range(30))
            file.write(f"{500000 + row % 2500 * 12.5},{6200000 + row // 2500 * 200},{','.join(values)}\n")
    bench.gisaem("import-models w.gpkg m.csv --crs 28355 --thicknesses", ",".join(map(str, range(2, 31))))

    def compare(name: str, target: str, source: str, peer: list[str]) -> None:
        ours, theirs = bench.gisaem("copy", target, "--input", source), bench.run("ogr2ogr", *peer)
        figure(name, ours.wall, "s")
        figure("  times faster than ogr2ogr", theirs.wall / ours.wall, "", least=1)

    compare("GeoPackage to GeoPackage", "a.gpkg", "w.gpkg", ["b.gpkg", "w.gpkg", "models"])
    if bench.postgis is None:
        return skipped("give --postgis")
    plain, schema = bench.postgis.split("?schema=")
    compare("GeoPackage to PostGIS", bench.postgis, "w.gpkg",
            ["-f", "PostgreSQL", f"PG:{plain}", "w.gpkg", "models", "-nln", f"{schema}.peer", "-overwrite"])
    compare("PostGIS to GeoPackage", "c.gpkg", f"{bench.postgis}|layername=models",
            ["d.gpkg", f"PG:{plain}", f"{schema}.models"])


def mpi(bench: Bench) -> None:
    if not shutil.which("mpirun"):
        return skipped("MPI is not installed")
    bench.gisaem(f"simulate w.gpkg --soundings {bench.size(20_000)}")
    bench.gisaem(f"simulate w.gpkg --system resolve --soundings {bench.size(60_000)} --line-spacing 150 "
                 "--sounding-spacing 16.5 --noise-percent 1 --output coils")
    for command in ("invert w.gpkg --input survey",
                    "invert-holistic w.gpkg --input coils --noise-percent 1 --noise-floor 3"):
        one = bench.gisaem(command + " --threads 1")
        cost(f"{command.split()[0]}, one thread", one)
        two = bench.run("mpirun", "--oversubscribe", "-n", 2, "sh", "-c",
                        'exec /usr/bin/time -f %M -o "rank$OMPI_COMM_WORLD_RANK" "$@"', "-", bench.executable,
                        *command.split(), "--overwrite", OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")
        figure("  efficiency of two ranks", 100 * one.wall / 2 / two.wall, "%")
        for rank in range(2):
            figure(f"  peak memory of rank {rank}", int((bench.folder / f"rank{rank}").read_text()) / 1024, "MB")
