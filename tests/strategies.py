"""Random trees, words and sums for the property tests."""

from fractions import Fraction

from hypothesis import strategies as st

import cmze_trees as ct


def shapes(leaves=8):
    return st.recursive(
        st.just(()), lambda t: st.lists(t, max_size=4).map(tuple), max_leaves=leaves
    )


trees = shapes().map(ct.Tree)
small_trees = st.builds(ct.random_tree, st.integers(1, 6), st.integers(0, 10**6))
coefficients = st.builds(Fraction, st.integers(-30, 30), st.integers(1, 7))
forests = st.dictionaries(trees, coefficients, max_size=3).map(ct.Forest)
words = st.lists(st.sampled_from([1, 1, 2, 3, 12, -1, -1, -2]), max_size=5).map(tuple)
polynomials = st.dictionaries(words, coefficients, max_size=3).map(ct.Polynomial)
_DECORATED = ["P", "R", "PL(s)", "QL(t)", "QL1", "QL2", "a1", "a1", "a2"]
decorated_words = st.lists(st.sampled_from(_DECORATED), max_size=6).map(" ".join)
decorated = st.dictionaries(decorated_words, coefficients, max_size=3).map(ct.Polynomial)


@st.composite
def coloured_trees(draw):
    tree = draw(small_trees)
    names = st.sampled_from(["x", "y", "red", "B_2"])
    return ct.ColouredTree(tree, draw(st.lists(names, min_size=tree.size, max_size=tree.size)))


def chain(nodes):
    return ct.from_levels(range(nodes))
