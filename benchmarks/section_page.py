"""Draws sections through several sets of models of one line, one under another, to the same scales."""
import html
import math
from pathlib import Path
from statistics import median, quantiles
from typing import Any

from models import Model

PAGE = Path(__file__).resolve().parent.parent / "artifacts/sections/index.html"

# The columns and rows of a section's picture.
COLUMNS = 900
ROWS = 240

# A column shows the nearest model within this many metres, or this many times the usual distance to one.
LEAST_REACH = 150
REACH_OVER_USUAL = 4


def track(line: list[Model]) -> tuple[list[tuple[float, float]], float]:
    """Even steps along the straight line from the first sounding to the farthest, and its length."""
    start = line[0].position
    end = max((model.position for model in line), key=lambda position: math.dist(start, position))
    shares = [(column + 0.5) / COLUMNS for column in range(COLUMNS)]
    steps = [(start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])) for share in shares]
    return steps, math.dist(start, end)


def nearest_models(models: list[Model], steps: list[tuple[float, float]]) -> list[Any]:
    """None where there is no model in reach."""
    positions = [model.position for model in models]
    nearest = [min(range(len(models)), key=lambda index: math.dist(positions[index], step)) for step in steps]
    distances = [math.dist(positions[index], step) for index, step in zip(nearest, steps)]
    reach = max(LEAST_REACH, REACH_OVER_USUAL * median(distances))
    return [models[index] if distance <= reach else None for index, distance in zip(nearest, distances)]


def draw(name: str, line: list[Model], panels: dict[str, list[Model]]) -> None:
    """To the bottom of the first panel's layers. Nothing is hidden below the depth of investigation."""
    from matplotlib.figure import Figure

    steps, length = track(line)
    bottom = line[0].bottoms[-1]
    depths = [(row + 0.5) * bottom / ROWS for row in range(ROWS)]
    percentiles = quantiles([log for model in line for log in model.logs], n=100)
    figure = Figure(figsize=(14, 2.4 * len(panels) + 0.4), layout="constrained")
    all_axes = figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
    for axes, (title, models) in zip(all_axes, panels.items()):
        shown = nearest_models([model for model in models if model.logs], steps)
        logs = [[model.log_at(depth) if model else math.nan for model in shown] for depth in depths]
        colours = {"cmap": "turbo", "vmin": percentiles[0] - 0.3, "vmax": percentiles[-1]}
        picture = axes.imshow(logs, extent=(0, length, bottom, 0), aspect="auto", interpolation="nearest", **colours)
        distances = [(column + 0.5) * length / COLUMNS for column in range(COLUMNS)]
        axes.plot(distances, [model.doi if model else math.nan for model in shown], "w", linewidth=1)
        axes.set(title=f"{name}: {title}", ylabel="Depth (m)", ylim=(bottom, 0))
    all_axes[-1].set_xlabel("Distance (m). The white line is the depth of investigation.")
    figure.colorbar(picture, ax=list(all_axes), label="log₁₀ S/m", aspect=30, pad=0.01)
    PAGE.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(PAGE.parent / f"{name}.png", dpi=100)


def write_page(names: list[str]) -> None:
    pictures = "".join(f'<p><img src="{html.escape(name)}.png" alt="{html.escape(name)}"></p>\n' for name in names)
    PAGE.write_text(f'<!doctype html>\n<meta charset="utf-8">\n<title>Sections of real surveys</title>\n{pictures}')
    print(f"  the sections are in {PAGE}")
