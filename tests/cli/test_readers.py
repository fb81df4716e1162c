"""One reader for every puzzle: files give the right answer, or a refusal that names the cause."""
import json
import re
import unittest

from support import ROOT, ProgramTest

FILES = ROOT / "tests/data/readers"
SOLVED_CUBE = "".join(letter * 9 for letter in "WRGYOB")
AFTER_R = "WWGWWGWWGRRRRRRRRRGGYGGYGGYYYBYYBYYBOOOOOOOOOWBBWBBWBB"


class Readers(ProgramTest):
    def lengths(self, arguments, stdin=""):
        return [row["length"] for row in self.rows(f"taquin solve {arguments}", stdin=stdin)]

    def test_each_file_gets_its_answer(self):
        """The lengths are from searches that share no code with Taquin's."""
        for line in (FILES / "answers.tsv").read_text().splitlines()[1:]:
            arguments, answer = line.split("\t")
            command = f"cd {FILES} && taquin {arguments}"
            if answer.startswith("refused: "):
                self.assertRegex(self.run_ok(command, 2).stderr,
                                 re.compile(answer.removeprefix("refused: "), re.S))
            else:
                self.assertEqual(" ".join(str(row["length"]) for row in self.rows(command)), answer,
                                 arguments)

    def test_the_settings_of_ksolve_hold_for_the_scrambles_below(self):
        text = "{0}QTM\n{0}MaxDepth 3\n{0}HTM\nSlack 2\n{0}".format("ScrambleAlg a\nR2 U2\nEnd\n")
        rows = self.rows("taquin solve --puzzle cube3 --fsm 2 -", 3, text)
        self.assertEqual([(row["length"], row["limit"]) for row in rows],
                         [(2, None), (4, None), (None, "depth"), (2, None)])
        self.assertIn("HTM in line 1 does not go with --quarter-turns",
                      self.run_ok("taquin solve --puzzle cube3 --quarter-turns -", 2,
                                  "HTM\nR2").stderr)
        self.assertIn("give --quarter-turns",
                      self.run_ok("taquin solve --puzzle cube3 --trace -", 2, "QTM\nR2").stderr)
        rows = self.rows("taquin solve --puzzle cube3 --fsm 2 -", 2,
                         "MoveLimits\nF* 0\nEnd\nF\nMoveLimits\nEnd\nF\n")
        self.assertEqual([row["length"] for row in rows], [None, 1])

    def test_facelets_of_the_start_and_the_goal_keep_their_colours(self):
        solve = "--puzzle cube3 --fsm 2 --board"
        # The cube after R, turned about its upright axis: red is in front.
        turned = "WWWWWWGGGWBBWBBWBBRRRRRRRRRBBBYYYYYYGGYGGYGGYOOOOOOOOO"
        self.assertEqual(self.lengths(f"{solve} {AFTER_R} --goal {turned}"), [0])
        self.assertEqual(self.rows(f"taquin solve {solve} {SOLVED_CUBE} --goal {turned}"
                                   )[0]["moves"],
                         "R")
        (self.folder / "goal").write_text(turned)
        self.assertEqual(self.lengths(f"{solve} {AFTER_R} --goal goal"), [0])
        mirrored = "".join(letter * 9 for letter in "WOGYRB")
        self.assertIn("no turn of the puzzle",
                      self.run_ok(f"taquin solve {solve} {AFTER_R} --goal {mirrored}", 2).stderr)

    def test_a_cube_without_centres_is_solved_however_it_is_held(self):
        """Three faces lose nothing: the six have the same distances, and the published ones."""
        scrambles = self.run_ok("taquin scramble --puzzle cube2 --walk 6 --count 12 "
                                "--seed 1").stdout
        lengths = self.lengths("--puzzle cube2 --fsm 2 -", scrambles)
        self.assertEqual(self.lengths("--puzzle cube2 --generators U,R,F --fsm 2 -", scrambles),
                         lengths)
        rows = self.rows("taquin spheres --puzzle cube2 --depth 4")
        self.assertEqual([row["boards"] for row in rows], [24 * n for n in (1, 9, 54, 321, 1847)])
        shown = self.run_ok("taquin solve --puzzle cube2 --generators U,R,F --scramble L --show")
        first, last = re.findall(r"(?m)^    (\w+)", shown.stdout)
        self.assertEqual(first, "BUBURRRRUFUFFDFDLLLLBDBD")
        self.assertRegex(last, r"^((.)\2{3}){6}$")
        self.assertEqual(self.lengths(f"--puzzle cube2 --generators U,R,F --scramble R "
                                      f"--goal {first}"),
                         [0])

    def test_a_remark_ends_with_its_line_in_moves(self):
        for flags, moves in (("--puzzle cube3 --scramble 'R U'", "U- // first\n-R"),
                             ("--board '1 2 3/4 5 6/0 7 8'", "r // first\nr"),
                             ("--puzzle hanoi-3-1 --board start", "d1:3-2 // first\nd1:2-1")):
            self.assertIn("solved by 2 moves",
                          self.run_ok(f"taquin check {flags} --moves '{moves}'").stdout)

    def test_a_position_that_is_called_start_is_no_header(self):
        solve = "--puzzle hanoi-3-2 -"
        self.assertEqual(self.lengths(solve, "start\n"), [3])
        self.assertEqual(self.lengths(f"{solve} --input-format lines", "start\n0 1 0 1 0 0\n"),
                         [3, 1])
        self.assertIn("both a position and a heading",
                      self.run_ok(f"taquin solve {solve}", 2, "start\n0 1 0 1 0 0\n").stderr)

    def test_projections_of_a_puzzle_that_only_permutes(self):
        (self.folder / "p").write_text("project 1 2\nquit\nmap 6 4 3\n")
        (self.folder / "own").write_text("- - . . . .\n. . . a a .\n")
        states = self.run_ok(f"taquin scramble --puzzle {FILES}/stack6.psvn --count 30 "
                             "--seed 1").stdout
        check = f"taquin check --puzzle {FILES}/stack6.psvn - --heuristic p,own --format json"
        rows = [json.loads(line) for line in self.run_ok(check, stdin=states).stdout.splitlines()]
        self.assertEqual([row["p"] for row in rows], [row["own"] for row in rows])
        self.assertGreater(max(row["p"] for row in rows), 4)


if __name__ == "__main__":
    unittest.main()
