"""Runs the plugin on a PostGIS layer, and prints what QGIS makes of the results.

Usage: plugin_postgis.py PLUGINS PORT PASSWORD
"""
import json
import os
import sys

import harness
from qgis.core import QgsDataSourceUri, QgsProject, QgsRasterLayer, QgsVectorLayer

_, plugins, port, password = sys.argv


def table(name):
    uri = QgsDataSourceUri()
    uri.setConnection("127.0.0.1", port, "gis", "analyst", password)
    uri.setDataSource("analyst", name, "geom", "", "fid")
    return QgsVectorLayer(uri.uri(False), name, "postgres")


os.environ.pop("PGPASSWORD", None)
application, plugin = harness.start(plugins)
feedback = harness.Feedback()
survey = table("survey")
harness.run("invert", feedback, INPUT=survey, LOAD=False)
models = table("models")
harness.run("depth-slices", feedback, INPUT=models)
application.processEvents()
rasters = [layer for layer in QgsProject.instance().mapLayers().values() if isinstance(layer, QgsRasterLayer)]
provider = next(layer.providerType() for layer in rasters if layer.isValid())
print(json.dumps({"style": models.renderer().type(), "said": feedback.said, "raster": provider}), flush=True)
os._exit(0)
