"""Takes one experiment from its run to its folder of results."""
import hashlib
import pathlib
import shutil
import sys

from . import load
from .lab import Lab


def fingerprint(programs: pathlib.Path) -> str:
    return hashlib.sha256(b"".join((programs / name).read_bytes()
                                   for name in ("taquin", "fsmgen"))).hexdigest()


def prepare(folder: pathlib.Path, programs: pathlib.Path, reuse: bool) -> None:
    """Leaves a run in place only if it is to be taken up, and is of these programs."""
    mark, finished = folder / "programs", folder / "finished"
    if finished.exists() and not reuse:
        shutil.rmtree(folder)
    elif mark.exists() and mark.read_text() != fingerprint(programs):
        aside = folder.with_name(f"{folder.name}-{mark.read_text()[:8]}")
        shutil.rmtree(aside, ignore_errors=True)
        folder.rename(aside)
        print(f"A run of other programs is set aside in {aside}", file=sys.stderr)
    folder.mkdir(parents=True, exist_ok=True)
    mark.write_text(fingerprint(programs))


def publish(name: str, lab: Lab, scale: str, target: pathlib.Path) -> None:
    """Runs the experiment. What `target` has stays until the new results are whole."""
    experiment = load(name)
    text = experiment.run(lab)
    commands = "".join(f"    {command}\n" for command in lab.commands)
    whole = lab.folder / "page"
    shutil.rmtree(whole, ignore_errors=True)
    whole.mkdir()
    (whole / "README.md").write_text(
        f"# {experiment.__doc__}\n\n{text}\n## Method\n\n`scripts/reproduce {scale} {name}` ran "
        f"these at {lab.origin['commit']}, on {lab.origin['computer']}:\n\n{commands}")
    for kept in lab.kept:
        shutil.copy(lab.folder / kept, whole)
    if target.is_dir():
        shutil.rmtree(target)
    shutil.copytree(whole, target)
    (lab.folder / "finished").touch()
