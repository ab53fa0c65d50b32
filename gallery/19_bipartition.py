"""Bipartition forests, (B.2)."""

import cmze_trees as ct
from cmze_trees.render import Equation, Lines, Math

figure = Lines(
    *(Equation(Math(rf"F^{{\tilde{{P}}}}_{n}"), ct.forest("bipartition", n)) for n in range(5))
)

if __name__ == "__main__":
    ct.save(figure, "19_bipartition.svg")
