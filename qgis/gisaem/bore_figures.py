"""What the dock draws for a bore. Each figure is None if the bore has no such table."""
from typing import Any, Optional

from qgis.PyQt.QtGui import QColor

from .figure import Axis, Box, Dot, Figure, Label, Line
from .rows import EarthLayer, Row, number, rows_of_bore
from .sounding_figures import BLUE, RED, add_model

GREY = "#999999"


def lithology_figure(layer: Any, bore: Any) -> Optional[Figure]:
    intervals = rows_of_bore(layer, "lithology", bore)
    if not intervals:
        return None

    figure = Figure(f"Bore {bore}", Axis(""), Axis("Depth (m)", downward=True))
    for interval in intervals:
        top = number(interval, "top")
        bottom = number(interval, "bottom")
        figure.boxes.append(Box((0, top), (1, bottom), QColor(str(interval.get("colour")))))
        figure.labels.append(Label((0, (top + bottom) / 2), str(interval.get("lithology") or "")))
    return figure


def log_figure(layer: Any, bore: Any) -> Optional[Figure]:
    """The samples of a conductivity log; or, from compare-logs, its layers beside the survey's."""
    samples = rows_of_bore(layer, "samples", bore)
    compared = rows_of_bore(layer, "layers", bore)
    if not samples and not compared:
        return None

    title = f"{bore}: survey (blue), log (red)" if compared else f"Log {bore}"
    figure = Figure(title, Axis("Conductivity (S/m)", logarithmic=True), Axis("Depth (m)", downward=True))
    if samples:
        points = [(number(sample, "conductivity"), number(sample, "depth")) for sample in samples]
        figure.lines.append(Line(points, GREY))
    if compared:
        add_model(figure, [compared_layer(row, "aem") for row in compared], BLUE)
        add_model(figure, [compared_layer(row, "log") for row in compared], RED)
    return figure


def compared_layer(row: Row, side: str) -> EarthLayer:
    conductivity = number(row, f"{side}_cond")
    factor = 10 ** number(row, f"{side}_sd")
    has_band = f"{side}_p10" in row
    return EarthLayer(
        top=number(row, "top"),
        bottom=number(row, "bottom"),
        conductivity=conductivity,
        low=number(row, f"{side}_p10") if has_band else conductivity / factor,
        high=number(row, f"{side}_p90") if has_band else conductivity * factor,
    )


def data_figure(layer: Any, bore: Any) -> Optional[Figure]:
    """From compare-logs: the measured data, and those that the log predicts."""
    data = rows_of_bore(layer, "data", bore)
    if not data:
        return None

    figure = Figure("Measured (dots), from the log (line)", Axis("Datum"), Axis("Size of response", logarithmic=True))
    lines_by_channel: dict[Any, Line] = {}
    for index, datum in enumerate(data, 1):
        figure.dots.append(Dot((index, abs(number(datum, "measured"))), BLUE))
        line = lines_by_channel.setdefault(datum["channel"], Line([], RED))
        line.points.append((index, abs(number(datum, "predicted"))))
    figure.lines += lines_by_channel.values()
    return figure
