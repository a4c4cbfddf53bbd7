"""A small plot that needs nothing but Qt."""
import math
from dataclasses import dataclass, field
from typing import Any, Optional

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

Point = tuple[float, float]


@dataclass
class Axis:
    title: str
    logarithmic: bool = False
    downward: bool = False
    limits: Optional[tuple[float, float]] = None

    def scaled(self, value: float) -> float:
        return (math.log10(value) if value > 0 else math.nan) if self.logarithmic else value

    def span(self, values: list[float]) -> tuple[float, float]:
        shown = [scaled for value in self.limits or values if math.isfinite(scaled := self.scaled(value))] or [0]
        margin = 0 if self.limits else 0.04 * (max(shown) - min(shown))
        return (min(shown) - margin, max(shown) + margin) if max(shown) > min(shown) else (shown[0] - 1, shown[0] + 1)

    def ticks(self, low: float, high: float, most: int) -> list[float]:
        rough = (high - low) / max(3, most)
        step = next(s for m in (1, 2, 5, 10) if (s := m * 10.0 ** math.floor(math.log10(rough))) >= rough)
        step = max(step, 1 if high - low > 1.3 else 0.5) if self.logarithmic else step
        return [i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)]


@dataclass
class Figure:
    title: str
    x: Axis
    y: Axis
    boxes: list[tuple[Point, Point, Any]] = field(default_factory=list)
    lines: list[tuple[list[Point], str]] = field(default_factory=list)
    dots: list[tuple[Point, str]] = field(default_factory=list)
    labels: list[tuple[Point, str]] = field(default_factory=list)


class Plot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.figure: Optional[Figure] = None
        self.setMinimumSize(190, 190)

    def show_figure(self, figure: Optional[Figure]) -> None:
        self.figure = figure
        self.setVisible(figure is not None)
        self.update()

    def paintEvent(self, _: Any) -> None:
        painter = QPainter(self)
        painter.fillRect(self.rect(), QColor("white"))
        if self.figure is not None:
            self.draw(painter, self.figure)
        painter.end()

    def draw(self, painter: Any, figure: Figure) -> None:
        text = painter.fontMetrics().height()
        frame = QRectF(3.8 * text, 1.4 * text, self.width() - 4.6 * text, self.height() - 3.9 * text)
        points = [point for line, _ in figure.lines for point in line] + [dot for dot, _ in figure.dots]
        points = points or [corner for box in figure.boxes for corner in box[:2]]
        (left, right), (low, high) = figure.x.span([x for x, _ in points]), figure.y.span([y for _, y in points])

        def across(x: float) -> float:
            return frame.left() + (x - left) / (right - left) * frame.width()

        def down(y: float) -> float:
            return frame.top() + (y - low if figure.y.downward else high - y) / (high - low) * frame.height()

        def place(point: Point) -> Optional[Any]:
            x, y = figure.x.scaled(point[0]), figure.y.scaled(point[1])
            return QPointF(across(x), down(y)) if math.isfinite(x + y) else None

        painter.setClipRect(frame)
        for first, second, colour in figure.boxes:
            if (a := place(first)) is not None and (b := place(second)) is not None:
                painter.fillRect(QRectF(a, b).normalized().adjusted(0, 0, 0.6, 0.6), colour)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for line, name in figure.lines:
            painter.setPen(QPen(QColor(name), 1.4))
            painter.drawPolyline(QPolygonF([at for point in line if (at := place(point)) is not None]))
        for dot, name in figure.dots:
            if (at := place(dot)) is not None:
                painter.setPen(QColor(name))
                painter.drawEllipse(at, 2.5, 2.5)
        painter.setPen(QColor("#222222"))
        for point, words in figure.labels:
            if (at := place(point)) is not None:
                painter.drawText(at + QPointF(3, text / 3), words)
        painter.setClipping(False)
        painter.drawRect(frame)

        def write(x: float, y: float, words: str) -> None:
            painter.drawText(QRectF(x - 500, y - text, 1000, 2 * text), Qt.AlignmentFlag.AlignCenter, words)

        for tick in figure.x.ticks(left, right, int(frame.width() / (3.5 * text))) if figure.x.title else []:
            painter.drawLine(QPointF(across(tick), frame.bottom()), QPointF(across(tick), frame.bottom() + 3))
            write(across(tick), frame.bottom() + 0.7 * text, tick_label(figure.x, tick))
        for tick in figure.y.ticks(low, high, int(frame.height() / (1.8 * text))):
            painter.drawLine(QPointF(frame.left() - 3, down(tick)), QPointF(frame.left(), down(tick)))
            write(frame.left() - 1.4 * text, down(tick), tick_label(figure.y, tick))
        write(self.width() / 2, 0.7 * text, figure.title)
        write(frame.center().x(), self.height() - 0.7 * text, figure.x.title)
        painter.rotate(-90)
        write(-frame.center().y(), 0.6 * text, figure.y.title)


def tick_label(axis: Axis, tick: float) -> str:
    return f"{float(f'{10 ** tick:.1g}') if axis.logarithmic else tick:g}"
