"""Opens a workspace's embedded project in real QGIS, prints what it finds as JSON, and renders the map.

Usage: open_project.py PROJECT_URI PICTURE.png [LAYER...]
"""
import json
import sys

from qgis.core import QgsApplication, QgsMapRendererSequentialJob, QgsMapSettings, QgsProject, QgsRasterLayer
from qgis.PyQt.QtCore import QSize


def describe(layer):
    renderer = layer.renderer()
    facts = {
        "name": layer.name(),
        "valid": layer.isValid(),
        "crs": layer.crs().authid(),
        "renderer": renderer.type() if renderer else None,
    }
    if isinstance(layer, QgsRasterLayer):
        facts["classes"] = len(renderer.legendSymbologyItems()) if renderer else 0
    else:
        facts["classes"] = len(renderer.legendSymbolItems()) if renderer else 0
        facts["spatial"] = layer.isSpatial()
    return facts


def render(layers, path):
    """Returns how many colours the picture has."""
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[-1].crs())
    settings.setExtent(layers[-1].extent().buffered(layers[-1].extent().width() / 40))
    settings.setOutputSize(QSize(800, 800))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    image.save(path)
    return len({image.pixel(x, y) for x in range(0, 800, 4) for y in range(800)})


def main():
    _, project_uri, picture, *names = sys.argv
    application = QgsApplication([], False)
    application.initQgis()
    project = QgsProject.instance()
    opened = project.read(project_uri)
    tree = project.layerTreeRoot()
    layers = [node.layer() for node in tree.findLayers()]
    shown = [layer for name in names for layer in layers if layer.source().endswith((f"={name}", f":{name}"))]
    facts = {
        "opened": opened,
        "crs": project.crs().authid(),
        "groups": [group.name() for group in tree.findGroups()],
        "layers": [describe(layer) for layer in layers],
        "colours": render(shown or tree.checkedLayers(), picture),
    }
    print(json.dumps(facts))
    project.clear()


main()
