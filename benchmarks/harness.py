"""Runs and measures programs, and prints one line for each figure."""
import json
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Union

Word = Union[str, int, float, Path]


@dataclass(frozen=True)
class Usage:
    wall: float
    cpu: float
    megabytes: float
    output: str

    @property
    def summary(self) -> Any:
        return json.loads(self.output)

    def __add__(self, other: "Usage") -> "Usage":
        return Usage(self.wall + other.wall, self.cpu + other.cpu, max(self.megabytes, other.megabytes), other.output)


@dataclass(frozen=True)
class Bench:
    executable: Path
    folder: Path
    data: Optional[Path]
    ga_aem: Optional[Path]
    postgis: Optional[str]
    scale: float

    def run(self, *words: Word, **environment: str) -> Usage:
        with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
            start = time.perf_counter()
            process = subprocess.Popen([str(word) for word in words], cwd=self.folder, stdout=output, stderr=errors,
                                       env={**os.environ, **environment})
            _, status, used = os.wait4(process.pid, 0)
            wall = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            output.seek(0)
            errors.seek(0)
            if process.returncode != 0:
                raise SystemExit(f"{words[0]} failed:\n{errors.read()[-2000:]}{output.read()[-2000:]}")
            return Usage(wall, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024, output.read())

    def gisaem(self, command: str, *more: Word, **environment: str) -> Usage:
        return self.run(self.executable, *command.split(), *more, "--json", "--quiet", "--overwrite",
                        GISAEM_TIMING="1", **environment)

    def size(self, full: int) -> int:
        return max(1, round(full * self.scale))


def figure(name: str, value: float, unit: str, least: Optional[float] = None, most: Optional[float] = None) -> None:
    verdict = ""
    if least is not None:
        verdict = f"target {least:g} or more: {'met' if value >= least else 'MISSED'}"
    if most is not None:
        verdict = f"target under {most:g}: {'met' if value < most else 'MISSED'}"
    print(f"  {name:<62}{value:>11.4g} {unit:<9}{verdict}", flush=True)


def cost(name: str, usage: Usage, seconds: Optional[float] = None, megabytes: Optional[float] = None) -> None:
    figure(name, usage.wall, "s", most=seconds)
    figure("  peak memory", usage.megabytes, "MB", most=megabytes)


def skipped(what: str) -> None:
    print(f"  skipped: {what}", flush=True)
