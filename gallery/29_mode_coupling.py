"""Mode coupling for the ideal gas, Section 5.1."""

import numpy as np

import cmze_trees as ct

w = [1, 3, 15, 105, 945, 10395]
moments = ct.models.mode_coupling_moments(w)
curves = [ct.dynamics.evolve(moments, n, t_max=4, steps=400, side="right") for n in (0, 2, 6)]
curves.append(ct.models.evolve_mode_coupling(w, t_max=4, steps=400))
exact = ct.models.classic_curve("gaussian", np.linspace(0, 4, 401))
figure = ct.dynamics.plot(curves, exact, title="Density correlation of the ideal gas")

if __name__ == "__main__":
    ct.save(figure, "29_mode_coupling.svg")
