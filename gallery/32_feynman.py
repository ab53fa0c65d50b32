"""Bare and skeleton Feynman diagrams, to set beside (116) and (118).

These are the self-energy diagrams without closed loops, up to third order, found by pairing points
on a line. A skeleton has no self-energy inside it, and its lines are the full propagator.
"""

from itertools import combinations

import numpy as np
from matplotlib.figure import Figure

import cmze_trees as ct


def pairings(points):
    if not points:
        yield []
    for other in points[1:]:
        for rest in pairings([point for point in points[1:] if point != other]):
            yield [(points[0], other), *rest]


def insertions(arcs):
    """The stretches of line, short of the whole, that no interaction leaves."""
    stretches = set(combinations(range(2 * len(arcs)), 2)) - {(0, 2 * len(arcs) - 1)}
    return [(a, b) for a, b in stretches if all((a <= i <= b) == (a <= j <= b) for i, j in arcs)]


def draw(ax, arcs, x, y, double):
    ends = x + np.linspace(0, 1, 2 * len(arcs))
    for shift in (-0.05, 0) if double else (0,):
        ax.plot(ends[[0, -1]], [y + shift] * 2, "k", linewidth=0.9)
    for i, j in arcs:
        angle, radius = np.linspace(0, np.pi, 120), (ends[j] - ends[i]) / 2
        wavy = radius + 0.018 * np.sin(2 * round(4 + 14 * radius) * angle)
        ax.plot(
            ends[i] + radius + wavy * np.cos(angle), y + wavy * np.sin(angle), "k", linewidth=0.7
        )


diagrams = [arcs for n in (1, 2, 3) for arcs in pairings(list(range(2 * n)))]
bare = [arcs for arcs in diagrams if all(start > 0 for start, _ in insertions(arcs))]
skeletons = [arcs for arcs in diagrams if not insertions(arcs)]

figure = Figure(figsize=(6.5, 2.3))
ax = figure.add_axes((0, 0, 1, 1), xlim=(-1.4, 9.9), ylim=(-2.6, 0.8), aspect="equal")
ax.set_axis_off()
for name, listed, top in (("bare", bare, 0), ("skeleton", skeletons, -2.2)):
    ax.text(-1.3, top, name)
    for k, arcs in enumerate(listed):
        x, y = 1.4 * (k % 7) + 0.2, top - 0.9 * (k // 7)
        ax.text(x - 0.2, y, "+" if k else "", ha="center", va="center")
        draw(ax, arcs, x, y, double=name == "skeleton")

if __name__ == "__main__":
    ct.save(figure, "32_feynman.svg")
