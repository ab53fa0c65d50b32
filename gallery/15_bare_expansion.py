"""The bare expansion of the kernel, (116).

The tree of a2² has a minus sign; the paper prints a plus.
"""

import cmze_trees as ct
from cmze_trees.render import DOTS, PLUS, Bracket, Equation, Lines, Math, taylor_factor

first, second, third = (ct.forest("bipartition", n + 2) for n in range(3))
figure = Lines(
    Equation(Math(r"\hat{\Sigma}"), first, brace=Math("O(1)")),
    Equation(None, taylor_factor(1), Bracket(second), relation=PLUS, brace=Math("O(t)")),
    Equation(None, taylor_factor(2), Bracket(third), relation=PLUS, brace=Math("O(t^2)")),
    Equation(None, DOTS, relation=PLUS),
)

if __name__ == "__main__":
    ct.save(figure, "15_bare_expansion.svg")
