"""Adds a tool's outputs to the project, grouped and styled."""
from itertools import groupby
from typing import Any

from qgis.core import QgsLayerTreeGroup, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot
from qgis.PyQt.QtXml import QDomDocument

IDENTITY = "gisaem/source"


class Loader(QObject):
    """Tools run in the background; the signal brings their results to the main thread."""

    requested = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self.requested.connect(self.load)

    @pyqtSlot(list)  # type: ignore[misc]
    def load(self, outputs: list[dict[str, Any]]) -> None:
        project = QgsProject.instance()
        root = project.layerTreeRoot()
        for name, found in groupby(outputs, key=lambda output: output["output"]):
            members = sorted(found, key=lambda output: ["points", "lines", "polygons", "mixed", "grid", "table"].index(
                output["shape"]))
            forget(project, name, {identity(member) for member in members})
            parent = root.insertGroup(0, name) if len(members) > 1 else root
            shown = next((member for member in members if member["shape"] == "grid"), None)
            kinds = {member["kind"] for member in members if member["top"] is not None}
            for member in members:
                layer = project.addMapLayer(open_layer(member), False)
                if layer is None:
                    continue
                group = parent
                if len(kinds) > 1 and member["top"] is not None:
                    group = parent.findGroup(member["kind"]) or parent.addGroup(member["kind"])
                    group.setExpanded(False)
                node = group.insertLayer(0 if parent is root else -1, layer)
                # Dense points would hide the grid that was made from them.
                visible = shown is None or member is shown or member["shape"] == "lines"
                node.setItemVisibilityChecked(visible)
                node.setExpanded(member is (shown or members[0]))


def identity(output: dict[str, Any]) -> str:
    return f"{output['workspace']}|{output['name']}"


def forget(project: Any, name: str, replaced: set[str]) -> None:
    project.removeMapLayers([key for key, layer in project.mapLayers().items()
                             if layer.customProperty(IDENTITY) in replaced])
    for node in project.layerTreeRoot().children():
        if isinstance(node, QgsLayerTreeGroup) and node.name() == name and not node.findLayers():
            project.layerTreeRoot().removeChildNode(node)


def open_layer(output: dict[str, Any]) -> Any:
    kind = QgsRasterLayer if output["shape"] == "grid" else QgsVectorLayer
    layer = kind(output["source"], output["title"], output["provider"])
    style = QDomDocument()
    if output.get("style") and style.setContent(output["style"])[0]:
        layer.importNamedStyle(style)
    layer.setCustomProperty(IDENTITY, identity(output))
    return layer
