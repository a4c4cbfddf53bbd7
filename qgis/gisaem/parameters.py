"""A tool's declared options as Processing parameters."""
from typing import Any

from qgis import core

# One entry of a tool's "parameters" in 'gisaem describe'.
Option = dict[str, Any]

# An option's label is its name in words, but for these names and these short words.
LABELS = {
    "crs": "Coordinate system",
    "where": "Filter (SQL)",
    "input": "Input layer",
    "output": "Output name",
    "files": "File",
    "column": "Columns",
    "cell": "Cell size",
    "at": "Estimate at",
}
WORDS = {"sd": "standard deviation", "doi": "depth of investigation", "min": "minimum", "max": "maximum"}

SourceType = core.QgsProcessing.SourceType
SHAPES = {
    "points": SourceType.TypeVectorPoint,
    "lines": SourceType.TypeVectorLine,
    "polygons": SourceType.TypeVectorPolygon,
}
GEOPACKAGES = "GeoPackage (*.gpkg)"


def key(name: str) -> str:
    """The name of an option's parameter."""
    return name.upper().replace("-", "_")


def label(option: Option) -> str:
    words = [WORDS.get(word, word) for word in option["name"].split("-")]
    text = LABELS.get(option["name"]) or " ".join(words)
    unit = f" ({option['unit']})" if option["unit"] else ""
    return text[0].upper() + text[1:] + unit


def advanced(parameter: Any) -> Any:
    parameter.setFlags(parameter.flags() | core.QgsProcessingParameterDefinition.Flag.FlagAdvanced)
    return parameter


def define(option: Option, all_options: list[Option]) -> list[Any]:
    """The parameter of an option, and any that go with it."""
    if option["type"] == "workspace":
        return [workspace_file(all_options), *workspace_database()]

    parameter = native(option)
    parameter.setHelp(option["help"])
    if option["type"] in ("columns", "system"):
        widget = {"class": f"{__package__}.widgets.Chooser"}
        parameter.setMetadata({"widget_wrapper": widget, "choices": option["choices"]})

    if option["type"] == "file" and option["repeatable"]:
        further = core.QgsProcessingParameterMultipleLayers(
            f"MORE_{parameter.name()}", "Further files", SourceType.TypeFile, optional=True
        )
        return [parameter, advanced(further)]
    return [advanced(parameter) if option["advanced"] else parameter]


def workspace_file(all_options: list[Option]) -> Any:
    """Only a tool that writes layers, and needs none to start from, may begin a new workspace."""
    has_input = any(option["name"] == "input" and option["required"] for option in all_options)
    writes = any(option["type"] == "output" for option in all_options)
    if has_input or not writes:
        text = "Workspace, if not the input's own" if has_input else "Workspace"
        return core.QgsProcessingParameterFile("WORKSPACE", text, optional=True, fileFilter=GEOPACKAGES)

    file = core.QgsProcessingParameterFileDestination("WORKSPACE", "Workspace, new or existing", GEOPACKAGES)
    file.setMetadata({"widget_wrapper": {"dontconfirmoverwrite": True}})
    return file


def workspace_database() -> list[Any]:
    connection = core.QgsProcessingParameterProviderConnection(
        "CONNECTION", "PostGIS connection, in place of the workspace file", "postgres", optional=True
    )
    schema = core.QgsProcessingParameterDatabaseSchema(
        "SCHEMA", "PostGIS schema", connectionParameterName="CONNECTION", optional=True
    )
    return [advanced(connection), advanced(schema)]


def native(option: Option) -> Any:
    """The kind of QGIS parameter that suits an option; a text box if there is none."""
    kind = option["type"]
    name = key(option["name"])
    text = label(option)
    default = option["default"]
    optional = not option["required"] and default is None

    if kind in ("number", "integer"):
        return number(option, name, text)
    if kind == "flag":
        return core.QgsProcessingParameterBoolean(name, text, defaultValue=False)
    if kind == "choice":
        choices = option["choices"]
        chosen = None if default is None else choices.index(default)
        return core.QgsProcessingParameterEnum(name, text, choices, defaultValue=chosen, optional=optional)
    if kind == "layer":
        shape = SHAPES.get(option["shape"], SourceType.TypeVector)
        if option["repeatable"]:
            return core.QgsProcessingParameterMultipleLayers(name, text, shape, optional=optional)
        return core.QgsProcessingParameterFeatureSource(name, text, [shape], optional=optional)
    if kind == "source":
        return core.QgsProcessingParameterMapLayer(name, text, optional=optional)
    if kind == "field":
        return core.QgsProcessingParameterField(
            name, text, default, key(option["of"]), allowMultiple=option["repeatable"], optional=not option["required"]
        )
    if kind in ("file", "folder"):
        behaviours = core.QgsProcessingParameterFile.Behavior
        behaviour = behaviours.File if kind == "file" else behaviours.Folder
        return core.QgsProcessingParameterFile(name, text, behaviour, optional=optional)
    if kind == "output-file":
        files = "HTML files (*.html)" if (default or "").endswith(".html") else "All files (*.*)"
        return core.QgsProcessingParameterFileDestination(
            name, text, files, optional=optional, createByDefault=not optional
        )
    if kind == "crs":
        return core.QgsProcessingParameterCrs(name, text, optional=optional)
    if kind == "extent":
        return core.QgsProcessingParameterExtent(name, text, optional=optional)
    return core.QgsProcessingParameterString(name, text, default, optional=optional)


def number(option: Option, name: str, text: str) -> Any:
    types = core.QgsProcessingParameterNumber.Type
    is_whole = option["type"] == "integer"
    number_type = types.Integer if is_whole else types.Double
    default = option["default"]
    parameter = core.QgsProcessingParameterNumber(name, text, number_type, default, optional=default is None)
    if option["minimum"] is not None:
        parameter.setMinimum(option["minimum"])
    if option["maximum"] is not None:
        parameter.setMaximum(option["maximum"])
    if not is_whole:
        parameter.setMetadata({"widget_wrapper": {"decimals": decimals_for(option)}})
    return parameter


def decimals_for(option: Option) -> int:
    """The box rounds what is typed, so it must have room for the smallest value that makes sense."""
    if option["name"] == "scale":
        return 15
    may_be_tiny = option["minimum"] is None or 0 < option["minimum"] < 1e-3 or not option["unit"]
    return 7 if may_be_tiny else 3
