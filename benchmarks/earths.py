"""Families of layered earths whose truth is known, for judging an inversion."""
import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate
from random import Random
from typing import Optional

# Gradual ground is cut into this many layers, and bends at this many depths.
GRADUAL_LAYERS = 60
GRADUAL_BENDS = 4


@dataclass(frozen=True)
class Earth:
    """S/m and metres. The base is the depth that `basement` should find, where there is one."""

    conductivities: list[float]
    boundaries: list[float]
    base: Optional[float] = None

    @property
    def thicknesses(self) -> list[float]:
        return [bottom - top for top, bottom in zip([0.0, *self.boundaries], self.boundaries)]

    def log_at(self, depth: float) -> float:
        return math.log10(self.conductivities[sum(boundary <= depth for boundary in self.boundaries)])


@dataclass(frozen=True)
class Reach:
    """Metres: how deep the interfaces of a system's earths go, and how thick their cover is."""

    deepest: float
    thinnest_cover: float
    thickest_cover: float


@dataclass(frozen=True)
class Family:
    """The threshold, in S/m, and the polarity are those at which its base is picked."""

    name: str
    draw: Callable[[Random, Reach], Earth]
    threshold: Optional[float] = None
    polarity: str = "resistive"


def log_uniform(random: Random, low: float, high: float) -> float:
    return low * math.pow(high / low, random.random())


def depths_between(random: Random, count: int, top: float, bottom: float) -> list[float]:
    return sorted(random.uniform(top, bottom) for _ in range(count))


def random_blocks(random: Random, reach: Reach) -> Earth:
    layers = random.randint(2, 5)
    conductivities = [log_uniform(random, 0.001, 3) for _ in range(layers)]
    return Earth(conductivities, depths_between(random, layers - 1, 2, reach.deepest))


def cover_on(random: Random, reach: Reach, low: float, high: float, beneath: float) -> Earth:
    layers = random.randint(1, 4)
    base = random.uniform(reach.thinnest_cover, reach.thickest_cover)
    conductivities = [log_uniform(random, low, high) for _ in range(layers)]
    return Earth([*conductivities, beneath], [*depths_between(random, layers - 1, 1, base), base], base)


def conductive_cover(random: Random, reach: Reach) -> Earth:
    return cover_on(random, reach, 0.2, 1.5, beneath=log_uniform(random, 0.001, 0.02))


def sand_on_clay(random: Random, reach: Reach) -> Earth:
    return cover_on(random, reach, 0.003, 0.02, beneath=log_uniform(random, 0.15, 0.6))


def gradual(random: Random, reach: Reach) -> Earth:
    """The logarithm of conductivity runs straight from one random value to the next."""
    bends = [0, *depths_between(random, GRADUAL_BENDS - 2, 2, reach.deepest), reach.deepest]
    values = [log_uniform(random, 0.003, 1) for _ in bends]
    step = reach.deepest / GRADUAL_LAYERS
    conductivities = []
    for layer in range(GRADUAL_LAYERS):
        middle = (layer + 0.5) * step
        above = sum(bend <= middle for bend in bends) - 1
        share = (middle - bends[above]) / (bends[above + 1] - bends[above])
        conductivities.append(values[above] * math.pow(values[above + 1] / values[above], share))
    return Earth([*conductivities, values[-1]], list(accumulate([step] * GRADUAL_LAYERS)))


RANDOM = Family("random", random_blocks)
COVER = Family("cover", conductive_cover, threshold=0.1)
SAND_ON_CLAY = Family("sand on clay", sand_on_clay, 0.05, "conductive")
FAMILIES = [RANDOM, COVER, Family("gradual", gradual), SAND_ON_CLAY]
