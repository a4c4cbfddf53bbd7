"""Adds a tool's outputs to the project, grouped and styled."""
from itertools import groupby
from typing import Any

from qgis.core import QgsLayerTreeGroup, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, pyqtSignal, pyqtSlot
from qgis.PyQt.QtXml import QDomDocument

# One entry of the "outputs" of a tool's summary: a layer, and the name of the output that it is part of.
Member = dict[str, Any]

# The custom property by which a layer is known again when its tool is rerun.
IDENTITY = "gisaem/source"
SHAPES_FROM_THE_TOP = ["points", "lines", "polygons", "mixed", "grid", "table"]


class Loader(QObject):
    """Tools run in the background; the signal brings their results to the main thread."""

    requested = pyqtSignal(list)

    def __init__(self) -> None:
        super().__init__()
        self.requested.connect(self.load)

    @pyqtSlot(list)  # type: ignore[misc]
    def load(self, layers: list[Member]) -> None:
        project = QgsProject.instance()
        for name, found in groupby(layers, key=lambda member: member["output"]):
            members = sorted(found, key=lambda member: SHAPES_FROM_THE_TOP.index(member["shape"]))
            remove_earlier(project, name, members)
            add_output(project, name, members)


def add_output(project: Any, name: str, members: list[Member]) -> None:
    """Several layers make a group, in which each stack of grids has a group of its own if there are several."""
    root = project.layerTreeRoot()
    parent = root.insertGroup(0, name) if len(members) > 1 else root
    position = 0 if parent is root else -1
    first_grid = next((member for member in members if member["shape"] == "grid"), None)
    stacks = {member["kind"] for member in members if is_in_stack(member)}

    for member in members:
        layer = project.addMapLayer(open_layer(member), False)
        if layer is None:
            continue

        group = parent
        if len(stacks) > 1 and is_in_stack(member):
            group = parent.findGroup(member["kind"]) or parent.addGroup(member["kind"])
            group.setExpanded(False)
        node = group.insertLayer(position, layer)

        # Dense points would hide the grid that was made from them.
        node.setItemVisibilityChecked(first_grid is None or member is first_grid or member["shape"] == "lines")
        node.setExpanded(member is (first_grid or members[0]))


def remove_earlier(project: Any, name: str, members: list[Member]) -> None:
    """Takes out the layers that these replace, and their group if that leaves it empty."""
    replaced = {identity(member) for member in members}
    loaded = project.mapLayers()
    project.removeMapLayers([key for key, layer in loaded.items() if layer.customProperty(IDENTITY) in replaced])

    root = project.layerTreeRoot()
    for node in root.children():
        if isinstance(node, QgsLayerTreeGroup) and node.name() == name and not node.findLayers():
            root.removeChildNode(node)


def open_layer(member: Member) -> Any:
    layer_type = QgsRasterLayer if member["shape"] == "grid" else QgsVectorLayer
    layer = layer_type(member["source"], member["title"], member["provider"])
    if member.get("style"):
        style = QDomDocument()
        is_valid, *_ = style.setContent(member["style"])
        if is_valid:
            layer.importNamedStyle(style)
    layer.setCustomProperty(IDENTITY, identity(member))
    return layer


def is_in_stack(member: Member) -> bool:
    return member["top"] is not None


def identity(member: Member) -> str:
    return f"{member['workspace']}|{member['name']}"
