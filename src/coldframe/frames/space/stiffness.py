"""A banded stiffness under many loads at once: the factors at which it buckles, and its displacements.

A few Lanczos steps, taken for all loads together, bound each factor from above. A Cholesky factorisation just under
that bound then proves that no lower mode was missed, and where it fails the factor is found by bisection.
"""

from functools import cached_property
from math import exp, floor, inf, log

import numpy as np

from coldframe.lapack import dpbtrf, dpbtrs, dsbmv, dtbtrs
from coldframe.sections.mesh import Floats

LANCZOS_STEPS = 10
# Factors are rounded down to steps of this ratio, so that a stiffer structure never shows a lower one by rounding.
STEP = 2e-4
ROUNDING = 1e-8  # of the Lanczos steps, beside their greatest eigenvalue
LOADS_AT_ONCE = 64  # whose bands stay in the processor's cache
NEVER = 1e4  # a load that needs this many times the factor of the opposite load does not buckle the structure


class Unrestrained(Exception):
    """The structure can move without straining anything."""


class Stiffness:
    def __init__(self, band: Floats) -> None:
        """Raises Unrestrained if the band is not positive definite."""
        self.band, self.size = band, len(band)
        self._root, failed = dpbtrf(band.T, lower=1)
        if failed:
            raise Unrestrained

    def solve(self, loads: Floats) -> Floats:
        """At first order. The freedoms run along the last axis."""
        return np.asarray(dpbtrs(self._root, loads.reshape(-1, self.size).T, lower=1)[0].T.reshape(loads.shape))

    def solve_softened(self, geometric: Floats, loads: Floats) -> Floats:
        """At second order, with one geometric band for each row of `loads`. A row that has buckled is NaN."""
        displacements = np.full(loads.shape, np.nan)
        for row, band in enumerate(geometric + self.band):
            root, buckled = dpbtrf(band.T, lower=1, overwrite_ab=1)
            if not buckled:
                displacements[row] = dpbtrs(root, loads[row], lower=1)[0]
        return displacements

    def critical_factors(self, geometric: Floats) -> Floats:
        """The lowest positive factor on each geometric band; infinite where there is none."""
        factors: list[float] = []
        for first in range(0, len(geometric), LOADS_AT_ONCE):
            bands = geometric[first : first + LOADS_AT_ONCE]
            least, greatest = self._inverse_factors(bands)
            factors += map(self._proven, bands, least.tolist(), greatest.tolist())
        return np.array(factors)

    def energy(self, displacements: Floats) -> float:
        """Twice the strain energy."""
        return float(displacements @ dsbmv(self.band.shape[1] - 1, 1.0, self.band.T, displacements, lower=1))

    def mode(self, geometric: Floats, factor: float) -> Floats:
        """By inverse iteration, at a factor from `critical_factors`. Its size is arbitrary."""
        root, _ = dpbtrf((self.band + factor * (1 - STEP) * geometric).T, lower=1)
        mode = self.solve(self._start * np.sqrt(self.band[:, 0]))
        for _ in range(6):
            mode = dpbtrs(root, dsbmv(self.band.shape[1] - 1, -1.0, geometric.T, mode, lower=1), lower=1)[0]
            mode /= np.abs(mode).max()
        return mode

    @cached_property
    def _start(self) -> Floats:
        """A unit vector with no pattern that a mode could share."""
        start = np.sin(np.arange(1, self.size + 1) ** 2.0)
        return np.asarray(start / np.linalg.norm(start))

    @cached_property
    def _flexibility_root(self) -> Floats:
        """W, such that Wᵀ K W = I."""
        return np.asarray(dtbtrs(self._root, np.eye(self.size), uplo="L", trans="T")[0])

    def _inverse_factors(self, geometric: Floats) -> tuple[Floats, Floats]:
        """Estimates, from within, of the least and the greatest eigenvalue of −Wᵀ K_G W under each load."""
        count, steps, root = len(geometric), min(LANCZOS_STEPS, self.size), self._flexibility_root
        in_line = geometric.reshape(-1, geometric.shape[2]).T  # all loads' bands, as one long one
        tridiagonal = np.zeros((count, steps + 1, steps + 1))
        vector, before = np.tile(self._start, (count, 1)), np.zeros((count, self.size))
        for step in range(steps):
            forces = dsbmv(len(in_line) - 1, -1.0, in_line, (vector @ root.T).ravel(), lower=1)
            following = forces.reshape(count, -1) @ root - before
            tridiagonal[:, step, step] = diagonal = np.einsum("ln,ln->l", following, vector)
            following -= diagonal[:, None] * vector
            tridiagonal[:, step + 1, step] = norm = np.sqrt(np.einsum("ln,ln->l", following, following))
            vector, before = following / np.maximum(norm, 1e-100)[:, None], vector * norm[:, None]
        values = np.linalg.eigvalsh(tridiagonal[:, :steps, :steps]).astype(float)
        return values[:, 0], values[:, -1] - ROUNDING * np.abs(values).max(axis=1)

    def _proven(self, geometric: Floats, least: float, greatest: float) -> float:
        """The highest step at which the structure is still stable."""

        def stable(step: int) -> bool:
            return not dpbtrf((self.band + exp(step * STEP) * geometric).T, lower=1, overwrite_ab=1)[1]

        if (bound := max(greatest, -least / NEVER)) <= 1e-100:
            return inf
        low, stride = floor(-log(bound) / STEP), 2
        high = low + 1
        while not stable(low):
            high, low, stride = low, low - stride, 4 * stride
        if greatest < bound and stride == 2:
            return inf
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if stable(middle) else (low, middle)
        return exp(low * STEP)
