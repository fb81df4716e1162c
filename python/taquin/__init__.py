"""Optimal sliding-tile search.

>>> solve([[1, 2, 3], [4, 5, 6], [0, 7, 8]]).moves
'rr'

Boards are rows or flat lists of tiles, with 0 for the blank, or arrays, pandas objects, text or
files. A move, one of `udlr`, is the direction that the blank goes. `Options` lists what the
searches take as keywords. Bad input raises ValueError, and what does not fit the memory budget
MemoryError.
"""
from . import _openmp  # noqa: F401  (It must load the native module first.)
from ._machine import Machine
from ._native import version as __version__
from ._options import Options
from ._positions import is_solvable, scrambles, spheres, states, walks
from ._result import Result
from ._search import compare, distances, heuristic_values, optimal_moves, solve, solve_many

__all__ = ["Machine", "Options", "Result", "__version__", "compare", "distances",
           "heuristic_values", "is_solvable", "optimal_moves", "scrambles", "solve", "solve_many",
           "spheres", "states", "walks"]
