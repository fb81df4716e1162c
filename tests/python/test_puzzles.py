"""Permutation puzzles."""
import pathlib
import pickle
import tempfile
import unittest

import numpy as np

import taquin
from support import ROOT, PackageTest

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

    def test_rules_with_tests_and_costs(self):
        machine = pickle.loads(pickle.dumps(taquin.Machine.build(puzzle="hanoi-3-3", depth=3)))
        result = taquin.solve("start", puzzle="hanoi-3-3", fsm=machine)
        self.assertEqual((result.length, result.cost, result.optimal), (7, 7, True))
        self.assertEqual(sum(taquin.spheres(puzzle="hanoi-3-3")), 27)
        walks = taquin.walks("gripper-3", 4, 6, seed=1)
        self.assertEqual({row["solved"] for row in taquin.compare(walks, puzzle="gripper-3")}, {4})
        toll = pathlib.Path("toll.psvn")
        toll.write_text("2 3 2  0 - => 2 - COST 9  0 - => 1 - COST 2  1 - => 2 -  GOAL 2 0")
        self.assertEqual(taquin.distances([[0, 0], [1, 0], [0, 1]], puzzle=toll).tolist(),
                         [3, 1, -1])
        with self.assertRaisesRegex(ValueError, "ignores them"):
            taquin.distances([[0, 0]], puzzle=toll, algorithm="bfs")

    def test_states_in_lists_arrays_tables_and_patterns(self):
        import pandas
        stacks = [[2, 1, 3, 4], [3, 1, 2, 4]]
        for held in (stacks, np.array(stacks) - 1, np.array(stacks, float), ["2 1 3 4", "f2 f3"],
                     pandas.DataFrame(stacks), pandas.DataFrame({"stack": stacks, "n": [7, 8]}),
                     pandas.Series(stacks), pandas.DataFrame(stacks, columns=list("wxyz"))):
            self.assertEqual(taquin.distances(held, puzzle="pancake-4").tolist(), [1, 2], held)
        self.assertEqual(taquin.solve(stacks[0], stacks[1], puzzle="pancake-4").moves, "f3")
        twisted = {"CORNERS": {"pieces": np.arange(8), "orientation": [1] + [0] * 7}}
        cube = ROOT / "databases/puzzles/cube2.tws"
        self.assertIs(taquin.is_solvable(twisted, puzzle=cube), np.False_)
        self.assertRaisesRegex(ValueError, "give that definition", taquin.is_solvable, twisted,
                               puzzle="cube2")
        with self.assertRaisesRegex(ValueError, r"boards\[1\]: the state has the piece 1 2 times"):
            taquin.distances([stacks[0], [1, 1, 3, 4]], puzzle="pancake-4")
        self.assertTrue(taquin.is_solvable(taquin.states("cube3", 5), puzzle="cube3").all())

    def test_heuristics(self):
        stacks = [[3, 2, 5, 4, 1], [1, 2, 3, 4, 5]]
        self.assertEqual(taquin.heuristic_values(stacks, "gap", puzzle="pancake-5").tolist(),
                         [3, 0])
        result = taquin.solve("R U F D L B R2", puzzle="cube3", heuristic="patterns=64K", fsm=2)
        self.assertEqual((result.length, result.record["heuristic"]), (7, "patterns=64K"))
        rows = taquin.compare(stacks, puzzle="pancake-5", heuristic=["gap", "patterns=1K"], fsm=2)
        self.assertEqual([(row["heuristic"], row["solved"]) for row in rows],
                         [("gap", 2), ("patterns=1K", 2)])

    def test_spheres_and_inverses_of_a_list(self):
        turn = [[1, 2, 3, 4, 0]]
        self.assertEqual(taquin.spheres(puzzle=turn), [1, 1, 1, 1, 1])
        self.assertEqual(taquin.spheres(puzzle=turn, quarter_turns=True), [1, 2, 2])
        self.assertEqual(taquin.solve("m1", puzzle=turn, quarter_turns=True).moves, "m1'")
        self.assertEqual(taquin.spheres(puzzle=FLIPS, quarter_turns=True), [1, 3, 6, 11, 3])
        self.assertEqual(taquin.spheres(3, "first", max_depth=3), [1, 2, 4, 8])
        self.assertEqual(taquin.spheres(puzzle="cube2", generators="U", as_given=True), [1] * 4)
        with self.assertRaises(MemoryError):
            taquin.spheres(puzzle="cube3", memory="16M")

    def test_moves_that_are_left_out_are_named(self):
        with self.assertWarnsRegex(UserWarning, "left out x,"):
            machine = taquin.Machine.build(puzzle=ROOT / "tests/data/puzzles/moves-named-x-y.def",
                                           depth=2)
        self.assertEqual(machine.moves, ["w", "v", "y"])

    def test_all_that_the_command_has(self):
        self.assertEqual(taquin.solve("F B' U", puzzle="cube3", all=True, fsm=2).solutions,
                         ["U' F' B", "U' B F'"])
        self.assertIn("(1 two)", taquin.solve("three", puzzle=FLIPS, algorithm="iddfs", trace=True,
                                              duplicates="ancestors").trace)
        cube = dict(puzzle="cube3", fsm=2, words_only=True, checkpoint="cube.ckpt")
        self.assertEqual(taquin.solve("R U F", max_depth=2, **cube).record["fsm"], "2-words-only")
        self.assertRaisesRegex(ValueError, "made with board R U F", taquin.solve, "R U", **cube)
        self.assertEqual(taquin.solve("R U F", **cube).length, 3)
        self.assertEqual(taquin.is_solvable(["R", "U"], puzzle="cube3").tolist(), [True, True])
        self.assertLessEqual(taquin.Machine.build(puzzle="pancake-7", max_states=50).states, 50)
        turned = taquin.Machine.build(puzzle="cube3", depth=2, order="D,U")
        self.assertEqual(taquin.solve("U2 D2", puzzle="cube3", fsm=turned).moves, "D2 U2")
        every = taquin.Machine.build(puzzle="cube3", depth=2, rule="keep-shortest")
        self.assertEqual(taquin.solve("U D", puzzle="cube3", fsm=every, count=True).solution_count,
                         2)

    def test_searches(self):
        cube = dict(puzzle="cube2", generators="U,R", quarter_turns=True)
        walks = taquin.walks(count=3, walk=4, seed=1, **cube)
        self.assertEqual(taquin.distances(walks, **cube).tolist(), [4, 4, 4])
        machine = taquin.Machine.build(depth=4, **cube)
        rows = taquin.compare(walks, fsm=["none", machine], **cube)
        self.assertEqual([(row["algorithm"], row["branching"]) for row in rows],
                         [("bfs", None), ("iddfs", 4), ("iddfs", machine.branching)])

    def test_each_item_is_one_scramble_or_is_named(self):
        for item in ("", " ", "# x", "R\nU", "R\rU", None):
            for function in (taquin.solve_many, taquin.distances, taquin.compare):
                self.assertRaisesRegex(ValueError, r"^boards\[1]", function, ["R U", item, "F"],
                                       puzzle="cube2")
        for items in (["R U # x\n", "# y\nF"], iter(["R U", "F"]), np.array(["R U", "F"])):
            self.assertEqual(taquin.distances(items, puzzle="cube2", fsm=2).tolist(), [2, 1])
        self.assertRaisesRegex(ValueError, "no column holds", taquin.distances, {"R": "U Q"},
                               puzzle="cube2")

    def test_a_move_is_read_by_its_points(self):
        for move in ([1, 2, 0], {0: 1, 1: 2, 2: 0}, {2: 0, 0: 1, 1: 2}, np.float32([1, 2, 0])):
            self.assertEqual(taquin.solve("a", puzzle={"a": move}).moves, "a a")
        for move in ({1: 2, 2: 1}, {1, 2, 0}, np.float32([1.5, 2, 0]), [np.nan, 0], "120"):
            self.assertRaisesRegex(ValueError, r"^puzzle\['a']", taquin.solve, "a",
                                   puzzle={"a": move})
            self.assertRaisesRegex(ValueError, r"^puzzle\[0]", taquin.walks, [move], 1, 1)

    def test_optimal_moves_and_steps_on_every_puzzle(self):
        for puzzle in ("pancake-5", "topspin-6-4", "hanoi-3-3", "gripper-2"):
            starts = taquin.walks(puzzle, 6, 9, seed=3)
            names = taquin.spheres(puzzle=puzzle, max_depth=0).moves
            optimal = taquin.optimal_moves(starts, puzzle=puzzle)
            self.assertEqual(optimal.shape, (6, len(names)))
            for start, flags in zip(starts, optimal):
                result = taquin.solve(start, puzzle=puzzle, algorithm="iddfs", all=True)
                firsts = {moves.split()[0] for moves in result.solutions if moves}
                self.assertEqual(flags.sum(), len(firsts), (puzzle, start))
                steps = pickle.loads(pickle.dumps(result)).steps()
                self.assertEqual(steps, result.steps())
                self.assertEqual(taquin.distances(steps, puzzle=puzzle).tolist(),
                                 list(range(result.length, -1, -1)))

    def test_optimal_moves_go_by_cost(self):
        with tempfile.NamedTemporaryFile("w", suffix=".psvn") as file:
            file.write("1\n4\n0 => 3 COST 5\n0 => 1 COST 1\n1 => 3 COST 3\n0 => 2 COST 0\n"
                       "2 => 3 COST 4\nGOAL 3\n")
            file.flush()
            flags = taquin.optimal_moves(np.array([[0], [1], [3]]), puzzle=file.name)
        self.assertEqual(flags.astype(int).tolist(), [[0, 1, 0, 1, 0], [0, 0, 1, 0, 0], [0] * 5])

    def test_arrays_and_branching_of_rules(self):
        towers = np.array([[0, 0, 1, 0, 0, 1], [1, 0, 0, 1, 0, 0]])
        self.assertEqual(taquin.distances(towers, puzzle="hanoi-3-2").tolist(), [3, 0])
        self.assertGreater(taquin.Machine.build(puzzle="hanoi-4-6", depth=2).branching, 1)

    def test_errors(self):
        for cause, call in {
                "no permutation": lambda: taquin.Machine.build(puzzle=[[0, 0]], depth=2),
                "no size": lambda: taquin.Machine.build(4, 2, puzzle="cube2"),
                "need a puzzle": lambda: taquin.solve("1 2/0 3", quarter_turns=True),
                r"boards\[1]: move 1": lambda: taquin.distances(["R", "X"], puzzle="cube2"),
                "has 2 pieces": lambda: taquin.solve([[1, 2], [0, 3]], puzzle="cube2")}.items():
            self.assertRaisesRegex(ValueError, cause, call)


if __name__ == "__main__":
    unittest.main()
