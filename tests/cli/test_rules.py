"""Puzzles whose rules have tests and costs."""
import csv
import io
import unittest

from support import EIGHT_WITH_COSTS, ProgramTest, tile_rules

TOLL = "1 4\n0 => 3 LABEL ferry COST 9\n0 => 1 LABEL road\n1 => 2 LABEL road\n2 => 3 LABEL road\n"


class Rules(ProgramTest):
    def write(self, name, text):
        (self.folder / name).write_text(text)

    def test_tiles_as_rules_have_the_lengths_of_the_tile_engine(self):
        self.write("8.psvn", tile_rules(3))
        boards = self.run_ok("taquin scramble --size 3x3 --count 20 --seed 4").stdout
        self.write("boards", "".join(line for line in boards.splitlines(True) if "#" not in line))
        lengths = [row["length"] for row in self.rows("taquin solve boards")]
        for flags in ("", "--heuristic patterns=20K --fsm 3", "--algorithm astar"):
            rows = self.rows(f"taquin solve --puzzle 8.psvn boards {flags}")
            self.assertEqual([row["cost"] for row in rows], lengths)
        [row] = self.rows("taquin solve --puzzle 8.psvn --board '2 1 3 4 5 6 7 8 0'")
        self.assertEqual((row["status"], row["algorithm"]), ("unsolvable", "astar"))

    def test_an_algorithm_that_ignores_costs_is_not_optimal(self):
        self.write("toll.psvn", TOLL + "GOAL 3")
        solve = "taquin solve --puzzle toll.psvn --board 0"
        rows = self.rows(f"{solve} --algorithm ida,astar,bfs,iddfs")
        self.assertEqual([(row["moves"], row["cost"], row["optimal"]) for row in rows],
                         [("road road road", 3, True)] * 2 + [("ferry", 9, False)] * 2)
        self.assertIn("1 move, cost 9 (not optimal)",
                      self.run_ok(f"{solve} --algorithm bfs").stdout)
        self.assertIn("costs at least 3", self.run_ok(f"{solve} --max-depth 2", 3).stdout)
        rows = self.rows("taquin compare --puzzle toll.psvn --board 0 --algorithm bfs,ida --fsm 2")
        self.assertEqual([(row["mean_cost"], row["excess"]) for row in rows], [(9, 2), (3, 0)])
        check = "taquin check --puzzle toll.psvn --board 0 --moves"
        self.assertIn("solved by 3 moves, cost 3",
                      self.run_ok(f"{check} 'road road_3 ROAD'").stdout)
        self.assertIn("move 2: ferry is not legal", self.run_ok(f"{check} road,ferry", 1).stdout)

    def test_auto_takes_a_star_on_hanoi_and_says_so(self):
        solve = "taquin solve --puzzle hanoi-4-10 --board start"
        done = self.run_ok(solve)
        self.assertIn("so taking A*", done.stderr)
        self.assertRegex(done.stdout, r"49 moves.*\n.*\(astar")
        self.assertIn("(ida", self.run_ok(f"{solve} --fsm 2 --max-depth 12", 3).stdout)

    def test_a_star_takes_over_where_cheap_moves_make_long_paths(self):
        ring = "".join(f"{at} => {(at + 1) % 99}\n" for at in range(99))
        self.write("ring.psvn", f"1 100\n{ring}0 => 99 COST 1000000\nGOAL 99")
        solve = "taquin solve --puzzle ring.psvn --board 0"
        [row] = self.rows(f"{solve} --heuristic patterns=0", 3)
        self.assertEqual(row["limit"], "depth")
        self.assertEqual(self.rows(solve)[0]["cost"], 1000000)

    def test_free_rules_refuse_a_machine_of_another_order(self):
        self.write("free.psvn", "2 2 2\n0 - => 1 - LABEL a COST 0\n- 0 => - 1 LABEL b COST 0\n"
                                "0 0 => 1 1 COST 5\nGOAL 1 1")
        self.run_ok("fsmgen build --puzzle free.psvn --order b,a --depth 2 -o ba")
        solve = "taquin solve --puzzle free.psvn --board '0 0' --fsm"
        self.assert_refused(f"{solve} ba", "another --order")
        self.assertEqual(self.rows(f"{solve} 2")[0]["cost"], 0)

    def test_a_machine_for_a_budget(self):
        self.run_ok("fsmgen build --puzzle gripper-3 --max-states 20 -o m && fsmgen verify m")
        self.assertIn(self.rows("fsmgen info m")[0]["minimal_states"], range(2, 21))
        [row] = self.rows("taquin solve --puzzle gripper-3 --board start --fsm states=20")
        self.assertEqual(row["length"], 9)

    def test_a_killed_search_with_costs_goes_on_to_the_same_counts(self):
        self.write("8.psvn", tile_rules(3, lambda cell: 1000 + 37 * cell))
        solve = f"{EIGHT_WITH_COSTS} --heuristic patterns=200 --fsm 2"
        [plain] = self.rows(solve)
        [best_first] = self.rows(f"{solve} --algorithm astar")
        resumed = self.kill_and_resume(solve, plain["bounds"][-5]["bound"])
        self.assertEqual((resumed["cost"], resumed["completed"]),
                         (best_first["cost"], plain["completed"]))
        self.assertTrue(self.rows(solve.replace("solve", "estimate")))

    def test_a_machine_is_exported_imported_and_verified(self):
        self.run_ok("fsmgen build --puzzle gripper-3 --depth 4 -o m && fsmgen export m > words")
        self.run_ok("fsmgen import words --puzzle gripper-3 -o again")
        self.assertIn("proven safe", self.run_ok("fsmgen verify again").stdout)
        [built], [imported] = self.rows("fsmgen info m"), self.rows("fsmgen info again")
        self.assertEqual(built | {"rule": "imported"}, imported)
        self.assertIsNotNone(built["measured_at"])
        self.write("words", "go1 drop1L\n")
        self.run_ok("fsmgen import words --puzzle gripper-3 -o bad")
        self.assertIn("none for go1 drop1L", self.run_ok("fsmgen verify bad", 1).stdout)
        self.assertIn("legal in no position", self.run_ok("fsmgen explain 'go1 go1' m").stdout)
        self.assert_refused("taquin solve --puzzle gripper-4 --board start --fsm m", "gripper-3")

    def test_counts_go_outward_from_a_position(self):
        self.write("toll.psvn", TOLL + "GOAL 3")
        for flags, boards in (("", [1]), ("--from 0", [1, 2, 1]), ("--goal 1", [1, 1, 1])):
            rows = self.rows(f"taquin spheres --puzzle toll.psvn {flags}")
            self.assertEqual([row["boards"] for row in rows], boards)
        self.assertEqual(self.rows("taquin spheres --puzzle hanoi-3-4")[-1]["total"], 81)
        done = self.run_ok("taquin branching --puzzle toll.psvn --from 0 --by-depth --fsm none "
                           "--depth 4 --format csv")
        self.assertEqual([row["nodes"] for row in csv.DictReader(io.StringIO(done.stdout))],
                         ["1", "2", "1", "1", "0"])
        self.assertIn("measured from 0", done.stderr)
        self.assert_refused("taquin spheres --puzzle cube2 --from 0", "--from is for")

    def test_names_belong_to_their_domain_and_stars_are_not_tested(self):
        two = "DOMAIN p 2 a b\nDOMAIN q 2 a b\n"
        for text, total in ((two + "4 p p q q\nX Y X Y => Y X Y X\nGOAL a b a b", 2),
                            (two + "2 p q\nX Y => Y X\nGOAL a b", 4),
                            ("2 2 2\n*A *B => *B *A\nGOAL 0 1", 4),
                            ("2 2 2\n*1 - => - 0\nGOAL 0 1", 2),
                            ("DOMAIN t 2 x -\n2 t t\nA B => B A\nGOAL - -", 4),
                            ("2 3 3\nA B => B A\nGOAL 0 -", 5)):
            self.write("p.psvn", text)
            self.assertEqual(self.rows("taquin spheres --puzzle p.psvn")[-1]["total"], total, text)

    def test_results_and_lists_are_read_back(self):
        solve = "taquin solve --puzzle gripper-2"
        self.write("states", "# goal: 1 - - 1 -\n[0, 2, 2, 0, 0]\n02201\ngo0 go1\n")
        lengths = [row["length"] for row in self.rows(f"{solve} states")]
        self.assertEqual(lengths, [3, 3, 0])
        for form in ("csv", "json"):
            rows = self.rows(f"{solve} states --format {form} | {solve} -")
            self.assertEqual([row["length"] for row in rows], lengths)
        self.write("states", "0 2 2 0 7\n0 2 2 0\n0 2 2 0 0\n")
        done = self.run_ok(f"{solve} states", 2)
        self.assertIn("states:1: '7' is no value of variable 5", done.stderr)
        self.assertIn("states:2: 4 values, and the puzzle has 5 variables", done.stderr)
        self.assertIn("5 moves", done.stdout)

    def test_tables_from_a_file_are_listed_and_verified(self):
        self.write("lines", "project 4\nmap HAND 0 1\nquit\nproject 5 6\n")
        self.write("abst", "abstraction {\n  HAND { 1 1 2 3 }\n  projection { K K K P K K }\n}\n")
        build = "taquin tables build --puzzle gripper-3"
        tables = self.run_ok(f"{build} lines").stdout.splitlines()
        self.assertEqual(len(tables), 3)
        self.assertEqual(self.run_ok(f"{build} abst").stdout.splitlines()[1], tables[1])
        self.assertEqual([row["result"] for row in self.rows("taquin tables verify --rebuild")],
                         ["ok", "ok"])
        self.write("lines", "map HAND 0 9\n")
        self.assert_refused(f"{build} lines", "lines:1: '9' is no value")
        self.assert_refused("taquin tables build patterns=1M --puzzle hanoi-4-10 --memory 2M",
                            "--memory", status=3)


if __name__ == "__main__":
    unittest.main()
