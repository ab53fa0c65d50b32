"""Trees and forests, by surgery on nested tuples."""

from ._encodings import (
    from_dyck,
    from_levels,
    from_newick,
    from_parents,
    to_dyck,
    to_levels,
    to_newick,
    to_parents,
)
from ._enumeration import (
    count_trees,
    nonplanar_trees,
    planar_trees,
    random_tree,
    rank,
    unrank,
    word_trees,
)
from ._forest import Forest
from ._grafting import b_plus, decorate, graft, inverse
from ._graphs import from_networkx, to_networkx
from ._invariants import canonical, symmetry_factor, tree_factorial
from ._sprouting import fork, forks, germinate, sprout, sprout_counted
from ._terms import ColouredTree, Product
from ._tree import Tree
from ._weights import forest, scale

__all__ = [
    "ColouredTree",
    "Forest",
    "Product",
    "Tree",
    "b_plus",
    "canonical",
    "count_trees",
    "decorate",
    "forest",
    "fork",
    "forks",
    "from_dyck",
    "from_levels",
    "from_networkx",
    "from_newick",
    "from_parents",
    "germinate",
    "graft",
    "inverse",
    "nonplanar_trees",
    "planar_trees",
    "random_tree",
    "rank",
    "scale",
    "sprout",
    "sprout_counted",
    "symmetry_factor",
    "to_dyck",
    "to_levels",
    "to_networkx",
    "to_newick",
    "to_parents",
    "tree_factorial",
    "unrank",
    "word_trees",
]
