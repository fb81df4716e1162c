"""Both programs with --puzzle."""
import json
import unittest

from support import ProgramTest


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
                f"{solve} --algorithm astar": "takes iddfs, bfs and bibfs",
                f"{solve} --heuristic manhattan": "excludes",
                f"{solve} --count": "are for sliding tiles",
                f"{solve} --fsm states=9": "give a depth",
                "taquin scramble --puzzle cube3": "--walk",
                "taquin spheres": "--size is required, or --puzzle",
                "fsmgen build --puzzle cube3 --depth 13": "from 0 to 12"}.items():
            self.assertIn(cause, self.run_ok(command, 2).stderr)


if __name__ == "__main__":
    unittest.main()
