import operator
import subprocess
import unittest

from support import HARD_3X3, ROOT, ProgramTest

SHAPES = ROOT / "tests/data/shapes"
ANSWERS = ROOT / "tests/data/misread/answers.tsv"


class Input(ProgramTest):
    def lengths(self, arguments):
        return [row["length"] for row in self.rows(f"taquin solve --fsm 2 {arguments}")]

    def test_each_shape_gives_its_length(self):
        for arguments, lengths in {
                "start-goal.txt --input-format pairs": [5], "labelled-goal.txt": [7],
                "goal-heading.txt": [10], "size-start-goal.txt": [6, 13],
                "tile-per-line.txt": [11], "rows-cols.txt --size 4x3": [9],
                "numbered-header.csv --skip-lines 1": [5, 8],
                "blank-letter.txt --goal first": [8, 13], "blank-dash.txt": [10],
                "blank-highest.txt": [12], "blank-gap.txt": [9], "tiles-blankindex.txt": [11],
                "pasted.txt": [6], "ruled.txt": [7]}.items():
            self.assertEqual(self.lengths(f"{SHAPES}/{arguments}"), lengths, arguments)

    def test_the_files_that_were_misread(self):
        for name, flags, answer in (s.split("\t") for s in ANSWERS.read_text().splitlines()[1:]):
            path = ANSWERS.parent / name
            if flags.startswith("check"):
                moves = path.read_text().splitlines()[0].removeprefix("# moves: ")
                self.assertIn(answer, self.run_ok(f"taquin {flags} '{moves}' {path}").stdout)
            elif answer.startswith("refused: "):
                self.assert_refused(f"taquin solve {path}", answer.removeprefix("refused: "))
            else:
                rows = self.rows(f"taquin solve --fsm 2 {path} {flags}")
                self.assertEqual("; ".join(str(row["length"]) for row in rows), answer, name)

    def test_a_stray_scalar_costs_one_refusal_and_no_board(self):
        done = self.run_ok(f"taquin solve --fsm 2 {ANSWERS.parent}/scalar-after.py.txt", 2)
        self.assertIn("2 moves", done.stdout)
        [refusal] = done.stderr.splitlines()
        self.assertIn("scalar-after.py.txt:3: this is program source", refusal)

    def test_tiles_in_place_of_files_point_to_the_flag(self):
        for command in ("solve", "compare", "check", "estimate"):
            self.assert_refused(f"taquin {command} 5 1 7 3 0 2 4 6 8",
                                '--board "5 1 7 3 0 2 4 6 8"')
        for tiles in ("'1 2/0 3'", "1,2,0,3", "413205786", "1 2 - 3", "1 2 -1 3", "1 2 3/4 5"):
            self.assert_refused(f"taquin solve {tiles}", "--board")
        for files in ("missing.txt", "2024", "1 2", "a.txt b.txt c.txt d.txt", "runs/1/2/3",
                      "--puzzle topspin-9-4 1 2 3 4"):
            self.assert_refused(f"taquin solve {files}", "cannot open")
        for name in "0123":
            (self.folder / name).write_text("1 2/0 3")
        self.assertEqual(self.lengths("1 2 0 3"), [1] * 4)

    def test_results_read_back(self):
        (self.folder / "b").write_text("start: a b/. a\ngoal: a a/b .\n")
        (self.folder / "c").write_text("# goal: first\n1 0/2 3\n")
        for boards in ("b", "c", "--board '3x1 1 0 2'", "--set graded --only 3-5",
                       "--board '0 2 -1/3 1 4/6 7 5'", "--board '2 1/3 0'"):
            keys = operator.itemgetter("id", "board", "goal", "length")
            first = list(map(keys, self.rows(f"taquin solve {boards} --fsm 2")))
            for form in ("csv", "json"):
                again = self.rows(f"taquin solve {boards} --format {form} | taquin solve - --fsm 2")
                self.assertEqual(list(map(keys, again)), first, (boards, form))

    def test_columns_are_named_in_a_note_or_by_flags(self):
        (self.folder / "t").write_text("state,next,n\n1 2/0 3,0 2/1 3,7\n")
        self.assert_refused("taquin solve t", "t:1", "--column", "--goal-column")
        self.assert_refused("taquin solve t --column nxt", "'nxt'", "state, next, n")
        self.assertEqual(self.lengths("t --column next"), [2])
        self.assertEqual(self.lengths("t --column 2 --goal-column state"), [1])
        self.assertIn("boards from column 'state', goals from column 'next'",
                      self.run_ok("taquin solve t --goal-column next").stderr)

    def test_doubts_name_their_flags(self):
        solve = f"taquin solve --fsm 2 {SHAPES}"
        self.assertIn("--input-format pairs", self.run_ok(f"{solve}/start-goal.txt").stderr)
        self.assertIn("--skip-lines 1", self.run_ok(f"{solve}/numbered-header.csv").stderr)
        self.assert_refused(f"{solve}/rows-cols.txt", "rows and columns", "--size 4x3")
        self.assert_refused(f"{solve}/wrong-side.txt", "wrong-side.txt:1", "neither")

    def test_several_files_and_a_goal_file(self):
        (self.folder / "goal").write_text("Goal:\n7 4 5\n2 0 1\n8 6 3\n")
        self.assertEqual(self.lengths(f"{SHAPES}/start-goal.txt --goal goal"), [5, 0])
        rows = self.rows(f"taquin solve {SHAPES}/pasted.txt {SHAPES}/ruled.txt")
        self.assertEqual([(row["id"], row["length"]) for row in rows], [(1, 6), (2, 7)])
        self.assert_refused(f"taquin solve {SHAPES}/pasted.txt missing", "missing")
        self.assert_refused(f"taquin solve {SHAPES}/pasted.txt --goal missing", "no file")

    def test_a_program_that_feeds_boards_gets_each_answer_at_once(self):
        with subprocess.Popen("exec taquin solve - --format json --fsm 2", shell=True, text=True,
                              env=self.env, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
            for ending in ("\n", "\r\n", "\n\n"):
                child.stdin.write(HARD_3X3 + ending)
                child.stdin.flush()
                self.assertIn('"length":31', child.stdout.readline())

    def test_reading_ahead_never_keeps_an_answer_back(self):
        for arguments, length in ((f"{SHAPES}/ruled.txt -", 7), ("- --only 1", 31)):
            child = self.start(f"taquin solve {arguments} --format json --fsm 2")
            if "only" in arguments:
                child.stdin.write(f"{HARD_3X3}\n" * 3)
                child.stdin.flush()
            self.assertIn(f'"length":{length},', child.stdout.readline())

    def test_words_and_misplaced_tiles(self):
        board = "--board '1 2 3/4 5 6/0 7 8'"
        [row] = self.rows(f"taquin solve {board} --notation words --heuristic misplaced")
        self.assertEqual(row["moves"], "right right")
        [row] = self.rows(f"taquin check {board} --moves 'Right, right' --heuristic misplaced")
        self.assertEqual((row["solves"], row["misplaced"]), (True, 2))
        self.run_ok(f"taquin check {board} --moves 'right up'", 1)
        self.assert_refused(f"taquin check {board} --moves 'right rihgt'", "--moves")
        self.assertEqual(self.lengths(f"--board '{HARD_3X3}' --heuristic misplaced"), [31])


if __name__ == "__main__":
    unittest.main()
