"""Trees as operators, (99)."""

import cmze_trees as ct
from cmze_trees.render import Lines, dictionary

rows = (["a1", "a1^-1"], ["a2", "a3", "a4"], ["a1^2", "a1^3"], ["a1^-2", "a1^-3"])
figure = Lines(*(dictionary(map(ct.Forest.parse, row), "operators") for row in rows))

if __name__ == "__main__":
    ct.save(figure, "10_operators.svg")
