"""Files that an earlier release wrote still open, whole. Never write these samples again."""
import shutil
import unittest

from support import HARD_3X3, ROOT, ProgramTest


class FormatOne(ProgramTest):
    def setUp(self):
        super().setUp()
        for sample in (ROOT / "tests/data/format-1").rglob("*.hex"):
            path = self.folder / sample.relative_to(ROOT / "tests/data/format-1").with_suffix("")
            path.parent.mkdir(exist_ok=True)
            path.write_bytes(bytes.fromhex(sample.read_text()))

    def test_machine_and_pattern_table(self):
        self.assertEqual(len(self.rows("taquin tables verify --rebuild")), 2)
        self.assertIn("proven safe",
                      self.run_ok("fsmgen verify cache/2x2-shortlex-udlr-6.fsm").stdout)

    def test_checkpoint(self):
        solve = f"taquin solve --board '{HARD_3X3}' --heuristic manhattan --fsm 6"
        self.assertIn("at bound 27", self.run_ok(f"{solve} --checkpoint c --max-depth 9", 3).stderr)
        [resumed], [whole] = self.rows(f"{solve} --checkpoint c"), self.rows(solve)
        self.assertEqual((resumed["length"], resumed["completed"]), (31, whole["completed"]))

    def test_journal(self):
        (self.folder / "out").mkdir()
        shutil.copy(ROOT / "tests/data/format-1/journal.jsonl", self.folder / "out")
        done = self.run_ok("taquin compare --set graded --only 3 --algorithm ida --fsm 2 --out out")
        self.assertIn("1 run was", done.stderr)

    def test_the_fields_that_release_0_2_added(self):
        self.assertIn("proven safe", self.run_ok("fsmgen verify budget.fsm").stdout)
        (self.folder / "b").write_text(f"{HARD_3X3}\n6 4 7/8 5 0/3 2 1\n")
        solve = "taquin solve b --heuristic manhattan --fsm states=40 --direction"
        resumed = f"{solve} auto --checkpoint backward"
        self.assertEqual(self.run_ok(f"{resumed} --max-depth 9", 3).stderr.count("at bound 25"), 2)
        self.assertEqual([(row["direction"], row["completed"]) for row in self.rows(resumed)],
                         [("backward", row["completed"]) for row in self.rows(f"{solve} backward")])
        (self.folder / "out").mkdir()
        shutil.copy(ROOT / "tests/data/format-1/journal-0.2.jsonl",
                    self.folder / "out/journal.jsonl")
        done = self.run_ok("taquin compare --set graded --only 3 --algorithm ida,beam --weight 1.5 "
                           "--width 7 --direction backward --fsm 2 --out out")
        self.assertIn("2 runs were", done.stderr)

    def test_the_files_and_puzzles_of_release_0_3(self):
        (self.folder / "p").write_text(".AAA/BBCC/BBCC/DDDD\n")
        self.run_ok("fsmgen build --size 4x4 --depth 6 -o t.fsm")
        solve = "taquin solve --set korf100 --only 9 --heuristic p --fsm t.fsm"
        resumed = f"{solve} --checkpoint files-0.3"
        self.assertIn("at bound 42", self.run_ok(f"{resumed} --max-depth 9", 3).stderr)
        self.assertEqual(self.rows(resumed)[0]["completed"], self.rows(solve)[0]["completed"])
        (self.folder / "out").mkdir()
        shutil.copy(ROOT / "tests/data/format-1/journal-0.3.jsonl",
                    self.folder / "out/journal.jsonl")
        for flags, reused in (
                ("--set graded --only 12 --algorithm ida --heuristic p --fsm t.fsm", "1 run was"),
                ("--puzzle topspin-8-4 --scramble r1,r4,r2 --fsm none,3", "3 runs were")):
            self.assertIn(reused, self.run_ok(f"taquin compare {flags} --out out").stderr)


class FormatTwo(ProgramTest):
    def test_the_machine_of_a_permutation_puzzle(self):
        sample = ROOT / "tests/data/format-2/pancake-4.fsm.hex"
        (self.folder / "m").write_bytes(bytes.fromhex(sample.read_text()))
        self.assertIn("proven safe", self.run_ok("fsmgen verify m").stdout)
        [row] = self.rows("taquin solve --puzzle pancake-4 --scramble f2,f4 --fsm m")
        self.assertEqual(row["moves"], "f4 f2")


if __name__ == "__main__":
    unittest.main()
