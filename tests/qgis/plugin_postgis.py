"""Runs the plugin on a PostGIS layer, and prints what QGIS makes of the results.

Usage: plugin_postgis.py PLUGINS PORT PASSWORD
"""
import json
import os
import sys

import harness
from qgis.core import QgsDataSourceUri, QgsProject, QgsRasterLayer, QgsVectorLayer


def table(name):
    uri = QgsDataSourceUri()
    uri.setConnection("127.0.0.1", sys.argv[2], "gis", "analyst", sys.argv[3])
    uri.setDataSource("analyst", name, "geom", "", "fid")
    return QgsVectorLayer(uri.uri(False), name, "postgres")


os.environ.pop("PGPASSWORD", None)
alive = harness.start(sys.argv[1])
feedback = harness.Feedback()
survey = table("survey")
harness.run("invert", feedback, INPUT=survey, LOAD=False)
models = table("models")
harness.run("depth-slices", feedback, INPUT=models)
alive[0].processEvents()
rasters = [layer for layer in QgsProject.instance().mapLayers().values() if isinstance(layer, QgsRasterLayer)]
print(json.dumps({"style": models.renderer().type(), "said": feedback.said,
                  "raster": next(layer.providerType() for layer in rasters if layer.isValid())}), flush=True)
os._exit(0)
