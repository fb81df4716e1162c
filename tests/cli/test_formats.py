"""Files that an earlier release wrote still open, whole. Never write these samples again."""
import json
import shutil
import unittest

from support import HARD_3X3, ROOT, ProgramTest


def unpack(samples, folder):
    for sample in (ROOT / "tests/data" / samples).rglob("*.hex"):
        path = folder / sample.relative_to(ROOT / "tests/data" / samples).with_suffix("")
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(bytes.fromhex(sample.read_text()))


class FormatOne(ProgramTest):
    def setUp(self):
        super().setUp()
        unpack("format-1", self.folder)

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


class FormatThree(ProgramTest):
    """Release 0.4 (8355c9e) wrote these. Its cube2 is now cube2-fixed."""

    def setUp(self):
        super().setUp()
        unpack("format-3", self.folder)

    def test_the_machine_of_rules(self):
        self.assertIn("proven safe", self.run_ok("fsmgen verify gripper-2.fsm").stdout)
        [row] = self.rows("taquin solve --puzzle gripper-2 --board start --fsm gripper-2.fsm")
        self.assertEqual(row["length"], 5)

    def test_tables_are_whole_and_are_found(self):
        self.assertEqual([row["result"] for row in self.rows("taquin tables verify --rebuild")],
                         ["ok"] * 3)
        stored = sorted(self.cache.glob("*.*t")) + sorted(self.cache.glob("*.fsm"))
        self.run_ok("taquin solve --puzzle cube2-fixed --scramble R --heuristic patterns=3K "
                    "--fsm 2")
        self.run_ok("taquin tables build patterns=20 --puzzle gripper-3")
        self.assertEqual(sorted(self.cache.glob("*.*t")) + sorted(self.cache.glob("*.fsm")), stored)

    def test_a_checkpoint_of_each_domain(self):
        for name, bound, flags in (
                ("tiles", 39, "--set korf100 --only 12 --heuristic manhattan --fsm 4"),
                ("cube2", 4, "--puzzle cube2-fixed --scramble \"R L' U2 F D R' B\" "
                             "--heuristic patterns=3K --fsm 2"),
                ("topspin", 2, "--puzzle topspin-8-4-fixed --board 34567812 "
                 "--goal '1 2 3 4 5 6 7 8' "
                               "--algorithm iddfs --fsm none"),
                ("gripper", 7, "--puzzle gripper-3 --board start --heuristic patterns=20 --fsm 2")):
            done = self.run_ok(f"taquin solve {flags} --checkpoint {name}.ckpt --format json")
            self.assertIn(f"at bound {bound},", done.stderr)
            [resumed], [whole] = [json.loads(done.stdout)], self.rows(f"taquin solve {flags}")
            self.assertEqual((resumed["length"], resumed["completed"]),
                             (whole["length"], whole["completed"]))

    def test_the_journal_of_the_cube_answers_only_for_the_fixed_one(self):
        (self.folder / "out").mkdir()
        shutil.copy(ROOT / "tests/data/format-3/journal.jsonl", self.folder / "out")
        compare = ("taquin compare --scramble \"R L'\" --algorithm iddfs --fsm 2 --threads 1 "
                   "--out out")
        self.assertIn("1 run was", self.run_ok(f"{compare} --puzzle cube2-fixed").stderr)
        self.assertEqual(self.rows(f"{compare} --puzzle cube2")[0]["mean_length"], 0)


if __name__ == "__main__":
    unittest.main()
