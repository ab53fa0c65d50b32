"""The half-filled Hubbard ring of four sites, Section 5.3."""

import numpy as np

import cmze_trees as ct

ring = {"hopping": 1, "U": 4, "level": -2, "beta": 2}
moments = ct.models.hubbard_moments(4, 18, **ring)
curves = [ct.dynamics.evolve(moments, order, t_max=2, steps=400) for order in (0, 1, 2, 4)]
exact = ct.models.hubbard_curve(4, np.linspace(0, 2, 401), **ring)
figure = ct.dynamics.plot(curves, exact, title="On-site Green function, times i")

if __name__ == "__main__":
    ct.save(figure, "31_hubbard.svg")
