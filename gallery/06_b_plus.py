"""The grafting operator B⁺, and the start of (92).

The subtrees keep their order here; the paper's example draws the same tree mirrored.
"""

import cmze_trees as ct
from cmze_trees.render import Bracket, Equation, Lines, Math, Row

subtrees = [ct.Tree(), ct.Tree.parse("[[]]")]
example = Row(Math(r"\mathcal{B}^+"), Bracket(subtrees[0], Math(","), subtrees[1], kind="("))
figure = Lines(
    Equation(example, ct.b_plus(*subtrees)), Equation(Math("c_1"), ct.solve_dse("1", 1)[1])
)

if __name__ == "__main__":
    ct.save(figure, "06_b_plus.svg")
