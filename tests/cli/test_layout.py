"""The rules of docs/architecture.md about which folder may use what."""
import re
import unittest

from support import ROOT

LAYERS = ["engine", "fsmgen", "solver", "benchmarks", "cli", "python"]


def sources(folder):
    return [path for path in (ROOT / folder).rglob("*") if path.suffix in (".h", ".cc")]


def includes(path):
    return re.findall(r'^#include "(.+)"', path.read_text(), re.M)


class Layout(unittest.TestCase):
    def test_includes_point_one_way(self):
        for height, layer in enumerate(LAYERS):
            self.assertTrue(sources(layer))
            for path in sources(layer):
                for header in includes(path):
                    self.assertIn(header.split("/")[0], LAYERS[:height + 1], path)

    def test_solve_includes_nothing_from_benchmarks(self):
        reached = ["cli/taquin/solve.cc", "cli/taquin/solve_job.cc"]
        for name in reached:
            if (ROOT / name).exists():
                reached += set(includes(ROOT / name)) - set(reached)
        self.assertIn("solver/solver.h", reached)
        self.assertEqual([name for name in reached if name.startswith("benchmarks/")], [])

    def test_libraries_touch_no_signal_or_terminal(self):
        for path in sources("engine") + sources("fsmgen") + sources("solver"):
            self.assertIsNone(re.search(r"csignal|signal\.h|isatty|ioctl|std::c(out|err|log)\b",
                                        path.read_text()), path)


if __name__ == "__main__":
    unittest.main()
