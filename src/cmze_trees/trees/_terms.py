"""What a forest sums besides plain trees: products with hollow or decorated factors, and
trees with a colour on each node."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple, TypeAlias

from .._decorations import DOTS, Reducer
from .._errors import CmzeError, brief
from . import _shapes
from ._shapes import Shape
from ._tree import TermArithmetic, Tree, wrap

COLOURS = ("black", "hollow", "red", *DOTS)
COLOUR_NAME = r"[A-Za-z][A-Za-z0-9_]*"

# One generator of the grafting product: a colour and one layer of a tree. A dot has the layer ().
Layer: TypeAlias = tuple[str, Shape]


class Factor(NamedTuple):
    """One tree of a `Product`, in one colour. A hollow tree is the inverse of the black one."""

    tree: Tree
    colour: str

    def __str__(self) -> str:
        if self.colour == "black":
            return str(self.tree)
        return f"{'inv' if self.colour == 'hollow' else self.colour}({self.tree})"


@dataclass(frozen=True, slots=True, repr=False)
class Product(TermArithmetic):
    """A reduced right graft that is no plain tree. `graft`, `inverse` and `decorate` make it.

    >>> product = ct.Tree.parse("[[][]]") @ ct.inverse(((),))
    >>> print(product)
    [[][]] @ inv([[]])
    >>> [factor.colour for factor in product.factors]
    ['black', 'hollow']
    """

    factors: tuple[Factor, ...]

    @property
    def grade(self) -> int:
        """The sum of the factors' grades. Hollow trees count negatively, and dots not at all."""
        signs = {"black": 1, "red": 1, "hollow": -1}
        return sum(signs.get(colour, 0) * tree.grade for tree, colour in self.factors)

    @property
    def height(self) -> int:
        """The sum of the factors' heights, with 1 for each dot: the length of the word."""
        return sum(tree.height + (colour in DOTS) for tree, colour in self.factors)

    def __str__(self) -> str:
        return " @ ".join(map(str, self.factors))

    def __repr__(self) -> str:
        return f"<Product {self}>"


@dataclass(frozen=True, slots=True, repr=False)
class ColouredTree(TermArithmetic):
    """A tree with a colour name on each node, listed in preorder.

    >>> print(ct.ColouredTree(((), ()), ("x", "y", "x")))
    [x:[y:][x:]]
    """

    tree: Tree
    colours: tuple[str, ...]

    def __post_init__(self) -> None:
        object.__setattr__(self, "tree", Tree(self.tree))
        if not isinstance(self.colours, Iterable):
            raise CmzeError(f"colours must be a sequence of names, not {brief(self.colours)}")
        object.__setattr__(self, "colours", tuple(self.colours))
        for colour in self.colours:
            if not isinstance(colour, str) or not re.fullmatch(COLOUR_NAME, colour):
                raise CmzeError(f"a colour is a name of letters and digits, not {brief(colour)}")
        if len(self.colours) != (size := self.tree.size):
            raise CmzeError(f"a tree of {size} nodes needs {size} colours, not {len(self.colours)}")

    @property
    def size(self) -> int:
        """The number of nodes."""
        return len(self.colours)

    @property
    def grade(self) -> int:
        """The number of nodes minus one."""
        return self.size - 1

    @property
    def height(self) -> int:
        """The number of edges on the longest way up from the root."""
        return self.tree.height

    def __str__(self) -> str:
        return _shapes.bracket_text(self.tree, (f"{colour}:" for colour in self.colours))

    def __repr__(self) -> str:
        return f"<ColouredTree {self}>"


Term: TypeAlias = Tree | Product | ColouredTree


def as_term(value: Any) -> Term:
    return value if isinstance(value, Product | ColouredTree) else Tree(value)


def as_plain_tree(value: Any, action: str) -> Tree:
    """`value` as a Tree, or an error that says `action` needs one."""
    term = as_term(value)
    if not isinstance(term, Tree):
        raise CmzeError(f"{action} needs plain trees, and {term} has hollow or coloured nodes")
    return term


def factors_of(term: Term) -> tuple[Factor, ...]:
    if isinstance(term, ColouredTree):
        raise CmzeError(f"{term} has a colour on each node: it has no right graft and no word")
    return term.factors if isinstance(term, Product) else (Factor(term, "black"),)


def node_count(term: Term) -> int:
    return sum(tree.size for tree, _ in term.factors) if isinstance(term, Product) else term.size


def to_layers(term: Term) -> list[Layer]:
    result: list[Layer] = []
    for tree, colour in factors_of(term):
        if colour in DOTS:
            result += [(colour, ())] * tree.size
        else:
            pieces = _shapes.layers(tree)
            result += [
                (colour, piece) for piece in (pieces[::-1] if colour == "hollow" else pieces)
            ]
    return result


def from_layers(pieces: Iterable[Layer]) -> Term:
    """The term of a reduced sequence of layers."""
    factors = []
    for colour, group in groupby(pieces, key=lambda layer: layer[0]):
        run = [shape for _, shape in group]
        _shapes.check_size(sum(map(len, run)) + 1, len(run))
        if colour == "blue":  # R to the power k is a chain of k nodes
            factors.append(Factor(wrap(_shapes.from_levels(range(len(run)))), colour))
        elif colour in DOTS:
            factors += [Factor(wrap(()), colour)] * len(run)
        else:
            shape = _shapes.stack_layers(run[::-1] if colour == "hollow" else run)
            factors.append(Factor(wrap(shape), colour))
    return from_factors(factors)


def from_factors(factors: list[Factor]) -> Term:
    if len(factors) > 1 or (factors and factors[0].colour != "black"):
        return Product(tuple(factors))
    return factors[0].tree if factors else wrap(())


def _cancel(left: Layer, right: Layer) -> bool:
    return {left[0], right[0]} == {"black", "hollow"} and left[1] == right[1]


_RULE_LAYERS: dict[str, Layer] = {name: (colour, ()) for colour, name in DOTS.items()}
_RULE_LAYERS["a1"] = ("black", ((),))

reduce_layers = Reducer(_RULE_LAYERS.__getitem__, _cancel)


def order_key(term: Term) -> tuple[str, list[int], tuple[str, ...]]:
    """Orders word trees as their words are ordered, and all other terms by shape and colour."""
    if isinstance(term, ColouredTree):
        return *order_key(term.tree)[:2], term.colours
    letters = []
    depths = []
    for tree, colour in factors_of(term):
        rank = COLOURS.index(colour)
        nodes = list(_shapes.spine(tree))
        if colour in DOTS:
            letters.append(f"{rank}\0\0" * (len(nodes) + 1))
            continue
        block, inverse = "0" if rank < 2 else "2", "01"[rank == 1]
        for node in nodes if rank == 1 else reversed(nodes):
            letters.append(f"{block}{chr(min(len(node), 0x10FFFF))}{inverse}")
        if any(any(node[:-1]) for node in nodes):
            depths += _shapes.levels(tree)
    return "".join(letters), depths, ()
