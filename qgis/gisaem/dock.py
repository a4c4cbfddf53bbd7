"""The dock: click a sounding or a bore, and step through a stack."""
from typing import Any, Optional

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsProject, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapToolEmitPoint
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtCore import Qt

from .bore_figures import data_figure, lithology_figure, log_figure
from .figure import Figure
from .plot import Plot
from .rows import row_of
from .section_figure import section_figure
from .sounding_figures import fit_figure, model_figure
from .stack_chooser import StackChooser

CLICK_PIXELS = 10
# A layer with any of these holds models, data or bores.
TELLING_COLUMNS = {"cond_01", "z_01", "m1_z_01", "ip_01", "borehole_id"}
# The last plot takes the section.
PLOT_WIDTHS = (1, 1, 2)


class Dock(QtWidgets.QDockWidget):
    """A row of controls over three plots. All that it draws comes from the layers' own columns."""

    def __init__(self, iface: Any) -> None:
        super().__init__("GisAem results")
        self.setObjectName("GisAemResults")
        self.iface = iface

        self.picker = QgsMapToolEmitPoint(iface.mapCanvas())
        self.picker.canvasClicked.connect(lambda point, _: self.pick(point))
        self.status = QtWidgets.QLabel()
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.stack_chooser = StackChooser()
        self.visibilityChanged.connect(self.stack_chooser.find_stacks)
        self.plots = [Plot() for _ in PLOT_WIDTHS]
        self.lay_out()

    def lay_out(self) -> None:
        button = QtWidgets.QPushButton("Pick a sounding or bore")
        button.setCheckable(True)
        button.clicked.connect(lambda: self.iface.mapCanvas().setMapTool(self.picker))
        self.picker.setButton(button)

        controls = QtWidgets.QHBoxLayout()
        controls.addWidget(button)
        controls.addWidget(self.status, stretch=2)
        controls.addWidget(self.stack_chooser, stretch=3)
        plots = QtWidgets.QHBoxLayout()
        for plot, width in zip(self.plots, PLOT_WIDTHS):
            plots.addWidget(plot, stretch=width)

        page = QtWidgets.QVBoxLayout()
        page.addLayout(controls)
        page.addLayout(plots, stretch=1)
        self.setWidget(QtWidgets.QWidget())
        self.widget().setLayout(page)

    def pick(self, point: Any) -> None:
        """From the active layer if it has something there; else from the visible layers, then the hidden ones."""
        visible = self.iface.mapCanvas().layers()
        every_layer = [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]
        for layer in [self.iface.activeLayer(), *visible, *every_layer]:
            feature = self.nearest(layer, point)
            if feature is None:
                continue
            if "borehole_id" in feature.fields().names():
                self.show_bore(layer, feature)
            else:
                self.show_sounding(layer, feature)
            self.iface.mapCanvas().flashFeatureIds(layer, [feature.id()])
            return
        self.status.setText("There is no sounding or bore there.")

    def show_bore(self, layer: Any, feature: Any) -> None:
        row = row_of(feature)
        bore = row["borehole_id"]
        self.status.setText(f"{layer.name()}: {bore}")
        log_or_model = log_figure(layer, bore) or model_figure(row)
        self.show_figures(lithology_figure(layer, bore), log_or_model, data_figure(layer, bore))

    def show_sounding(self, layer: Any, feature: Any) -> None:
        row = row_of(feature)
        status = row.get("status", "not inverted")
        if row.get("flags"):
            status = f"{status}, but flagged: {row['flags']}"
        self.status.setText(f"{layer.name()}: line {row.get('line')}, fiducial {row.get('fiducial')}, {status}")
        self.show_figures(model_figure(row), fit_figure(row), section_figure(layer, feature))

    def show_figures(self, *figures: Optional[Figure]) -> None:
        for plot, figure in zip(self.plots, figures):
            plot.show_figure(figure)

    def nearest(self, layer: Any, point: Any) -> Optional[Any]:
        """The sounding or bore of a layer that a click on the map means, if any."""
        if not holds_soundings_or_bores(layer):
            return None
        settings = self.iface.mapCanvas().mapSettings()
        side = 2 * CLICK_PIXELS * settings.mapUnitsPerPixel()
        area = settings.mapToLayerCoordinates(layer, QgsRectangle.fromCenterAndSize(point, side, side))
        centre = QgsGeometry.fromPointXY(area.center())
        candidates = list(layer.getFeatures(QgsFeatureRequest(area)))
        if not candidates:
            return None
        return min(candidates, key=lambda feature: feature.geometry().distance(centre))


def holds_soundings_or_bores(layer: Any) -> bool:
    if not isinstance(layer, QgsVectorLayer) or not layer.isSpatial():
        return False
    return not TELLING_COLUMNS.isdisjoint(layer.fields().names())
