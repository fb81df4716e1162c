"""The rules of docs/architecture.md about which folder may use what."""
import re
import unittest

from support import ROOT

DOMAINS = {path.name for path in (ROOT / "solver").iterdir()
           if (ROOT / "formats" / path.name).is_dir()}
# The files that list the domains, and the entry points that the manual shows.
LISTS = {"engine/machine_file.cc", "formats/any_puzzle.cc", "fsmgen/domains.cc",
         "solver/domains.cc", "engine/taquin.h", "engine/spheres.h", "formats/instance.h",
         "solver/choices.cc", "cli/taquin/tables.cc"}
LAYERS = ["engine", "formats", "fsmgen", "solver", "benchmarks", "cli", "python"]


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
                    if path != ROOT / "engine/taquin.h":  # It has always had the readers.
                        self.assertIn(header.split("/")[0], LAYERS[:height + 1], path)
                    self.assertTrue((ROOT / header).exists() or header.endswith("/version.h"), path)

    def test_a_domain_is_included_by_itself_alone(self):
        self.assertLessEqual({"tiles", "permutation", "rules"}, DOMAINS)
        folders = [*LAYERS[:4], "benchmarks/compare", "benchmarks/reports", "cli"]
        for path in sum(map(sources, folders), []):
            name = path.relative_to(ROOT)
            for header in includes(path) if str(name) not in LISTS else []:
                self.assertLessEqual(DOMAINS & set(header.split("/")), set(name.parts), name)
        self.assertTrue(all((ROOT / name).exists() for name in LISTS))

    def test_the_search_reaches_no_domain_and_names_none(self):
        reached = [str(path.relative_to(ROOT)) for path in sources("engine/search")]
        for name in reached:
            reached += set(includes(ROOT / name)) - set(reached)
        self.assertEqual([name for name in reached if DOMAINS & set(name.split("/"))], [])
        for folder in ("engine/search", "solver/search", "solver/lists", "solver/cluster",
                       "solver/policy"):
            self.assertTrue(sources(folder))
            for path in sources(folder):
                names = r"\b(Board|Puzzle|Scrambled|MoveSet|kMoves|RuleStart)\b"
                names += r"|\.puzzle\b[^(]"
                self.assertIsNone(re.search(names, path.read_text()), path)

    def test_a_policy_reads_no_clock_and_runs_no_search(self):
        for path in sources("solver/policy") + sources("solver/tiles/policy"):
            self.assertIsNone(re.search(r"Stopwatch|Deadline|filesystem|Task\b|Store\b",
                                        path.read_text()), path)

    def test_the_engine_reads_no_text(self):
        for path in sources("engine/search") + sum((sources(f"engine/{d}") for d in DOMAINS), []):
            self.assertIsNone(re.search(r"[io]stream|nlohmann", path.read_text()), path)

    def test_solve_includes_nothing_from_benchmarks(self):
        reached = ["cli/taquin/solve.cc", "cli/taquin/solve_job.cc"]
        for name in reached:
            if (ROOT / name).exists():
                reached += set(includes(ROOT / name)) - set(reached)
        self.assertIn("solver/solver.h", reached)
        self.assertEqual([name for name in reached if name.startswith("benchmarks/")], [])

    def test_libraries_touch_no_signal_or_terminal(self):
        for path in sum(map(sources, LAYERS[:4]), []):
            self.assertIsNone(re.search(r"csignal|signal\.h|isatty|ioctl|std::c(out|err|log)\b",
                                        path.read_text()), path)


if __name__ == "__main__":
    unittest.main()
