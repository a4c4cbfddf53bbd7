"""Runs the benchmarks, each beside its peer where that is installed: python3 benchmarks/run.py --help."""
import argparse
import subprocess
import tempfile
from pathlib import Path

import boreholes
import clay
import coils
import inversion
import maps
import posteriors
import real
import sampling
import storage
import truth
from harness import Bench

BENCHMARKS = {
    "truth": truth.truth,
    "families": truth.families,
    "real": real.real,
    "posterior-truth": posteriors.known_earths,
    "posterior-menindee": posteriors.menindee,
    "posterior-speed": sampling.speed,
    "posterior-scaling": sampling.scaling,
    "ausaem": inversion.ausaem,
    "scaling": inversion.scaling,
    "gridding": maps.gridding,
    "kriging": maps.kriging,
    "products": maps.products,
    "jupiter": boreholes.jupiter,
    "logs": boreholes.logs,
    "norsminde": clay.norsminde,
    "half-space": coils.half_space,
    "calibration": coils.calibration,
    "riverland": coils.riverland,
    "import": storage.importing,
    "stores": storage.stores,
    "mpi": storage.mpi,
    "billabong": inversion.billabong,
}
REPOSITORY = Path(__file__).resolve().parent.parent


def resolved(text: str) -> Path:
    return Path(text).resolve()


def build() -> Path:
    """The executable, compiled ahead of time as it is shipped."""
    folder = REPOSITORY / "artifacts/benchmark"
    publish = ["dotnet", "publish", str(REPOSITORY / "Cli"), "-c", "Release", "-v", "q", "--nologo"]
    as_shipped = ["--use-current-runtime", "--self-contained", "-p:PublishReadyToRun=true", "-p:RunAnalyzers=false"]
    places = ["--artifacts-path", str(folder / "build"), "--output", str(folder)]
    subprocess.run([*publish, *as_shipped, *places], check=True)
    return folder / "gisaem"


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"which to run; by default all of: {', '.join(BENCHMARKS)}")
    parser.add_argument("--data", type=resolved, help="the folder of real test files")
    parser.add_argument("--ga-aem", type=resolved, help="the path of ga-aem's galeisbstdem")
    parser.add_argument(
        "--postgis", help="a schema that may be overwritten: postgresql://user@host/database?schema=name"
    )
    parser.add_argument(
        "--gisaem", type=resolved, help="the executable to measure; by default one built as it is shipped"
    )
    parser.add_argument("--scale", type=float, default=1, help="multiplies the problem sizes; the targets hold for 1")
    parser.add_argument(
        "--invert", type=str.split, default=[], help="options for the inversions of truth: --invert='--layers 20'"
    )
    options = parser.parse_args()
    unknown = set(options.names) - set(BENCHMARKS)
    if unknown:
        parser.error(f"no such benchmark: {', '.join(unknown)}")
    return options


def main() -> None:
    options = parse_options()
    executable = options.gisaem or build()
    for name in options.names or BENCHMARKS:
        print(name, flush=True)
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(
                executable, Path(folder), options.data, options.ga_aem, options.postgis, options.scale, options.invert
            )
            BENCHMARKS[name](bench)


if __name__ == "__main__":
    main()
