"""What pip makes of the project. The tests' own build saves compiling it again."""
import os
import pathlib
import shutil
import subprocess
import sys
import tarfile
import unittest

from support import BUILD, ROOT, PackageTest

BARE = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}


class Install(PackageTest):
    def test_pip_installs_the_package_and_the_programs(self):
        subprocess.run([sys.executable, "-m", "venv", "--system-site-packages", "env"], check=True)
        subprocess.run(["env/bin/pip", "install", "--quiet", "--no-index", "--no-cache-dir",
                        "--config-settings", f"build={BUILD}", ROOT], check=True, env=BARE)
        script = "import taquin; print(taquin.__file__, taquin.solve('1 2/0 3').moves)"
        self.assertRegex(subprocess.check_output(["env/bin/python", "-c", script], env=BARE),
                         rb"/env/.* r\n")
        output = subprocess.check_output(
            "fsmgen build --size 4x4 --depth 4 && taquin compare --set graded --only 1-3 --fsm 4 "
            "--out first && taquin-plot first", shell=True,
            env=BARE | {"PATH": "env/bin", "TAQUIN_CACHE": "cache"})
        self.assertIn(b"nodes.png", output)

        script = "import build_backend as b, sys; b.prepare_metadata_for_build_wheel(sys.argv[1])"
        subprocess.run([sys.executable, "-B", "-c", script, os.getcwd()], cwd=ROOT / "python",
                       check=True)
        [promised] = pathlib.Path().glob("*.dist-info")
        [installed] = pathlib.Path("env/lib").glob(f"*/site-packages/{promised.name}")
        self.assertEqual({path.name: path.read_text() for path in promised.iterdir()},
                         {name: (installed / name).read_text()
                          for name in ("LICENSE", "METADATA", "WHEEL")})

    def test_the_sdist_is_made_outside_git_too(self):
        shutil.copytree(ROOT, "copy", ignore=lambda folder, names: [
            name for name in names if folder == str(ROOT) and name.startswith((".", "build"))])
        script = "import build_backend; print(build_backend.build_sdist('../..'))"
        name = subprocess.check_output([sys.executable, "-c", script], cwd="copy/python", text=True)
        with tarfile.open(name.strip()) as archive:
            modes = {each.name.split("/", 1)[1]: each.mode for each in archive}
            metadata = archive.extractfile(name.strip().removesuffix(".tar.gz") + "/PKG-INFO")
            self.assertEqual(metadata.readline(), b"Metadata-Version: 2.2\n")
        self.assertEqual([modes[name] for name in ("PKG-INFO", "pyproject.toml", "scripts/build")],
                         [0o644, 0o644, 0o755])
        self.assertEqual([name for name in modes if "pycache" in name], [])


if __name__ == "__main__":
    unittest.main()
