"""Every function takes what users hold."""
import os
import pathlib
import types
import unittest
import warnings

import numpy as np
import pandas as pd

import taquin
from support import PackageTest

GRIDS = np.array([[[0, 1, 2], [4, 5, 3], [7, 8, 6]], [[1, 2, 3], [0, 7, 6], [5, 4, 8]]])
FLAT = GRIDS.reshape(2, 9)
LINES = [" ".join(map(str, board)) for board in FLAT]
FROM_ZERO = np.where(GRIDS == 0, 8, GRIDS - 1)


class Conversion(PackageTest):
    def setUp(self):
        super().setUp()
        self.enterContext(warnings.catch_warnings())
        warnings.filterwarnings("ignore", ".*(reading boards from|an index|solving two boards)")

    def test_many_boards(self):
        pathlib.Path("boards.txt").write_text("\n".join(LINES))
        named = pd.DataFrame(FLAT, columns=[f"c{cell}" for cell in range(9)]).assign(depth=1)
        for boards in (GRIDS, FLAT, FLAT.astype(float), [tuple(row) for row in FLAT], LINES,
                       iter(GRIDS), np.where(FLAT == 0, np.nan, FLAT), np.where(FLAT, FLAT, 9),
                       pd.DataFrame(FLAT), named, pd.DataFrame({"state": list(FLAT), "n": 3}),
                       pd.Series(LINES), pd.Series(list(GRIDS)), "boards.txt",
                       np.where(GRIDS == 0, -1, GRIDS - 1)):
            self.assertEqual(taquin.distances(boards).tolist(), [4, 7], boards)
        self.assertEqual(taquin.distances([GRIDS[0], [[1, 2], [0, 3]]]).tolist(), [4, 1])

    def test_every_function_takes_them(self):
        for boards, options in ((FLAT, {}), (LINES, {}), (FROM_ZERO, {"blank": 8})):
            self.assertEqual([each.length for each in taquin.solve_many(boards, **options)], [4, 7])
            self.assertEqual(taquin.heuristic_values(boards, **options).tolist(), [4, 7])
            self.assertEqual(taquin.is_solvable(boards, **options).tolist(), [True, True])
            self.assertEqual(taquin.optimal_moves(boards, **options).tolist(),
                             taquin.optimal_moves(GRIDS).tolist())
            [row] = taquin.compare(boards, algorithm="bfs", **options)
            self.assertEqual(row["mean_length"], 5.5)

    def test_each_item_is_one_board_or_is_named(self):
        functions = (taquin.solve_many, taquin.distances, taquin.optimal_moves, taquin.is_solvable,
                     taquin.heuristic_values, taquin.compare)
        for item in ("", "     ", "# a comment", "not available", None, np.nan,
                     "\n".join(LINES), "\r".join(LINES), "1 2 3 4 5 6 7 7 0"):
            for at in range(3):
                items = [*LINES[:at], item, *LINES[at:]]
                with self.subTest(items=items):
                    for function in functions:
                        self.assertRaisesRegex(ValueError, rf"^boards\[{at}]", function, items)
                    self.assertRaisesRegex(ValueError, rf"^boards\[{at}]", taquin.distances,
                                           pd.Series(items))
                    self.assertRaisesRegex(ValueError, rf"^goal\[{at}]", taquin.distances, GRIDS,
                                           items)
                    self.assertRaisesRegex(ValueError, rf"^boards.iloc\[{at}]", taquin.distances,
                                           pd.DataFrame({"board": items, "n": 1}))
        for cause, items in {
                r"boards\[0] holds 0": ["# nothing", "1 2/0 3"],
                r"boards\[1] holds 0": ["012453786", "", "123076548"],
                r"boards\[0] holds 2": ["\n".join(LINES), "# so that the sum is right"],
                r"boards\[2]: tile": ["1 2\n0 3", "1 2\n3 0\n", "1 2/2 0"]}.items():
            self.assertRaisesRegex(ValueError, cause, taquin.distances, items)

    def test_items_in_any_shape(self):
        rows = [" ".join(map(str, row)) for grid in GRIDS for row in grid]
        for items, options in (
                ([f"{line}  # a comment\r\n" for line in LINES], {}),
                (["\n".join(rows[:3]), "\n".join(rows[3:])], {}),
                ([f"{index} {line} 99" for index, line in zip((11, 12), LINES)], {}),
                ([str(grid.tolist()) for grid in GRIDS], {}), (np.array(LINES), {}), (rows, {}),
                (["a title", *LINES], {"skip_lines": 1}),
                (["n,b", *(f"1,{line}" for line in LINES)], {"column": "b"}),
                ([LINES[0], "1 2 3 4 5 6 7 7 0", LINES[1]], {"only": [1, 3]}),
                (pd.DataFrame({"board": LINES, "remark": ['"a"', "b\nc"]}), {})):
            self.assertEqual(taquin.distances(items, **options).tolist(), [4, 7], items)
        self.assertEqual(taquin.distances(LINES, input_format="pairs").shape, (1,))
        self.assertEqual(taquin.solve(["# one", f"start: {LINES[0]}", "goal: last"]).length, 4)
        self.assertEqual(taquin.solve(["1000", "2000", "0", "3000"], "1000 2000/3000 0").moves, "r")

    def test_nothing_is_cut_off(self):
        half = np.float32(2.5)
        for cause, call in {
                "whole numbers": lambda: taquin.solve(np.array([1, half, 0, 3], np.float32)),
                r"iloc\[0]": lambda: taquin.distances(
                    pd.DataFrame([[1, half, 0, 3], [1, 2, 0, 3]], columns=list("abcd"))),
                "cannot be a dict": lambda: taquin.distances(dict([LINES])),
                "cannot be a mappingproxy": lambda: taquin.solve(
                    types.MappingProxyType({1: 1, 2: 2, 0: 3, 3: 0})),
                "size must be": lambda: taquin.scrambles(GRIDS.shape, 1),
                "count: ": lambda: taquin.scrambles(3, half),
                "seed: ": lambda: taquin.scrambles(3, 1, seed=half),
                "walk: ": lambda: taquin.walks("cube2", 1, half),
                "depth: ": lambda: taquin.Machine.build(3, half),
                "repeats: ": lambda: taquin.compare(GRIDS, repeats=half)}.items():
            self.assertRaisesRegex(ValueError, cause, call)

    def test_one_board(self):
        for board in (GRIDS[0], FLAT[0], FLAT[:1], GRIDS[0].astype(float), pd.Series(FLAT[0]),
                      pd.DataFrame(GRIDS[0]), tuple(FLAT[0]), GRIDS[:1]):
            self.assertEqual(taquin.solve(board).length, 4, board)
            self.assertEqual(taquin.distances(board).tolist(), [4], board)
        self.assertEqual(taquin.solve(FLAT[:1], size=3).length, 4)
        self.assertEqual(taquin.solve([1, 2, 3, 0, 4, 5], size=(3, 2)).record["size"], "2x3")
        self.assertIs(taquin.is_solvable(GRIDS[0]), np.True_)
        with self.assertWarnsRegex(UserWarning, "4x1"):
            self.assertEqual(taquin.solve([[1, 0, 2, 3]]).moves, "rr")

    def test_goals(self):
        for boards in (GRIDS, "\n".join(LINES)):
            for goal in (GRIDS[0], FLAT[0], LINES[0], FLAT[0].astype(float), pd.Series(FLAT[0])):
                self.assertEqual(taquin.distances(boards, goal)[0], 0, goal)
            for goals in (GRIDS, FLAT, LINES, pd.DataFrame(FLAT)):
                self.assertEqual(taquin.distances(boards, goals).tolist(), [0, 0], goals)
        in_order = np.arange(9).reshape(3, 3)
        self.assertEqual(taquin.distances(FROM_ZERO, in_order, blank=8).tolist(), [4, 7])

    def test_no_keyword_is_ignored_in_silence(self):
        for only in (2, [2], "2", range(2, 3), np.array([2])):
            self.assertEqual(taquin.distances(FLAT, only=only).tolist(), [7])
        [row] = taquin.compare(GRIDS, algorithm="iddfs", duplicates="none", out=None)
        self.assertEqual((row["fsm"], os.path.exists("None")), ("none", False))
        for cause, call in {
                "size is 4x4": lambda: taquin.distances(GRIDS, size=4),
                "only: there is no board 3": lambda: taquin.distances(GRIDS, only=[1, 3]),
                "skip_lines is for": lambda: taquin.distances(GRIDS, skip_lines=1),
                "threads must be": lambda: taquin.compare(GRIDS, threads=[-1]),
                "give size,": lambda: taquin.solve([1, 2, 3, 4, 0, 5]),
                "cannot open nothing.txt": lambda: taquin.distances("nothing.txt")}.items():
            self.assertRaisesRegex(ValueError, cause, call)
        for name, call in {
                "count": lambda: taquin.distances(GRIDS, count=True),
                "width": lambda: taquin.solve(GRIDS[0], width=5),
                "fsm": lambda: taquin.solve(GRIDS[0], algorithm="bfs", fsm=2),
                "weight": lambda: taquin.heuristic_values(GRIDS, weight=2),
                "checkpoint": lambda: taquin.compare(GRIDS, fsm=2, checkpoint="c")}.items():
            self.assertWarnsRegex(UserWarning, f"{name} has no effect", call)

    def test_a_tile_0_is_no_blank(self):
        result = taquin.solve(FROM_ZERO[0], np.arange(9), blank=8)
        self.assertEqual(result.steps()[-1], [[0, 1, 2], [3, 4, 5], [6, 7, None]])
        page = result._repr_html_()
        self.assertEqual((page.count(">0</td>"), page.count("></td>")), (5, 5))
        self.assertNotIn("shortest", page)
        rough = taquin.solve("8 6 7/2 5 4/3 0 1", weight=3)
        self.assertIn("may not be the shortest", rough._repr_html_())

    def test_scrambles_have_the_tiles_of_their_goal(self):
        goal = [[5, 5, 7], [9, 7, 0]]
        boards = taquin.scrambles("3x2", 20, seed=1, goal=goal)
        self.assertEqual({tuple(sorted(board.flat)) for board in boards}, {(0, 5, 5, 7, 7, 9)})
        self.assertTrue(all(taquin.distances(boards, goal) >= 0))

    def test_help_lists_the_names(self):
        for thing in (taquin.Options, taquin.solve):
            self.assertRegex(thing.__doc__, r"(?s)iddfs.*anytime.*manhattan.*6-6-3")


if __name__ == "__main__":
    unittest.main()
