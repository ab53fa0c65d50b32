"""The memory sum Σ_j C_{n-j} K_j, while both sequences are still being found.

Pairs with an index below BLOCK are summed directly. The rest are covered by squares that double
in size, each convolved by FFT as soon as its data exist: n steps cost n log² n.
"""

from typing import Any

import numpy as np
from scipy import fft

from ._weights import POINTS, gregory, quadrature

BLOCK = 32


def _convolve(left: Any, right: Any) -> Any:
    size = 2 * len(left)
    forward, backward = (fft.fft, fft.ifft) if np.iscomplexobj(left) else (fft.rfft, fft.irfft)
    return backward(forward(left, size, axis=0) @ forward(right, size, axis=0), size, axis=0)


def _dot(left: Any, right: Any) -> Any:
    """Σ_j left[j] @ right[j], as one matrix product."""
    size = left.shape[1]
    return left.transpose(1, 0, 2).reshape(size, -1) @ right.reshape(-1, size)


class History:
    """The quadrature of ∫ C(t-s) K(s) ds over arrays `c` and `k` that the caller fills in order."""

    def __init__(self, c: Any, k: Any) -> None:
        self._c, self._k = c, k
        self._far = np.zeros_like(c)
        self._near_weights = np.ones((BLOCK - 1, 1, 1))
        self._near_weights[: POINTS - 1, 0, 0] += gregory()[1:]
        self.end_weight = 1 + gregory()[0]

    def interior(self, n: int) -> Any:
        """The weighted sum without its two end terms, for a unit step. Needs entries below n."""
        c, k = self._c, self._k
        if n < 2 * BLOCK:
            return _dot(c[n - 1 : 0 : -1], quadrature(n + 1)[1:-1, None, None] * k[1:n])
        if n == 2 * BLOCK:
            self._early = self._near_weights * c[1:BLOCK], self._near_weights * k[1:BLOCK]
        if n % BLOCK == 0:
            self._add_squares(n)
        recent = slice(n - 1, n - BLOCK, -1)
        return self._far[n] + _dot(c[recent], self._early[1]) + _dot(self._early[0], k[recent])

    def _add_squares(self, n: int) -> None:
        c, k, size = self._c, self._k, BLOCK
        while n % size == 0 and n >= 2 * size:
            early, late = slice(size, 2 * size), slice(n - size, n)
            total = _convolve(c[early], k[late])
            if early != late:
                total += _convolve(c[late], k[early])
            target = self._far[n : n + 2 * size]
            target += total[: len(target)]
            size *= 2
