"""Runs the commands of the manual, and checks what the build installs."""
import re
import shutil
import unittest

from support import BUILD, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Manual(ProgramTest):
    def test_every_sh_block_runs(self):
        """Blocks marked `bash` install things or take long, and are left out."""
        self.env.update(OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
                        OMPI_MCA_rmaps_base_oversubscribe="1", OMPI_MCA_btl="self,vader",
                        OMPI_MCA_pml="ob1", OMPI_MCA_oob_tcp_if_include="lo")
        has_mpi = shutil.which("mpirun") and (BUILD / "bin/taquin-mpi").exists()
        blocks = [block for page in PAGES
                  for block in re.findall(r"```sh\n(.*?)```", page.read_text(), re.S)]
        self.assertGreater(len(blocks), 10)
        for command in "".join(blocks).splitlines():
            if has_mpi or not command.startswith("mpirun"):
                self.run_ok(command)

    def test_every_link_leads_somewhere(self):
        for page in [*PAGES, *(ROOT / "results").rglob("*.md")]:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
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
        self.assertIn("31 moves", self.run_ok("mine/solve").stdout)


if __name__ == "__main__":
    unittest.main()
