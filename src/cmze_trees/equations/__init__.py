"""The word equation, C_P = F(C), the time-dependent pair, and Dyson-Schwinger equations."""

from ._dse import DseSolution, solve_dse
from ._solve import Solution, reexpand, solve
from ._time_dependent import TimeDependentSolution, solve_time_dependent
from ._word_equation import WordSolution, solve_words

__all__ = [
    "DseSolution",
    "Solution",
    "TimeDependentSolution",
    "WordSolution",
    "reexpand",
    "solve",
    "solve_dse",
    "solve_time_dependent",
    "solve_words",
]
