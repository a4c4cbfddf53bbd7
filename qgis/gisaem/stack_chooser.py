"""The dock's controls for stepping through a stack of grids, such as depth slices."""
from typing import Any

from qgis.core import QgsProject, QgsRasterLayer
from qgis.PyQt import QtWidgets
from qgis.PyQt.QtCore import Qt


class StackChooser(QtWidgets.QWidget):
    """A stack is any group in the project with several rasters. The slider shows one of them at a time."""

    def __init__(self) -> None:
        super().__init__()
        self.stacks = QtWidgets.QComboBox()
        self.stacks.setSizeAdjustPolicy(QtWidgets.QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.slider = QtWidgets.QSlider(Qt.Orientation.Horizontal)
        self.slider.setPageStep(1)
        self.interval = QtWidgets.QLabel()
        self.interval.setTextFormat(Qt.TextFormat.PlainText)

        layout = QtWidgets.QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(QtWidgets.QLabel("Stack"))
        layout.addWidget(self.stacks)
        layout.addWidget(self.slider, stretch=2)
        layout.addWidget(self.interval, stretch=1)

        self.stacks.currentIndexChanged.connect(self.fit_slider)
        self.slider.valueChanged.connect(self.show_grid)
        QgsProject.instance().layerTreeRoot().addedChildren.connect(self.find_stacks)
        QgsProject.instance().layerTreeRoot().removedChildren.connect(self.find_stacks)

    def find_stacks(self, *_: Any) -> None:
        """This runs at every change to the project, so it searches only while it can be seen."""
        chosen = self.stacks.currentText()
        self.stacks.clear()
        if not self.isVisible():
            return
        for group in all_groups():
            grids = ids_of_rasters_in(group)
            if len(grids) > 1:
                self.stacks.addItem(group.name(), grids)
        self.stacks.setCurrentText(chosen)

    def fit_slider(self, *_: Any) -> None:
        """Moves it to the grid that the chosen stack shows, and changes nothing on the map."""
        nodes = self.nodes()
        shown = next((index for index, node in enumerate(nodes) if node.itemVisibilityChecked()), 0)
        self.slider.blockSignals(True)
        self.slider.setRange(0, max(0, len(nodes) - 1))
        self.slider.setValue(shown)
        self.slider.blockSignals(False)
        self.interval.setText(nodes[shown].name() if nodes else "")

    def show_grid(self, shown: int) -> None:
        for index, node in enumerate(self.nodes()):
            node.setItemVisibilityChecked(index == shown)
            node.setExpanded(index == shown)
            if index == shown:
                node.setItemVisibilityCheckedParentRecursive(True)
                self.interval.setText(node.name())

    def nodes(self) -> list[Any]:
        """The entries in the layer tree of the chosen stack's grids."""
        root = QgsProject.instance().layerTreeRoot()
        found = [root.findLayer(layer_id) for layer_id in self.stacks.currentData() or []]
        return [node for node in found if node is not None]


def all_groups() -> list[Any]:
    """Level by level, from the outermost."""
    groups = []
    level = QgsProject.instance().layerTreeRoot().findGroups()
    while level:
        groups += level
        level = [inner for group in level for inner in group.findGroups()]
    return groups


def ids_of_rasters_in(group: Any) -> list[str]:
    own_nodes = [node for node in group.findLayers() if node.parent() == group]
    return [node.layerId() for node in own_nodes if isinstance(node.layer(), QgsRasterLayer)]
