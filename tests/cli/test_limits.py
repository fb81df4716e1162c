"""Figures that compare, limits that hold, and names that stay text."""
import csv
import json
import random
import signal
import unittest

from support import BUILD, ROOT, ProgramTest, tile_rules

DATA = ROOT / "tests/data/misread"
PEGS = "5\n2 2 2 2 2\n" + "".join(
    " ".join("-" * at + before + "-" * (2 - at)) + " => " +
    " ".join("-" * at + after + "-" * (2 - at)) + "\n"
    for at in range(3) for before, after in (("110", "001"), ("011", "100"))) + "GOAL 0 0 1 0 0\n"
DRAWN_RATIO = """
import pathlib, runpy, sys
plot = runpy.run_path(sys.argv[1])
tables = [plot["read"]([pathlib.Path(sys.argv[2])], name) for name in ("summary.csv", "runs.csv")]
print(plot["duplication"](*tables).axes[1].lines[0].get_ydata()[1])
"""


class Figures(ProgramTest):
    def table(self, name):
        with open(self.folder / name) as file:
            return list(csv.DictReader(file))

    def test_a_ratio_is_over_the_boards_that_both_finished(self):
        compare = "taquin compare --set graded --algorithm iddfs --fsm none,2 --distinct"
        self.run_ok(f"{compare} --only 9-11 --out easy")
        self.run_ok(f"{compare} --only 9-11,22 --time-limit 2 --out cut", 3)
        easy, cut = self.table("easy/summary.csv"), self.table("cut/summary.csv")
        self.assertEqual(cut[0]["solved"], "3")
        for key in ("share", "nodes_per_board"):
            self.assertEqual([row[key] for row in cut], [row[key] for row in easy])
        plot = BUILD / "bin/taquin-plot"
        python = plot.read_text().splitlines()[0].removeprefix("#!")
        drawn = [float(self.run_ok(f"{python} - {plot} {name}", stdin=DRAWN_RATIO).stdout)
                 for name in ("easy", "cut")]
        ratio = int(easy[1]["completed_generated"]) / int(easy[0]["completed_generated"])
        self.assertAlmostEqual(drawn[0], ratio)
        self.assertAlmostEqual(drawn[1], ratio)

    def test_memory_includes_the_machine_and_the_tables(self):
        [row] = self.rows("taquin compare --set korf100 --only 12 --algorithm ida "
                          "--heuristic 6-6-3 --fsm 12 --out out")
        whole = row["peak_bytes"] + row["machine_bytes"] + row["table_bytes"]
        self.assertGreater(min(row["machine_bytes"], row["table_bytes"]), 0)
        self.assertEqual(row["total_bytes"], whole)
        self.assertEqual(int(self.table("out/runs.csv")[0]["total_bytes"]), whole)

    def test_machines_of_rules_are_measured_at_one_depth(self):
        (self.folder / "8.psvn").write_text(tile_rules(3, lambda cell: 1 + cell))
        for puzzle in ("8.psvn", "gripper-5"):
            rows = self.rows(f"taquin branching --puzzle {puzzle} --fsm parent,2,4")
            self.assertEqual(len({row["measured_at"] for row in rows}), 1)
            self.assertLessEqual(rows[2]["branching"], rows[0]["branching"])

    def test_no_branching_factor_is_given_where_no_path_leaves(self):
        (self.folder / "pegs.psvn").write_text(PEGS)
        self.assert_refused("taquin branching --puzzle pegs.psvn", "--from")
        [row] = self.rows("taquin branching --puzzle pegs.psvn --fsm 2 --from '1 1 0 1 1'")
        self.assertEqual((row["branching"], row["longest_path"]), (None, 2))

    def test_the_default_table_fits_and_leads_with_the_count_that_compares(self):
        both = "taquin compare --set korf100 --only 12,79 --algorithm astar,ida --fsm 2,8"
        for command in (both, "taquin compare --set graded --only 1-9 --repeats 2 --distinct",
                        "taquin compare --puzzle hanoi-3-2 --board '0 1 0 0 0 1'",
                        "taquin compare --puzzle pancake-7 --scramble 'f3 f7 f2 f5'"):
            lines = self.run_ok(command).stdout.splitlines()
            self.assertLessEqual(max(map(len, lines)), 100, command)
            self.assertRegex(lines[0], "solved +below optimum")
        astar, *ida = (row["below_optimum"] for row in self.rows(both))
        self.assertLess(astar, min(ida))

    def test_commands_say_what_they_took_and_left(self):
        self.assertIn("f2 f3 f4", self.run_ok("taquin spheres --puzzle pancake-4").stdout)
        done = self.run_ok("taquin solve --board '1 2/0 3' --algorithm astar --fsm 8")
        self.assertIn("--fsm has no effect", done.stderr)
        [row] = self.rows("taquin check --puzzle hanoi-3-2 --board '1 0 0 1 0 0'")
        self.assertEqual(list(row), ["id", "board", "goal", "solvable"])


class Limits(ProgramTest):
    def test_a_table_for_goals_that_lie_apart_keeps_to_its_size(self):
        puzzle = f"--puzzle {DATA}/goals-apart.tws"
        self.run_ok(f"taquin tables build patterns=64K {puzzle} --memory 10M")
        blind, guided = self.rows(f"taquin compare {puzzle} --scramble 'a c b d' --fsm 2 "
                                  "--algorithm bfs,ida --heuristic patterns=64K")
        self.assertLessEqual(guided["table_bytes"], 64 << 10)
        self.assertEqual(guided["mean_length"], blind["mean_length"])

    def test_duplicates_are_noticed_within_the_first_iteration(self):
        puzzle = f"--puzzle {DATA}/first-iteration.psvn"
        self.run_ok(f"taquin tables build patterns=256K {puzzle}")
        [row] = self.rows(f"taquin solve {puzzle} --board '2 2 1 2 1 2 2 2 1 1 2'")
        self.assertEqual(row["cost"], 8728)

    def test_a_time_limit_leaves_time_to_search_on_256_points(self):
        shuffler = random.Random(1)
        moves = {name: shuffler.sample(range(256), 256) for name in "ab"}
        (self.folder / "big.json").write_text(json.dumps(moves))
        board = " ".join(str(moves["a"].index(point)) for point in range(256))
        [row] = self.rows(f"taquin solve --puzzle big.json --board '{board}' --time-limit 8")
        self.assertEqual(row["moves"], "a")

    def test_an_interrupt_during_a_build_gives_a_result_and_a_bound(self):
        for boards in ("1", "1-20"):
            process = self.start(f"taquin solve --set korf100 --only {boards} --heuristic 7-8 "
                                 "--fsm 2 --format json")
            self.assertIn("building", process.stderr.readline())
            process.send_signal(signal.SIGINT)
            row = json.loads(process.stdout.readline())
            self.assertEqual((row["limit"], row["lower_bound"], process.wait()),
                             ("interrupt", 41, 130))

    def test_a_table_that_cannot_be_built_is_refused(self):
        self.assert_refused("taquin tables build --puzzle hanoi-4-20 patterns=999999G --memory 1G",
                            "--memory", status=3)

    def test_a_definition_of_many_lines_meets_its_limit_before_memory_ends(self):
        (self.folder / "long.psvn").write_text("x\n" * 300_000)
        self.assert_refused("taquin spheres --puzzle long.psvn", "long.psvn:262145", "lines")

    def test_a_block_that_is_too_long_is_one_error(self):
        (self.folder / "long.scr").write_text(
            "ScrambleAlg long\n" + "f2 f3\n" * 1501 + "End\nScrambleAlg short\nf4\nEnd\n")
        rows = self.rows("taquin solve --puzzle pancake-4 long.scr", 2)
        self.assertEqual([row["length"] for row in rows], [None, 1])
        self.assertIn("a block may have 1,000 lines", rows[0]["error"])


class Files(ProgramTest):
    def test_no_output_replaces_an_input(self):
        inputs = {"p.psvn": PEGS, "b.txt": "1 2/0 3\n", "words": "lr\n",
                  "out/runs.csv": "1 2/0 3\n"}
        (self.folder / "out").mkdir()
        for name, text in inputs.items():
            (self.folder / name).write_text(text)
        (self.folder / "link").symlink_to("p.psvn")
        for command in ("fsmgen build --puzzle p.psvn --depth 2 -o p.psvn",
                        "fsmgen build --puzzle link --depth 2 -o out/../p.psvn",
                        "fsmgen import words --size 3x3 -o words",
                        "taquin solve b.txt --checkpoint b.txt",
                        "taquin compare out/runs.csv --out out"):
            self.assert_refused(command, "would overwrite")
        for name, text in inputs.items():
            self.assertEqual((self.folder / name).read_text(), text)

    def test_names_and_labels_stay_text(self):
        label = "a*/$_$"
        name = 'q"$_$.psvn'
        (self.folder / name).write_text(f"2\n3 3\nX Y => Y X LABEL {label}\n0 - => 1 -\nGOAL 0 1\n")
        self.run_ok(f"fsmgen build --puzzle '{name}' --depth 3 -o m.fsm")
        exported = json.loads(self.run_ok("fsmgen export m.fsm --format json").stdout)
        self.assertIn(label, exported["moves"])
        self.assertIn(name, exported.values())
        (self.folder / "use.c").write_text(
            '#include <stdio.h>\n#include "m.h"\nconst char* names[] = FSM_MOVE_NAMES;\n'
            "int main(void) { return puts(names[0]) < 0; }")
        self.assertEqual(self.run_ok("fsmgen export m.fsm --format c > m.h && "
                                     "cc -Wall -Werror use.c && ./a.out").stdout, label + "\n")
        self.run_ok(f"taquin compare --puzzle '{name}' --board '1 0' --fsm 2,3 --label '$_$' "
                    "--out out && taquin-plot out")

    def test_a_checkpoint_takes_text_that_is_no_utf8(self):
        solve = (f"taquin solve --puzzle {DATA}/latin1.psvn {DATA}/latin1.txt --checkpoint c "
                 "--algorithm iddfs")
        self.assertEqual([self.rows(solve)[0]["length"] for _ in range(2)], [1, 1])


if __name__ == "__main__":
    unittest.main()
