"""What the dock draws for one sounding: its model, and the fit of its data."""
import re
from typing import Optional

from qgis.PyQt.QtGui import QColor

from .figure import Axis, Box, Dot, Figure, Label, Line
from .rows import EarthLayer, Row, array, is_posterior, model_of, number

BLUE = "#0072b2"
RED = "#d55e00"
COLOURS = [BLUE, RED, "#009e73", "#cc79a7"]
# Out of 255.
BAND_OPACITY = 45
SHADE_BELOW_DOI = QColor(128, 128, 128, 60)
INTERFACE_BAR = QColor(213, 94, 0, 110)
# The bar of an interface that is certain crosses this share of the plot.
CERTAIN_INTERFACE = 0.25

# The first column of a component's windows, perhaps of one moment; or of in-phase or quadrature readings.
FIRST_DATA_COLUMN = re.compile(r"(?P<stem>(?:m\d_)?(?:[xyz]|ip|q))_01")


def model_figure(row: Row) -> Optional[Figure]:
    """Conductivity against depth, to a little below the depth of investigation."""
    layers = model_of(row)
    if not layers:
        return None

    lowest = min(layer.conductivity for layer in layers) / 4
    highest = max(layer.conductivity for layer in layers) * 4
    if is_posterior(row):
        lowest = min(layer.low for layer in layers) / 2
        highest = max(layer.high for layer in layers) * 2
    doi = number(row, "doi")
    model_end = layers[-1].bottom
    shown_depth = min(model_end, 1.3 * doi) if doi > 0 else model_end

    figure = Figure(
        "Median, P10 to P90; red: interfaces" if is_posterior(row) else "Model, ± one deviation",
        Axis("Conductivity (S/m)", logarithmic=True, limits=(lowest, highest)),
        Axis("Depth (m)", downward=True, limits=(0, shown_depth)),
    )
    add_model(figure, layers, BLUE)
    for layer, probability in zip(layers, array(row, "p_interface")):
        bar_end = lowest * (highest / lowest) ** (CERTAIN_INTERFACE * probability)
        figure.boxes.append(Box((lowest, layer.top), (bar_end, layer.bottom), INTERFACE_BAR))
    figure.boxes.append(Box((lowest, doi), (highest, model_end), SHADE_BELOW_DOI))
    return figure


def add_model(figure: Figure, layers: list[EarthLayer], colour: str) -> None:
    """Draws it as steps, in its band."""
    band = QColor(colour)
    band.setAlpha(BAND_OPACITY)
    steps = []
    for layer in layers:
        figure.boxes.append(Box((layer.low, layer.top), (layer.high, layer.bottom), band))
        steps += [(layer.conductivity, layer.top), (layer.conductivity, layer.bottom)]
    figure.lines.append(Line(steps, colour))


def fit_figure(row: Row) -> Optional[Figure]:
    """The data as dots with their noise, and what the model predicts as a line."""
    matches = [FIRST_DATA_COLUMN.fullmatch(name) for name in row]
    stems = [match["stem"] for match in matches if match]
    if not stems:
        return None

    misfit = number(row, "phi_d")
    figure = Figure(
        f"Data and fit, Φd {misfit:.2f}" if misfit >= 0 else "Data",
        Axis("Coil pair" if "ip" in stems else "Window"),
        Axis("Size of response", logarithmic=True),
    )
    for index, stem in enumerate(stems):
        add_component(figure, row, stem, COLOURS[index % len(COLOURS)])
    return figure


def add_component(figure: Figure, row: Row, stem: str, colour: str) -> None:
    measured = [abs(value) for value in array(row, stem)]
    predicted = [abs(value) for value in array(row, f"pred_{stem}")]
    deviations = array(row, f"{stem}_sd")

    for window, value in enumerate(measured, 1):
        figure.dots.append(Dot((window, value), colour))
    for window, (value, deviation) in enumerate(zip(measured, deviations), 1):
        # A logarithmic axis cannot reach zero.
        lower_end = max(value - deviation, value / 10)
        figure.lines.append(Line([(window, lower_end), (window, value + deviation)], colour))
    figure.lines.append(Line(list(enumerate(predicted, 1)), colour))
    figure.labels.append(Label((len(measured) - 1.5, measured[-1]), stem))
