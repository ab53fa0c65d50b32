"""The named functions of the expression language."""

from collections.abc import Callable
from functools import partial
from typing import Any

from .._decorations import DOTS
from .._dictionary import to_trees
from ..equations._solve import solve
from ..trees._grafting import b_plus, decorate, inverse
from ..trees._sprouting import sprout, sprout_counted
from ..words._families import BY_NAME
from ..words._polynomial import Polynomial


def _inverse(value: Any) -> Any:
    return value.inverse() if isinstance(value, Polynomial) else inverse(to_trees(value))


def _on_trees(function: Callable[..., Any], *values: Any) -> Any:
    return to_trees(function(*map(to_trees, values)))


# name: (the function, the fewest arguments, the most)
FUNCTIONS: dict[str, tuple[Callable[..., Any], int, float]] = {
    **{name: (family, 1, 2) for name, family in BY_NAME.items()},
    "F": (lambda n: solve(n)[n], 1, 1),
    "F_even": (lambda n: solve(n, even=True)[n], 1, 1),
    "sprout": (partial(_on_trees, sprout), 1, 1),
    "sprout_counted": (partial(_on_trees, sprout_counted), 1, 1),
    "b_plus": (partial(_on_trees, b_plus), 1, float("inf")),
    "inv": (_inverse, 1, 1),
    **{c: (partial(_on_trees, partial(decorate, colour=c)), 1, 1) for c in ("red", *DOTS)},
}
