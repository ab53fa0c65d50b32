"""Solving one power of t at a time."""

import cmze_trees as ct

figure = ct.render.steps(ct.solve(2))

if __name__ == "__main__":
    ct.save(figure, "22_steps.svg")
