"""Type II Bell forests, (B.1)."""

import cmze_trees as ct
from cmze_trees.render import Equation, Lines, Math

figure = Lines(*(Equation(Math(rf"F^{{\hat{{B}}}}_{n}"), ct.forest("bell2", n)) for n in range(5)))

if __name__ == "__main__":
    ct.save(figure, "18_bell2.svg")
