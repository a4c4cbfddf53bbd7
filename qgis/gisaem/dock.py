"""The dock: click a sounding or a bore, and step through a stack."""
from typing import Any, Optional

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsProject, QgsRasterLayer, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapToolEmitPoint
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtCore import Qt

from . import figures
from .plot import Plot

CLICK_PIXELS = 10


class Dock(QtWidgets.QDockWidget):
    def __init__(self, iface: Any) -> None:
        super().__init__("GisAem results")
        self.setObjectName("GisAemResults")
        self.iface = iface
        self.picker = QgsMapToolEmitPoint(iface.mapCanvas())
        self.picker.canvasClicked.connect(lambda point, _: self.pick(point))
        button = QtWidgets.QPushButton("Pick a sounding or bore")
        button.setCheckable(True)
        button.clicked.connect(lambda: iface.mapCanvas().setMapTool(self.picker))
        self.picker.setButton(button)
        self.status, self.interval = QtWidgets.QLabel(), QtWidgets.QLabel()
        for label in (self.status, self.interval):
            label.setTextFormat(Qt.TextFormat.PlainText)
        self.stacks = QtWidgets.QComboBox()
        self.stacks.setSizeAdjustPolicy(QtWidgets.QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.slider = QtWidgets.QSlider(Qt.Orientation.Horizontal)
        self.slider.setPageStep(1)
        self.plots = [Plot() for _ in range(3)]

        controls, plots, page = QtWidgets.QHBoxLayout(), QtWidgets.QHBoxLayout(), QtWidgets.QVBoxLayout()
        for widget, stretch in ((button, 0), (self.status, 3), (QtWidgets.QLabel("Stack"), 0), (self.stacks, 0),
                                (self.slider, 2), (self.interval, 1)):
            controls.addWidget(widget, stretch)
        for plot, stretch in zip(self.plots, (1, 1, 2)):
            plots.addWidget(plot, stretch)
        page.addLayout(controls)
        page.addLayout(plots, 1)
        self.setWidget(QtWidgets.QWidget())
        self.widget().setLayout(page)

        self.stacks.currentIndexChanged.connect(self.choose_stack)
        self.slider.valueChanged.connect(self.show_slice)
        self.visibilityChanged.connect(self.find_stacks)
        QgsProject.instance().layerTreeRoot().addedChildren.connect(self.find_stacks)
        QgsProject.instance().layerTreeRoot().removedChildren.connect(self.find_stacks)

    def find_stacks(self, *_: Any) -> None:
        chosen = self.stacks.currentText()
        self.stacks.clear()
        groups = QgsProject.instance().layerTreeRoot().findGroups() if self.isVisible() else []
        for group in groups:
            groups += group.findGroups()
            grids = [node.layerId() for node in group.findLayers()
                     if node.parent() == group and isinstance(node.layer(), QgsRasterLayer)]
            if len(grids) > 1:
                self.stacks.addItem(group.name(), grids)
        self.stacks.setCurrentText(chosen)

    def nodes(self) -> list[Any]:
        root = QgsProject.instance().layerTreeRoot()
        return [node for key in self.stacks.currentData() or [] if (node := root.findLayer(key)) is not None]

    def choose_stack(self, *_: Any) -> None:
        nodes = self.nodes()
        self.slider.blockSignals(True)
        self.slider.setRange(0, max(0, len(nodes) - 1))
        self.slider.setValue(next((i for i, node in enumerate(nodes) if node.itemVisibilityChecked()), 0))
        self.slider.blockSignals(False)
        self.interval.setText(nodes[self.slider.value()].name() if nodes else "")

    def show_slice(self, index: int) -> None:
        for i, node in enumerate(self.nodes()):
            node.setItemVisibilityChecked(i == index)
            node.setExpanded(i == index)
            if i == index:
                node.setItemVisibilityCheckedParentRecursive(True)
                self.interval.setText(node.name())

    def pick(self, point: Any) -> None:
        """From the active layer if it has something there; else from the visible layers, then the hidden ones."""
        hidden = [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]
        for layer in [self.iface.activeLayer(), *self.iface.mapCanvas().layers(), *hidden]:
            if (feature := self.nearest(layer, point)) is None:
                continue
            row = figures.row_of(feature)
            if "borehole_id" in row:
                self.status.setText(f"{layer.name()}: {row['borehole_id']}")
                shown = figures.bore(layer, row)
                shown[1] = shown[1] or figures.model(row)
            else:
                self.status.setText(f"{layer.name()}: line {row.get('line')}, fiducial {row.get('fiducial')}, "
                                    f"{row.get('status', 'not inverted')}")
                shown = [figures.model(row), figures.fit(row), figures.section(layer, feature)]
            for plot, figure in zip(self.plots, shown):
                plot.show_figure(figure)
            self.iface.mapCanvas().flashFeatureIds(layer, [feature.id()])
            return
        self.status.setText("There is no sounding or bore there.")

    def nearest(self, layer: Any, point: Any) -> Optional[Any]:
        if not isinstance(layer, QgsVectorLayer) or not layer.isSpatial() or not {
                "cond_01", "z_01", "m1_z_01", "ip_01", "borehole_id"}.intersection(layer.fields().names()):
            return None
        settings = self.iface.mapCanvas().mapSettings()
        reach = 2 * CLICK_PIXELS * settings.mapUnitsPerPixel()
        area = settings.mapToLayerCoordinates(layer, QgsRectangle.fromCenterAndSize(point, reach, reach))
        centre = QgsGeometry.fromPointXY(area.center())
        found = list(layer.getFeatures(QgsFeatureRequest(area)))
        return min(found, key=lambda row: row.geometry().distance(centre)) if found else None
