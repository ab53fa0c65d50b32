"""The self-consistent expansion, (118)."""

import cmze_trees as ct
from cmze_trees.render import DOTS, GRAFT, PLUS, Bracket, Equation, Frac, Lines, Math, series

solution = ct.solve(2)
c = series([ct.forest("bell1", n, height=1) for n in (1, 2)], start=1)
figure = Lines(
    Equation(Math(r"\hat{\Sigma}"), solution[0]),
    Equation(None, Bracket(solution[1]), GRAFT, Bracket(c), relation=PLUS),
    Equation(None, Frac(1, 2), Bracket(solution[2]), GRAFT, Bracket(c, power=2), relation=PLUS),
    Equation(None, DOTS, relation=PLUS),
)
style = {"width": 5.5}

if __name__ == "__main__":
    ct.save(figure, "17_skeleton_expansion.svg", **style)
