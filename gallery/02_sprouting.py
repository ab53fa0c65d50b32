"""Sprouting without and with counting, (84) and (85)."""

import cmze_trees as ct
from cmze_trees.render import Bracket, Equation, Lines, Math, Row

forest = ct.forest("bell1", 2)
argument = Bracket(forest, kind="(")
figure = Lines(
    Equation(Row(Math(r"\mathcal{S}^+"), argument), ct.sprout(forest)),
    Equation(Row(Math(r"\mathcal{S}^+_C"), argument), ct.sprout_counted(forest)),
)

if __name__ == "__main__":
    ct.save(figure, "02_sprouting.svg")
