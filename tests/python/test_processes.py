"""Threads, forks and the end of the interpreter."""
import multiprocessing
import os
import re
import signal
import subprocess
import sys
import tempfile
import unittest

import taquin
from support import BUILD, PackageTest


def solve_with(machine):
    return taquin.solve_many("korf100", only="9,12", heuristic="manhattan", fsm=machine, threads=2)


class Processes(PackageTest):
    def test_idle_threads_sleep_and_the_environment_is_left_alone(self):
        done = self.run_script("import os, taquin; print(os.environ.get('OMP_WAIT_POLICY'))",
                               OMP_DISPLAY_ENV="verbose")
        self.assertEqual(done.stdout, "None\n")
        self.assertIn("GOMP_SPINCOUNT = '0'", done.stderr)

    def test_workers_take_machines_and_leave_no_files(self):
        os.mkdir("scratch")
        self.addCleanup(setattr, tempfile, "tempdir", tempfile.gettempdir())
        tempfile.tempdir = os.path.abspath("scratch")
        machine = taquin.Machine.build(4, 8)
        here = [result.completed for result in solve_with(machine)]
        for method in ("fork", "spawn"):
            with multiprocessing.get_context(method).Pool(2) as pool:
                for results in pool.map(solve_with, [machine] * 2):
                    self.assertEqual([result.completed for result in results], here)
        self.assertEqual(os.listdir("scratch"), [])
        [row] = taquin.compare("graded", only=9, algorithm="ida", fsm=[machine])
        self.assertEqual(row["fsm"], "4x4-shortlex-udlr-8")

    def test_ctrl_c_stops_a_search_and_the_next_works(self):
        script = ("import taquin\n"
                  "try: taquin.solve(taquin.scrambles(6, 1, seed=1)[0], progress=True)"
                  "\nexcept KeyboardInterrupt: print(taquin.solve('1 2/0 3').moves)")
        with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as child:
            child.stderr.read(1)
            child.send_signal(signal.SIGINT)
            self.assertEqual((child.communicate()[0], child.returncode), (b"r\n", 0))

    def test_a_forked_worker_finishes_a_build_that_was_interrupted(self):
        done = self.run_script("""
import glob, multiprocessing, os, signal, threading, time, taquin
def interrupt_the_build():
    while not glob.glob(os.environ["TAQUIN_CACHE"] + "/5x5-*lock"): time.sleep(0.001)
    os.kill(os.getpid(), signal.SIGINT)
def build(): return taquin.Machine.build(5, 17).depth
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt_the_build).start()
try: build()
except KeyboardInterrupt:
    with multiprocessing.get_context("fork").Pool(1) as pool:
        print(pool.apply_async(build).get(200))""")
        self.assertEqual(done.stdout, "17\n")

    def test_children_work_whenever_they_are_forked(self):
        done = self.run_script("""
import contextlib, os, signal, threading, taquin
board = taquin.scrambles(5, 1, seed=1)
def work():  # It ranks and measures the tables for the whole process, and then builds none.
    with contextlib.suppress(MemoryError): taquin.heuristic_values(board, "tailored", memory="64M")
first, children = threading.Thread(target=work), 0
first.start()
while children == 0 or first.is_alive() and children < 10:
    if os.fork() == 0: signal.alarm(60); work(); os._exit(0)
    children += 1
    first.join(0.01)
print({os.wait()[1] for _ in range(children)})""")
        self.assertEqual(done.stdout, "{0}\n")

    def test_a_child_measures_a_machine_that_its_parent_was_measuring(self):
        done = self.run_script("""
import os, signal, threading, taquin
machine, measure = taquin.Machine.build(3, 2), taquin._native.branching
begun, forked = threading.Event(), threading.Event()
taquin._native.branching = lambda *both: (begun.set(), forked.wait())
threading.Thread(target=lambda: machine.branching).start()
begun.wait()
taquin._native.branching = measure
if os.fork() == 0: signal.alarm(60); os._exit(round(machine.branching ** 2))
forked.set()
print(os.waitstatus_to_exitcode(os.wait()[1]))""")
        self.assertEqual(done.stdout, "3\n")

    def test_no_function_has_a_static_variable_with_a_guard(self):
        """A child would inherit the guard as a lock. MadeOnce has none."""
        libraries = [BUILD / "engine/libtaquin_engine.a", BUILD / "fsmgen/libtaquin_generator.a",
                     BUILD / "solver/libtaquin_solver.a", taquin._native.__file__]
        symbols = subprocess.check_output(["nm", "--demangle", *libraries], text=True)
        self.assertIn("taquin::MadeOnce", symbols)
        self.assertEqual(re.findall(r"guard variable for (taquin::.*\).*::.*)", symbols), [])

    def test_a_program_may_end_while_daemon_threads_work(self):
        done = self.run_script("""
import threading, taquin
def repeat(call, started):
    while True: call(lambda line: started.set()); started.set()
easy, hard = taquin.scrambles(3, 500, seed=1), taquin.scrambles(6, 1, seed=1)
for call in (lambda tell: taquin.distances(easy), lambda tell: taquin.solve(hard, progress=tell),
             lambda tell: taquin.Machine.build(5, 20, progress=tell)):
    started = threading.Event()
    threading.Thread(target=repeat, args=(call, started), daemon=True).start()
    started.wait()""")
        self.assertEqual(done.stderr, "")


if __name__ == "__main__":
    unittest.main()
