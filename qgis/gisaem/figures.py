"""What the dock draws for a sounding, its line, or a bore. It all comes from the layers' own columns."""
import math
import re
from itertools import accumulate
from typing import Any, Optional

from qgis.core import QgsDataSourceUri, QgsExpression, QgsFeatureRequest, QgsStyle, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from .plot import Axis, Figure, Point

Row = dict[str, Any]
Layer = tuple[float, float, float, float]

COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"]
MOST_COLUMNS = 500


def row_of(feature: Any) -> Row:
    return dict(zip(feature.fields().names(), feature.attributes()))


def number(row: Row, name: str) -> float:
    return float(value) if isinstance(value := row.get(name), (int, float)) else math.nan


def array(row: Row, stem: str) -> list[float]:
    values: list[float] = []
    while (name := f"{stem}_{len(values) + 1:02}") in row:
        values.append(number(row, name))
    return values


def layers_of(row: Row) -> list[Layer]:
    """Top, bottom, conductivity and its deviation in decades."""
    values = [value for value in array(row, "cond") if value > 0]
    tops = [0.0, *accumulate(array(row, "thick")[:max(0, len(values) - 1)])]
    bottoms = [*tops[1:], max(1.2 * tops[-1], tops[-1] + 10)]
    return list(zip(tops, bottoms, values, array(row, "cond_sd") or [math.nan] * len(values)))


def add_model(figure: Figure, layers: list[Layer], colour: str) -> None:
    band = QColor(colour)
    band.setAlpha(45)
    figure.boxes += [((value / 10 ** sd, top), (value * 10 ** sd, bottom), band) for top, bottom, value, sd in layers]
    figure.lines.append(([(value, depth) for top, bottom, value, _ in layers for depth in (top, bottom)], colour))


def model(row: Row) -> Optional[Figure]:
    if not (layers := layers_of(row)):
        return None
    values, doi = [layer[2] for layer in layers], number(row, "doi")
    low, high = min(values) / 4, max(values) * 4
    figure = Figure("Model, ± one deviation", Axis("Conductivity (S/m)", True, limits=(low, high)),
                    Axis("Depth (m)", downward=True, limits=(0, min(layers[-1][1], 1.3 * doi if doi > 0 else math.inf))))
    add_model(figure, layers, COLOURS[0])
    figure.boxes.append(((low, doi), (high, layers[-1][1]), QColor(128, 128, 128, 60)))
    return figure


def fit(row: Row) -> Optional[Figure]:
    stems = [match[1] for name in row if (match := re.fullmatch(r"((?:m\d_)?(?:[xyz]|ip|q))_01", name))]
    misfit = number(row, "phi_d")
    figure = Figure(f"Data and fit, Φd {misfit:.2f}" if misfit >= 0 else "Data",
                    Axis("Coil pair" if "ip" in stems else "Window"), Axis("Size of response", True))
    for index, stem in enumerate(stems):
        colour, data = COLOURS[index % len(COLOURS)], [abs(value) for value in array(row, stem)]
        figure.dots += [((window, value), colour) for window, value in enumerate(data, 1)]
        figure.lines += [([(window, max(value - sd, value / 10)), (window, value + sd)], colour)
                         for window, (value, sd) in enumerate(zip(data, array(row, f"{stem}_sd")), 1)]
        figure.lines.append(([(w, abs(value)) for w, value in enumerate(array(row, f"pred_{stem}"), 1)], colour))
        figure.labels.append(((len(data) - 1.5, data[-1]), stem))
    return figure if stems else None


def section(layer: Any, clicked: Any) -> Optional[Figure]:
    if layer.fields().indexOf("line") < 0 or layer.fields().indexOf("cond_01") < 0:
        return None
    request = QgsFeatureRequest(QgsExpression(QgsExpression.createFieldEqualityExpression("line", clicked["line"])))
    features = sorted((feature for feature in layer.getFeatures(request) if feature.hasGeometry()),
                      key=lambda feature: feature.id())
    features = features[::len(features) // MOST_COLUMNS + 1]
    places = [feature.geometry().centroid().asPoint() for feature in features]
    if len(places) < 2:
        return None
    origin = min(places[0], places[-1], key=lambda place: place.x() + 0.3 * place.y())
    columns = sorted(((origin.distance(place), row_of(feature)) for place, feature in zip(places, features)),
                     key=lambda column: column[0])
    if not (values := sorted(math.log10(layer[2]) for _, row in columns for layer in layers_of(row))):
        return None
    low, high = values[len(values) // 100], values[-1 - len(values) // 100] + 1e-6
    ramp = QgsStyle.defaultStyle().colorRamp("Viridis")
    figure = Figure(f"Line {clicked['line']}: {10 ** low:.2g} S/m (dark) to {10 ** high:.2g} S/m (bright)",
                    Axis("Distance (m)", limits=(0, columns[-1][0])), Axis("Elevation (m)"))
    half, levels = 0.6 * columns[-1][0] / len(columns), list[float]()
    for distance, row in columns:
        ground, doi = number(row, "elevation"), number(row, "doi")
        ground = ground if math.isfinite(ground) else 0
        for top, bottom, value, _ in layers_of(row):
            if not top >= doi:
                share = min(1, max(0, (math.log10(value) - low) / (high - low)))
                levels += [ground - top, ground - min(bottom, doi if doi > 0 else bottom)]
                figure.boxes.append(((distance - half, levels[-2]), (distance + half, levels[-1]),
                                     ramp.color(share) if ramp else QColor.fromHsvF(0, 0, share)))
    figure.y.limits = (min(levels, default=0), max(levels, default=0) + 5)
    here = origin.distance(clicked.geometry().centroid().asPoint())
    figure.lines.append(([(here, level) for level in figure.y.limits], "#e31a1c"))
    return figure


def related(layer: Any, suffix: str, bore: Any) -> list[Row]:
    """A bore's rows in the table that is named after its layer."""
    if layer.providerType() == "postgres":
        uri = QgsDataSourceUri(layer.source())
        uri.setDataSource(uri.schema(), f"{uri.table()}_{suffix}", "", "", "fid")
        source = uri.uri(False)
    else:
        source, found = re.subn(r"(\|layername=[^|]*).*", rf"\1_{suffix}", layer.source())
        if not found:
            return []
    table = QgsVectorLayer(source, suffix, layer.providerType())
    wanted = QgsExpression.createFieldEqualityExpression("borehole_id", bore)
    return [row_of(feature) for feature in table.getFeatures(wanted)] if table.isValid() else []


def bore(layer: Any, row: Row) -> list[Optional[Figure]]:
    name = row["borehole_id"]
    depth, size = Axis("Depth (m)", downward=True), Axis("Conductivity (S/m)", True)
    lithology, log = Figure(f"Bore {name}", Axis(""), depth), Figure(f"Log {name}", size, depth)
    for part in related(layer, "lithology", name):
        top, bottom = number(part, "top"), number(part, "bottom")
        lithology.boxes.append(((0, top), (1, bottom), QColor(str(part.get("colour")))))
        lithology.labels.append(((0, (top + bottom) / 2), str(part.get("lithology") or "")))
    samples: list[Point] = [(number(sample, "conductivity"), number(sample, "depth"))
                            for sample in related(layer, "samples", name)]
    log.lines += [(samples, "#999999")] if samples else []
    if compared := related(layer, "layers", name):
        log.title = f"{name}: survey (blue), log (red)"
        for stem, colour in (("aem", COLOURS[0]), ("log", COLOURS[1])):
            add_model(log, [(number(part, "top"), number(part, "bottom"), number(part, f"{stem}_cond"),
                             number(part, f"{stem}_sd")) for part in compared], colour)
    data = Figure("Measured (dots), from the log (line)", Axis("Datum"), Axis("Size of response", True))
    rows = related(layer, "data", name)
    data.dots += [((i, abs(number(datum, "measured"))), COLOURS[0]) for i, datum in enumerate(rows, 1)]
    data.lines += [([(i, abs(number(datum, "predicted"))) for i, datum in enumerate(rows, 1)
                     if datum["channel"] == channel], COLOURS[1]) for channel in {datum["channel"] for datum in rows}]
    return [figure if figure.boxes or figure.lines else None for figure in (lithology, log, data)]
