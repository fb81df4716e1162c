import signal
import unittest

from support import HARD_3X3, ProgramTest


class GoodSolutions(ProgramTest):
    def setUp(self):
        super().setUp()
        self.run_ok("taquin scramble --size 6x6 --seed 1 > six")

    def test_an_easy_board_is_proved(self):
        [row] = self.rows(f"taquin solve --board '{HARD_3X3}' --algorithm anytime")
        self.assertEqual((row["length"], row["lower_bound"], row["optimal"]), (31, 31, True))

    def test_a_hard_board_is_solved_within_the_memory(self):
        [row] = self.rows("taquin solve six --algorithm anytime --time-limit 0.5 --memory 2M")
        self.assertEqual((row["status"], row["optimal"]), ("solved", False))
        self.assertLess(row["lower_bound"], row["length"])
        self.assertLessEqual(row["peak_bytes"], 2 << 20)
        self.run_ok(f"taquin check six --moves {row['moves']}")

    def test_only_a_proved_solution_is_optimal(self):
        for flags, status in (("--board '2 1/3 0'", 0), ("six --max-depth 9", 3)):
            self.assertFalse(self.rows(f"taquin solve {flags}", status)[0]["optimal"])
        self.run_ok("fsmgen build --size 3x3 --depth 8 --rule tightest -o m.fsm")
        text = self.run_ok(f"taquin solve --board '{HARD_3X3}' --algorithm anytime --fsm m.fsm")
        self.assertIn("31 moves (a shorter solution may be lost)", text.stdout)

    def test_no_machine_is_built_beyond_the_time_limit(self):
        done = self.run_ok("taquin solve --set korf50 --only 1 --algorithm anytime "
                           "--time-limit 0.3 --fsm 20 --threads 2")
        self.assertIn("going without machine 20", done.stderr)
        self.run_ok("taquin scramble --size 3x6 --seed 1 > b")
        [row] = self.rows("taquin solve b --time-limit 0.2 --kernel reference", 3)
        self.assertNotEqual(row["fsm"], "states=30000")
        self.assertEqual([*self.cache.glob("*states.fsm"), *self.cache.glob("*-20.fsm")], [])

    def test_an_interrupt_prints_the_best_so_far(self):
        process = self.start("taquin solve six --algorithm anytime --time-limit 300")
        while "moves after" not in (line := process.stderr.readline()):
            self.assertTrue(line)
        process.send_signal(signal.SIGINT)
        self.assertIn("moves (the shortest has at least", process.communicate()[0])
        self.assertEqual(process.returncode, 130)

    def test_an_optimal_search_names_the_remedy(self):
        self.assertIn("--algorithm anytime",
                      self.run_ok("taquin solve six --time-limit 0.3", 3).stderr)
        process = self.start("taquin solve six")
        while "out of reach" not in (line := process.stderr.readline()):
            self.assertTrue(line)
        self.assertIn("--algorithm anytime", line)

    def test_flags_that_do_not_go_together(self):
        self.assert_refused("taquin solve six --weight 0.5", "--weight")
        self.assert_refused("taquin solve six --algorithm bfs --weight 2", "ida and astar")
        self.assert_refused("taquin solve six --width 5", "--algorithm beam")
        self.assert_refused("taquin solve six --weight 2 --max-depth 9 --fsm 2", "--max-depth")

    def test_a_checkpoint_keeps_its_weight(self):
        solve = "taquin solve --set korf100 --only 1 --heuristic manhattan --fsm 2 --checkpoint c"
        self.run_ok(f"{solve} --weight 1.5")
        self.assert_refused(solve, "weight 1.5, not 1")

    def test_compare_gives_lengths_and_plots_them(self):
        compare = ("taquin compare --set korf100 --only 9,12 --fsm 8 --weight 1,2 --width 1,2000 "
                   "--algorithm ida,greedy,beam,anytime --out out")
        rows = self.rows(compare)
        self.assertEqual([(row["algorithm"], row["weight"], row["width"]) for row in rows],
                         [("ida", 1, None), ("ida", 2, None), ("greedy", None, None),
                          ("beam", None, 1), ("beam", None, 2000), ("anytime", None, None)])
        self.assertEqual((rows[0]["mean_length"], rows[0]["excess"]), (45.5, 0))
        self.assertAlmostEqual(rows[2]["excess"], rows[2]["mean_length"] / 45.5 - 1)
        self.assertGreater(rows[3]["mean_length"], rows[4]["mean_length"])
        self.assertEqual(self.rows(compare), rows)
        self.assertIn("length.png", self.run_ok("taquin-plot out").stdout)


if __name__ == "__main__":
    unittest.main()
