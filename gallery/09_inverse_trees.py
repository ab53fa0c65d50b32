"""Inverse trees, (98), and how they cancel."""

import cmze_trees as ct
from cmze_trees.render import DOTS, EQUALS, GAP, GRAFT, Lines, Row, joined

chains = [ct.forest("bell1", n, height=n) for n in (1, 2, 3)]
hollow = ct.inverse(chains[0])
figure = Lines(
    joined(GAP, [*map(ct.inverse, chains), DOTS]),
    *(
        joined(EQUALS, [Row(hollow, GRAFT, chain), Row(chain, GRAFT, hollow), hollow @ chain])
        for chain in chains[:2]
    ),
)

if __name__ == "__main__":
    ct.save(figure, "09_inverse_trees.svg")
