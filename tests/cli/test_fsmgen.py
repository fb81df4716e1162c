import unittest

from support import ProgramTest


class Fsmgen(ProgramTest):
    def test_build_info_export(self):
        self.run_ok("fsmgen build --size 4x4 --depth 6 -o m.fsm")
        [info] = self.rows("fsmgen info m.fsm")
        expected = {"size": "4x4", "depth": 6, "rule": "shortlex", "words": 8, "states": 21,
                    "minimal_states": 21, "bytes": 21 * 16}
        self.assertEqual({key: info[key] for key in expected}, expected)
        self.assertAlmostEqual(info["branching_25"], 2.09783, 5)
        words = self.run_ok("fsmgen export m.fsm").stdout.split()
        self.assertEqual(words[:4], ["ud", "du", "lr", "rl"])
        self.assertEqual([len(word) for word in words[4:]], [6] * 4)

    def test_refuses_what_cannot_fit_or_be_written(self):
        self.assert_refused("fsmgen build --size 3x3 --depth 4 -o nowhere/m.fsm", "nowhere/m.fsm")
        self.assertIn("needs about", self.run_ok("fsmgen build --size 5x5 --depth 30", 3).stderr)

    def test_branching(self):
        rows = self.rows("taquin branching --size 4x4 --fsm 2,8")
        self.assertEqual([round(row["branching"], 4) for row in rows], [2.1304, 2.0679])


if __name__ == "__main__":
    unittest.main()
