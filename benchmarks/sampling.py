"""The speed and the memory of `invert-probabilistic`."""
import shutil

import ga_aem
from harness import Bench, cost, figure, skipped
from storage import compare_two_ranks
from surveys import all_surveys

# Seconds a sounding on one core. The first is a tenth of what ga-aem has taken for one model.
TARGETS = {"ausaem": 0.28, "menindee_skytem": 0.15}
STRIDE = 2


def speed(bench: Bench) -> None:
    if bench.data is None:
        skipped("give --data")
        return
    seconds = {}
    for survey in all_surveys(bench.data):
        if survey.name in TARGETS:
            bench.gisaem("import-survey w.gpkg", *survey.import_words)
            usage = bench.gisaem(f"invert-probabilistic w.gpkg --input survey --threads 1 --where fid%{STRIDE}=1")
            seconds[survey.name] = usage.cpu / usage.summary["soundings"]
            figure(f"{survey.name}, whole command", seconds[survey.name], "s each", most=TARGETS[survey.name])

    if bench.ga_aem is None:
        skipped("give --ga-aem for the ratio")
        return
    peer = ga_aem.seconds_per_sounding(bench, bench.ga_aem, bench.data / "data/tdem/ausaem-tempest-2020")
    figure("  its one model, over our posterior", peer / seconds["ausaem"], "x", least=10)


def scaling(bench: Bench) -> None:
    """Memory does not depend on the effort, so the large survey takes the least."""
    for soundings, effort in ((bench.size(10_000), 0.1), (bench.size(600), 1)):
        bench.gisaem(f"simulate w.gpkg --soundings {soundings}")
        usage = bench.gisaem(f"invert-probabilistic w.gpkg --input survey --effort {effort}")
        cost(f"{soundings:,} soundings at an effort of {effort}", usage, megabytes=500)
    if shutil.which("mpirun"):
        compare_two_ranks(bench, "invert-probabilistic w.gpkg --input survey", least=90)
    else:
        skipped("MPI is not installed")
