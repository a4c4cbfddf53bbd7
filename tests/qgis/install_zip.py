"""Installs the plugin as 'Install from ZIP' unpacks it, and runs a tool. Usage: install_zip.py ZIP SCRATCH_FOLDER."""
import json
import os
import runpy
import sys

import harness

_, archive, folder = sys.argv
profile = os.path.join(folder, "profile", "python", "plugins")
os.makedirs(profile)
installer = runpy.run_path("/usr/share/qgis/python/pyplugin_installer/unzip.py")
installer["unzip"](archive, profile)

# The plugin must need neither .NET nor an executable from outside its zip.
os.environ["PATH"] = ""
for name in ("DOTNET_ROOT", "GISAEM_EXECUTABLE"):
    os.environ.pop(name, None)

application, plugin = harness.start(profile)
result = harness.run("simulate", WORKSPACE=os.path.join(folder, "zip.gpkg"), SOUNDINGS=50)
executable = sys.modules["gisaem.engine"].executable()
print(json.dumps({"executable": executable, **json.loads(result["SUMMARY"])}), flush=True)
os._exit(0)
