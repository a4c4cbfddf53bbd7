"""Inverts every real survey with the defaults, compares the models with others, and draws their sections."""
import math
from importlib.util import find_spec
from statistics import correlation, fmean, median

import section_page
from harness import Bench, figure, skipped
from models import Model, percent, read_models, read_rows, rms
from surveys import Survey, all_surveys

# Soundings of two surveys this many metres apart are of the same ground.
SAME_PLACE = 50

# A turn in a profile counts as ringing if it comes back by this many decades.
LEAST_SWING = 0.1

Results = dict[str, list[Model]]


def real(bench: Bench) -> None:
    if bench.data is None:
        skipped("give --data")
        return
    surveys = all_surveys(bench.data)
    results: Results = {}
    for survey in surveys:
        results.update(invert(bench, survey))

    report_menindee(results["menindee_skytem"], results["menindee_tempest"])
    report_bookpurnong(results)
    report_tellus(bench)
    if find_spec("matplotlib") is None:
        skipped("install matplotlib for the sections")
        return
    for survey in surveys:
        draw(survey, results)
    section_page.write_page([survey.name for survey in surveys])


def invert(bench: Bench, survey: Survey) -> Results:
    name = survey.name
    bench.gisaem(f"import-survey w.gpkg --output {name}_data", *survey.import_words)
    summary = bench.gisaem(f"invert w.gpkg --input {name}_data --output {name}", *bench.invert_options).summary
    figure(f"{name}: median misfit", summary["phi_d_median"])
    for warning in summary["warnings"]:
        print(f"    {warning}")

    layers = [name]
    if survey.is_areal:
        bench.gisaem(f"invert-holistic w.gpkg --input {name}_data --output {name}_holistic")
        layers.append(f"{name}_holistic")
    if survey.published is not None:
        bench.gisaem(f"import-models w.gpkg --crs {survey.epsg} --output {name}_published", *survey.published(bench))
        layers.append(f"{name}_published")
    return {layer: read_models(bench.folder / "w.gpkg", layer) for layer in layers}


def draw(survey: Survey, results: Results) -> None:
    line = survey.line or results[survey.name][0].row.get("line")

    def on_line(models: list[Model]) -> list[Model]:
        return [model for model in models if model.logs and model.row.get("line") == line]

    panels = {"invert": on_line(results[survey.name])}
    if survey.is_areal:
        panels["invert-holistic"] = on_line(results[f"{survey.name}_holistic"])
    if survey.published is not None:
        panels[survey.publisher] = results[f"{survey.name}_published"]
    section_page.draw(survey.name, panels["invert"], panels)


def report_menindee(skytem: list[Model], tempest: list[Model]) -> None:
    differences: list[float] = []
    depths: list[float] = []
    positions = [model.position for model in tempest]
    for model in skytem:
        distances = [math.dist(position, model.position) for position in positions]
        if min(distances) > SAME_PLACE:
            continue
        other = tempest[distances.index(min(distances))]
        depths.append(min(model.doi, other.doi))
        differences += [model.log_at(metre + 0.5) - other.log_at(metre + 0.5) for metre in range(int(depths[-1]))]
    figure("Menindee: SkyTEM from TEMPEST, each metre above both doi", rms(differences), "decades", most=0.4)
    figure("  the mean of the shallower doi", fmean(depths), "m", least=90)


def report_bookpurnong(results: Results) -> None:
    single, holistic = results["bookpurnong_skytem"], results["bookpurnong_skytem_holistic"]
    figure("Bookpurnong SkyTEM: models that pass 10 S/m", passing(single, 10), "%", most=3)
    figure("  holistic ones", passing(holistic, 10), "%", most=2)
    both = [(one, other) for one, other in zip(single, holistic) if one.logs and other.logs]
    agreement = correlation([one.log_mean(10, 30) for one, _ in both], [other.log_mean(10, 30) for _, other in both])
    figure("  correlation of the two at 10 to 30 m", agreement, least=0.7)

    ours, published = results["bookpurnong_resolve"], results["bookpurnong_resolve_published"]
    figure("Bookpurnong RESOLVE: models that pass 6 S/m", passing(ours, 6), "%", most=passing(published, 6))
    figure("  turns in a profile", mean_turns(ours), most=mean_turns(published))


def report_tellus(bench: Bench) -> None:
    calibration = read_rows(bench.folder / "w.gpkg", "tellus_holistic_calibration")
    models = read_rows(bench.folder / "w.gpkg", "tellus_holistic")
    shares = []
    for part in ("ip", "q"):
        biases = [row for row in calibration if row["term"] == f"bias_{part}"]
        for pair, frequency in enumerate(sorted({row["frequency"] for row in biases}), start=1):
            mean = fmean(row["value"] for row in biases if row["frequency"] == frequency)
            shares.append(abs(mean) / median(row[f"{part}_sd_{pair:02}"] for row in models))
    figure("Tellus: the largest mean bias, over its noise", max(shares), most=1)


def passing(models: list[Model], conductivity: float) -> float:
    return percent([max(model.logs) > math.log10(conductivity) for model in models if model.logs])


def mean_turns(models: list[Model]) -> float:
    return fmean(turns(model.logs) for model in models if model.logs)


def turns(logs: list[float]) -> int:
    """How often a profile changes between rising and falling."""
    count = direction = 0
    lowest = highest = logs[0]
    for log in logs:
        lowest, highest = min(lowest, log), max(highest, log)
        rises = direction <= 0 and log - lowest > LEAST_SWING
        falls = direction >= 0 and highest - log > LEAST_SWING
        if rises or falls:
            count += direction != 0
            direction = 1 if rises else -1
            lowest = highest = log
    return count
