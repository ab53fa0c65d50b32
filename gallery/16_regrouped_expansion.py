"""The bare expansion regrouped by the forests F_k, (117)."""

import cmze_trees as ct
from cmze_trees.render import (
    DOTS,
    GRAFT,
    NEWLINE,
    PLUS,
    Bracket,
    Equation,
    Lines,
    Math,
    Row,
    joined,
    taylor_factor,
)

solution = ct.solve(2)
lines = [Equation(Math(r"\hat{\Sigma}"), solution[0], brace=Math("O(1)"))]
for n, order in ((1, "O(t)"), (2, "O(t^2)")):
    terms = [
        Row(taylor_factor(n), Bracket(solution[k]), GRAFT, ct.forest("bell2", n, height=k))
        for k in range(1, n + 1)
    ]
    lines.append(
        Equation(None, joined(Row(NEWLINE, PLUS), terms), relation=PLUS, brace=Math(order))
    )
figure = Lines(*lines, Equation(None, DOTS, relation=PLUS))

if __name__ == "__main__":
    ct.save(figure, "16_regrouped_expansion.svg")
