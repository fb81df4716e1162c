"""Both programs with --puzzle."""
import json
import unittest

from support import PUZZLES, ProgramTest


class Puzzles(ProgramTest):
    def test_solve_has_the_keys_of_tiles(self):
        [tiles] = self.rows("taquin solve --board '1 2/0 3' --algorithm iddfs")
        rows = self.rows("taquin solve --puzzle cube3 --scramble \"R U2 F'\" --fsm 3 "
                         "--algorithm iddfs,bfs,bibfs")
        self.assertEqual([(list(row), row["moves"], row["size"], row["optimal"]) for row in rows],
                         [(list(tiles), "F U2 R'", "cube3", True)] * 3)

    def test_a_bad_line_is_named_and_the_others_are_solved(self):
        done = self.run_ok("taquin solve --puzzle pancake-5 - --format json", 2,
                           "f2\n\n# note\nf9\nf3 f3\n")
        self.assertEqual([json.loads(line)["length"] for line in done.stdout.splitlines()],
                         [1, None, 0])
        self.assertIn("standard input:4: move 1: 'f9'", done.stderr)

    def test_limits(self):
        solve = "taquin solve --puzzle cube3 --scramble 'R U F D L B R U F D L B R2' --fsm 2"
        self.assertEqual(self.rows(f"{solve} --max-depth 3", 3)[0]["lower_bound"], 4)
        self.assertEqual(self.rows(f"{solve} --time-limit 0.05", 3)[0]["limit"], "time")
        self.assertEqual(self.rows(f"{solve} --algorithm bfs --memory 4M", 3)[0]["limit"], "memory")

    def test_compare_resumes_counts_positions_and_plots(self):
        puzzle = "--puzzle topspin-8-4"
        self.run_ok(f"taquin scramble {puzzle} --walk 6 --count 4 --seed 1 > walks.txt")
        compare = f"taquin compare {puzzle} walks.txt --fsm none,2,8 --distinct --out out"
        rows = self.rows(compare)
        self.assertEqual([row["solved"] for row in rows], [4] * 4)
        self.assertEqual([row["branching"] for row in rows[:2]], [None, 8])
        self.assertEqual(rows[-1]["nodes_per_board"], 1)
        self.assertIn("16 runs were in out already", self.run_ok(compare).stderr)
        self.assertIn("duplication.png", self.run_ok("taquin-plot out").stdout)

    def test_a_changed_file_is_another_puzzle(self):
        for rule, length in (("a b c => b c a", 2), ("a b c => b a c", 1)):
            (self.folder / "p.psvn").write_text(f"3 3 3 3 {rule} GOAL 0 1 2")
            [row] = self.rows("taquin compare --puzzle p.psvn --scramble rule_1 --algorithm iddfs "
                              "--fsm 3 --out out")
            self.assertEqual(row["mean_length"], length)

    def test_branching_beside_the_spheres(self):
        puzzle = "--puzzle cube2 --generators U,R,F --quarter-turns --depth 5"
        spheres = self.rows(f"taquin spheres {puzzle}")
        rows = self.rows(f"taquin branching {puzzle} --fsm 5 --by-depth")
        self.assertEqual([row["nodes"] for row in rows], [1, 6, 27, 120, 534, 2256])
        self.assertEqual([row["boards"] for row in rows], [row["boards"] for row in spheres])
        farthest = spheres[-1]["farthest"].split(", ")[0]
        self.assertEqual(self.rows(f"taquin solve --puzzle cube2 --quarter-turns --fsm 2 "
                                   f"--scramble \"{farthest}\"")[0]["length"], 5)

    def test_spheres_count_the_moves_that_solve_needs(self):
        # The farthest position is nearest to the second goal, so its scramble goes by that.
        (self.folder / "ring.psvn").write_text("5 5 5 5 5 5 a b c d e => b c d e a "
                                               "GOAL 0 1 2 3 4 GOAL 3 4 0 1 2")
        for puzzle, counts in {"topspin-9-4": [9, 81, 567, 3402, 17469, 63099, 82683, 13950, 180],
                               PUZZLES / "directed.psvn": [1, 1, 2, 3, 3],
                               "ring.psvn": [2, 2, 1]}.items():
            rows = self.rows(f"taquin spheres --puzzle {puzzle} --farthest 3")
            self.assertEqual([row["boards"] for row in rows], counts)
            solved = self.rows(f"taquin solve --puzzle {puzzle} - --fsm 4",
                               stdin=rows[-1]["farthest"].replace(", ", "\n"))
            self.assertEqual([row["length"] for row in solved],
                             [len(counts) - 1] * min(3, counts[-1]))
        done = self.run_ok("taquin branching --puzzle ring.psvn --by-depth --depth 4 --format csv")
        self.assertIn("from the first goal", done.stderr)
        self.assertEqual([line.split(",")[3] for line in done.stdout.split()[1:6]], ["1"] * 5)

    def test_parent_pruning_forbids_only_the_move_back(self):
        for puzzle, branching in (("topspin-17-4", 16), ("cube3", 17),
                                  (PUZZLES / "directed.psvn", 2)):
            [row] = self.rows(f"taquin branching --puzzle {puzzle} --fsm parent")
            self.assertAlmostEqual(row["branching"], branching)
        ring = "--puzzle topspin-17-4 --scramble 'r1 r3 r5'"
        [row] = self.rows(f"taquin solve {ring} --algorithm iddfs --duplicates parent")
        self.assertEqual([each["expanded"] for each in row["bounds"][:3]], [1, 18, 18 + 17 * 16])
        for source in (ring, "--set graded --only 9"):
            rows = self.rows(f"taquin compare {source} --algorithm iddfs --fsm 2,parent,6")
            self.assertEqual([row["baseline"] for row in rows], ["parent"] * 3)
            self.assertEqual([row["share"] == 1 for row in rows], [source != ring, True, False])

    def test_a_rate_counts_the_nodes_that_were_made(self):
        for source, length in (("--puzzle topspin-17-4 --scramble 'r1 r3 r5'", 3),
                               ("--set graded --only 9", 9)):
            [row] = self.rows(f"taquin compare {source} --algorithm iddfs --fsm 2")
            self.assertAlmostEqual(row["nodes_per_second"] * row["seconds"],
                                   row["expanded"] - (length + 1), 3)

    def test_moves_that_are_left_out_are_named(self):
        spheres = f"taquin spheres --puzzle {PUZZLES}/moves-named-x-y.def"
        self.assertRegex(self.run_ok(spheres).stderr, "left out x, as .* --generators w,v,y,x\n")
        self.assertEqual(self.run_ok(f"{spheres} --generators w,x,y").stderr, "")
        self.assertEqual([row["boards"] for row in self.rows(f"{spheres} --generators w,x,y")],
                         [1, 3, 5, 6, 5, 3, 1])

    def test_paths_that_end(self):
        puzzle = "--puzzle pancake-4 --fsm 6"
        [row] = self.rows(f"taquin branching {puzzle}")
        self.assertEqual((row["branching"], row["branching_25"], row["longest_path"]), (0, 0, 4))
        compare = f"taquin compare {puzzle} --scramble f2"
        self.assertIn("paths end at", self.run_ok(compare).stdout)
        self.assertEqual(self.rows(compare)[-1]["longest_path"], 4)
        self.assertIsNone(self.rows("taquin branching --size 3x3 --fsm 6")[0]["longest_path"])

    def test_explain_says_how_deep_it_looks(self):
        explain = "fsmgen explain --puzzle cube3 --memory 100M"
        word = "R U F D L B R U F D L B R U F"
        done = self.run_ok(f"{explain} '{word} D'", 3)
        self.assertIn("no forbidden one of up to 8 moves", done.stderr)
        self.assertIn("from move 15 it holds F F", self.run_ok(f"{explain} '{word} F'").stdout)
        process = self.start(f"fsmgen explain --puzzle cube3 --memory 4G '{word} D'")
        self.assertIn("look for those of about 12", process.stderr.readline())

    def test_a_c_export_has_no_trigraph(self):
        self.run_ok(f"fsmgen build --puzzle {PUZZLES}/trigraph.tws --depth 2 -o m.fsm")
        (self.folder / "use.c").write_text(
            '#include <stdio.h>\n#include "m.h"\nconst char* names[] = FSM_MOVE_NAMES;\n'
            "int main(void) { return puts(names[2]) < 0; }")
        self.assertEqual(self.run_ok("fsmgen export m.fsm --format c > m.h && "
                                     "cc -std=c99 -Wall -Werror use.c && ./a.out").stdout, "??'\n")

    def test_a_machine_stands_alone(self):
        self.run_ok("fsmgen build --puzzle cube3 --depth 2 -o m.fsm")
        [info] = self.rows("fsmgen info m.fsm")
        self.assertEqual((info["size"], info["minimal_states"]), ("cube3", 7))
        self.assertAlmostEqual(info["branching"], 13.3485, 4)
        self.assertIn("proven safe", self.run_ok("fsmgen verify m.fsm --depth 3").stdout)
        self.assertIn("witness U D2 has", self.run_ok("fsmgen explain 'R D2 U' m.fsm").stdout)
        self.assertIn("U U2\n", self.run_ok("fsmgen export m.fsm").stdout)
        table = json.loads(self.run_ok("fsmgen export m.fsm --format json").stdout)
        self.assertEqual((table["moves"][:3], len(table["next"][6])), (["U", "U2", "U'"], 18))
        (self.folder / "use.c").write_text(
            '#include "m.h"\nconst char* names[FSM_MOVES] = FSM_MOVE_NAMES;\n'
            "int main(void) { return fsm_step(fsm_step(FSM_START, 3), 0) != FSM_REJECT; }")
        self.run_ok("fsmgen export m.fsm --format c > m.h && cc use.c && ./a.out")

    def test_the_cache_knows_its_machines(self):
        self.run_ok("fsmgen build --puzzle pancake-5 --depth 3 --words-only")
        self.assertRegex(self.run_ok("taquin tables verify").stdout, r"words-3\.fsm +ok")
        self.run_ok("taquin tables clear")
        self.assertEqual(list(self.cache.iterdir()), [])

    def test_what_is_refused(self):
        self.run_ok("fsmgen build --puzzle cube2 --depth 2 -o cube.fsm")
        self.run_ok("fsmgen build --size 3x3 --depth 2 -o tiles.fsm")
        solve = "taquin solve --puzzle cube3 --scramble R"
        for command, cause in {
                f"{solve} --fsm cube.fsm": "cube.fsm: the machine is for cube2, not cube3",
                f"{solve} --fsm tiles.fsm": "is for sliding tiles, not cube3",
                "taquin solve --board '1 2/0 3' --fsm cube.fsm": "not sliding tiles",
                "taquin branching --size 3x3 --fsm cube.fsm": "not sliding tiles",
                f"{solve} --algorithm beam": "takes ida, astar, iddfs, bfs, bibfs and dfs",
                f"{solve} --heuristic manhattan": "is not for cube3",
                f"{solve} --fsm states=3": "commuting moves alone takes 16 states",
                "taquin scramble --puzzle cube3 --walk 301": "--walk",
                "taquin spheres": "--size is required, or --puzzle",
                "fsmgen build --puzzle cube3 --depth 13": "from 0 to 12"}.items():
            self.assertIn(cause, self.run_ok(command, 2).stderr)


if __name__ == "__main__":
    unittest.main()
