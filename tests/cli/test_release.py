"""What worked with a release still does. Each release wrote the files in its folder of data/."""
import re
import unittest

from support import ROOT, ProgramTest

RELEASES = ("0.1", "0.2", "0.3")


def pinned(name):
    lines = [line for release in RELEASES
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


if __name__ == "__main__":
    unittest.main()
