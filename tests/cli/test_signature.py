"""The node signature through the program, so that scripts/arm64 can run it under an emulator."""
import os
import unittest

from support import ProgramTest, data_rows

SOLVE = os.environ.get("TAQUIN_PROGRAM", "taquin") + " solve"
KERNEL = os.environ.get("TAQUIN_KERNEL", "portable")
BOARDS = [9, 12, 19, 30, 42, 55, 79, 94]


class Signature(ProgramTest):
    def counts(self, flags, kernel, stdin=""):
        rows = self.rows(f"{SOLVE} {flags} --kernel {kernel}", stdin=stdin)
        self.assertEqual({row["kernel"] for row in rows}, {kernel})
        return [[row["length"], *row["completed"].values()] for row in rows]

    def test_korfs_boards(self):
        truth = [[int(word) for word in data_rows("korf100.txt")[board - 1]] for board in BOARDS]
        flags = f"--set korf100 --only {','.join(map(str, BOARDS))} --heuristic manhattan"
        for depth, column in ((2, 3), (14, 5)):
            for kernel, threads in ((KERNEL, 1), (KERNEL, 3), ("reference", 3)):
                self.assertEqual(self.counts(f"{flags} --fsm {depth} --threads {threads}", kernel),
                                 [[row[1], *row[column:column + 2]] for row in truth])

    def test_other_formats_of_node_agree_with_the_reference_kernel(self):
        (self.folder / "p").write_text("keep 1 2\n" + ".AABB/CAABB/CCDDE/CFDDE/FFFEE\n"
                                       ".AAAA/BBCCD/BBCCD/EEFFD/EEFFD\n")
        scramble = SOLVE.replace(" solve", " scramble --size 5x5 --walk 50 --count 4 --seed 3")
        boards = self.run_ok(scramble).stdout
        for flags in ("--set korf100 --only 2,9 --heuristic 6-6-3", "- --heuristic manhattan",
                      "- --heuristic p", "- --heuristic manhattan --weight 1.2"):
            self.assertEqual(self.counts(f"{flags} --fsm 10", KERNEL, boards),
                             self.counts(f"{flags} --fsm 10", "reference", boards), flags)


if __name__ == "__main__":
    unittest.main()
