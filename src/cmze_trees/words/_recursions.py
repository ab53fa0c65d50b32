"""The recursions of the three families, in any algebra: words, numbers or matrices."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import reduce
from math import comb
from typing import Any


@dataclass(frozen=True)
class Ring:
    """The operations that the recursions need."""

    one: Any
    multiply: Callable[[Any, Any], Any]
    scale: Callable[[int | Fraction, Any], Any]
    invert: Callable[[Any], Any]
    add: Callable[[list[Any]], Any] = lambda terms: reduce(lambda x, y: x + y, terms)

    def total(self, terms: Iterable[Any]) -> Any:
        return self.add(list(terms) or [self.scale(0, self.one)])

    def opposite(self) -> "Ring":
        """The ring that multiplies in the other order, and so spells every word backwards."""
        return replace(self, multiply=lambda x, y: self.multiply(y, x))


# Q_{n,k} = scale(k) Σ_j weight(n, j) Q_{n-j,k-1} a_j for k ≥ 2, and Q_{n,1} = a_n.
_STEPS: dict[str, tuple[Callable[[int, int], int], Callable[[int], int | Fraction]]] = {
    "bell1": (lambda n, j: comb(n - 1, j - 1), lambda k: 1),  # Eq. 36
    "bell2": (comb, lambda k: Fraction(1, k)),
    "bipartition": (lambda n, j: 1, lambda k: -1),  # Eq. 44
}

FAMILIES = tuple(_STEPS)


def leading_ratio(family: str, n: int, step: int) -> int | Fraction:
    """The number r in Q_{n·step, n} = r Q_{(n-1)·step, n-1} a_step."""
    weight, scale = _STEPS[family]
    return 1 if n == 1 else scale(n) * weight(n * step, step)


def partial_polynomials(
    family: str, letters: Sequence[Any], ring: Ring, step: int = 1
) -> list[list[Any]]:
    """The table whose entry [n-1][k-1] is Q_{n·step, k}.

    `letters` are a_step, a_{2 step}, …; with step 2 the odd letters are zero.
    """
    weight, scale = _STEPS[family]
    table: list[list[Any]] = []
    for n, letter in enumerate(letters, 1):
        last = [ring.scale(weight(n * step, j * step), letters[j - 1]) for j in range(1, n)]
        row = [letter]
        for k in range(2, n + 1):
            terms = (
                ring.multiply(table[n - j - 1][k - 2], last[j - 1]) for j in range(1, n - k + 2)
            )
            row.append(ring.scale(scale(k), ring.total(terms)))
        table.append(row)
    return table


def complete_polynomials(
    family: str, letters: Sequence[Any], ring: Ring, step: int = 1
) -> list[Any]:
    """Q_0, Q_step, Q_{2 step}, …, one more than there are letters."""
    if family == "bell2":  # its factor 1/k needs the length, so it has no shorter recursion
        return [ring.one, *map(ring.total, partial_polynomials(family, letters, ring, step))]
    weight, scale = _STEPS[family]
    result = [ring.one]
    for n, letter in enumerate(letters, 1):
        longer = (
            ring.scale(
                scale(2) * weight(n * step, j * step), ring.multiply(result[n - j], letters[j - 1])
            )
            for j in range(1, n)
        )
        result.append(ring.total([letter, *longer]))
    return result
