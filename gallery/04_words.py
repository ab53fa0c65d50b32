"""Trees as words, (87) and the examples after it."""

import cmze_trees as ct
from cmze_trees.render import Lines, dictionary

rows = (["1", "a1", "a2", "a3", "a4"], ["a1^2", "a1^3"], ["a1^2 a2", "a2^2", "a1 a3"])
figure = Lines(*(dictionary(map(ct.Forest.parse, row)) for row in rows))

if __name__ == "__main__":
    ct.save(figure, "04_words.svg")
