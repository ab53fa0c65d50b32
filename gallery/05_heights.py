"""A forest split by height."""

import cmze_trees as ct
from cmze_trees.render import Equation, Math, by_height

figure = Equation(Math(r"F^{\tilde{B}}_3"), by_height(ct.forest("bell1", 3)))

if __name__ == "__main__":
    ct.save(figure, "05_heights.svg")
