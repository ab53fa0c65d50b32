"""J₀(2t): an even case improves with order, until the curve turns round."""

import numpy as np

import cmze_trees as ct

moments = ct.models.classic_moments("j0", 22)
curves = [ct.dynamics.evolve(moments, order, t_max=3, steps=600) for order in (0, 2, 6)]
curves.append(ct.dynamics.evolve(moments, 6, t_max=3, steps=600, resummation="pade"))
exact = ct.models.classic_curve("j0", np.linspace(0, 3, 601))
figure = ct.dynamics.plot(curves, exact, title="Bessel correlation")

if __name__ == "__main__":
    ct.save(figure, "28_bessel.svg")
