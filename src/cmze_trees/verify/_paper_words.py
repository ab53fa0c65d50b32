"""The paper's word and operator formulas, Sections 1 to 3.3."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import sympy

from ..equations import reexpand, solve, solve_words
from ..words import bell1, bell2, bipartition, commutative_polynomial
from ._printed import Printed

RECURSION = "the family's recursion"
SOLVED = "Eq. 55 solved exactly; the solution satisfies Eq. 50 on rational matrices"

BELL1 = (
    "1",
    "a1",
    "a1^2 + a2",
    "a1^3 + 2 a1 a2 + a2 a1 + a3",
    "a1^4 + a2 a1^2 + 2 a1 a2 a1 + 3 a1^2 a2 + 3 a2^2 + 3 a1 a3 + a3 a1 + a4",
)
BELL2 = (
    "1",
    "a1",
    "a1^2 + a2",
    "a1^3 + 3/2 a1 a2 + 3/2 a2 a1 + a3",
    "a1^4 + 2 a2 a1^2 + 2 a1 a2 a1 + 2 a1^2 a2 + 3 a2^2 + 2 a1 a3 + 2 a3 a1 + a4",
)
BIPARTITION = (
    "1",
    "a1",
    "-a1^2 + a2",
    "a1^3 - a1 a2 - a2 a1 + a3",
    "-a1^4 + a2 a1^2 + a1 a2 a1 + a1^2 a2 - a2^2 - a1 a3 - a3 a1 + a4",
)
_COMMUTING_BELL = (
    "1",
    "a1",
    "a1^2 + a2",
    "a1^3 + 3 a1 a2 + a3",
    "a1^4 + 6 a1^2 a2 + 4 a1 a3 + 3 a2^2 + a4",
)
_COMMUTING_BIPARTITION = (
    "1",
    "a1",
    "-a1^2 + a2",
    "a1^3 - 2 a1 a2 + a3",
    "-a1^4 + 3 a1^2 a2 - 2 a1 a3 - a2^2 + a4",
)
_LEMMA_F3 = (
    " - b1 b2 a1^-3 - b2 b1 a1^-3 + b3 a1^-3 + 2 b1^2 a1^-1 a2 a1^-3 - 2 b2 a1^-1 a2 a1^-3"
    " + 2 b1 a1^-1 a2 a1^-1 a2 a1^-3 + b1^2 a1^-2 a2 a1^-2 - b2 a1^-2 a2 a1^-2"
    " + b1 a1^-1 a2 a1^-2 a2 a1^-2 - b1 a1^-1 a3 a1^-3"
)
_OPERATORS = (
    "PL^2P - (PLP)^2",
    "(PLP)^2 - PLPL^2P (PLP|_V)^-1 - PL^2P + PL^3P (PLP|_V)^-1",
    "PLPL^2P (PLP|_V)^-1 PL^2P (PLP|_V)^-2 - PL^3P (PLP|_V)^-1 PL^2P (PLP|_V)^-2 - (PLP)^2"
    " + PLPL^2P (PLP|_V)^-1 - PLPL^3P (PLP|_V)^-2 + PL^2P - PL^3P (PLP|_V)^-1"
    " + PL^4P (PLP|_V)^-2",
)


def table(
    equation: str, name: str, texts: tuple[str, ...], compute: Callable[[int], Any], method: str
) -> Iterator[Printed]:
    """The rows name_0, name_1, … of a list that is printed correctly."""
    for n, text in enumerate(texts):
        yield Printed(equation, f"{name}_{n}", text, partial(compute, n), method)


def solved(n: int) -> Any:
    return solve(n).words[n]


def _in_gammas(expression: Any) -> Any:
    renamed = {s: sympy.Symbol(f"g{int(s.name[1:]) - 1}") for s in expression.free_symbols}
    return expression.xreplace(renamed)


def _scalar(n: int, even: bool = False) -> Any:
    found = solve_words("bipartition", "bell1", n, 2, even, commutative=True, alphabets=("a", "a"))
    return _in_gammas(found[n])


def _lemma(n: int, even: bool = False) -> Any:
    return solve_words("bipartition", "bell1", n, even=even)[n]


def kernel_in_powers(variable: str, *names: str) -> Any:
    """Σ f_n (variable - 1)ⁿ/n!, for coefficients with these names."""
    powers = reexpand([sympy.Symbol(name) for name in names])
    return sum(g * sympy.Symbol(variable) ** k for k, g in enumerate(powers))


def formulas() -> Iterator[Printed]:
    binomial = "the binomial re-expansion of Eq. 57"
    for equation in ("(10)", "(141)"):
        yield Printed(
            equation,
            "the sum over [G Omega_n]^k to order 1, with Wn for Omega_n",
            "1 - 1 + G W1",
            partial(kernel_in_powers, "G", "W0", "W1"),
            binomial + ", in which only G is raised to the power k",
            "W0 - W1 + G W1",
        )
    yield Printed(
        "after (24)",
        "mu_3, with gj for gamma_j",
        "g2 - 2 g1 g0 + g0^3",
        lambda: _in_gammas(commutative_polynomial("bipartition", 4)),
        "Eq. 24 gives mu_n = P_(n+1); the printed expression is mu_2",
        "g3 - 2 g0 g2 - g1^2 + 3 g0^2 g1 - g0^4",
    )
    counted = "a sum over integer partitions"
    yield from table(
        "(30)", "B", _COMMUTING_BELL, partial(commutative_polynomial, "bell1"), counted
    )
    theorem = (
        "g1 - g0^2",
        "g2/g0 - 2 g1 + g0^2",
        "-g1 g2/g0^3 + (g1^2 + g3)/g0^2 - 2 g2/g0 + 2 g1 - g0^2",
    )
    commuting = "Eq. 28 solved in commuting letters, with gj for gamma_j"
    yield from table("after (30)", "f", theorem, _scalar, commuting)
    even = commuting + " and the even gammas zero"
    yield Printed("(31)", "f_0", "g1", partial(_scalar, 0, True), even)
    yield Printed("(31)", "f_1", "g3 - g1^2", partial(_scalar, 1, True), even, "g3/g1 - g1")
    right = "(g1 - g3/g1 + g5/g1^2 - g3^2/g1^3)/3"
    yield Printed("(31)", "f_2", "g5/g1 - 2 g3 + g1^2", partial(_scalar, 2, True), even, right)
    yield from table("(35)", "B", BELL1, partial(bell1, method="derivation"), "Eq. 34")
    yield from table("(42)", "B", BELL2, partial(bell2, method="recursion"), RECURSION)
    by_recursion = partial(bipartition, method="recursion")
    yield from table("after (44)", "P", BIPARTITION, by_recursion, RECURSION)
    commuting_p = partial(commutative_polynomial, "bipartition")
    yield from table("after (46)", "P", _COMMUTING_BIPARTITION, commuting_p, counted)
    lemma = "Eq. 49 solved exactly, and substituted back"
    yield Printed("Lemma 2", "f_1", "b1 a1^-1", partial(_lemma, 1), lemma)
    text = "-b1^2 a1^-2 + b2 a1^-2 - b1 a1^-1 a2 a1^-2"
    yield Printed("Lemma 2", "f_2", text, partial(_lemma, 2), lemma)
    right = "b1^3 a1^-3" + _LEMMA_F3
    yield Printed("Lemma 2", "f_3", "b3 a1^-3" + _LEMMA_F3, partial(_lemma, 3), lemma, right)
    yield Printed("Lemma 2", "even f_1", "b2 a2^-1", partial(_lemma, 1, True), lemma)
    text = "1/3 b2^2 a2^-2 + 1/3 b4 a2^-2 - 1/3 b2 a2^-1 a4 a2^-2"
    yield Printed("Lemma 2", "even f_2", text, partial(_lemma, 2, True), lemma, "-" + text)
    yield Printed("(52)", "F_0", "PLP", partial(solved, 0), SOLVED, _OPERATORS[0])
    text = "bipartition(3) a1^-1"
    yield Printed("(52)", "F_n at n = 1", "-" + text, partial(solved, 1), SOLVED, text)
    yield from table("(56)", "F", _OPERATORS, solved, SOLVED)
