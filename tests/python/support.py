import os
import pathlib
import signal
import subprocess
import sys
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ["TAQUIN_BUILD"])
# Children would inherit it as ignored if the tests run in the background.
signal.signal(signal.SIGINT, signal.default_int_handler)


class PackageTest(unittest.TestCase):
    """Each test has a working folder and a cache of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        os.environ["TAQUIN_CACHE"] = f"{folder.name}/cache"

    def run_script(self, script, **variables):
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                              env=os.environ | variables, timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done
