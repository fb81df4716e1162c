"""What a paper needs of the harness: intervals, comparable counts, tables and figures."""
import json
import math
import re
import subprocess
import unittest

from support import ROOT, ProgramTest

KORF = "taquin compare --set korf100 --algorithm ida --fsm 2,14"


class Paper(ProgramTest):
    def test_the_share_has_an_interval_and_a_mean_by_board(self):
        only = "--only 9,12,19,30,31,42"
        command = f"{KORF} {only}"
        base, row = self.rows(f"{command} --out out")
        self.assertEqual([base[key] for key in ("share_low", "share_high", "share_geometric")],
                         [1, 1, 1])
        counts = [[each["completed"]["generated"] for each in self.rows(
            f"taquin solve --set korf100 {only} --heuristic manhattan --fsm {fsm}")]
            for fsm in (14, 2)]
        shares = [own / other for own, other in zip(*counts)]
        self.assertAlmostEqual(row["share_geometric"], math.prod(shares) ** (1 / len(shares)))
        self.assertTrue(min(shares) < row["share_low"] < row["share"] < row["share_high"]
                        < max(shares), row)
        self.assertEqual(self.rows(command)[1]["share_low"], row["share_low"])
        self.assertIsNone(self.rows(f"{KORF} --only 9")[1]["share_low"])

    def test_bfs_and_iddfs_meet_at_the_same_depth(self):
        spheres = [1, 2, 4, 10, 24, 54, 107, 212, 446, 946]  # OEIS A089484
        command = ("taquin compare --board '1 2 3 4/5 6 7 8/9 10 11 12/13 14 15 0' --out out "
                   "--goal '1 2 3 4/5 6 8 11/0 10 7 12/9 13 14 15' --algorithm bfs,iddfs "
                   "--fsm 2,10")
        for _ in ("searched", "from the journal"):
            bfs, parent, machine = self.rows(command)
            self.assertEqual([bfs["below_optimum"], machine["below_optimum"]], [sum(spheres)] * 2)
            self.assertGreater(parent["below_optimum"], sum(spheres))
            self.assertEqual(bfs["completed_made"], bfs["completed_generated"])
            self.assertEqual(machine["completed_made"],
                             sum(sum(spheres[1:depth + 1]) for depth in range(10)))

    def test_columns_are_chosen(self):
        compare = "taquin compare --set graded --only 1-4 --fsm 2,8"
        self.assertEqual(list(self.rows(f"{compare} --columns share_low,fsm --out out")[0]),
                         ["share_low", "fsm"])
        self.assertRegex((self.folder / "out/summary.tex").read_text(),
                         r"\A\\begin\{tabular\}\{rl\}\n\\hline\n +low & fsm")
        self.assertIn("completed_generated", (self.folder / "out/summary.csv").read_text())
        self.assert_refused(f"{compare} --columns fsm,shar", "--columns", "'shar'", "share_low")
        titles = self.run_ok(f"{compare} --format markdown").stdout.splitlines()[0].split("|")
        latex = self.run_ok(f"{compare} --format latex").stdout
        [head] = re.findall(r"\}\n\\hline\n(.*) \\\\", latex)
        self.assertEqual([title.strip() for title in head.split("&")],
                         [title.strip() for title in titles[1:-1]])

    def test_several_puzzles_in_one_table_and_one_plot(self):
        both = "taquin branching --size 3x3,4x4 --puzzle pancake-6,gripper-3 --fsm parent,4"
        alone = [line for puzzle in ("--size 3x3", "--size 4x4", "--puzzle pancake-6",
                                     "--puzzle gripper-3")
                 for line in self.run_ok(f"taquin branching {puzzle} --fsm parent,4 --format csv"
                                         ).stdout.splitlines()[1:]]
        self.assertEqual(self.run_ok(f"{both} --format csv").stdout.splitlines()[1:], alone)
        self.assertEqual({row["size"] for row in self.rows(f"{both} --by-depth --depth 2")},
                         {"3x3", "4x4", "pancake-6", "gripper-3"})
        self.run_ok(f"{both} --format csv > branching.csv && taquin-plot . && "
                    "taquin-plot . --no-title --out bare")
        titled, bare = ((self.folder / name).read_text()
                        for name in ("relative.svg", "bare/relative.svg"))
        self.assertEqual(["Against parent" in titled, "Against parent" in bare], [True, False])
        self.assertIn("gripper-3", bare)
        self.assertTrue((self.folder / "bare/relative.pdf").read_bytes().startswith(b"%PDF"))

    def test_a_plot_counts_boards_without_nodes(self):
        self.run_ok("taquin compare --set graded --only 1-14 --algorithm ida --fsm 2 --out out && "
                    "taquin-plot out")
        self.assertIn("(n = 14)", (self.folder / "out/nodes.svg").read_text())

    def test_the_commit_is_recorded(self):
        self.run_ok(f"{KORF} --only 9 --out out")
        commit = json.loads((self.folder / "out/record.json").read_text())["commit"]
        self.assertEqual(self.run_ok("fsmgen --version").stdout.split()[2:],
                         ["(commit", f"{commit})"] if commit else [])
        in_git = (ROOT / ".git").exists() and subprocess.run(
            f"git -C '{ROOT}' rev-parse HEAD", shell=True, capture_output=True).returncode == 0
        self.assertRegex(commit or "", r"\A[0-9a-f]{7,}(-dirty)?\Z" if in_git else r"\A\Z")


if __name__ == "__main__":
    unittest.main()
