"""From moments to curves: integrating and resumming the CMZE."""

from ._evolution import Evolution
from ._evolve import evolve, highest_order
from ._moment_files import read_moments
from ._report import plot, to_csv
from ._resummation import Resummed, orthogonal, pade

__all__ = [
    "Evolution",
    "Resummed",
    "evolve",
    "highest_order",
    "orthogonal",
    "pade",
    "plot",
    "read_moments",
    "to_csv",
]
