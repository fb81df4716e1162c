"""Lets pip build the package with CMake. It needs nothing from PyPI, so it also works offline.

The setting build=FOLDER takes the place of a temporary build folder.
"""
import base64
import hashlib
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
METADATA = (f"Metadata-Version: 2.1\nName: taquin\nVersion: {VERSION}\nLicense: MIT\n"
            "Summary: Optimal sliding-tile search with duplicate pruning\n"
            "Requires-Python: >=3.9\nRequires-Dist: numpy>=1.21\n")


def built_files(folder: str) -> dict[str, bytes]:
    if not os.path.exists(f"{folder}/CMakeCache.txt"):
        subprocess.run(["cmake", "-S", ROOT, "-B", folder, "-DTAQUIN_PROGRAMS=OFF",
                        f"-DPython_EXECUTABLE={sys.executable}"], check=True)
    package = pathlib.Path(folder, "python/taquin")
    if not package.exists():
        raise SystemExit("taquin needs the headers of pybind11 and of Python; on Debian and Ubuntu "
                         "they are in pybind11-dev and python3-dev")
    subprocess.run(["cmake", "--build", folder, "--target", "taquin_python",
                    "--parallel", str(len(os.sched_getaffinity(0)))], check=True)
    return {f"taquin/{path.name}": path.read_bytes()
            for path in sorted(package.iterdir()) if path.is_file()}


def build_wheel(wheel_directory: str, config_settings: Optional[dict[str, str]] = None,
                metadata_directory: Optional[str] = None) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        files = built_files((config_settings or {}).get("build", scratch))
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    files |= {f"{NAME}.dist-info/{name}": text.encode() for name, text in {
        "METADATA": METADATA, "LICENSE": (ROOT / "LICENSE").read_text(),
        "WHEEL": f"Wheel-Version: 1.0\nGenerator: taquin\nRoot-Is-Purelib: false\nTag: {tag}\n"
    }.items()}
    record = f"{NAME}.dist-info/RECORD"
    with zipfile.ZipFile(f"{wheel_directory}/{NAME}-{tag}.whl", "w", zipfile.ZIP_DEFLATED) as wheel:
        lines = []
        for name, contents in files.items():
            wheel.writestr(name, contents)
            digest = base64.urlsafe_b64encode(hashlib.sha256(contents).digest()).decode()
            lines.append(f"{name},sha256={digest.rstrip('=')},{len(contents)}\n")
        wheel.writestr(record, "".join(lines) + f"{record},,\n")
    return f"{NAME}-{tag}.whl"


def prepare_metadata_for_build_wheel(metadata_directory: str,
                                     config_settings: Optional[dict[str, str]] = None) -> str:
    """Without this, pip would compile once more just to learn the version."""
    folder = pathlib.Path(metadata_directory, f"{NAME}.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_text(METADATA)
    return folder.name


def build_sdist(sdist_directory: str, config_settings: Optional[dict[str, str]] = None) -> str:
    names = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    with (tarfile.open(f"{sdist_directory}/{NAME}.tar.gz", "w:gz") as archive,
          tempfile.NamedTemporaryFile("w") as metadata):
        for name in names:
            archive.add(ROOT / name, f"{NAME}/{name}")
        print(METADATA, end="", file=metadata, flush=True)
        archive.add(metadata.name, f"{NAME}/PKG-INFO")
    return f"{NAME}.tar.gz"
