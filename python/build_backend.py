"""Lets pip build the package with CMake. It needs nothing from PyPI, so it also works offline.

The setting build=FOLDER takes the place of a temporary build folder.
"""
import base64
import hashlib
import io
import os
import pathlib
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from typing import Optional

ROOT = pathlib.Path(__file__).resolve().parents[1]
VERSION = re.findall(r"project\(taquin VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"taquin-{VERSION}"
METADATA = (f"Metadata-Version: 2.2\nName: taquin\nVersion: {VERSION}\nLicense: MIT\n"
            "Summary: Optimal sliding-tile search with duplicate pruning\n"
            "Requires-Python: >=3.9\nRequires-Dist: numpy>=1.21\n"
            "Provides-Extra: plot\nRequires-Dist: matplotlib; extra == 'plot'\n")
# What the sdist holds of the top level, and leaves out of that.
SOURCES = ("CITATION.cff CMakeLists.txt LICENSE README.md pyproject.toml benchmarks cli cmake "
           "databases docs engine examples formats fsmgen python results scripts solver "
           "tests").split()
LEFTOVERS = ("__pycache__", ".mypy_cache")


def built_files(folder: str) -> dict[str, bytes]:
    if not os.path.exists(f"{folder}/CMakeCache.txt"):
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DTAQUIN_MPI=OFF",
                        f"-DPython_EXECUTABLE={sys.executable}"], check=True)
    package = pathlib.Path(folder, "python/taquin")
    if not package.exists():
        raise SystemExit("taquin needs the headers of pybind11 and of Python; on Debian and Ubuntu "
                         "they are in pybind11-dev and python3-dev")
    subprocess.run(["cmake", "--build", folder, "--target", "taquin_python", "taquin", "fsmgen",
                    "--parallel", str(len(os.sched_getaffinity(0)))], check=True)
    scripts = {name: pathlib.Path(folder, "bin", name).read_bytes()
               for name in ("taquin", "fsmgen")}
    # The installer puts its own interpreter in this line.
    plot = (ROOT / "benchmarks/plot.py").read_bytes()
    scripts["taquin-plot"] = b"#!python" + plot[plot.index(b"\n"):]
    return ({f"taquin/{path.name}": path.read_bytes()
             for path in sorted(package.iterdir()) if path.is_file()}
            | {f"{NAME}.data/scripts/{name}": contents for name, contents in scripts.items()})


def wheel_tag() -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    return f"{python}-{python}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"


def dist_info() -> dict[str, str]:
    """All but the RECORD. A wheel must have the same as the metadata step has promised."""
    return {"METADATA": METADATA, "LICENSE": (ROOT / "LICENSE").read_text(),
            "WHEEL": "Wheel-Version: 1.0\nGenerator: taquin\nRoot-Is-Purelib: false\n"
                     f"Tag: {wheel_tag()}\n"}


def wheel_entry(name: str) -> zipfile.ZipInfo:
    entry = zipfile.ZipInfo(name)
    entry.external_attr = (0o100755 if "/scripts/" in name else 0o100644) << 16
    entry.compress_type = zipfile.ZIP_DEFLATED
    return entry


def build_wheel(wheel_directory: str, config_settings: Optional[dict[str, str]] = None,
                metadata_directory: Optional[str] = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        files = built_files((config_settings or {}).get("build", scratch))
    tag = wheel_tag()
    files |= {f"{NAME}.dist-info/{name}": text.encode() for name, text in dist_info().items()}
    record = f"{NAME}.dist-info/RECORD"
    with zipfile.ZipFile(f"{wheel_directory}/{NAME}-{tag}.whl", "w") as wheel:
        lines = []
        for name, contents in files.items():
            wheel.writestr(wheel_entry(name), contents)
            digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).decode()
            lines.append(f"{name},sha256={digest.rstrip('=')},{len(contents)}\n")
        wheel.writestr(wheel_entry(record), "".join(lines) + f"{record},,\n")
    return f"{NAME}-{tag}.whl"


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: Optional[dict[str, str]] = None) -> str:
    """Without this, pip would compile once more just to learn the version."""
    folder = pathlib.Path(metadata_directory, f"{NAME}.dist-info")
    folder.mkdir()
    for name, text in dist_info().items():
        (folder / name).write_text(text)
    return folder.name


def build_sdist(sdist_directory: str, config_settings: Optional[dict[str, str]] = None) -> str:
    paths = [path for top in SOURCES for path in sorted([ROOT / top, *(ROOT / top).rglob("*")])
             if path.is_file() and not set(path.relative_to(ROOT).parts) & set(LEFTOVERS)]
    files = {str(path.relative_to(ROOT)): (path.read_bytes(), path.stat()) for path in paths}
    files["PKG-INFO"] = (METADATA.encode(), (ROOT / "CMakeLists.txt").stat())
    with tarfile.open(f"{sdist_directory}/{NAME}.tar.gz", "w:gz",
                      format=tarfile.PAX_FORMAT) as archive:
        for name, (contents, status) in files.items():
            entry = tarfile.TarInfo(f"{NAME}/{name}")
            entry.size, entry.mtime = len(contents), int(status.st_mtime)
            entry.mode = 0o755 if status.st_mode & 0o100 else 0o644
            archive.addfile(entry, io.BytesIO(contents))
    return f"{NAME}.tar.gz"
