"""The Processing provider, whose algorithms are whatever 'gisaem describe' lists."""
from pathlib import Path
from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis.core import QgsProcessingException, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import engine
from .algorithm import Algorithm
from .loading import Loader

# Stands in for the tools while there is no executable to ask.
SETUP = {
    "id": "setup",
    "title": "GisAem needs its executable",
    "group": "Setup",
    "help": engine.MISSING,
    "parameters": [],
}


class Provider(QgsProcessingProvider):
    def __init__(self) -> None:
        super().__init__()
        self.loader = Loader()
        self.problem = ""

    def id(self) -> str:
        return "gisaem"

    def name(self) -> str:
        return "GisAem"

    def icon(self) -> Any:
        return QIcon(self.svgIconPath())

    def svgIconPath(self) -> str:
        return str(Path(__file__).parent / "icon.svg")

    def warningMessage(self) -> str:
        return self.problem

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        ProcessingConfig.addSetting(
            Setting(self.name(), engine.SETTING, "Executable, if not the plugin's own", "", valuetype=Setting.FILE)
        )
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(engine.SETTING)

    def loadAlgorithms(self) -> None:
        try:
            tools = engine.run(["describe"])["tools"]
            self.problem = ""
        except QgsProcessingException as error:
            # An empty provider is hidden, and the advice with it.
            tools = [SETUP]
            self.problem = str(error)
        for tool in tools:
            self.addAlgorithm(Algorithm(tool, self.loader))
