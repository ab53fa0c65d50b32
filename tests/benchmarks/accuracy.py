"""Print the tables of measured errors in docs/dynamics.md and docs/equations.md.

python tests/benchmarks/accuracy.py
"""

import warnings
from fractions import Fraction
from functools import partial

import numpy as np

import cmze_trees as ct
from cmze_trees import dynamics, models
from cmze_trees.equations._recursion import solve_triangular
from cmze_trees.values._operands import operands
from cmze_trees.words._recursions import complete_polynomials

QUARTIC = "q^2/2 + q^4/4"
SYSTEMS = {
    "J₀(2t)": (models.classic_moments, models.classic_curve, "j0", {}),
    "exp(−t²/2)": (models.classic_moments, models.classic_curve, "gaussian", {}),
    "Hubbard, level −2": (models.hubbard_moments, models.hubbard_curve, 4, {"level": -2}),
    "Hubbard, level −1": (models.hubbard_moments, models.hubbard_curve, 4, {"level": -1}),
    "Langevin, m = γ = β = 1": (models.langevin_moments, models.langevin_curve, QUARTIC, {}),
    "Langevin, m = 2, γ = ½, β = 3": (
        models.langevin_moments,
        models.langevin_curve,
        QUARTIC,
        {"mass": 2, "friction": 0.5, "beta": 3},
    ),
}
RUNS = [(0, None), (1, None), (2, None), (4, None), (6, None), (6, "pade")]


def error_times():
    print("| System | Order 0 | 1 | 2 | 4 | 6 | Padé [3/3] |\n" + "|---" * 7 + "|")
    for name, (moments_of, curve_of, first, options) in SYSTEMS.items():
        moments = moments_of(first, 22, **options)
        exact, cells = curve_of(first, np.linspace(0, 5, 1001), **options), []
        for order, resummation in RUNS:
            run = dynamics.evolve(moments, order, 5, 1000, resummation=resummation)
            wrong = np.abs(run.c - exact[: len(run.c)]) > 0.01
            cells.append(f"{run.t[wrong.argmax()]:.2f} ({run.trusted_until:.2f})")
        print("| " + " | ".join([name, *cells]) + " |")


def integration_errors():
    print("\n| Steps to t = 10 | J₁(2t)/t, order 1 | Harmonic particle, order 0 |\n|---|---|---|")
    cases = [
        (models.classic_moments("j1", 4), 1, partial(models.classic_curve, "j1")),
        (
            [-1, 0],
            0,
            lambda t: np.exp(-t / 2) * (np.cos(0.75**0.5 * t) - np.sin(0.75**0.5 * t) / 3**0.5),
        ),
    ]
    for steps in (100, 200, 400, 2000):
        runs = (
            (dynamics.evolve(moments, order, 10, steps), curve) for moments, order, curve in cases
        )
        print(
            f"| {steps} | "
            + " | ".join(f"{np.abs(r.c - f(r.t)).max():.0e}" for r, f in runs)
            + " |"
        )


def lost_digits():
    print("\n| Order | The recursion in floats | `kernel_coefficients` |\n|---|---|---|")
    moments = [m * Fraction(7, 10) ** n for n, m in enumerate(models.classic_moments("j0", 122), 1)]
    exact, rounded = ct.kernel_coefficients(moments, 60), list(map(float, moments))
    given = operands({f"M_{n}": m for n, m in enumerate(rounded[1::2])})
    targets = complete_polynomials("bipartition", given.values, given.ring, 2)[1:]
    plain = solve_triangular(targets, "bell2", given.values, given.ring, "left", 2)
    for order in (10, 20, 40, 60):
        found = (plain[order], ct.kernel_coefficients(rounded, order)[order])
        print(
            f"| {order} | " + " | ".join(f"{abs(x / exact[order] - 1):.0e}" for x in found) + " |"
        )


if __name__ == "__main__":
    warnings.filterwarnings("ignore", ".* blows up")
    error_times()
    integration_errors()
    lost_digits()
