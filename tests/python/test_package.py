import collections
import doctest
import inspect
import json
import multiprocessing
import operator
import os
import pathlib
import signal
import subprocess
import sys
import tempfile
import unittest

import numpy as np

import taquin

ROOT = pathlib.Path(__file__).resolve().parents[2]
BUILD = pathlib.Path(os.environ["TAQUIN_BUILD"])
STEPS = ((-1, 0), (1, 0), (0, -1), (0, 1))


def neighbours(board):
    """Of a 3x2 board, by move, with None off the board."""
    row, column = divmod(board.index(0), 3)
    for down, right in STEPS:
        cells, other = list(board), 3 * (row + down) + column + right
        if 0 <= row + down < 2 and 0 <= column + right < 3:
            cells[3 * row + column], cells[other] = cells[other], 0
            yield tuple(cells)
        else:
            yield None


def true_distances(goal):
    found, queue = {goal: 0}, collections.deque([goal])
    while queue:
        board = queue.popleft()
        for child in set(neighbours(board)) - {None} - set(found):
            found[child] = found[board] + 1
            queue.append(child)
    return found


def solve_with(machine):
    return taquin.solve_many("korf100", only="9,12", heuristic="manhattan", fsm=machine, threads=2)


class Package(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        os.environ["TAQUIN_CACHE"] = f"{folder.name}/cache"

    def test_the_manual(self):
        failed, tried = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False,
                                         optionflags=doctest.ELLIPSIS)
        self.assertEqual((failed, tried > 15), (0, True))

    def test_the_names_of_release_0_2(self):
        for line in (ROOT / "tests/data/release-0.2/python.txt").read_text().splitlines():
            name, arguments = line.split(": ")
            now = inspect.signature(operator.attrgetter(name)(taquin)).parameters
            self.assertEqual([each for each in now if each in arguments.split()],
                             arguments.split(), name)
        for thing, names in (
                (taquin.solve("1 2/0 3"), "status length moves optimal lower_bound expanded "
                 "generated completed seconds solution_count solutions record trace steps"),
                (taquin.Machine.build(2, 2), "size depth states proven words branching table")):
            self.assertLessEqual(set(names.split()), set(dir(thing)))

    def test_idle_threads_sleep_and_the_environment_is_left_alone(self):
        script = "import os, taquin; print(os.environ.get('OMP_WAIT_POLICY'))"
        done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True,
                              env=os.environ | {"OMP_DISPLAY_ENV": "verbose"})
        self.assertEqual(done.stdout, "None\n")
        self.assertIn("GOMP_SPINCOUNT = '0'", done.stderr)

    def test_every_3x2_board_against_bfs(self):
        for goal in ((1, 2, 3, 4, 5, 0), (3, 0, 1, 5, 2, 4), (1, 1, 2, 0, 2, 3)):
            truth = true_distances(goal)
            boards, target = np.reshape(list(truth), (-1, 2, 3)), np.reshape(goal, (2, 3))
            self.assertEqual(taquin.distances(boards, target).tolist(), list(truth.values()))
            self.assertEqual(taquin.optimal_moves(boards, target).tolist(),
                             [[truth.get(child) == length - 1 for child in neighbours(board)]
                              for board, length in truth.items()])
            self.assertTrue(all(taquin.heuristic_values(boards, goal=target)
                                <= list(truth.values())))

    def test_results_are_the_command_s(self):
        boards = taquin.scrambles("4x3", 3, seed=7, walk=30)
        output = subprocess.check_output(
            "./taquin scramble --size 4x3 --count 3 --seed 7 --walk 30 | ./taquin solve - "
            "--heuristic manhattan --fsm 8 --format json", shell=True, cwd=BUILD / "bin")
        for board, line in zip(boards, output.splitlines(), strict=True):
            result, row = taquin.solve(board, heuristic="manhattan", fsm=8), json.loads(line)
            self.assertEqual((result.record["board"], result.completed, set(result.record)),
                             (row["board"], row["completed"], set(row)))
            self.assertEqual(result.steps()[-1], [[1, 2, 3, 4], [5, 6, 7, 8], [9, 10, 11, 0]])
            self.assertEqual(result._repr_html_().count("<table"), result.length + 1)

    def test_options(self):
        text = "start: 1 2/3 0\ngoal: 1 0/3 2"
        self.assertEqual(taquin.solve(text, notation="words").moves, "up")
        self.assertEqual(taquin.solve([["a", None], ["b", "<"]], "a </b .").length, 1)
        self.assertIn("RIGHT", taquin.solve([[1, 0, 2]], algorithm="iddfs", trace=True).trace)
        self.assertEqual(taquin.distances("korf100", only="1", max_depth=20).tolist(), [-2])
        self.assertEqual(taquin.distances(np.zeros((0, 3, 3))).shape, (0,))
        lines = []
        good = taquin.solve(taquin.scrambles(7, 1, seed=1)[0], algorithm="anytime", time_limit=0.3,
                            progress=lines.append)
        self.assertEqual((good.status, good.optimal), ("solved", False))
        self.assertIn("moves after", lines[-1])

    def test_bad_input_names_its_cause(self):
        good = [[1, 2], [0, 3]]
        for cause, call in {
                "row 2 has 1": lambda: taquin.solve([[1, 2], [0]]),
                "unknown heuristic": lambda: taquin.solve(good, heuristic="manhatan"),
                "time_limit": lambda: taquin.solve(good, time_limit=0),
                "weight cannot be": lambda: taquin.solve(good, weight="much"),
                "no board": lambda: taquin.solve(""),
                "shape": lambda: taquin.distances(good),
                r"boards\[1\].*one blank": lambda: taquin.distances([good, [[1, 0], [0, 3]]]),
                "whole numbers": lambda: taquin.distances([[[1, 2], [256, 3]]]),
                "exact": lambda: taquin.distances([good], weight=2),
                "cannot have a goal": lambda: taquin.distances([good], [[1, 2, 0]]),
                "depth 99": lambda: taquin.Machine.build(3, 99),
                "missing": lambda: taquin.Machine.load("missing")}.items():
            self.assertRaisesRegex(ValueError, cause, call)
        self.assertRaises(MemoryError, taquin.Machine.build, 5, 20, memory="16M")

    def test_a_file_that_changes_is_read_again(self):
        counts = []
        for depth in (2, 14):
            taquin.Machine.build(4, depth).save("m.fsm")
            counts.append(solve_with("m.fsm")[0].completed["generated"])
        self.assertEqual(counts, [1340860, 718703])

    def test_workers(self):
        machine = taquin.Machine.build(4, 8)
        here = [result.completed for result in solve_with(machine)]
        for method in ("fork", "spawn"):
            with multiprocessing.get_context(method).Pool(2) as pool:
                for results in pool.map(solve_with, [machine] * 2):
                    self.assertEqual([result.completed for result in results], here)

    def test_ctrl_c_stops_a_search_and_the_next_works(self):
        script = ("import taquin\n"
                  "try: taquin.solve(taquin.scrambles(6, 1, seed=1)[0], progress=True)"
                  "\nexcept KeyboardInterrupt: print(taquin.solve('1 2/0 3').moves)")
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as child:
            child.stderr.read(1)
            child.send_signal(signal.SIGINT)
            self.assertEqual((child.communicate()[0], child.returncode), (b"r\n", 0))

    def test_the_example(self):
        subprocess.run([sys.executable, ROOT / "examples/label_boards.py", "40", "labels.npz"],
                       check=True, capture_output=True)
        labels = np.load("labels.npz")
        self.assertEqual(labels["boards"].shape, (40, 4, 4))
        self.assertTrue(all(labels["manhattan"] <= labels["distances"]))
        self.assertTrue(all(labels["moves"].any(axis=1)))

    def test_pip_installs_it(self):
        subprocess.run([sys.executable, "-m", "venv", "--system-site-packages", "env"], check=True)
        bare = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
        subprocess.run(["env/bin/pip", "install", "--quiet", "--no-index", "--no-cache-dir",
                        "--config-settings", f"build={BUILD}", ROOT], check=True, env=bare)
        script = "import taquin; print(taquin.__file__, taquin.solve('1 2/0 3').moves)"
        self.assertRegex(subprocess.check_output(["env/bin/python", "-c", script], env=bare),
                         rb"/env/.* r\n")


if __name__ == "__main__":
    unittest.main()
