"""Starts real QGIS without a screen, with Processing and the plugin."""
import sys
from unittest.mock import MagicMock

import qgis.utils
from qgis.core import QgsApplication, QgsProcessingContext, QgsProcessingFeedback, QgsProject
from qgis.gui import QgsBrowserGuiModel, QgsMapCanvas, QgsMessageBar
from qgis.PyQt.QtCore import QLocale
from qgis.PyQt.QtWidgets import QMainWindow


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.said = []

    def pushInfo(self, text):
        self.said.append(text)

    def pushWarning(self, text):
        self.said.append("warning: " + text)

    def reportError(self, text, fatal=False):
        self.said.append("error: " + text)


def start(plugins, windows=False):
    """Returns what must stay alive: the application and the plugin."""
    application = QgsApplication([], True)
    application.initQgis()
    # Decimal commas must not reach the executable.
    QLocale.setDefault(QLocale("da_DK"))
    sys.path[:0] = [plugins, QgsApplication.pkgDataPath() + "/python/plugins"]
    iface = MagicMock()
    qgis.utils.iface = iface
    iface.mainWindow.return_value = QMainWindow()
    iface.mapCanvas.return_value = QgsMapCanvas()
    iface.messageBar.return_value = QgsMessageBar()
    iface.browserModel.return_value = QgsBrowserGuiModel()
    iface.activeLayer.return_value = None

    # These can be imported only once QGIS has started.
    from processing.core.Processing import Processing

    Processing.initialize()
    import gisaem

    plugin = gisaem.classFactory(iface)
    if windows:
        plugin.initGui()
    else:
        plugin.initProcessing()
    return application, plugin


def context():
    made = QgsProcessingContext()
    made.setProject(QgsProject.instance())
    return made


def run(tool, feedback=None, **parameters):
    import processing

    return processing.run(f"gisaem:{tool}", parameters, feedback=feedback or Feedback(), context=context())
