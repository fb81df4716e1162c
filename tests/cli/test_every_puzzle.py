"""What tiles have, and does not depend on being tiles, holds for permutation puzzles too."""
import unittest

from support import CUBE, HARD_3X3, PUZZLES, ProgramTest

HOPELESS = "--puzzle cube3 --scramble 'R U F D L B R U F D L B R2 U2 F2 D L B2' --algorithm iddfs"
LRX = ("10 " + "10 " * 10 + "a b c d e f g h i j => b c d e f g h i j a LABEL L "
       "a b c d e f g h i j => j a b c d e f g h i LABEL R "
       "a b - - - - - - - - => b a - - - - - - - - LABEL X GOAL 0 1 2 3 4 5 6 7 8 9")


class Searches(ProgramTest):
    def test_a_killed_search_goes_on_to_the_same_counts(self):
        [plain] = self.rows(CUBE)
        resumed = self.kill_and_resume(CUBE, 6)
        resumable = f"{CUBE} --checkpoint c"
        self.assertEqual((resumed["moves"], resumed["completed"]),
                         (plain["moves"], plain["completed"]))
        self.assert_refused(f"{resumable} --quarter-turns".replace("--fsm 4", "--fsm none"),
                            "made with puzzle cube3, not cube3 quarter turns")
        self.assert_refused("taquin solve --board '1 2/0 3' --fsm 2 --checkpoint c",
                            "puzzle cube3, not sliding tiles")

    def test_a_finished_checkpoint_obeys_the_depth(self):
        for name, solve, length in (("tiles", f"taquin solve --board '{HARD_3X3}'", 31),
                                    ("ring", "taquin solve --puzzle pancake-6 --scramble f2,f6",
                                     2)):
            solve += f" --checkpoint {name}"
            self.assertEqual(self.rows(solve)[0]["length"], length)
            [row] = self.rows(f"{solve} --max-depth {length - 1}", 3)
            self.assertEqual((row["limit"], row["moves"], row["lower_bound"]),
                             ("depth", None, length))
            self.assertEqual(self.rows(f"{solve} --max-depth {length}")[0]["length"], length)

    def test_all_solutions(self):
        solve = "taquin solve --puzzle cube3 --scramble \"F B' U\""
        self.assertEqual(self.rows(f"{solve} --all")[0]["solutions"], ["U' F' B", "U' B F'"])
        self.run_ok("fsmgen build --puzzle cube3 --depth 3 --keep-shortest -o all.fsm")
        for machine in ("all.fsm", "parent", "none", "2"):
            self.assertEqual(self.rows(f"{solve} --count --fsm {machine}")[0]["solution_count"], 2)
        self.run_ok("fsmgen build --puzzle cube3 --depth 1 -o commuting.fsm")
        self.assert_refused(f"{solve} --count --fsm commuting.fsm", "--keep-shortest")

    def test_trace_and_ancestors(self):
        solve = "taquin solve --puzzle pancake-3 --scramble f3,f2"
        self.assertIn("(1 f2)(CHECK)(1 f3)(CHECK)(1 f2)(2 f3)(CHECK)",
                      self.run_ok(f"{solve} --fsm parent --trace").stdout.replace("\n", ""))
        # Its six positions are a ring, on which only the parent is an ancestor within reach.
        self.assertEqual(*(self.rows(f"{solve} --algorithm iddfs --duplicates {control}")[0]
                           ["completed"] for control in ("ancestors", "parent")))

    def test_threads_take_whole_scrambles_of_a_list(self):
        puzzle = "--puzzle topspin-10-4"
        self.run_ok(f"taquin scramble {puzzle} --walk 4 --count 300 --seed 1 > walks")
        solve = f"taquin solve {puzzle} walks --algorithm iddfs --fsm 3 --threads 2"
        listed, shared = self.rows(solve), self.rows(f"{solve} --share subtrees")
        self.assertEqual([(row["moves"], row["completed"]) for row in listed],
                         [(row["moves"], row["completed"]) for row in shared])
        self.assertGreater(sum(row["threads"] == 1 for row in listed), 200)

    def test_estimate_and_check(self):
        true = self.rows(CUBE)[0]["bounds"][:-1]
        guesses = self.rows(CUBE.replace("solve", "estimate"))
        self.assertEqual(guesses[2]["generated"], true[2]["generated"])
        for guess, iteration in zip(guesses, true):
            self.assertAlmostEqual(guess["generated"] / iteration["generated"], 1, delta=0.05)
        check = "taquin check --puzzle cube3 --scramble 'R U' --moves"
        [row] = self.rows(f"{check} \"U' R'\"")
        self.assertEqual((row["board"], row["solvable"], row["solves"]), ("R U", True, True))
        self.assertIn("not solved", self.run_ok(f"{check} \"R' U'\"", 1).stdout)
        self.assert_refused(f"{check} Q", "--moves", "'Q'")

    def test_a_search_that_cannot_end_says_so(self):
        for flags in (f"{HOPELESS} --fsm 2", f"{HOPELESS} --duplicates ancestors",
                      "--set korf100 --only 1 --algorithm iddfs --fsm 2"):
            process = self.start(f"taquin solve {flags} --threads 1")
            self.assertIn("may be out of reach", next(line for line in process.stderr
                                                      if "board" in line))
            process.terminate()
            self.assertEqual(process.wait(), 130)
        self.assertIn("18 moves are enough",
                      self.run_ok(f"taquin solve {HOPELESS} --fsm 2 --time-limit 0.5", 3).stderr)

    def test_a_refusal_names_one_flag_and_builds_nothing(self):
        for flags in ("--size 3x3", "--heuristic manhattan", "--blank x",
                      "--direction backward", "--algorithm beam", "--notation tile"):
            message = self.run_ok(f"taquin solve --puzzle cube3 --scramble R {flags}", 2).stderr
            self.assertEqual([word for word in message.split() if word.startswith("--")],
                             flags.split()[:1])
        self.assert_refused("taquin solve --set korf100 --heuristic 7-8 --trace", "--trace")
        self.assertFalse(self.cache.exists())

    def test_a_file_is_read_once(self):
        (self.folder / "p").write_text(". A A\nB A A\nB B B\n")
        (self.folder / "boards").write_text(f"{HARD_3X3}\n" * 3)
        for command in ("solve boards", "compare boards --algorithm ida", "estimate boards",
                        "check boards", "tables build"):
            self.run_ok(f"bash -c 'taquin {command} --heuristic <(cat p)'")
        self.assertIn("1 move", self.run_ok("echo 'A A .' > strip; taquin solve --size 3x1 "
                                            "--board '1 0 2' --heuristic strip").stdout)


class Machines(ProgramTest):
    def test_the_default_gives_way(self):
        solve = f"taquin solve --puzzle {PUZZLES}/commuting.psvn --scramble rule_1 --memory 100M"
        self.assertRegex(self.run_ok(solve).stderr, "so taking machines of words only")
        solve = "taquin solve --puzzle cube3 --scramble R --algorithm iddfs"
        done = self.run_ok(f"{solve} --memory 1M")
        self.assertIn("fsm parent", done.stdout)
        self.assertIn("so taking less", done.stderr)
        self.assertIn("--memory", self.run_ok(f"{solve} --memory 1M --fsm 5", 3).stderr)
        self.assertIn("time is too short", self.run_ok(f"{solve} --time-limit 0.1").stderr)
        self.assertEqual(self.rows(solve)[0]["fsm"], "5")

    def test_few_moves_get_a_deep_default(self):
        (self.folder / "lrx").write_text(LRX)
        [row] = self.rows("taquin solve --puzzle lrx --scramble X --algorithm iddfs")
        self.assertGreater(int(row["fsm"]), 20)

    def test_words_only_wherever_a_depth_names_a_machine(self):
        puzzle = "--puzzle topspin-12-4 --fsm 2"
        for command in (f"solve {puzzle} --scramble r1,r3", f"estimate {puzzle} --scramble r1,r3",
                        f"compare {puzzle} --scramble r1,r3 --algorithm iddfs",
                        f"branching {puzzle} --by-depth --depth 2"):
            self.assertEqual(self.rows(f"taquin {command} --words-only")[0]["fsm"], "2-words-only")
        rows = self.rows(f"taquin branching {puzzle},2-words-only --by-depth --depth 8")
        self.assertEqual([row["nodes"] for row in rows if row["depth"] == 8], [19727442, 24601602])

    def test_import_gives_back_what_was_exported(self):
        puzzle = "--puzzle topspin-8-4"
        self.run_ok(f"fsmgen build {puzzle} --depth 4 -o m; fsmgen export m > words")
        self.assertNotIn("unproven", self.run_ok(f"fsmgen import words {puzzle} -o i").stdout)
        self.assertEqual(*(self.run_ok(f"fsmgen export {name} --format json").stdout
                           for name in "mi"))
        done = self.run_ok(f"fsmgen import - {puzzle} -o bad", stdin="r1 r1\nr1 r2 # needed\n")
        self.assertIn("nothing replaces 1 of the words, such as r1 r2", done.stderr)
        self.assertFalse(self.rows(f"taquin solve {puzzle} --scramble r3 --fsm bad")[0]["optimal"])
        self.assertIn("standard input:2: move 2: 'r9'",
                      self.run_ok(f"fsmgen import - {puzzle} -o bad", 2, "r1\nr1 r9\n").stderr)

    def test_another_order(self):
        self.run_ok("fsmgen build --puzzle cube3 --order D,U --depth 3 -o m")
        self.assertIn("proven safe", self.run_ok("fsmgen verify m").stdout)
        self.assertIn("witness D U has", self.run_ok("fsmgen explain 'U D' m").stdout)
        self.assertEqual([self.rows(f"taquin solve --puzzle cube3 --scramble U2,D2 --fsm {fsm}")[0]
                          ["moves"] for fsm in "m3"], ["D2 U2", "U2 D2"])
        self.assert_refused("fsmgen build --puzzle cube3 --order D,Q --depth 2", "--order: 'Q'")

    def test_a_budget_of_states_beats_the_depth_of_its_size(self):
        depth, budget = self.rows("taquin branching --puzzle pancake-9 --fsm 4,states=287")
        self.assertLessEqual(budget["minimal_states"], depth["minimal_states"])
        self.assertLess(budget["branching"], depth["branching"])
        self.assertEqual(self.run_ok("taquin tables verify").stdout.count(".fsm"), 2)

    def test_a_deeper_build_goes_on_from_the_levels(self):
        build = "fsmgen build --puzzle cube2 --generators U,R,F --depth"
        self.run_ok(f"{build} 6")
        self.assertIn("cached machine of depth 6", self.run_ok(f"{build} 9 -o a").stderr)
        self.assertRegex(self.run_ok(f"{build} 9 -o c").stderr, "level 9: .* from the cache")
        self.assertEqual((self.folder / "a").read_bytes(), (self.folder / "c").read_bytes())


if __name__ == "__main__":
    unittest.main()
