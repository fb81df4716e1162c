import csv
import signal
import unittest

from support import HARD_3X3, ProgramTest


class Solve(ProgramTest):
    def test_json_has_the_documented_keys(self):
        [row] = self.rows("taquin solve --set korf100 --only 9 --heuristic manhattan --fsm 14")
        self.assertEqual((row["id"], row["status"], row["length"]), (9, "solved", 46))
        self.assertEqual(row["completed"], {"expanded": 375443, "generated": 718703})
        self.assertEqual((len(row["moves"]), row["iterations"], row["goal"]), (46, 8, "first"))
        self.assertGreater(row["generated"], row["expanded"])
        self.assertGreater(row["seconds"], 0)

    def test_csv_and_text(self):
        output = self.run_ok(f"taquin solve --board '{HARD_3X3}' --format csv").stdout
        [row] = csv.DictReader(output.splitlines())
        self.assertEqual(row["length"], "31")
        self.assertIn("31 moves", self.run_ok("taquin solve -", stdin=HARD_3X3).stdout)

    def test_unsolvable_is_an_answer(self):
        self.assertEqual(self.rows("taquin solve --board '2 1/3 0'")[0]["status"], "unsolvable")

    def test_any_goal(self):
        [row] = self.rows("taquin solve --board '1 2 3/4 5 0' --goal '1 0 2/4 5 3'")
        self.assertEqual(row["moves"], "ul")

    def test_a_bad_line_does_not_stop_the_others(self):
        rows = self.rows("taquin solve -", 2, "1 2/0 3\n1 1/0 3\n1 0/3 2\n")
        self.assertEqual([row["status"] for row in rows], ["solved", "invalid", "solved"])

    def test_bad_boards(self):
        self.assert_refused("taquin solve --board '1 2 3/4 5 5/7 8 0'", "5", "repeated")
        self.assert_refused("taquin solve --board '1 2 3/4 5 6/7 0'", "--board")
        self.assert_refused("taquin solve --board '1 2 3 4 5 6 7 8 9 0' --size 3x3", "10", "3x3")
        self.assert_refused("taquin solve --board '1 2 3/4 5 6/7 9 0'", "9")

    def test_bad_usage(self):
        self.assert_refused("taquin solve --set korf100 --fast", "--fast")
        self.assert_refused("taquin solve --set korf100 --threads 0", "--threads")
        self.assert_refused("taquin solve --set korf100 --only 101", "101")
        self.assert_refused("taquin solve --set korf", "korf100")
        self.assert_refused("taquin solve missing.txt", "missing.txt")
        self.assert_refused("taquin", "subcommand")
        self.assert_refused("fsmgen build --size 13x2 --depth 4", "13x2")

    def test_damaged_machine(self):
        self.run_ok("fsmgen build --size 3x3 --depth 8 -o good.fsm")
        good = (self.folder / "good.fsm").read_bytes()
        (self.folder / "short.fsm").write_bytes(good[:-9])
        (self.folder / "altered.fsm").write_bytes(good[:-9] + b"?" + good[-8:])
        solve = f"taquin solve --board '{HARD_3X3}' --fsm"
        self.assertEqual(self.rows(f"{solve} good.fsm")[0]["length"], 31)
        self.assert_refused(f"{solve} short.fsm", "short.fsm", "truncated")
        self.assert_refused(f"{solve} altered.fsm", "altered.fsm", "checksum")
        self.assert_refused("fsmgen info altered.fsm", "altered.fsm", "checksum")

    def test_limit(self):
        [row] = self.rows("taquin solve --set hardest17 --only 1 --fsm 2 --time-limit 0.05", 3)
        self.assertEqual((row["status"], row["limit"], row["length"]), ("limit", "time", None))

    def test_interrupt(self):
        process = self.start("taquin solve --set korf100 --algorithm iddfs --fsm 13")
        process.stderr.readline()  # The note about the machine shows that the program is up.
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 130)


if __name__ == "__main__":
    unittest.main()
