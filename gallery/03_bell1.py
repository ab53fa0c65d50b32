"""Type I Bell forests, (86)."""

import cmze_trees as ct
from cmze_trees.render import Equation, Lines, Math

figure = Lines(
    *(Equation(Math(rf"F^{{\tilde{{B}}}}_{n}"), ct.forest("bell1", n)) for n in range(5))
)

if __name__ == "__main__":
    ct.save(figure, "03_bell1.svg")
