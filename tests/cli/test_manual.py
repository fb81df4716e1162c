"""Runs the commands of the manual, and checks what the build installs."""
import re
import shutil
import unittest

from support import BUILD, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples_of(page):
    """Each command, with the output that a `console` block shows for it. "..." is any text."""
    for kind, block in re.findall(r"```(sh|console)\n(.*?)```", page.read_text(), re.S):
        if kind == "sh":
            yield from ((command, "") for command in block.splitlines())
        else:
            yield from (part.split("\n", 1) for part in re.split(r"^\$ ", block, flags=re.M)[1:])


class Manual(ProgramTest):
    def test_every_command_runs_and_prints_what_the_page_shows(self):
        """Blocks marked `bash` install things or take long, and are left out."""
        self.env.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                        OMPI_MCA_rmaps_base_oversubscribe="1", OMPI_MCA_btl="self,vader",
                        OMPI_MCA_pml="ob1", OMPI_MCA_oob_tcp_if_include="lo")
        has_mpi = shutil.which("mpirun") and (BUILD / "bin/taquin-mpi").exists()
        examples = [example for page in PAGES for example in examples_of(page)]
        self.assertGreater(len(examples), 30)
        self.assertGreater(sum(bool(shown) for _, shown in examples), 10)
        for command, shown in examples:
            if has_mpi or not command.startswith("mpirun"):
                done = self.run_ok(command)
                if shown:
                    pattern = ".*?".join(map(re.escape, re.split(r"\.\.\.\n?", shown)))
                    self.assertRegex(done.stdout, re.compile(rf"\A{pattern}\Z", re.S), command)

    def test_every_link_leads_somewhere(self):
        for page in [*PAGES, *(ROOT / "results").rglob("*.md")]:
            for target in re.findall(r"\]\((?!https:)([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")

    def test_installed_programs_and_library(self):
        self.run_ok(f"cmake --install {BUILD} --prefix prefix")
        self.assertIn("31 moves", self.run_ok("prefix/bin/taquin solve --board 867254301").stdout)
        self.assertIn("checkpoint", (self.folder / "prefix/share/man/man1/taquin.1").read_text())
        complete = ("source prefix/share/bash-completion/completions/taquin; COMP_CWORD=3; "
                    "COMP_WORDS=(taquin solve --kernel av); _taquin; echo ${COMPREPLY[*]}")
        self.assertEqual(self.run_ok(f"bash -c '{complete}'").stdout, "avx2 avx512\n")
        self.run_ok("cmake -G Ninja -S prefix/share/doc/taquin/examples -B mine "
                    "-DCMAKE_PREFIX_PATH=$PWD/prefix && cmake --build mine --target solve")
        self.env["TAQUIN_CACHE"] = str(BUILD / "tests/cache")  # Shared with the test example.solve.
        self.assertIn("96 moves", self.run_ok("mine/solve").stdout)


if __name__ == "__main__":
    unittest.main()
