"""Registers the provider and the dock."""
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt

from .provider import Provider


class Plugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Any = None
        self.dock: Any = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        # qgis_process has no screen, so nothing of the GUI is imported before this.
        from .dock import Dock

        self.initProcessing()
        self.dock = Dock(self.iface)
        self.iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.dock)
        self.dock.hide()
        action = self.dock.toggleViewAction()
        action.setIcon(self.provider.icon())
        self.iface.addToolBarIcon(action)
        self.iface.addPluginToMenu("GisAem", action)

    def unload(self) -> None:
        QgsApplication.processingRegistry().removeProvider(self.provider)
        if self.dock is not None:
            self.iface.removeToolBarIcon(self.dock.toggleViewAction())
            self.iface.removePluginMenu("GisAem", self.dock.toggleViewAction())
            self.iface.mapCanvas().unsetMapTool(self.dock.picker)
            self.iface.removeDockWidget(self.dock)
            self.dock.deleteLater()
