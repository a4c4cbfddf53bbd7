"""One tool as a Processing algorithm."""
import html
import json
import re
from pathlib import Path
from typing import Any, Optional

from qgis import core

from . import engine
from .parameters import Option, advanced, define, key, label
from .sources import Sources


class Algorithm(core.QgsProcessingAlgorithm):
    def __init__(self, tool: dict[str, Any], loader: Any) -> None:
        super().__init__()
        self.tool, self.loader = tool, loader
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
        plain = [option for option in self.options if not option["advanced"] and option["type"] != "workspace"]
        return "\n".join([html.escape(self.tool["help"]), *(
            f"<b>{html.escape(label(option))}</b>: {html.escape(option['help'])}" for option in plain)])

    def initAlgorithm(self, _: Any = None) -> None:
        for option in sorted(self.options, key=lambda option: option["type"] == "workspace"):
            for parameter in define(option, self.options):
                self.addParameter(parameter)
        self.addParameter(advanced(core.QgsProcessingParameterBoolean("LOAD", "Add the results to the project", True)))
        for output in (core.QgsProcessingOutputMapLayer("OUTPUT", "Main layer"),
                       core.QgsProcessingOutputMultipleLayers("LAYERS", "All layers"),
                       core.QgsProcessingOutputFile("WORKSPACE", "Workspace"),
                       core.QgsProcessingOutputString("SUMMARY", "Summary")):
            if self.outputDefinition(output.name()) is None:
                self.addOutput(output)

    def prepareAlgorithm(self, parameters: dict[str, Any], context: Any, _: Any) -> bool:
        """Layers belong to the main thread, so the command is made here."""
        self.sources, self.words = Sources(context), [self.name()]
        for option in self.options:
            if option["type"] != "workspace":
                self.words += [f"--{option['name']}={value}" for value in self.values(option, parameters, context)
                               if value != str(option["default"])]
        if self.parameterDefinition("CONNECTION") is not None:
            self.workspace = self.choose_workspace(parameters, context)
            self.words.append(f"--workspace={self.workspace}")
        return True

    def processAlgorithm(self, parameters: dict[str, Any], context: Any, feedback: Any) -> dict[str, Any]:
        environment = self.sources.environment
        if self.name() in ("inspect", "list", "describe", "forward"):
            printed = engine.run(self.words, feedback, environment, text=True)
            feedback.pushConsoleInfo(printed or "")
            return {"SUMMARY": printed}
        summary = engine.run(self.words + ["--styles"], feedback, environment)
        if summary is None:
            return {}
        layers = [{**output, "source": self.sources.locate(output)} for output in summary.pop("outputs")]
        if layers and context.project() is not None and self.parameterAsBoolean(parameters, "LOAD", context):
            self.loader.requested.emit(layers)
        layers = sorted(layers, key=lambda layer: layer["name"] != layer["output"])
        sources = [layer["source"] if layer["provider"] in ("ogr", "gdal") else
                   core.QgsProcessingUtils.encodeProviderKeyAndUri(layer["provider"], layer["source"]) for layer in layers]
        files = {key(option["name"]): word.partition("=")[2] for option in self.options for word in self.words
                 if option["type"] == "output-file" and word.startswith(f"--{option['name']}=")}
        return {"OUTPUT": sources[0] if sources else None, "LAYERS": sources, "WORKSPACE": self.workspace,
                "SUMMARY": json.dumps(summary), **files}

    def choose_workspace(self, parameters: dict[str, Any], context: Any) -> str:
        if connection := self.parameterAsConnectionName(parameters, "CONNECTION", context):
            return self.sources.connection(connection, self.parameterAsSchema(parameters, "SCHEMA", context))
        text = self.parameterAsString(parameters, "WORKSPACE", context)
        if self.parameterDefinition("WORKSPACE").isDestination() and not text.startswith("postgres"):
            text = self.parameterAsFileOutput(parameters, "WORKSPACE", context)
        return text or self.sources.workspace or core.QgsProcessingUtils.generateTempFilename("workspace.gpkg")

    def values(self, option: Option, parameters: dict[str, Any], context: Any) -> list[str]:
        kind, at = option["type"], (parameters, key(option["name"]), context)
        given = parameters.get(at[1])
        if given is None or given == core.NULL or (isinstance(given, str) and not given):
            if kind != "output-file" or option["default"] is None:
                return []
        if kind == "flag":
            return ["true"] if self.parameterAsBoolean(*at) else []
        if kind in ("number", "integer"):
            return [repr(self.parameterAsDouble(*at)).removesuffix(".0")]
        if kind == "choice":
            return [option["choices"][self.parameterAsEnum(*at)]]
        if kind in ("layer", "source"):
            return self.layers(option, at)
        if kind == "field":
            return self.parameterAsFields(*at)
        if kind == "crs":
            crs = self.parameterAsCrs(*at)
            return [crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt()]
        if kind == "extent":
            return [self.extent(at)]
        if kind == "output-file":
            return [path] if (path := self.parameterAsFileOutput(*at)) else []
        if kind in ("file", "folder"):
            more = self.parameterAsFileList(parameters, f"MORE_{at[1]}", context) if option["repeatable"] else []
            return [str(Path(path).absolute()) for path in [self.parameterAsFile(*at), *more] if path]
        text = self.parameterAsString(*at)
        return [part.strip() for part in re.split("[;\n]", text) if part.strip()] if option["repeatable"] else [text]

    def layers(self, option: Option, at: tuple[dict[str, Any], str, Any]) -> list[str]:
        if option["repeatable"] and option["type"] == "layer":
            return [self.sources.whole(layer) for layer in self.parameterAsLayerList(*at)]
        source = self.parameterAsLayer(*at) if option["type"] == "source" else self.parameterAsSource(*at)
        if source is None:
            raise core.QgsProcessingException(self.invalidSourceError(at[0], at[1]))
        if option["type"] == "source":
            return [self.sources.whole(source)]
        parameters, name, context = at
        if isinstance(given := parameters[name], core.QgsProcessingFeatureSourceDefinition):
            given = given.source
        layer = self.parameterAsVectorLayer({name: given}, name, context)
        return [self.sources.features(layer, source, source.featureCount())]

    def extent(self, at: tuple[dict[str, Any], str, Any]) -> str:
        parameters, _, context = at
        crs = self.parameterAsCrs(parameters, "CRS", context)
        if not crs.isValid() and (source := self.parameterAsSource(parameters, "INPUT", context)) is not None:
            crs = source.sourceCrs()
        box = self.parameterAsExtent(*at, crs)
        return f"{box.xMinimum()!r},{box.yMinimum()!r},{box.xMaximum()!r},{box.yMaximum()!r}"
