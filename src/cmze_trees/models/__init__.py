"""Systems that give moments, each with an independent curve to compare with."""

from ._classic import classic_curve, classic_moments
from ._hubbard import hubbard_curve, hubbard_moments
from ._langevin import langevin_coefficients, langevin_moments
from ._langevin_curve import langevin_curve
from ._langevin_paths import Paths, langevin_paths
from ._matrix import matrix_curve, matrix_moments
from ._mode_coupling import evolve_mode_coupling, mode_coupling_curve, mode_coupling_moments

__all__ = [
    "Paths",
    "classic_curve",
    "classic_moments",
    "evolve_mode_coupling",
    "hubbard_curve",
    "hubbard_moments",
    "langevin_coefficients",
    "langevin_curve",
    "langevin_moments",
    "langevin_paths",
    "matrix_curve",
    "matrix_moments",
    "mode_coupling_curve",
    "mode_coupling_moments",
]
