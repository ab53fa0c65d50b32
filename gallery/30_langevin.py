"""A Langevin particle in a quartic well, Section 5.2.

Higher orders do not help here, and Padé resummation does.
"""

import numpy as np

import cmze_trees as ct

potential = "q^2/2 + q^4/4"
moments = ct.models.langevin_moments(potential, 12)
curves = [ct.dynamics.evolve(moments, order, t_max=3, steps=600) for order in (0, 2, 4)]
curves.append(ct.dynamics.evolve(moments, 6, t_max=3, steps=600, resummation="pade"))
exact = ct.models.langevin_curve(potential, np.linspace(0, 3, 601))
figure = ct.dynamics.plot(curves, exact, title="Momentum correlation in a quartic well")

if __name__ == "__main__":
    ct.save(figure, "30_langevin.svg")
