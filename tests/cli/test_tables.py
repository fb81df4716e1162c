import unittest

from support import ProgramTest, data_rows


class Tables(ProgramTest):
    def tables(self):
        return sorted(self.cache.glob("*.pdb"))

    def test_build_list_verify_clear(self):
        note = self.run_ok("taquin tables build 6-6-3").stderr
        self.assertRegex(note, "about .* of memory and .* of disk")
        # Which levels are kept depends on how long they took.
        listed = [row["file"] for row in self.rows("taquin tables list")
                  if not row["file"].endswith(".level")]
        self.assertEqual(listed,
                         [path.name for path in self.tables()] + ["4x4-shortlex-udlr-14.fsm"])
        self.run_ok("taquin tables verify --rebuild")
        damaged = self.tables()[0]
        damaged.write_bytes(damaged.read_bytes()[:-1] + b"?")
        self.assertIn("checksum", self.run_ok("taquin tables verify", 1).stdout)
        (self.cache / "notes.pdb").write_text("someone else's")
        self.run_ok("taquin tables clear")
        self.assertEqual([path.name for path in self.cache.iterdir()], ["notes.pdb"])

    def test_lengths_of_korf100(self):
        rows = self.rows("taquin solve --set korf100 --only 1-30 --heuristic 6-6-3")
        self.assertEqual([row["length"] for row in rows],
                         [int(row[1]) for row in data_rows("korf100.txt")[:30]])

    def test_refused_at_once_without_the_memory(self):
        self.assert_refused("taquin tables build 7-8 --memory 100M", "needs", "budget", status=3)
        self.assertEqual(self.tables(), [])

    def test_own_partition_and_wrong_size(self):
        (self.folder / "mine.txt").write_text("3 3 2\n1 2 3 4 0 0 0 0 0\n0 0 0 0 5 6 7 8 0\n")
        [row] = self.rows("taquin solve --board '8 6 7/2 5 4/3 0 1' --heuristic mine.txt")
        self.assertEqual((row["length"], row["heuristic"]), (31, "mine.txt"))
        self.assert_refused("taquin solve --set korf100 --heuristic mine.txt", "3x3", "4x4")

    def test_auto_builds_nothing_for_an_easy_board(self):
        [row] = self.rows("taquin solve --set graded --only 5")
        self.assertEqual(row["heuristic"], "manhattan")
        self.assertEqual(self.tables(), [])

    def test_auto_moves_up_for_a_hard_board_and_then_uses_the_cache(self):
        # The budget rules out 7-8, so that the choice does not depend on this machine's speed.
        solve = "taquin solve --set hardest17 --only 1 --memory 200M --max-depth 72"
        self.assertIn("6-6-3: building", self.run_ok(solve, 3).stderr)
        self.assertNotIn("building", self.run_ok(solve, 3).stderr)
        self.assertEqual(self.rows(solve, 3)[0]["heuristic"], "6-6-3")


if __name__ == "__main__":
    unittest.main()
