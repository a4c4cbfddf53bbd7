"""Finds and runs the gisaem executable."""
import json
import os
import queue
import re
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import IO, Any, Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsSettings

SETTING = "GISAEM_EXECUTABLE"
MISSING = ("GisAem's executable was not found. Install the plugin from the gisaem-qgis zip for your system, which "
           "carries it. Or build it with scripts/package, and give its path in Settings > Options > Processing > "
           "Providers > GisAem.")
PROGRESS = re.compile(r"progress: (.*: (\d+)%.*)")


def executable() -> str:
    chosen = os.environ.get(SETTING) or QgsSettings().value(f"Processing/Configuration/{SETTING}")
    name = "gisaem.exe" if os.name == "nt" else "gisaem"
    here = Path(__file__).resolve().parent
    places = [chosen] if chosen else [here / "bin" / name, shutil.which(name), Path.home() / ".dotnet/tools" / name,
                                      here.parent.parent / "artifacts/bin/Cli/release" / name]
    for place in places:
        if place and Path(place).is_file():
            if not os.access(place, os.X_OK):
                # QGIS drops permissions when it unpacks a zip.
                os.chmod(place, 0o755)
            return str(place)
    raise QgsProcessingException(MISSING)


def run(words: list[str], feedback: Any = None, environment: Optional[dict[str, str]] = None, text: bool = False) -> Any:
    """Returns the tool's summary, or what it prints; None if it was cancelled."""
    feedback = feedback or QgsProcessingFeedback()
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as output:
        # A selection of features can make the words too long for a command line.
        arguments = Path(folder) / "arguments.json"
        arguments.write_text(json.dumps(words + ([] if text else ["--json"])), encoding="utf-8")
        try:
            process = subprocess.Popen(
                [executable(), "--arguments", str(arguments)], stdin=subprocess.DEVNULL, stdout=output,
                stderr=subprocess.PIPE, encoding="utf-8", errors="replace", env={**os.environ, **(environment or {})},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0))
        except OSError as error:
            raise QgsProcessingException(f"GisAem's executable would not start ({error}). {MISSING}") from error
        with process:
            said = relay(process, feedback)
        if process.returncode == 0:
            output.seek(0)
            printed = output.read().decode("utf-8")
            return printed if text else json.loads(printed)
    if feedback.isCanceled():
        return None
    start = next((i for i, line in enumerate(said) if line.startswith("error: ")), max(0, len(said) - 8))
    raise QgsProcessingException("\n".join(said[start:]).removeprefix("error: ") or "GisAem stopped unexpectedly.")


def relay(process: "subprocess.Popen[str]", feedback: Any) -> list[str]:
    """Passes messages on until the process ends. A thread reads them, so that a silent tool can be cancelled too."""
    lines: "queue.Queue[Optional[str]]" = queue.Queue()

    def read(stream: IO[str]) -> None:
        for text in stream:
            lines.put(text.rstrip())
        lines.put(None)

    threading.Thread(target=read, args=(process.stderr,), daemon=True).start()
    said: list[str] = []
    while True:
        if feedback.isCanceled():
            process.terminate()
        try:
            line = lines.get(timeout=0.5)
        except queue.Empty:
            continue
        if line is None:
            return said
        if progress := PROGRESS.fullmatch(line):
            feedback.setProgress(int(progress[2]))
            feedback.setProgressText(progress[1])
            continue
        said.append(line)
        if line.startswith("warning: "):
            feedback.pushWarning(line.removeprefix("warning: "))
        elif not line.startswith("error: "):
            feedback.pushInfo(line)
