"""Which code and which computer a run's figures are from."""
import os
import pathlib
import platform
import re
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]


def git(checkout: pathlib.Path, *arguments: str) -> str:
    """Git's answer, or nothing outside a repository."""
    try:
        return subprocess.run(["git", "-C", checkout, *arguments], capture_output=True,
                              text=True, check=True).stdout.strip()
    except (OSError, subprocess.CalledProcessError):
        return ""


def commit(checkout: pathlib.Path = ROOT) -> str:
    name = git(checkout, "rev-parse", "--short=7", "HEAD")
    changed = git(checkout, "status", "--porcelain", "--untracked-files=no", "--", ".",
                  ":!results", ":!*.md")
    return (f"commit {name}" + " with changes" * bool(changed)) if name else "an unknown commit"


def computer() -> str:
    fields = dict(re.findall(r"^(.+?)\s*: (.*)$", pathlib.Path("/proc/cpuinfo").read_text(), re.M))
    cpu = fields.get("model name", platform.machine())
    if "cpu family" in fields:
        flags = fields["flags"].split()
        vectors = "AVX-512" if "avx512f" in flags else "AVX2" if "avx2" in flags else "no AVX2"
        cpu += f", family {fields['cpu family']} ({vectors})"
    return f"{len(os.sched_getaffinity(0))} cores of {cpu}"
