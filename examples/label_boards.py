"""Labels 15-puzzles for training a heuristic or a policy. usage: label_boards.py COUNT FILE.npz"""
import sys

import numpy as np

import taquin

count, path = int(sys.argv[1]), sys.argv[2]
# Uniform boards are all about 50 moves away, so walks supply the nearer ones.
boards = np.concatenate([taquin.scrambles(4, count // 4, seed=seed, walk=walk)
                         for seed, walk in enumerate((10, 25, 50, None))])
np.savez_compressed(path, boards=boards,
                    distances=taquin.distances(boards, progress=True),
                    moves=taquin.optimal_moves(boards, progress=True),
                    manhattan=taquin.heuristic_values(boards, "manhattan"))
