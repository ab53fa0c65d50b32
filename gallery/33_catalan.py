"""Every planar tree once: the Dyson-Schwinger equation with g = 1/(1 - u)."""

import cmze_trees as ct

figure = ct.solve_dse("1/(1 - u)", 5)

if __name__ == "__main__":
    ct.save(figure, "33_catalan.svg")
