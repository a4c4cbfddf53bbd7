"""Installs the plugin as 'Install from ZIP' unpacks it, and runs a tool. Usage: install_zip.py ZIP SCRATCH_FOLDER."""
import json
import os
import runpy
import sys

import harness

profile = os.path.join(sys.argv[2], "profile", "python", "plugins")
os.makedirs(profile)
runpy.run_path("/usr/share/qgis/python/pyplugin_installer/unzip.py")["unzip"](sys.argv[1], profile)
os.environ["PATH"] = ""
for name in ("DOTNET_ROOT", "GISAEM_EXECUTABLE"):
    os.environ.pop(name, None)
application, plugin = harness.start(profile)
result = harness.run("simulate", WORKSPACE=os.path.join(sys.argv[2], "zip.gpkg"), SOUNDINGS=50)
print(json.dumps({"executable": sys.modules["gisaem.engine"].executable(), **json.loads(result["SUMMARY"])}), flush=True)
os._exit(0)
