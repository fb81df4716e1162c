"""What worked with a release still does. Each release wrote the files in its folder of data/."""
import re
import unittest

from support import BUILD, ROOT, ProgramTest

PROGRAMS = {"0.1": "documented_names", "0.2": "solver_names", "0.3": "puzzle_names"}


def pinned(name):
    lines = [line for release in PROGRAMS
             for line in (ROOT / f"tests/data/release-{release}" / name).read_text().splitlines()]
    return [(command, set(words.split())) for command, words in (s.split(": ") for s in lines)]


class Releases(ProgramTest):
    def test_flags(self):
        for command, flags in pinned("flags.txt"):
            listed = re.findall(r"^  (-\S+)", self.run_ok(f"{command} --help").stdout, re.M)
            self.assertLessEqual(flags, set(",".join(listed).split(",")), command)

    def test_json_keys(self):
        self.run_ok("fsmgen build --size 3x3 --depth 4 -o m.fsm")
        for command, keys in pinned("keys.txt"):
            row = self.rows(command, 1 if "--moves" in command else 0)[0]
            self.assertLessEqual(keys, set(row), command)

    def test_programs_build_against_the_installed_library(self):
        self.run_ok(f"cmake --install {BUILD} --prefix prefix")
        for release, program in PROGRAMS.items():
            self.run_ok(f"cmake -G Ninja -S {ROOT}/tests/release_{release.replace('.', '_')} "
                        f"-B {release} -DCMAKE_PREFIX_PATH=$PWD/prefix && cmake --build {release}")
            outputs = (self.run_ok(f"{release}/{program} cache{release}").stdout,
                       (ROOT / f"tests/data/release-{release}/output.txt").read_text())
            # What `auto` stands for on a permutation puzzle is free to change, and its counts too.
            chosen = re.compile(r"(?m)^(\d+ cube2 .*) (?:iddfs|ida) (.*) \d+$")
            self.assertEqual(*(chosen.sub(r"\1 \2", text) for text in outputs))


if __name__ == "__main__":
    unittest.main()
