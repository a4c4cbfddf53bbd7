"""Draws a figure with nothing but Qt."""
import math
from typing import Any, Optional

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from .figure import Figure, Point

INK = "#222222"

# Pixels.
LINE_WIDTH = 1.4
DOT_RADIUS = 2.5
TICK_LENGTH = 3
LABEL_GAP = 3
# Boxes overlap by this much, so that no seam shows between them.
BOX_OVERLAP = 0.6
WIDEST_TEXT = 1000


class Plot(QWidget):
    """Shows a figure, and hides while it has none."""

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
            Drawing(painter, self.figure, self.width(), self.height()).draw()
        painter.end()


class Drawing:
    """One painting of a figure. Margins and gaps are measured in lines of text, so that they follow the font."""

    def __init__(self, painter: Any, figure: Figure, width: int, height: int) -> None:
        self.painter = painter
        self.figure = figure
        self.width = width
        self.height = height

        line = painter.fontMetrics().height()
        self.text_height = line
        self.frame = QRectF(3.8 * line, 1.4 * line, width - 4.6 * line, height - 3.9 * line)

        points = figure.points_to_fit()
        self.x_span = figure.x.span([x for x, _ in points])
        self.y_span = figure.y.span([y for _, y in points])

    def draw(self) -> None:
        self.painter.setClipRect(self.frame)
        self.draw_boxes()
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.draw_lines()
        self.draw_dots()
        self.painter.setPen(QColor(INK))
        self.draw_labels()

        self.painter.setClipping(False)
        self.painter.drawRect(self.frame)
        if self.figure.x.title:
            self.draw_x_ticks()
        self.draw_y_ticks()
        self.draw_titles()

    def draw_boxes(self) -> None:
        for box in self.figure.boxes:
            corner = self.pixel(box.corner)
            opposite = self.pixel(box.opposite)
            if corner is not None and opposite is not None:
                area = QRectF(corner, opposite).normalized()
                self.painter.fillRect(area.adjusted(0, 0, BOX_OVERLAP, BOX_OVERLAP), box.colour)

    def draw_lines(self) -> None:
        for line in self.figure.lines:
            pixels = [self.pixel(point) for point in line.points]
            self.painter.setPen(QPen(QColor(line.colour), LINE_WIDTH))
            self.painter.drawPolyline(QPolygonF([pixel for pixel in pixels if pixel is not None]))

    def draw_dots(self) -> None:
        for dot in self.figure.dots:
            pixel = self.pixel(dot.point)
            if pixel is not None:
                self.painter.setPen(QColor(dot.colour))
                self.painter.drawEllipse(pixel, DOT_RADIUS, DOT_RADIUS)

    def draw_labels(self) -> None:
        for label in self.figure.labels:
            pixel = self.pixel(label.point)
            if pixel is not None:
                self.painter.drawText(pixel + QPointF(LABEL_GAP, self.text_height / 3), label.text)

    def draw_x_ticks(self) -> None:
        bottom = self.frame.bottom()
        most = int(self.frame.width() / (3.5 * self.text_height))
        for tick in self.figure.x.ticks(self.x_span, most):
            x = self.across(tick)
            self.painter.drawLine(QPointF(x, bottom), QPointF(x, bottom + TICK_LENGTH))
            self.write_centred(x, bottom + 0.7 * self.text_height, self.figure.x.tick_label(tick))

    def draw_y_ticks(self) -> None:
        left = self.frame.left()
        most = int(self.frame.height() / (1.8 * self.text_height))
        for tick in self.figure.y.ticks(self.y_span, most):
            y = self.down(tick)
            self.painter.drawLine(QPointF(left - TICK_LENGTH, y), QPointF(left, y))
            self.write_centred(left - 1.4 * self.text_height, y, self.figure.y.tick_label(tick))

    def draw_titles(self) -> None:
        centre = self.frame.center()
        self.write_centred(self.width / 2, 0.7 * self.text_height, self.figure.title)
        self.write_centred(centre.x(), self.height - 0.7 * self.text_height, self.figure.x.title)
        self.painter.rotate(-90)
        self.write_centred(-centre.y(), 0.6 * self.text_height, self.figure.y.title)

    def write_centred(self, x: float, y: float, text: str) -> None:
        area = QRectF(x - WIDEST_TEXT / 2, y - self.text_height, WIDEST_TEXT, 2 * self.text_height)
        self.painter.drawText(area, Qt.AlignmentFlag.AlignCenter, text)

    def pixel(self, point: Point) -> Optional[Any]:
        """None for a point that the axes cannot show."""
        x = self.figure.x.scaled(point[0])
        y = self.figure.y.scaled(point[1])
        if not math.isfinite(x) or not math.isfinite(y):
            return None
        return QPointF(self.across(x), self.down(y))

    def across(self, scaled: float) -> float:
        low, high = self.x_span
        return self.frame.left() + (scaled - low) / (high - low) * self.frame.width()

    def down(self, scaled: float) -> float:
        low, high = self.y_span
        from_top = scaled - low if self.figure.y.downward else high - scaled
        return self.frame.top() + from_top / (high - low) * self.frame.height()
