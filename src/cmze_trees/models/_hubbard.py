"""The Hubbard ring by exact diagonalisation (Section 5.3).

C_ij(t) = ⟨{c_i(t), c_j†}⟩ = i G^R_ij(t), for one spin, in the grand canonical ensemble.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import Any

import numpy as np

from .._errors import CmzeError, brief, real_number, whole_number
from ._times import checked_count, checked_times

MOST_SITES = 6

# The energies of a sector and of the one with a further electron, and the spectral weights
# [distance, a, b] of the transitions between them.
_Transitions = tuple[Any, Any, Any]


def _annihilators(sites: int) -> Any:
    """c_i for one spin on the states 0 … 2^sites - 1, with the Jordan-Wigner sign."""
    matrices = np.zeros((sites, 2**sites, 2**sites))
    for site, state in product(range(sites), range(2**sites)):
        if state >> site & 1:
            matrices[site, state ^ 1 << site, state] = (-1) ** (state % (1 << site)).bit_count()
    return matrices


def _transitions(
    sites: int, hopping: float, u: float, level: float, beta: float
) -> Iterator[_Transitions]:
    c = _annihilators(sites)
    bonds = {frozenset((i, (i + 1) % sites)) for i in range(sites) if sites > 1}
    one_spin = level * sum(x.T @ x for x in c)
    for i, j in sorted(map(sorted, bonds)):
        one_spin = one_spin + hopping * (c[i].T @ c[j] + c[j].T @ c[i])
    states = [[s for s in range(2**sites) if s.bit_count() == n] for n in range(sites + 1)]
    blocks = [one_spin[np.ix_(listed, listed)] for listed in states]
    spectra = {}
    for up, down in product(range(sites + 1), repeat=2):
        pairs = [(a & b).bit_count() for a, b in product(states[up], states[down])]
        kinetic = np.kron(blocks[up], np.eye(len(states[down])))
        kinetic += np.kron(np.eye(len(states[up])), blocks[down])
        spectra[up, down] = np.linalg.eigh(kinetic + u * np.diag(pairs))
    ground = min(energies[0] for energies, _ in spectra.values())
    weights = {key: np.exp(-beta * (energies - ground)) for key, (energies, _) in spectra.items()}
    partition = sum(weight.sum() for weight in weights.values())
    for up, down in product(range(sites), range(sites + 1)):
        (before, left), (after, right) = spectra[up, down], spectra[up + 1, down]
        others = np.eye(len(states[down]))
        elements = np.array(
            [
                left.T @ np.kron(x[np.ix_(states[up], states[up + 1])], others) @ right
                for x in c[: sites // 2 + 1]
            ]
        )
        occupation = (weights[up, down][:, None] + weights[up + 1, down]) / partition
        yield before, after, elements[0] * elements * occupation


def _spectral_sum(
    sites: int, parameters: Sequence[Any], projected: Any, term: Callable[[Any, Any, Any], Any]
) -> Any:
    """Add up `term`, whose last axis is the distance, and arrange it by the projected sites."""
    if (sites := whole_number(sites, "the number of sites", 1)) > MOST_SITES:
        raise CmzeError(
            f"a ring of {brief(sites)} sites is past the fixed limit of {MOST_SITES}: "
            "exact diagonalisation grows as 4^sites"
        )
    names = ("hopping", "U", "level")
    values = [*map(real_number, parameters, names), real_number(parameters[3], "beta", least=0)]
    chosen = range(sites) if isinstance(projected, str) and projected == "all" else projected
    if chosen is not None:
        if isinstance(chosen, str) or not np.iterable(chosen):
            raise CmzeError(f'projected must be "all" or a list of sites, not {brief(chosen)}')
        chosen = [whole_number(site, "a site") for site in chosen]
        if not chosen or max(chosen) >= sites or len(set(chosen)) < len(chosen):
            raise CmzeError(
                f"projected must list different sites from 0 to {sites - 1}, not {chosen}"
            )
    total = sum(term(*transitions) for transitions in _transitions(sites, *values))
    if chosen is None:
        return total[..., 0]
    apart = np.abs(np.subtract.outer(chosen, chosen))
    return total[..., np.minimum(apart, sites - apart)]


def hubbard_moments(
    sites: int,
    count: int,
    hopping: float = 1,
    U: float = 4,
    level: float = -1,
    beta: float = 2,
    *,
    projected: Any = None,
) -> list[Any]:
    """M_1 … M_count of a ring of up to 6 sites, with H as in Eq. 131 and `level` = ε₀ - μ.

    They are on-site numbers, or matrices over the `projected` sites: a list, or "all".
    Two sites share a single bond.

    >>> from cmze_trees import models
    >>> print(f"{models.hubbard_moments(4, 2, hopping=1, U=4, level=-1, beta=2)[1].real:.6f}")
    -6.484975
    """
    count = checked_count(count)

    def powers(before: Any, after: Any, weights: Any) -> Any:
        gaps, sums = after - before[:, None], []
        for _ in range(count):
            weights = weights * gaps
            sums.append(weights.sum(axis=(1, 2)))
        return np.array(sums)

    with np.errstate(all="ignore"):
        real = _spectral_sum(sites, (hopping, U, level, beta), projected, powers)
    if not np.isfinite(real).all():
        raise CmzeError("these moments are too large for floating point; ask for fewer")
    phases = (1, -1j, -1, 1j)
    return [complex(phases[n % 4]) * (m if m.ndim else m.item()) for n, m in enumerate(real, 1)]


def hubbard_curve(
    sites: int,
    t: Any,
    hopping: float = 1,
    U: float = 4,
    level: float = -1,
    beta: float = 2,
    *,
    projected: Any = None,
) -> Any:
    """The exact C(t) = i G^R(t) of the same ring at the times `t`.

    >>> from cmze_trees import models
    >>> print(f"{models.hubbard_curve(1, 0.5, U=4, level=-2).real:.4f}")  # cos(Ut/2)
    0.5403
    """
    times = checked_times(t)

    def waves(before: Any, after: Any, weights: Any) -> Any:
        pieces = []
        for chunk in np.array_split(times.ravel(), times.size // 2000 + 1):
            rising, falling = (np.exp(1j * np.outer(chunk, e)) for e in (before, -after))
            pieces.append(((rising @ weights) * falling).sum(axis=2).T)
        return np.concatenate(pieces)

    values = _spectral_sum(sites, (hopping, U, level, beta), projected, waves)
    return values.reshape(times.shape + values.shape[1:])[()]
