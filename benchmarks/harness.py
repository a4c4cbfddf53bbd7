"""Runs and measures programs, and prints one line for each figure."""
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Union

Word = Union[str, int, float, Path]

CHARACTERS_SHOWN_OF_A_FAILURE = 2000


@dataclass(frozen=True)
class Usage:
    """What a command took, in seconds and peak megabytes, and what it printed."""

    wall: float
    cpu: float
    megabytes: float
    output: str

    @property
    def summary(self) -> Any:
        return json.loads(self.output)

    def __add__(self, other: "Usage") -> "Usage":
        """Of one command after the other."""
        return Usage(self.wall + other.wall, self.cpu + other.cpu, max(self.megabytes, other.megabytes), other.output)


@dataclass(frozen=True)
class Bench:
    """The options of run.py, and an empty folder for one benchmark."""

    executable: Path
    folder: Path
    data: Optional[Path]
    ga_aem: Optional[Path]
    postgis: Optional[str]
    scale: float
    invert_options: list[str]

    def run(self, *words: Word, **environment: str) -> Usage:
        """Runs any program in the folder. Its failure ends the benchmarks."""
        command = [str(word) for word in words]
        with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
            start = time.perf_counter()
            process = subprocess.Popen(
                command, cwd=self.folder, stdout=output, stderr=errors, env={**os.environ, **environment}
            )
            # Unlike wait(), this tells what the process used.
            _, status, used = os.wait4(process.pid, 0)
            wall = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)

            output.seek(0)
            errors.seek(0)
            printed = output.read()
            complaints = errors.read()

        if process.returncode != 0:
            tail = slice(-CHARACTERS_SHOWN_OF_A_FAILURE, None)
            raise SystemExit(f"{words[0]} failed:\n{complaints[tail]}{printed[tail]}")
        return Usage(wall, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024, printed)

    def gisaem(self, command: str, *more: Word, **environment: str) -> Usage:
        """The command is split at spaces; further words are not."""
        words = [*command.split(), *more, "--json", "--quiet", "--overwrite"]
        return self.run(self.executable, *words, GISAEM_TIMING="1", **environment)

    def size(self, full: int) -> int:
        return max(1, round(full * self.scale))

    def write_csv(self, name: str, headings: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
        with open(self.folder / name, "w") as file:
            file.write(joined(headings) + "\n")
            for row in rows:
                cells = (f"{value:.9g}" if isinstance(value, float) else value for value in row)
                file.write(joined(cells) + "\n")


def joined(values: Iterable[object]) -> str:
    return ",".join(map(str, values))


def numbered(stem: str, count: int) -> list[str]:
    """The headings stem_1, stem_2 and so on."""
    return [f"{stem}_{number}" for number in range(1, count + 1)]


def figure(
    name: str, value: float, unit: str = "", least: Optional[float] = None, most: Optional[float] = None
) -> None:
    """Prints a figure, and whether it meets its target if it has one."""
    targets = []
    if least is not None:
        targets.append(f"{least:g} or more")
    if most is not None:
        targets.append(f"under {most:g}")
    is_met = (least is None or value >= least) and (most is None or value < most)
    verdict = f"target {' and '.join(targets)}: {'met' if is_met else 'MISSED'}" if targets else ""
    print(f"  {name:<62}{value:>11.4g} {unit:<9}{verdict}", flush=True)


def cost(name: str, usage: Usage, seconds: Optional[float] = None, megabytes: Optional[float] = None) -> None:
    """Prints a command's time and memory, against their targets."""
    figure(name, usage.wall, "s", most=seconds)
    figure("  peak memory", usage.megabytes, "MB", most=megabytes)


def skipped(what: str) -> None:
    print(f"  skipped: {what}", flush=True)
