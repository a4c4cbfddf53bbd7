"""What a plot shows, in the units of the data."""
import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Optional

Point = tuple[float, float]

# The share of the values' span that is left free at each end of an axis.
MARGIN = 0.04
FEWEST_TICKS = 3


class Span(NamedTuple):
    """The ends of an axis; on a logarithmic one, in decades."""

    low: float
    high: float


@dataclass
class Axis:
    title: str
    logarithmic: bool = False
    downward: bool = False
    # Without them, the axis fits the values.
    limits: Optional[tuple[float, float]] = None

    def scaled(self, value: float) -> float:
        """NaN for a value that the axis cannot show."""
        if not self.logarithmic:
            return value
        return math.log10(value) if value > 0 else math.nan

    def span(self, values: list[float]) -> Span:
        scaled = [self.scaled(value) for value in self.limits or values]
        shown = [value for value in scaled if math.isfinite(value)] or [0]
        low = min(shown)
        high = max(shown)
        if low == high:
            return Span(low - 1, high + 1)
        margin = 0 if self.limits else MARGIN * (high - low)
        return Span(low - margin, high + margin)

    def ticks(self, span: Span, most: int) -> list[float]:
        length = span.high - span.low
        step = round_step(length / max(FEWEST_TICKS, most))
        if self.logarithmic:
            # Whole decades, or halves where there would be too few of them.
            step = max(step, 1 if length > 1.3 else 0.5)
        return [i * step for i in range(math.ceil(span.low / step), math.floor(span.high / step) + 1)]

    def tick_label(self, tick: float) -> str:
        if not self.logarithmic:
            return f"{tick:g}"
        to_one_digit = float(f"{10 ** tick:.1g}")
        return f"{to_one_digit:g}"


class Box(NamedTuple):
    corner: Point
    opposite: Point
    colour: Any


class Line(NamedTuple):
    points: list[Point]
    colour: str


class Dot(NamedTuple):
    point: Point
    colour: str


class Label(NamedTuple):
    point: Point
    text: str


@dataclass
class Figure:
    title: str
    x: Axis
    y: Axis
    boxes: list[Box] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    def points_to_fit(self) -> list[Point]:
        """Those of the lines and dots. Boxes count only where there is nothing else."""
        points = [point for line in self.lines for point in line.points]
        points += [dot.point for dot in self.dots]
        return points or [point for box in self.boxes for point in (box.corner, box.opposite)]


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20 and so on that is no less."""
    decade = 10.0 ** math.floor(math.log10(least))
    return next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least)
