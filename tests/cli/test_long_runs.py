import ctypes
import fcntl
import os
import re
import signal
import time
import unittest

from support import BOARD, HARD_3X3, ProgramTest, completed

# With the reference kernel it takes minutes, so that no kill comes too late.
HARD = "taquin solve --set korf100 --only 88 --heuristic manhattan --fsm 2"


class Checkpoints(ProgramTest):
    def signal_after_a_save(self, command, number):
        path = self.folder / "c"
        before = path.read_bytes() if path.exists() else None
        process = self.start(command)
        while process.poll() is None and (not path.exists() or path.read_bytes() == before):
            time.sleep(0.002)
        process.send_signal(number)
        return process.wait()

    def test_kills_change_no_count(self):
        slow = f"{HARD} --kernel reference --checkpoint c --checkpoint-interval 0.01"
        for kill in range(8):
            status = self.signal_after_a_save(f"{slow} --threads {1 + kill % 3}", signal.SIGKILL)
            self.assertEqual(status, -signal.SIGKILL)
        # With no depth to search, it can have counts only from the file.
        [saved] = self.rows(f"{HARD} --checkpoint c --max-depth 0", 3)
        self.assertGreater(saved["completed"]["generated"], 0)
        further = f"{HARD} --max-depth {saved['lower_bound']}"
        self.assertEqual(self.rows(f"{further} --checkpoint c", 3)[0]["completed"],
                         self.rows(further, 3)[0]["completed"])

    def test_sigterm_saves(self):
        endless = "taquin solve --set korf100 --only 1 --algorithm iddfs --fsm 2 --checkpoint c"
        self.assertEqual(self.signal_after_a_save(endless, signal.SIGTERM), 130)
        self.assertIn("resuming", self.run_ok(f"{endless} --time-limit 0.01", 3).stderr)

    def test_a_signal_between_boards_saves(self):
        solve = "taquin solve - --heuristic manhattan --checkpoint c --checkpoint-interval 999"
        process = self.start(solve + " --format json")
        process.stdin.write(HARD_3X3 + "\n")
        process.stdin.flush()
        self.assertIn('"length":31', process.stdout.readline())
        process.terminate()
        self.assertEqual(process.wait(), 130)
        self.assertIn(HARD_3X3, self.run_ok(solve, 2, stdin="1 2/0 3").stderr)

    def test_auto_goes_on_with_the_machine_that_a_checkpoint_has(self):
        self.run_ok("taquin scramble --size 9x2 --walk 60 --seed 1 > b")
        for flags, fsm in (("--heuristic strips", "18"), ("", "states=30000")):
            self.run_ok(f"taquin solve b {flags} --checkpoint c{fsm} --max-depth 5", 3)
            self.assertEqual(self.rows(f"taquin solve b --checkpoint c{fsm}")[0]["fsm"], fsm)

    def test_a_shorter_list_keeps_the_rest_of_the_file(self):
        solve = "taquin solve --set graded --heuristic manhattan --checkpoint c --only"
        self.rows(f"{solve} 1-3")
        self.rows(f"{solve} 1")
        self.assertIn("it was made with board", self.run_ok(f"{solve} 1,2,4", 2).stderr)
        self.assertEqual([row["length"] for row in self.rows(f"{solve} 1-4")], [1, 2, 3, 4])

    def test_a_limit_reports_its_bound_and_a_list_resumes(self):
        solve = "taquin solve --set korf100 --only 8,9 --heuristic manhattan --checkpoint c"
        rows = self.rows(f"{solve} --max-depth 46", 3)
        self.assertEqual([(row["lower_bound"], row["length"]) for row in rows],
                         [(48, None), (None, 46)])
        self.assertEqual([row["completed"] for row in self.rows(solve)],
                         [completed(8, 14), completed(9, 14)])

    def test_the_direction_is_kept(self):
        [whole] = self.rows(f"{BOARD} --direction backward")
        self.run_ok(f"{BOARD} --direction backward --checkpoint c --max-depth 46", 3)
        self.assert_refused(f"{BOARD} --checkpoint c", "direction backward, not forward")
        [row] = self.rows(f"{BOARD} --direction auto --checkpoint c")
        self.assertEqual((row["direction"], row["completed"]), ("backward", whole["completed"]))
        self.run_ok(f"taquin check --set korf100 --only 7 --moves {row['moves']}")

    def test_a_direction_that_is_open_may_go_on_forward(self):
        self.run_ok(f"{BOARD} --direction auto --checkpoint c --max-depth 40", 3)
        self.assert_refused(f"{BOARD} --direction backward --checkpoint c", "auto, not backward")
        self.assertEqual(self.rows(f"{BOARD} --checkpoint c")[0]["completed"], completed(7, 14))

    def test_another_search_is_refused_by_name(self):
        self.run_ok(f"{BOARD} --fsm 8 --checkpoint c --max-depth 40", 3)
        saved = (self.folder / "c").read_bytes()
        self.assert_refused(f"{BOARD} --fsm 2 --checkpoint c", "fsm 8, not 2")
        other = "taquin solve --set korf100 --fsm 8 --checkpoint c --heuristic"
        self.assert_refused(f"{other} manhattan --only 9", "board 2 11 15 5/")
        self.assert_refused(f"{other} linear-conflict --only 7", "heuristic manhattan")
        self.assertEqual((self.folder / "c").read_bytes(), saved)
        (self.folder / "c").write_bytes(saved[:-1])
        self.assert_refused(f"{BOARD} --fsm 8 --checkpoint c", "truncated")


class Cache(ProgramTest):
    SOLVE = "taquin solve --set korf100 --only 9 --heuristic 6-6-3 --fsm 8"

    def watch_the_cache(self):
        """A file of inotify's events, with the name of each file that is renamed into place."""
        # Both ends of a rename are watched, since equal events in a row would be merged.
        libc, moves = ctypes.CDLL(None), 0xc0
        events = self.enterContext(open(libc.inotify_init1(os.O_NONBLOCK), "rb", buffering=0))
        self.assertGreater(libc.inotify_add_watch(events.fileno(), bytes(self.cache), moves), 0)
        return events

    def test_builders_at_once_build_each_table_once(self):
        self.run_ok(self.SOLVE)
        tables = sorted(self.cache.glob("*.pdb"))
        self.assertEqual(len(tables), 2)
        # They are all held up until each has found its first table missing.
        locks = [self.enterContext(open(f"{table}.lock", "w")) for table in tables]
        for table, lock in zip(tables, locks):
            table.unlink()
            fcntl.flock(lock, fcntl.LOCK_EX)
        events = self.watch_the_cache()
        builders = [self.start(self.SOLVE) for _ in range(4)]
        for builder in builders:
            self.assertTrue(any("waiting for another process" in line for line in builder.stderr))
        for lock in locks:
            lock.close()
        for builder in builders:
            self.assertIn("46 moves", builder.communicate()[0])
        self.assertEqual(sorted(re.findall(rb"4x4-[\w.-]+\.pdb(?=\0)", events.read(1 << 16))),
                         [table.name.encode() for table in tables])
        self.run_ok("taquin tables verify --rebuild")
        self.assertEqual(list(self.cache.glob("*.tmp")), [])

    def test_a_damaged_table_is_built_again(self):
        self.run_ok(self.SOLVE)
        for table in self.cache.glob("*.pdb"):
            table.write_bytes(table.read_bytes()[:200] + bytes(table.stat().st_size - 200))
        done = self.run_ok(self.SOLVE)
        self.assertIn("46 moves", done.stdout)
        self.assertIn("building it again", done.stderr)

    def test_writes_that_fail_midway_leave_nothing_bad(self):
        done = self.run_ok(f"ulimit -f 100; {self.SOLVE}")
        self.assertIn("46 moves", done.stdout)
        self.assertIn("without caching", done.stderr)
        self.assertIn("not be saved",
                      self.run_ok("ulimit -f 100; taquin tables build 6-6-3", 2).stderr)
        self.run_ok("taquin tables verify")
        self.assertEqual(list(self.cache.glob("*.tmp")), [])


if __name__ == "__main__":
    unittest.main()
