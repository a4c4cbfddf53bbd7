"""QGIS layers and connections, as the executable names them."""
import os
from typing import Any, Optional
from urllib.parse import quote, urlencode

from qgis.core import (QgsCredentials, QgsDataSourceUri, QgsFeatureRequest, QgsFields, QgsProcessingException,
                       QgsProcessingUtils, QgsProviderRegistry, QgsRasterLayer, QgsVectorFileWriter)


class Sources:
    """For one run. A password goes into the child's environment, never into its arguments."""

    def __init__(self, context: Any) -> None:
        self.context = context
        self.environment: dict[str, str] = {}
        self.workspace: Optional[str] = None
        self.database: Optional[Any] = None

    def connection(self, name: str, schema: str) -> str:
        stored = QgsProviderRegistry.instance().providerMetadata("postgres").findConnection(name)
        if stored is None:
            raise QgsProcessingException(f"QGIS has no PostGIS connection called '{name}'.")
        self.database = QgsDataSourceUri(stored.uri())
        return self.postgresql(self.database, schema)

    def postgresql(self, uri: Any, schema: str) -> str:
        known = QgsDataSourceUri(uri.connectionInfo(True))
        if known.password():
            self.environment.setdefault("PGPASSWORD", known.password())
        mode = QgsDataSourceUri.encodeSslMode(known.sslMode())
        facts = {"host": known.host(), "port": known.port(), "user": known.username(), "service": known.service(),
                 "sslmode": "" if mode == "prefer" else mode, "schema": schema}
        query = urlencode({name: value for name, value in facts.items() if value}, quote_via=quote)
        return f"postgresql:///{quote(known.database(), safe='')}?{query}"

    def stored(self, layer: Any) -> Optional[str]:
        """A layer that the executable can read where it is; the first one gives the default workspace."""
        if layer.providerType() in ("postgres", "postgresraster"):
            uri = QgsDataSourceUri(layer.source())
            if uri.table().startswith("("):
                return None
            place, name = self.postgresql(uri, uri.schema()), uri.table()
            self.database = self.database or uri
        else:
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            place, name = parts.get("path") or "", parts.get("layerName")
            if not place.lower().endswith(".gpkg") or not os.path.isfile(place) or parts.get("layerId") is not None:
                return None
        self.workspace = self.workspace or place
        return f"{place}|layername={name}" if name else place

    def whole(self, layer: Any) -> str:
        if isinstance(layer, QgsRasterLayer):
            return self.stored(layer) or layer.source()
        return self.features(layer, layer, layer.featureCount())

    def features(self, layer: Any, source: Any, count: int) -> str:
        """A selection stays in its layer as a filter, so that a survey keeps its system. Other layers are copied."""
        place = self.stored(layer) if layer is not None else None
        # A coordinate system that was assigned in QGIS is not in the file.
        if place is None or layer.subsetString().lower().startswith("select") or layer.crs() != layer.dataProvider().crs():
            return self.copy(source)
        if layer.isModified():
            raise QgsProcessingException(f"'{layer.name()}' has unsaved edits. Save or discard them first.")
        if count == layer.featureCount():
            return f"{place}|subset={layer.subsetString()}" if layer.subsetString() else place
        if len(keys := layer.primaryKeyAttributes()) != 1 or not layer.fields()[keys[0]].isNumeric():
            return self.copy(source)
        column = layer.fields()[keys[0]].name().replace('"', '""')
        chosen = ",".join(str(row[keys[0]]) for row in source.getFeatures(QgsFeatureRequest().setSubsetOfAttributes(keys)))
        return f'{place}|subset="{column}" IN ({chosen or "NULL"})'

    def copy(self, source: Any) -> str:
        path = QgsProcessingUtils.generateTempFilename("input.gpkg")
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.layerName = "GPKG", "input"
        # A column of the source that is called fid may hold anything.
        options.layerOptions = ["FID=gisaem_key"]
        writer = QgsVectorFileWriter.create(path, QgsFields(source.fields()), source.wkbType(), source.sourceCrs(),
                                            self.context.transformContext(), options)
        if writer.hasError() or not writer.addFeatures(source.getFeatures()):
            raise QgsProcessingException(f"'{source.sourceName()}' could not be copied: {writer.errorMessage()}")
        del writer
        return f"{path}|layername=input"

    def locate(self, output: dict[str, Any]) -> str:
        """An output's source. A password is left in QGIS's memory for it, since sources go into logs and projects."""
        if self.database is None or not output["provider"].startswith("postgres"):
            return output["source"]
        uri = QgsDataSourceUri(output["source"])
        uri.setAuthConfigId(self.database.authConfigId())
        if self.database.password():
            QgsCredentials.instance().put(uri.connectionInfo(False), uri.username(), self.database.password())
        return uri.uri(False)
