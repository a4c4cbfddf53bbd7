"""One tool as a Processing algorithm."""
import html
import json
from typing import Any, Optional

from qgis import core

from . import engine
from .parameters import Option, advanced, define, key, label
from .sources import Sources
from .values import Values

# What these tools print is their result.
PRINTING_TOOLS = ("inspect", "list", "describe", "forward")


class Algorithm(core.QgsProcessingAlgorithm):
    """Made from the tool's entry in 'gisaem describe', so a new tool needs no change here."""

    def __init__(self, tool: dict[str, Any], loader: Any) -> None:
        super().__init__()
        self.tool = tool
        self.loader = loader
        self.options: list[Option] = tool["parameters"]
        self.words: list[str] = []
        self.workspace: Optional[str] = None
        self.sources = Sources(None)

    def createInstance(self) -> "Algorithm":
        return Algorithm(self.tool, self.loader)

    def name(self) -> str:
        return self.tool["id"]

    def displayName(self) -> str:
        return self.tool["title"]

    def group(self) -> str:
        return self.tool["group"]

    def groupId(self) -> str:
        return self.tool["group"].lower().replace(" ", "-")

    def icon(self) -> Any:
        return self.provider().icon() if self.provider() else super().icon()

    def shortHelpString(self) -> str:
        paragraphs = [html.escape(self.tool["help"])]
        for option in self.options:
            if not option["advanced"] and option["type"] != "workspace":
                paragraphs.append(f"<b>{html.escape(label(option))}</b>: {html.escape(option['help'])}")
        return "\n".join(paragraphs)

    def initAlgorithm(self, _: Any = None) -> None:
        workspace_last = sorted(self.options, key=lambda option: option["type"] == "workspace")
        for option in workspace_last:
            for parameter in define(option, self.options):
                self.addParameter(parameter)
        load = core.QgsProcessingParameterBoolean("LOAD", "Add the results to the project", defaultValue=True)
        self.addParameter(advanced(load))

        outputs = [
            core.QgsProcessingOutputMapLayer("OUTPUT", "Main layer"),
            core.QgsProcessingOutputMultipleLayers("LAYERS", "All layers"),
            core.QgsProcessingOutputFile("WORKSPACE", "Workspace"),
            core.QgsProcessingOutputString("SUMMARY", "Summary"),
        ]
        for output in outputs:
            # A parameter that names a file to write has already added an output of its name.
            if self.outputDefinition(output.name()) is None:
                self.addOutput(output)

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, _: Any) -> bool:
        """Layers belong to the main thread, so the command is made here."""
        self.sources = Sources(context)
        values = Values(self, parameters, context, self.sources)
        self.words = [self.name()]
        for option in self.options:
            if option["type"] != "workspace":
                self.words += values.words(option)

        # Last, since by default it is where the first input lies.
        if self.parameterDefinition("CONNECTION") is not None:
            self.workspace = values.workspace()
            self.words.append(f"--workspace={self.workspace}")
        return True

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        environment = self.sources.environment
        if self.name() in PRINTING_TOOLS:
            printed = engine.run(self.words, feedback, environment, text=True)
            feedback.pushConsoleInfo(printed or "")
            return {"SUMMARY": printed}

        summary = engine.run(self.words + ["--styles"], feedback, environment)
        if summary is None:
            return {}

        outputs = summary.pop("outputs")
        layers = [{**output, "source": self.sources.locate(output)} for output in outputs]
        if layers and context.project() is not None and self.parameterAsBoolean(parameters, "LOAD", context):
            self.loader.requested.emit(layers)

        main_layer_first = sorted(layers, key=lambda layer: layer["name"] != layer["output"])
        addresses = [address_for_processing(layer) for layer in main_layer_first]
        return {
            "OUTPUT": addresses[0] if addresses else None,
            "LAYERS": addresses,
            "WORKSPACE": self.workspace,
            "SUMMARY": json.dumps(summary),
            **self.files_written(),
        }

    def files_written(self) -> dict[str, str]:
        """Their paths, by the names of their parameters."""
        paths = {}
        for option in self.options:
            prefix = f"--{option['name']}="
            for word in self.words:
                if option["type"] == "output-file" and word.startswith(prefix):
                    paths[key(option["name"])] = word.removeprefix(prefix)
        return paths


def address_for_processing(layer: dict[str, Any]) -> str:
    """What the next algorithm of a model can open."""
    if layer["provider"] in ("ogr", "gdal"):
        return layer["source"]
    return core.QgsProcessingUtils.encodeProviderKeyAndUri(layer["provider"], layer["source"])
