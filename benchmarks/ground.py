"""Made-up flight lines and ground, quick to write at any size."""
import math
from collections.abc import Iterator
from typing import NamedTuple

# Of the survey's corner, so that its coordinates look like UTM.
EASTING = 500000
NORTHING = 6200000

# The soundings of the Billabong Creek survey.
BILLABONG_SOUNDINGS = 394_494


class Sounding(NamedTuple):
    """Metres from the survey's corner."""

    x: float
    y: float
    line: int

    @property
    def position(self) -> list[float]:
        return [EASTING + self.x, NORTHING + self.y]


def square_survey(count: int, line_spacing: float, step: float) -> Iterator[Sounding]:
    """Along east-west lines that weave a little."""
    per_line = math.ceil(math.sqrt(count * line_spacing / step))
    for index in range(count):
        line, along = divmod(index, per_line)
        weave = 8 * math.sin(along / 30 + line)
        yield Sounding(along * step, line * line_spacing + weave, line)


def surface(x: float, y: float, layer: int = 0) -> float:
    """A made-up field with no unit, which is smooth, within ±1.3, and different for each layer."""
    return math.sin(x / 700 + layer) * math.cos(y / 900) + 0.3 * math.sin((x + y) / 400)
