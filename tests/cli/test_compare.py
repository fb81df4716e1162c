import unittest

from support import ProgramTest


class Compare(ProgramTest):
    def test_counts_and_share(self):
        rows = self.rows("taquin compare --set korf100 --only 9 --algorithm ida --fsm 2,14")
        self.assertEqual([row["completed_generated"] for row in rows], [1340860, 718703])
        self.assertEqual([row["words"] for row in rows], [4, 7014])
        self.assertAlmostEqual(rows[1]["share"], 718703 / 1340860)

    def test_a_baseline_shows_its_limit(self):
        [row] = self.rows("taquin compare --set korf100 --only 9 --algorithm bfs --memory 16M")
        self.assertEqual(row["solved"], 0)
        self.assertIn("memory", row["limit"])


if __name__ == "__main__":
    unittest.main()
