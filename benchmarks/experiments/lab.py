"""What an experiment works with: a folder, commands that are journalled, and its scale."""
import csv
import dataclasses
import json
import os
import pathlib
import subprocess
import sys
import time
from typing import Any, TypeVar

from . import origin
from .journal import Entry, Journal

SCALES = ("tiny", "quick", "full")
Record = dict[str, Any]
Setting = TypeVar("Setting")


class Failure(Exception):
    """The run cannot go on, or its answers are wrong."""


class Missing(Exception):
    """The experiment needs a file or a peer that was not given."""


@dataclasses.dataclass
class Done:
    output: str
    seconds: float
    peak_mib: float

    @property
    def records(self) -> list[Record]:
        return [json.loads(line) for line in self.output.splitlines()]


class Lab:
    """An attempt may be a replay, so an experiment deletes nothing that its commands wrote."""

    def __init__(self, folder: pathlib.Path, programs: pathlib.Path, scale: str,
                 given: dict[str, pathlib.Path]) -> None:
        self.folder = folder
        self.given = given
        self.commands: list[str] = []
        self.kept: list[str] = []
        self._scale = scale
        self._environment = os.environ | {"PATH": f"{programs}:{os.environ['PATH']}"}
        self._journal = Journal(folder / "steps.json")
        self.origin = self._journal.step(
            {}, lambda: {"commit": origin.commit(), "computer": origin.computer()})

    def sized(self, tiny: Setting, quick: Setting, full: Setting) -> Setting:
        return (tiny, quick, full)[SCALES.index(self._scale)]

    def need(self, name: str) -> pathlib.Path:
        if name not in self.given:
            raise Missing(name)
        return self.given[name]

    def run(self, command: str, stdin: str = "", **variables: object) -> Done:
        """Runs shell text in the folder. The page lists it once, with its variables as such."""
        if command not in self.commands:
            self.commands.append(command)
        values = {name: str(value) for name, value in variables.items()}
        return Done(**self._journal.step({"command": command, "stdin": stdin, "values": values},
                                         lambda: self._execute(command, stdin, values)))

    def rows(self, name: str) -> list[dict[str, str]]:
        with open(self.folder / name, newline="") as file:
            return list(csv.DictReader(file))

    def keep(self, *names: str) -> None:
        """Publishes those files beside the page."""
        self.kept += names

    def build_tables(self, name: str) -> None:
        """Keeps a build out of the commands that are timed. The tiny scale has no use for that."""
        if self._scale != "tiny":
            self.run(f"taquin tables build {name}")

    def compare(self, flags: str) -> list[dict[str, str]]:
        self.run(f"taquin compare {flags} --out .")
        self.keep("runs.csv", "summary.csv", "record.json")
        return self.rows("summary.csv")

    def plot(self, *names: str) -> str:
        self.run("taquin-plot .")
        self.keep(*(f"{name}.png" for name in names))
        return "\n".join(f"![{name}]({name}.png)\n" for name in names)

    def _execute(self, command: str, stdin: str, values: dict[str, str]) -> Entry:
        print("$", *(f"{name}={value};" for name, value in values.items()), command,
              file=sys.stderr)
        peak = self.folder / "peak"
        started = time.perf_counter()
        # Python's own account of a child's peak starts from Python's size.
        shell = ["time", "-f%M", "-o", str(peak), "bash", "-eo", "pipefail", "-c"]
        done = subprocess.run([*shell, command], cwd=self.folder, env=self._environment | values,
                              input=stdin, stdout=subprocess.PIPE, text=True)
        seconds = time.perf_counter() - started
        if done.returncode != 0:
            raise Failure(f"exit status {done.returncode} from: {command}")
        return dataclasses.asdict(Done(done.stdout, seconds, int(peak.read_text()) / 1024))
