"""The dictionary of decorated trees, (107) to (109)."""

import cmze_trees as ct
from cmze_trees.render import Lines, dictionary

rows = (
    ["P", "PL(s)", "QL(t)", "R"],
    ["a1", "a2", "a3", "a4"],
    ["a1^2", "a1^3", "QL1", "QL2", "QL3"],
)
figure = Lines(*(dictionary(map(ct.Forest.parse, row), time_dependent=True) for row in rows))
style = {"legend": False}

if __name__ == "__main__":
    ct.save(figure, "14_decorated_dictionary.svg", **style)
