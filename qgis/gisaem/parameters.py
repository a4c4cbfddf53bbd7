"""A tool's declared options as Processing parameters."""
from typing import Any

from qgis import core

Option = dict[str, Any]

LABELS = {"crs": "Coordinate system", "where": "Filter (SQL)", "input": "Input layer", "output": "Output name",
          "files": "File", "column": "Columns", "cell": "Cell size", "at": "Estimate at"}
WORDS = {"sd": "standard deviation", "doi": "depth of investigation", "min": "minimum", "max": "maximum"}
SHAPES = {"points": core.QgsProcessing.SourceType.TypeVectorPoint,
          "lines": core.QgsProcessing.SourceType.TypeVectorLine,
          "polygons": core.QgsProcessing.SourceType.TypeVectorPolygon}


def key(name: str) -> str:
    return name.upper().replace("-", "_")


def label(option: Option) -> str:
    text = LABELS.get(option["name"]) or " ".join(WORDS.get(word, word) for word in option["name"].split("-"))
    return text[0].upper() + text[1:] + (f" ({option['unit']})" if option["unit"] else "")


def advanced(parameter: Any) -> Any:
    parameter.setFlags(parameter.flags() | core.QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def define(option: Option, tool: list[Option]) -> list[Any]:
    """The parameter of an option, and any that go with it."""
    if option["type"] == "workspace":
        return workspace(any(other["name"] == "input" and other["required"] for other in tool),
                         any(other["type"] == "output" for other in tool))
    parameter = native(option)
    parameter.setHelp(option["help"])
    if option["type"] in ("columns", "system"):
        parameter.setMetadata({"widget_wrapper": {"class": f"{__package__}.widgets.Chooser"}, "choices": option["choices"]})
    if option["type"] == "file" and option["repeatable"]:
        return [parameter, advanced(core.QgsProcessingParameterMultipleLayers(
            f"MORE_{parameter.name()}", "Further files", core.QgsProcessing.SourceType.TypeFile, optional=True))]
    return [advanced(parameter) if option["advanced"] else parameter]


def workspace(has_input: bool, writes: bool) -> list[Any]:
    files = "GeoPackage (*.gpkg)"
    if has_input or not writes:
        file = core.QgsProcessingParameterFile(
            "WORKSPACE", "Workspace, if not the input's own" if has_input else "Workspace", optional=True,
            fileFilter=files)
    else:
        file = core.QgsProcessingParameterFileDestination("WORKSPACE", "Workspace, new or existing", files)
        file.setMetadata({"widget_wrapper": {"dontconfirmoverwrite": True}})
    return [file,
            advanced(core.QgsProcessingParameterProviderConnection(
                "CONNECTION", "PostGIS connection, in place of the workspace file", "postgres", optional=True)),
            advanced(core.QgsProcessingParameterDatabaseSchema(
                "SCHEMA", "PostGIS schema", connectionParameterName="CONNECTION", optional=True))]


def native(option: Option) -> Any:
    kind, default = option["type"], option["default"]
    named = (key(option["name"]), label(option))
    optional = not option["required"] and default is None
    if kind in ("number", "integer"):
        return number(option, *named)
    if kind == "flag":
        return core.QgsProcessingParameterBoolean(*named, False)
    if kind == "choice":
        return core.QgsProcessingParameterEnum(*named, option["choices"], defaultValue=option["choices"].index(default))
    if kind == "layer":
        shape = SHAPES.get(option["shape"], core.QgsProcessing.SourceType.TypeVector)
        if option["repeatable"]:
            return core.QgsProcessingParameterMultipleLayers(*named, shape, optional=optional)
        return core.QgsProcessingParameterFeatureSource(*named, [shape], optional=optional)
    if kind == "source":
        return core.QgsProcessingParameterMapLayer(*named, optional=optional)
    if kind == "field":
        return core.QgsProcessingParameterField(*named, default, key(option["of"]), allowMultiple=option["repeatable"],
                                                optional=not option["required"])
    if kind in ("file", "folder"):
        behaviour = core.QgsProcessingParameterFile.Behavior
        return core.QgsProcessingParameterFile(*named, behaviour.File if kind == "file" else behaviour.Folder,
                                               optional=optional)
    if kind == "output-file":
        files = "HTML files (*.html)" if (default or "").endswith(".html") else "All files (*.*)"
        return core.QgsProcessingParameterFileDestination(*named, files, optional=optional, createByDefault=not optional)
    if kind in ("crs", "extent"):
        return (core.QgsProcessingParameterCrs if kind == "crs" else core.QgsProcessingParameterExtent)(
            *named, optional=optional)
    return core.QgsProcessingParameterString(*named, default, optional=optional)


def number(option: Option, name: str, text: str) -> Any:
    kinds = core.QgsProcessingParameterNumber.Type
    whole = option["type"] == "integer"
    parameter = core.QgsProcessingParameterNumber(name, text, kinds.Integer if whole else kinds.Double,
                                                  option["default"], optional=option["default"] is None)
    if option["minimum"] is not None:
        parameter.setMinimum(option["minimum"])
    if option["maximum"] is not None:
        parameter.setMaximum(option["maximum"])
    if not whole:
        fine = option["minimum"] is None or 0 < option["minimum"] < 1e-3 or not option["unit"]
        parameter.setMetadata({"widget_wrapper": {"decimals": 15 if option["name"] == "scale" else 7 if fine else 3}})
    return parameter
