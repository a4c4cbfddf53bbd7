"""What a user entered in a dialog, as the words of a command."""
import re
from pathlib import Path
from typing import Any

from qgis import core

from .parameters import Option, key
from .sources import Sources


class Values:
    """The parameters of one run of an algorithm."""

    def __init__(self, algorithm: Any, parameters: dict[str, Any], context: Any, sources: Sources) -> None:
        self.algorithm = algorithm
        self.parameters = parameters
        self.context = context
        self.sources = sources

    def words(self, option: Option) -> list[str]:
        """A default is left out, so that the tool can tell what the user chose."""
        default = str(option["default"])
        return [f"--{option['name']}={text}" for text in self.texts(option) if text != default]

    def workspace(self) -> str:
        """The chosen connection or file; else that of the input; else a temporary one."""
        connection = self.read(self.algorithm.parameterAsConnectionName, "CONNECTION")
        if connection:
            schema = self.read(self.algorithm.parameterAsSchema, "SCHEMA")
            return self.sources.connection(connection, schema)

        chosen = self.read(self.algorithm.parameterAsString, "WORKSPACE")
        may_be_new = self.algorithm.parameterDefinition("WORKSPACE").isDestination()
        if may_be_new and not chosen.startswith("postgres"):
            chosen = self.read(self.algorithm.parameterAsFileOutput, "WORKSPACE")
        return chosen or self.sources.workspace or core.QgsProcessingUtils.generateTempFilename("workspace.gpkg")

    def read(self, parameter_as: Any, name: str) -> Any:
        """Calls one of the algorithm's parameterAs… methods."""
        return parameter_as(self.parameters, name, self.context)

    def texts(self, option: Option) -> list[str]:
        kind = option["type"]
        name = key(option["name"])
        has_default_file = kind == "output-file" and option["default"] is not None
        if is_blank(self.parameters.get(name)) and not has_default_file:
            return []

        if kind == "flag":
            return ["true"] if self.read(self.algorithm.parameterAsBoolean, name) else []
        if kind in ("number", "integer"):
            number = self.read(self.algorithm.parameterAsDouble, name)
            return [repr(number).removesuffix(".0")]
        if kind == "choice":
            return [option["choices"][self.read(self.algorithm.parameterAsEnum, name)]]
        if kind == "layer":
            return self.layers(name) if option["repeatable"] else [self.features(name)]
        if kind == "source":
            return [self.sources.whole(self.opened(self.algorithm.parameterAsLayer, name))]
        if kind == "field":
            return self.read(self.algorithm.parameterAsFields, name)
        if kind == "crs":
            return [self.crs(name)]
        if kind == "extent":
            return [self.extent(name)]
        if kind == "output-file":
            path = self.read(self.algorithm.parameterAsFileOutput, name)
            return [path] if path else []
        if kind in ("file", "folder"):
            return self.paths(name, option["repeatable"])

        text = self.read(self.algorithm.parameterAsString, name)
        return entries_of(text) if option["repeatable"] else [text]

    def opened(self, parameter_as: Any, name: str) -> Any:
        source = self.read(parameter_as, name)
        if source is None:
            raise core.QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        return source

    def layers(self, name: str) -> list[str]:
        return [self.sources.whole(layer) for layer in self.read(self.algorithm.parameterAsLayerList, name)]

    def features(self, name: str) -> str:
        """A layer, or its selected features."""
        source = self.opened(self.algorithm.parameterAsSource, name)
        given = self.parameters[name]
        if isinstance(given, core.QgsProcessingFeatureSourceDefinition):
            given = given.source
        layer = self.algorithm.parameterAsVectorLayer({name: given}, name, self.context)
        return self.sources.features(layer, source, source.featureCount())

    def crs(self, name: str) -> str:
        crs = self.read(self.algorithm.parameterAsCrs, name)
        return crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt()

    def extent(self, name: str) -> str:
        """In the coordinate system that was chosen for the output, or else in that of the input."""
        crs = self.read(self.algorithm.parameterAsCrs, "CRS")
        if not crs.isValid():
            source = self.read(self.algorithm.parameterAsSource, "INPUT")
            if source is not None:
                crs = source.sourceCrs()
        box = self.algorithm.parameterAsExtent(self.parameters, name, self.context, crs)
        return f"{box.xMinimum()!r},{box.yMinimum()!r},{box.xMaximum()!r},{box.yMaximum()!r}"

    def paths(self, name: str, repeatable: bool) -> list[str]:
        paths = [self.read(self.algorithm.parameterAsFile, name)]
        if repeatable:
            paths += self.read(self.algorithm.parameterAsFileList, f"MORE_{name}")
        return [str(Path(path).absolute()) for path in paths if path]


def is_blank(value: Any) -> bool:
    return value is None or value == core.NULL or (isinstance(value, str) and not value)


def entries_of(text: str) -> list[str]:
    """The entries of a box that takes several, parted by semicolons or line ends."""
    return [part.strip() for part in re.split("[;\n]", text) if part.strip()]
