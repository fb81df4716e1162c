"""Permutation puzzles."""
import pickle
import unittest

import numpy as np

import taquin
from support import PackageTest

FLIPS = {"two": [1, 0, 2, 3], "three": [2, 1, 0, 3], "four": [3, 2, 1, 0]}


class Puzzles(PackageTest):
    def test_a_name_a_dict_and_an_array_give_one_table(self):
        named = taquin.Machine.build(puzzle="pancake-4", depth=3)
        self.assertEqual((named.size, named.moves, named.words[0]),
                         ("pancake-4", ["f2", "f3", "f4"], "f2 f2"))
        for puzzle in (FLIPS, np.array(list(FLIPS.values()))):
            machine = pickle.loads(pickle.dumps(taquin.Machine.build(puzzle=puzzle, depth=3)))
            self.assertEqual(machine.table.tolist(), named.table.tolist())
        self.assertEqual(taquin.solve("two four", puzzle=FLIPS, fsm=named).moves, "four two")

    def test_searches(self):
        cube = dict(puzzle="cube2", generators="U,R", quarter_turns=True)
        walks = taquin.walks(count=3, walk=4, seed=1, **cube)
        self.assertEqual(taquin.distances(walks, **cube).tolist(), [4, 4, 4])
        machine = taquin.Machine.build(depth=4, **cube)
        rows = taquin.compare(walks, fsm=["none", machine], **cube)
        self.assertEqual([(row["algorithm"], row["branching"]) for row in rows],
                         [("bfs", None), ("iddfs", 4), ("iddfs", machine.branching)])

    def test_errors(self):
        for cause, call in {
                "no permutation": lambda: taquin.Machine.build(puzzle=[[0, 0]], depth=2),
                "no size": lambda: taquin.Machine.build(4, 2, puzzle="cube2"),
                "need a puzzle": lambda: taquin.solve("1 2/0 3", quarter_turns=True),
                "line 2: move 1": lambda: taquin.distances(["R", "X"], puzzle="cube2"),
                "takes scrambles": lambda: taquin.solve([[1, 2], [0, 3]], puzzle="cube2"),
                "takes no puzzle": lambda: taquin.is_solvable("R", puzzle="cube2"),
                "steps are for": lambda: taquin.solve("R", puzzle="cube2", fsm=2).steps()}.items():
            self.assertRaisesRegex(ValueError, cause, call)


if __name__ == "__main__":
    unittest.main()
