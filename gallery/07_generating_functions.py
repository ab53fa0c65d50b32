"""The generating functions C and C_P, (93) and (94)."""

import cmze_trees as ct
from cmze_trees.render import Equation, Lines, Math, series

letters = [ct.forest("bell1", n, height=1) for n in (1, 2, 3)]
kernel = [ct.forest("bipartition", n + 2) for n in (0, 1)]
figure = Lines(
    Equation(Math("C(t)"), series(letters, start=1)),
    Equation(Math(r"C_{\tilde{P}}(t)"), series(kernel)),
)

if __name__ == "__main__":
    ct.save(figure, "07_generating_functions.svg")
