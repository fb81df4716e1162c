"""MPI over TCP. Each host is a network namespace with its own name, address and cache."""
import json
import os
import shutil
import signal
import subprocess
import unittest

from support import BOARD, BUILD, ProgramTest, completed

ADDRESSES = ("10.0.0.1", "10.0.0.2", "10.0.0.3")
# What mpirun calls in place of ssh. Open MPI tells hosts apart by their names.
AGENT = """#!/bin/sh
host=$1
shift
exec ip netns exec {prefix}-$host unshare --uts \\
  env TAQUIN_CACHE={folder}/cache-$host sh -c "hostname host-${{host##*.}}; $*"
"""


@unittest.skipUnless(shutil.which("mpirun") and (BUILD / "bin/taquin-mpi").exists(), "no MPI")
class Hosts(ProgramTest):
    def setUp(self):
        super().setUp()
        self.prefix = f"taquin-{os.getpid()}"
        switch = self.make_namespace("switch")
        self.run_ok(f"ip -n {switch} link add bridge type bridge && "
                    f"ip -n {switch} link set bridge up")
        for number, address in enumerate(ADDRESSES):
            host = self.make_namespace(address)
            self.run_ok(" && ".join([
                f"ip -n {host} link add eth0 type veth peer name port{number} netns {switch}",
                f"ip -n {switch} link set port{number} master bridge up",
                f"ip -n {host} address add {address}/24 dev eth0",
                f"ip -n {host} link set eth0 up", f"ip -n {host} link set lo up"]))
        self.agent = self.folder / "agent"
        self.agent.write_text(AGENT.format(prefix=self.prefix, folder=self.folder))
        self.agent.chmod(0o755)
        # Open MPI keeps memory to the end.
        self.env.update(ASAN_OPTIONS="detect_leaks=0", OMPI_MCA_btl="self,tcp", OMPI_MCA_pml="ob1",
                        OMPI_MCA_plm_rsh_agent=str(self.agent))

    def make_namespace(self, name):
        namespace = f"{self.prefix}-{name}"
        if subprocess.run(f"ip netns add {namespace}", shell=True, capture_output=True).returncode:
            self.skipTest("making a network namespace needs root and iproute2")
        self.addCleanup(subprocess.run, ["ip", "netns", "delete", namespace], check=True)
        self.addCleanup(self.switch_off, name)
        return namespace

    def switch_off(self, name):
        pids = subprocess.check_output(["ip", "netns", "pids", f"{self.prefix}-{name}"]).split()
        for pid in pids:
            try:
                os.kill(int(pid), signal.SIGKILL)
            except ProcessLookupError:
                pass

    def on_hosts(self, command, hosts=ADDRESSES):
        return (f"{self.agent} {hosts[0]} exec mpirun --allow-run-as-root --bind-to none "
                f"--host {','.join(hosts)} {command} --threads 1")

    def test_each_host_builds_its_own_tables_and_the_counts_are_the_same(self):
        solve = "taquin solve --set korf100 --only 1-12 --heuristic 6-6-3 --fsm 10"
        alone = [(row["length"], row["completed"]) for row in self.rows(solve)]
        for share, threads in (("subtrees", 3), ("boards", 1)):
            rows = self.rows(self.on_hosts(f"{solve} --share {share}"))
            self.assertEqual([(row["length"], row["completed"]) for row in rows], alone)
            self.assertEqual(max(row["threads"] for row in rows), threads)
        for address in ADDRESSES:
            self.assertTrue(list((self.folder / f"cache-{address}").glob("*.fsm")), address)
        [row] = self.rows(self.on_hosts(f"{BOARD} --fsm 2"))
        self.assertEqual((row["completed"], row["threads"]), (completed(7, 2), 3))

    def test_a_lost_host_costs_only_the_work_since_the_checkpoint(self):
        solve = f"{BOARD} --fsm 2 --checkpoint c --checkpoint-interval 0.001"
        job = self.start(self.on_hosts(f"{solve} --kernel reference"))
        saved = self.folder / "c"
        self.wait_until(lambda: saved.exists() and b'"bound":50' in saved.read_bytes())
        self.switch_off(ADDRESSES[2])
        self.assertNotEqual(job.wait(timeout=120), 0)

        shutil.copy(saved, self.folder / "copy")
        [at_once] = self.rows(f"{BOARD} --fsm 2 --checkpoint copy --time-limit 1e-9", 3)
        self.assertGreaterEqual(at_once["lower_bound"], 50)
        done = self.run_ok(self.on_hosts(solve, ADDRESSES[:2]) + " --format json")
        self.assertIn("resuming", done.stderr)
        self.assertEqual(json.loads(done.stdout)["completed"], completed(7, 2))


if __name__ == "__main__":
    unittest.main()
