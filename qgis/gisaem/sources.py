"""QGIS layers and connections, as the executable names them."""
import os
from typing import Any, NamedTuple, Optional
from urllib.parse import quote, urlencode

from qgis.core import (
    QgsCredentials,
    QgsDataSourceUri,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingException,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsVectorFileWriter,
)


class Stored(NamedTuple):
    """Where a layer lies. A workspace with one layer need not name it."""

    workspace: str
    name: Optional[str]


class Sources:
    """For one run. A password goes into the child's environment, never into its arguments."""

    def __init__(self, context: Any) -> None:
        self.context = context
        self.environment: dict[str, str] = {}
        # That of the first layer which is read where it lies.
        self.workspace: Optional[str] = None
        # The connection whose password the outputs will need.
        self.database: Optional[Any] = None

    def connection(self, name: str, schema: str) -> str:
        """The address of a connection that is saved in QGIS."""
        saved = QgsProviderRegistry.instance().providerMetadata("postgres").findConnection(name)
        if saved is None:
            raise QgsProcessingException(f"QGIS has no PostGIS connection called '{name}'.")
        self.database = QgsDataSourceUri(saved.uri())
        return self.postgresql(self.database, schema)

    def whole(self, layer: Any) -> str:
        """The address of a layer, whatever is selected in it."""
        if isinstance(layer, QgsRasterLayer):
            return self.address(layer) or layer.source()
        return self.features(layer, layer, layer.featureCount())

    def features(self, layer: Any, source: Any, count: int) -> str:
        """A selection stays in its layer as a filter, so that a survey keeps its system. Other layers are copied."""
        address = self.address(layer) if layer is not None else None
        if address is None or differs_from_its_table(layer):
            return self.copy(source)
        if layer.isModified():
            raise QgsProcessingException(f"'{layer.name()}' has unsaved edits. Save or discard them first.")
        if count == layer.featureCount():
            return f"{address}|subset={layer.subsetString()}" if layer.subsetString() else address

        keys = layer.primaryKeyAttributes()
        if len(keys) != 1 or not layer.fields()[keys[0]].isNumeric():
            return self.copy(source)
        return f"{address}|subset={filter_by_key(layer, source, keys[0])}"

    def locate(self, output: dict[str, Any]) -> str:
        """An output's source. A password is left in QGIS's memory for it, since sources go into logs and projects."""
        if self.database is None or not output["provider"].startswith("postgres"):
            return output["source"]
        uri = QgsDataSourceUri(output["source"])
        uri.setAuthConfigId(self.database.authConfigId())
        if self.database.password():
            QgsCredentials.instance().put(uri.connectionInfo(False), uri.username(), self.database.password())
        return uri.uri(False)

    def address(self, layer: Any) -> Optional[str]:
        """Of a layer that the executable can read where it is; None for any other."""
        is_postgis = layer.providerType() in ("postgres", "postgresraster")
        stored = self.in_postgis(layer) if is_postgis else in_geopackage(layer)
        if stored is None:
            return None
        self.workspace = self.workspace or stored.workspace
        return f"{stored.workspace}|layername={stored.name}" if stored.name else stored.workspace

    def in_postgis(self, layer: Any) -> Optional[Stored]:
        uri = QgsDataSourceUri(layer.source())
        is_query = uri.table().startswith("(")
        if is_query:
            return None
        self.database = self.database or uri
        return Stored(self.postgresql(uri, uri.schema()), uri.table())

    def postgresql(self, uri: Any, schema: str) -> str:
        expanded = QgsDataSourceUri(uri.connectionInfo(True))
        if expanded.password():
            self.environment.setdefault("PGPASSWORD", expanded.password())
        ssl_mode = QgsDataSourceUri.encodeSslMode(expanded.sslMode())
        settings = {
            "host": expanded.host(),
            "port": expanded.port(),
            "user": expanded.username(),
            "service": expanded.service(),
            "sslmode": "" if ssl_mode == "prefer" else ssl_mode,
            "schema": schema,
        }
        query = urlencode({name: value for name, value in settings.items() if value}, quote_via=quote)
        return f"postgresql:///{quote(expanded.database(), safe='')}?{query}"

    def copy(self, source: Any) -> str:
        """Writes the features to a temporary GeoPackage, and returns its address."""
        path = QgsProcessingUtils.generateTempFilename("input.gpkg")
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = "GPKG"
        options.layerName = "input"
        # A column of the source that is called fid may hold anything.
        options.layerOptions = ["FID=gisaem_key"]
        writer = QgsVectorFileWriter.create(
            path,
            QgsFields(source.fields()),
            source.wkbType(),
            source.sourceCrs(),
            self.context.transformContext(),
            options,
        )
        if writer.hasError() or not writer.addFeatures(source.getFeatures()):
            raise QgsProcessingException(f"'{source.sourceName()}' could not be copied: {writer.errorMessage()}")
        # This closes the file.
        del writer
        return f"{path}|layername=input"


def in_geopackage(layer: Any) -> Optional[Stored]:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    path = parts.get("path") or ""
    is_named_by_number = parts.get("layerId") is not None
    if not path.lower().endswith(".gpkg") or not os.path.isfile(path) or is_named_by_number:
        return None
    return Stored(path, parts.get("layerName"))


def differs_from_its_table(layer: Any) -> bool:
    """Whether QGIS shows it through a whole query, or in a coordinate system that was assigned only there."""
    return layer.subsetString().lower().startswith("select") or layer.crs() != layer.dataProvider().crs()


def filter_by_key(layer: Any, source: Any, key_index: int) -> str:
    """SQL that picks the features of the source from their layer."""
    column = layer.fields()[key_index].name().replace('"', '""')
    only_keys = QgsFeatureRequest().setSubsetOfAttributes([key_index])
    keys = ",".join(str(feature[key_index]) for feature in source.getFeatures(only_keys))
    return f'"{column}" IN ({keys or "NULL"})'
