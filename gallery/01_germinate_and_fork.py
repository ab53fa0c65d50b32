"""Germinate and fork, and the sprouting example after (83).

The hollow nodes of the example are apical nodes, not inverse trees.
"""

import cmze_trees as ct
from cmze_trees.render import ARROW, GAP, PLUS, Apical, Equation, Lines, Math, Row, joined

node, stem = ct.Tree(), ct.Tree.parse("[[]]")
tree = ct.Tree.parse("[[[][]][[]]]")
moves = Row("germinate ", node, ARROW, ct.germinate(node), GAP, "fork ", stem, ARROW, ct.fork(stem))
grown = joined(PLUS, [ct.germinate(tree), *reversed(list(ct.forks(tree)))])
figure = Lines(moves, Equation(Row(Math(r"\mathcal{S}^+"), Apical(tree)), Apical(grown)))

if __name__ == "__main__":
    ct.save(figure, "01_germinate_and_fork.svg")
