"""The plugin in real QGIS. Usage: plugin_checks.py PLUGINS_FOLDER SCRATCH_FOLDER, which holds s.dat and w.gpkg."""
import json
import os
import sys
import threading
import time
import unittest
from pathlib import Path

from qgis import core

import harness

application, plugin = harness.start(sys.argv[1], windows=True)
folder = Path(sys.argv[2])
workspace = str(folder / "w.gpkg")
project = core.QgsProject.instance()


def layer(name):
    return core.QgsVectorLayer(f"{workspace}|layername={name}", name)


def dialog(algorithm):
    from processing.gui.AlgorithmDialog import AlgorithmDialog

    return AlgorithmDialog(algorithm.create(), parent=plugin.iface.mainWindow())


def add_step(model, tool, after=None, **values):
    source = core.QgsProcessingModelChildParameterSource
    step = core.QgsProcessingModelChildAlgorithm(f"gisaem:{tool}")
    step.setChildId(tool)
    for name, value in values.items():
        step.addParameterSources(name, [source.fromStaticValue(value)])
    if after:
        step.addParameterSources("INPUT", [source.fromChildOutput(after, "OUTPUT")])
    model.addChildAlgorithm(step)


class PluginChecks(unittest.TestCase):
    def tearDown(self):
        project.clear()

    def test_every_tool_is_listed_and_has_its_dialogs(self):
        from gisaem import engine
        from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
        from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

        tools = {tool["id"]: tool for tool in engine.run(["describe"])["tools"]}
        self.assertEqual(set(tools), {algorithm.name() for algorithm in plugin.provider.algorithms()})
        for algorithm in plugin.provider.algorithms():
            wanted = {option["name"].upper().replace("-", "_") for option in tools[algorithm.name()]["parameters"]}
            shown = dialog(algorithm)
            self.assertLessEqual(wanted, set(shown.mainWidget().wrappers))
            BatchAlgorithmDialog(algorithm.create(), parent=plugin.iface.mainWindow())
            ModelerParametersDialog(algorithm.create(), core.QgsProcessingModelAlgorithm())

    def test_import_shows_the_proposed_roles(self):
        shown = dialog(plugin.provider.algorithm("import-survey"))
        shown.setParameters({"FILES": str(folder / "s.dat"), "SYSTEM": "tempest-25hz"})
        columns = shown.mainWidget().wrappers["COLUMN"]
        self.assertTrue(columns.process.waitForFinished(60000))
        pitch = next(row.box for row in columns.rows if row.proposed == ["-tx_pitch"])
        self.assertIsNone(columns.parameterValue())
        pitch.setCurrentText("tx_pitch")
        self.assertEqual("tx_pitch=10", columns.parameterValue())

    def test_a_chained_model_loads_styled_layers_that_the_dock_steps_through(self):
        model = core.QgsProcessingModelAlgorithm("chain", "tests")
        delivery = {"FILES": str(folder / "s.dat"), "SYSTEM": "tempest-25hz", "CRS": "EPSG:28355"}
        add_step(model, "import-survey", WORKSPACE=str(folder / "model.gpkg"), **delivery)
        add_step(model, "invert", after="import-survey", NOISE_PERCENT="2.5")
        add_step(model, "depth-slices", after="invert", CELL=62.5)
        add_step(model, "basement", after="invert")
        feedback = harness.Feedback()
        _, succeeded = model.run({}, harness.context(), feedback)
        self.assertTrue(succeeded, feedback.said)

        slices = [node.layer() for node in project.layerTreeRoot().findGroup("slices").findLayers()]
        self.assertEqual(["singlebandpseudocolor"] * 11, [grid.renderer().type() for grid in slices])
        self.assertEqual("RuleRenderer", project.mapLayersByName("models")[0].renderer().type())

        plugin.dock.show()
        plugin.dock.stack_chooser.stacks.setCurrentText("slices")
        plugin.dock.stack_chooser.slider.setValue(3)
        nodes = project.layerTreeRoot().findGroup("slices").findLayers()
        self.assertEqual(["15–20 m"], [node.name() for node in nodes if node.isVisible()])

    def test_a_selection_keeps_its_system_while_the_workspace_is_open(self):
        survey = project.addMapLayer(layer("survey"))
        survey.selectByIds([3, 4, 9])
        selection = core.QgsProcessingFeatureSourceDefinition(survey.id(), selectedFeaturesOnly=True)
        result = harness.run("invert", INPUT=selection, OUTPUT="few")
        self.assertEqual(3, json.loads(result["SUMMARY"])["inverted"])
        harness.run("invert", INPUT=selection, OUTPUT="few", OVERWRITE=True)
        self.assertEqual([3], [few.featureCount() for few in project.mapLayersByName("few")])

    def test_memory_layers_and_shapefiles(self):
        memory = project.addMapLayer(layer("survey").materialize(core.QgsFeatureRequest()))
        shapefile = str(folder / "s.shp")
        core.QgsVectorFileWriter.writeAsVectorFormat(memory, shapefile, "utf-8", memory.crs(), "ESRI Shapefile")
        feature = next(memory.getFeatures())
        for source in (memory, shapefile):
            grid = core.QgsRasterLayer(harness.run("grid", INPUT=source, FIELD=["elevation"])["OUTPUT"])
            gridded, _ = grid.dataProvider().sample(feature.geometry().asPoint(), 1)
            self.assertAlmostEqual(feature["elevation"], gridded, delta=0.3)

    def test_the_dock_shows_a_sounding(self):
        models = project.addMapLayer(layer("models"))
        canvas = plugin.iface.mapCanvas()
        canvas.setLayers([models])
        canvas.setExtent(models.extent())
        plugin.dock.pick(models.getFeature(20).geometry().asPoint())
        model, fit, section = (plot.figure for plot in plugin.dock.plots)
        self.assertEqual((models.getFeature(20)["cond_01"], 0), model.lines[0].points[0])
        self.assertEqual(30, len(fit.dots))
        self.assertGreater(len(section.boxes), 300)
        self.assertFalse(plugin.dock.grab().isNull())

    def test_the_dock_shows_a_posterior_in_its_band(self):
        posterior = layer("posterior")
        sounding = posterior.getFeature(5)
        plugin.dock.show_sounding(posterior, sounding)
        model, _, section = (plot.figure for plot in plugin.dock.plots)
        self.assertIn("P10 to P90", model.title)
        self.assertEqual((sounding["cond_p10_01"], 0), model.boxes[0].corner)
        self.assertEqual(sounding["cond_p90_01"], model.boxes[0].opposite[0])
        self.assertGreater(len(section.boxes), 30)

    def test_the_cells_of_a_posteriors_section_fade(self):
        cells = layer("sections")
        context = core.QgsExpressionContext()
        context.setFields(cells.fields())
        cell = next(cells.getFeatures())
        ranges = cells.renderer().ranges()
        fill = ranges[0].symbol().symbolLayer(0)
        colours = []
        for certainty in (1, 0):
            cell["certainty"] = certainty
            context.setFeature(cell)
            colour, is_set = fill.dataDefinedProperties().valueAsColor(core.QgsSymbolLayer.PropertyFillColor, context)
            self.assertTrue(is_set)
            colours.append(colour)
        self.assertEqual(fill.color().name(), colours[0].name())
        self.assertGreater(colours[1].lightness(), colours[0].lightness() + 50)

    def test_a_failure_shows_the_tools_own_message(self):
        with self.assertRaisesRegex(core.QgsProcessingException, "already has 'models'"):
            harness.run("invert", INPUT=layer("survey"))

    def test_a_missing_executable_says_how_to_get_one(self):
        known = os.environ["GISAEM_EXECUTABLE"]
        os.environ["GISAEM_EXECUTABLE"] = str(folder / "absent")
        try:
            plugin.provider.refreshAlgorithms()
            with self.assertRaisesRegex(core.QgsProcessingException, "Install the plugin from"):
                harness.run("setup")
        finally:
            os.environ["GISAEM_EXECUTABLE"] = known
            plugin.provider.refreshAlgorithms()

    def test_cancelling_leaves_the_workspace_as_it_was(self):
        before = Path(workspace).read_bytes()
        feedback = harness.Feedback()

        def cancel_once_started():
            while not any("Fitting" in line for line in feedback.said):
                time.sleep(0.05)
            feedback.cancel()

        threading.Thread(target=cancel_once_started, daemon=True).start()
        self.assertEqual({}, harness.run("invert", feedback, INPUT=layer("survey"), OUTPUT="slow", ACCURACY=1))
        self.assertEqual(before, Path(workspace).read_bytes())


outcome = unittest.main(argv=sys.argv[:1], exit=False).result
print(json.dumps({"run": outcome.testsRun}), flush=True)
# QGIS does not survive Python's own tearing down.
os._exit(0 if outcome.wasSuccessful() else 1)
