"""What worked with release 0.1 still does. That release wrote the files in data/release-0.1."""
import re
import unittest

from support import BUILD, ROOT, ProgramTest

PINNED = ROOT / "tests/data/release-0.1"


def pinned(name):
    lines = (PINNED / name).read_text().splitlines()
    return [(command, set(words.split())) for command, words in (s.split(": ") for s in lines)]


class ReleaseZeroOne(ProgramTest):
    def test_flags(self):
        for command, flags in pinned("flags.txt"):
            listed = re.findall(r"^  (-\S+)", self.run_ok(f"{command} --help").stdout, re.M)
            self.assertLessEqual(flags, set(",".join(listed).split(",")), command)

    def test_json_keys(self):
        self.run_ok("fsmgen build --size 3x3 --depth 4 -o m.fsm")
        for command, keys in pinned("keys.txt"):
            row = self.rows(command, 1 if "--moves" in command else 0)[0]
            self.assertLessEqual(keys, set(row), command)

    def test_a_program_builds_against_the_installed_library(self):
        self.run_ok(f"cmake --install {BUILD} --prefix prefix")
        self.run_ok(f"cmake -G Ninja -S {ROOT}/tests/release_0_1 -B mine "
                    "-DCMAKE_PREFIX_PATH=$PWD/prefix && cmake --build mine")
        self.assertEqual(self.run_ok("mine/documented_names cache").stdout,
                         (PINNED / "output.txt").read_text())


if __name__ == "__main__":
    unittest.main()
