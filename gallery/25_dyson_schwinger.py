"""A Dyson-Schwinger equation with Foissy's g = (1 - αβu)^(-1/β)."""

import cmze_trees as ct

figure = ct.solve_dse("(1 - alpha*beta*u)^(-1/beta)", 4, planar=False)

if __name__ == "__main__":
    ct.save(figure, "25_dyson_schwinger.svg")
