"""What the dock draws for a sounding's flight line: the section of its models."""
import math
from typing import Any, NamedTuple, Optional

from qgis.core import QgsExpression, QgsFeatureRequest, QgsStyle
from qgis.PyQt.QtGui import QColor

from .figure import Axis, Box, Figure, Line
from .rows import EarthLayer, Row, is_posterior, model_of, number, row_of

MOST_COLUMNS = 500
# A column's half-width, in mean spacings. Over a half, so that uneven spacing leaves no gaps.
HALF_WIDTH = 0.6
SKY_METRES = 5
MARKER_COLOUR = "#e31a1c"

# Decades from P10 to P90 between which a posterior's colours fade, and the share of white that they then have.
SURE_BAND = 0.8
UNSURE_BAND = 3.6
PALEST = 0.65

# How much being further south counts, against being further west, in choosing where a section starts.
NORTHING_WEIGHT = 0.3


class SectionColumn(NamedTuple):
    """A sounding, and its distance in metres from the start of the section."""

    distance: float
    row: Row


class ColourScale:
    """Logarithmic, from the 1st to the 99th percentile of the conductivities."""

    def __init__(self, conductivities: list[float]) -> None:
        logarithms = sorted(math.log10(value) for value in conductivities)
        left_out = len(logarithms) // 100
        self.low = logarithms[left_out]
        # The ends must differ, even in uniform ground.
        self.high = logarithms[-1 - left_out] + 1e-6
        self.ramp = QgsStyle.defaultStyle().colorRamp("Viridis")

    def colour(self, conductivity: float) -> Any:
        share = (math.log10(conductivity) - self.low) / (self.high - self.low)
        share = min(1, max(0, share))
        return self.ramp.color(share) if self.ramp else QColor.fromHsvF(0, 0, share)

    def legend(self) -> str:
        return f"{10 ** self.low:.2g} S/m (dark) to {10 ** self.high:.2g} S/m (bright)"


def section_figure(layer: Any, clicked: Any) -> Optional[Figure]:
    """None unless the layer has at least two soundings on that line, and a model."""
    if layer.fields().indexOf("line") < 0 or layer.fields().indexOf("cond_01") < 0:
        return None
    features = features_on_line(layer, clicked["line"])
    if len(features) < 2:
        return None

    origin = western_end(features)
    columns = [SectionColumn(origin.distance(position_of(feature)), row_of(feature)) for feature in features]
    columns.sort(key=lambda column: column.distance)
    conductivities = [part.conductivity for column in columns for part in model_of(column.row)]
    if not conductivities:
        return None

    scale = ColourScale(conductivities)
    length = columns[-1].distance
    figure = Figure(
        f"Line {clicked['line']}: {scale.legend()}", Axis("Distance (m)", limits=(0, length)), Axis("Elevation (m)")
    )
    for column in columns:
        figure.boxes += boxes_of(column, HALF_WIDTH * length / len(columns), scale)

    lowest = min((box.opposite[1] for box in figure.boxes), default=0)
    highest = max((box.corner[1] for box in figure.boxes), default=0) + SKY_METRES
    figure.y.limits = (lowest, highest)
    clicked_distance = origin.distance(position_of(clicked))
    figure.lines.append(Line([(clicked_distance, lowest), (clicked_distance, highest)], MARKER_COLOUR))
    return figure


def features_on_line(layer: Any, line: Any) -> list[Any]:
    """In their stored order, thinned evenly."""
    on_line = QgsExpression(QgsExpression.createFieldEqualityExpression("line", line))
    features = [feature for feature in layer.getFeatures(QgsFeatureRequest(on_line)) if feature.hasGeometry()]
    features.sort(key=lambda feature: feature.id())
    stride = len(features) // MOST_COLUMNS + 1
    return features[::stride]


def western_end(features: list[Any]) -> Any:
    """The western end, or the southern if the line runs nearly north. So neighbours are drawn the same way round."""
    ends = [position_of(features[0]), position_of(features[-1])]
    return min(ends, key=lambda end: end.x() + NORTHING_WEIGHT * end.y())


def position_of(feature: Any) -> Any:
    return feature.geometry().centroid().asPoint()


def boxes_of(column: SectionColumn, half_width: float, scale: ColourScale) -> list[Box]:
    """A box for each layer, from its top left corner, down to the depth of investigation."""
    elevation = number(column.row, "elevation")
    ground = elevation if math.isfinite(elevation) else 0
    # An unknown depth is NaN. Both tests of it below then fail, and every layer is drawn whole.
    doi = number(column.row, "doi")

    boxes = []
    for layer in model_of(column.row):
        if layer.top >= doi:
            continue
        bottom = min(layer.bottom, doi) if doi > 0 else layer.bottom
        top_left = (column.distance - half_width, ground - layer.top)
        bottom_right = (column.distance + half_width, ground - bottom)
        colour = scale.colour(layer.conductivity)
        boxes.append(Box(top_left, bottom_right, faded(colour, layer) if is_posterior(column.row) else colour))
    return boxes


def faded(colour: Any, layer: EarthLayer) -> Any:
    """The wider a posterior's band, the paler."""
    doubt = (math.log10(layer.high / layer.low) - SURE_BAND) / (UNSURE_BAND - SURE_BAND)
    white = PALEST * min(1, max(0, doubt))
    return QColor.fromRgbF(*(part + white * (1 - part) for part in colour.getRgbF()[:3]))
