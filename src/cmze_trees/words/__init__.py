"""Letters, words, polynomials and the three families, by algebra."""

from ._families import bell1, bell2, bipartition
from ._letters import Letter, Word
from ._polynomial import Polynomial
from ._sympy import commutative_polynomial

__all__ = [
    "Letter",
    "Polynomial",
    "Word",
    "bell1",
    "bell2",
    "bipartition",
    "commutative_polynomial",
]
