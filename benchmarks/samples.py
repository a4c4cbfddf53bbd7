"""Reads the samples of posteriors back from a workspace, as docs/storage.md describes them."""
import json
import string
from pathlib import Path

from earths import Earth
from models import read_rows

ALPHABET = string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/"
LEVELS = 512

Samples = list[Earth]


def read_samples(workspace: Path, output: str) -> dict[int, Samples]:
    """By the row of the survey."""
    table = f"{output}_samples"
    layer = next(row for row in read_rows(workspace, "gisaem_layers", order="name") if row["name"] == table)
    prior = json.loads(json.loads(layer["properties"])["prior"])
    return {row["posterior_id"]: decode(row["samples"], prior) for row in read_rows(workspace, table)}


def decode(text: str, prior: dict[str, float]) -> Samples:
    earths: Samples = []
    for start in range(0, len(text), 3):
        first, second, third = (ALPHABET.index(text[start + letter]) for letter in range(3))
        place, level = divmod((first * 64 + second) * 64 + third, LEVELS)
        if place == 0:
            earths.append(Earth([], []))
        else:
            growth = (1 + prior["deepest"] / prior["knee"]) ** (place / (LEVELS - 1))
            earths[-1].boundaries.append(prior["knee"] * (growth - 1))
        ratio = (prior["highest"] / prior["lowest"]) ** (level / (LEVELS - 1))
        earths[-1].conductivities.append(prior["lowest"] * ratio)
    return earths
