"""Eigenvalue buckling, and imperfections from its modes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

import numpy as np
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

from coldframe.errors import InputError
from coldframe.sections.mesh import Floats, Ints
from coldframe.shell.connectors import Barrier, Contact
from coldframe.shell.control import SILENT, Monitor, Progress
from coldframe.shell.kernels.assembly import STRESS_STIFFNESS
from coldframe.shell.limits import MEMORY_LIMIT
from coldframe.shell.model import Model
from coldframe.shell.solver.equilibrium import inner
from coldframe.shell.solver.system import System, prepared
from coldframe.shell.steel import Steel

TINY = 1e-7  # the strain or rotation at which a linear state is evaluated
TIE_BREAK = 1e-4  # of the response: far above rounding, and far below any real push


@dataclass(frozen=True, eq=False)
class BucklingMode:
    factor: float  # on the model's loads and motion
    load: float  # as on the curve of an analysis: the factor, or with a motion the reaction that does work on it
    shape: Floats  # (nodes, 3); the largest movement is 1, and its largest component positive


@dataclass(frozen=True, eq=False)
class ZoneModes:
    stiffness: float  # the model's, as load over displacement
    response: Floats  # its small elastic displacements (nodes, 6) under the loads and motion
    modes: list[BucklingMode]
    pushed: Floats  # the response with a trace of those modes, which tips a symmetric model to one side


def _linearised(model: Model) -> Model:
    parts = tuple(replace(part, steel=Steel(part.steel.E, part.steel.poisson)) for part in model.parts)
    kept = (c for c in model.connectors if (c.bonded if isinstance(c, Contact) else not isinstance(c, Barrier)))
    return replace(model, parts=parts, connectors=tuple(kept))


def _response(system: System, loads: Floats, motion: Floats) -> Floats:
    return motion + system.solve_exactly(loads - system.multiply(motion))


def linear(model: Model) -> Floats:
    """The small elastic displacements (nodes, 6) under all loads and motion, with every contact open."""
    with prepared(_linearised(model)) as system:
        system.factorise_unloaded()
        return system.with_followers(_response(system, model.loads + model.preloads, model.motion))


def _stress_stiffness(system: System, displacements: Floats, zone: Ints | None = None) -> Floats:
    corners = system.with_followers(displacements)[system.mesh.quads]
    strain = max(np.ptp(corners[..., :3], axis=1).max() / system.size, np.abs(corners[..., 3:]).max(), 1e-200)
    unloaded = system.configuration()
    blocks = []
    for sense in (1, -1):  # the difference cancels the stresses of second order
        system.move(unloaded, sense * TINY / strain * displacements)
        if zone is None:
            system.evaluate(STRESS_STIFFNESS)
        else:
            system.stress_stiffness_of(zone)
        blocks.append(system.now.blocks * (strain / TINY / 2))
    system.move(unloaded, 0 * displacements)
    return blocks[0] - blocks[1]


def _lanczos(system: System, stress: Floats, count: int, tolerance: float) -> tuple[Floats, list[Floats]]:
    """The largest eigenvalues of −K⁻¹ K_σ, largest first, and their modes by nodes."""
    freedoms, apply = system.factor.congruent(-stress)
    size, refusal = len(freedoms), InputError("no buckling mode was found; do the loads compress anything?", "loads")
    if size <= count:
        raise refusal
    operator, start = LinearOperator((size, size), apply, dtype=float), np.random.default_rng(0).normal(size=size)
    basis = min(size, 2 * count + 12)
    try:
        values, vectors = eigsh(operator, count, which="LA", v0=start, ncv=basis, tol=tolerance, maxiter=200)
    except ArpackNoConvergence:
        raise refusal from None
    whole = np.zeros((count, len(system.factor.signs)))
    whole[:, freedoms] = vectors.T[::-1]
    return values[::-1], [system.factor.backward(vector) for vector in whole]


def buckle(
    model: Model,
    count: int = 1,
    monitor: Monitor = SILENT,
    *,
    threads: int | None = None,
    memory_limit: float = MEMORY_LIMIT,
) -> list[BucklingMode]:
    """The lowest modes with positive factors. Preloads act in full, the steel is elastic and contacts are open."""
    with prepared(_linearised(model), threads, memory_limit, monitor) as system:
        system.factorise_unloaded()
        monitor.progress(Progress("finding buckling modes"))
        scaled, held = _response(system, model.loads, model.motion), system.solve(model.preloads)
        if not scaled.any():
            raise InputError("nothing loads or moves the model", "loads")
        load = inner(model.motion, system.multiply(scaled)) if model.motion.any() else 1.0
        stiffness, stress = system.now.blocks.copy(), _stress_stiffness(system, scaled)
        if held.any():
            stiffness += _stress_stiffness(system, held)
            system.factorise(stiffness)
            if system.negative_pivots:
                raise InputError("the constant loads alone buckle the model", "preloads")
        # A rough pass gives a shift just under the lowest factor, which spreads a cluster of local modes apart.
        (rough,), _ = _lanczos(system, stress, 1, 0.2)
        if not rough > 0:
            raise InputError("no buckling mode was found; do the loads compress anything?", "loads")
        for shift in 0.96 / rough * 0.9 ** np.arange(20) ** 2:
            system.factorise(stiffness + shift * stress)
            if not system.negative_pivots:
                break
        values, vectors = _lanczos(system, stress, count, 1e-4)
        factors = (float(shift + 1 / value) for value in values[values > 0])
        shapes = (_normalised(system.with_followers(vector)[:, :3]) for vector in vectors)
        return [BucklingMode(factor, factor * load, shape) for factor, shape in zip(factors, shapes, strict=False)]


def zone_modes(
    model: Model,
    zones: Sequence[Ints],
    monitor: Monitor = SILENT,
    threads: int | None = None,
    memory_limit: float = MEMORY_LIMIT,
) -> ZoneModes:
    """The linear response, and the lowest mode under each zone's own stresses alone.

    A zone is a set of elements. Its shape moves at most 1 there, the way that the loads already push it.
    Loads push a symmetric model to neither side, so there a shape goes the way that the earlier ones push it.
    The search is close, since two modes 1% apart can give peaks 2% apart. A cancelled search gives fewer modes.
    """
    with prepared(_linearised(model), threads, memory_limit, monitor) as system:
        system.factorise_unloaded()
        monitor.progress(Progress("finding buckling modes"))
        moved, modes = _response(system, model.loads, model.motion), []
        load = inner(model.motion, system.multiply(moved)) if model.motion.any() else 1.0
        pushed, earlier = moved, np.zeros_like(moved)
        for zone in takewhile(lambda _: not monitor.cancelled(), zones):
            stress = _stress_stiffness(system, moved, zone)
            (value,), (mode,) = _lanczos(system, stress, 1, 1e-4)
            mode *= -1 if inner(mode, system.multiply(pushed, stress)) > 0 else 1
            shape = system.with_followers(mode)[:, :3]
            largest = np.linalg.norm(shape[system.mesh.quads[zone]], axis=2).max()
            modes.append(BucklingMode(float(1 / value), float(load / value), shape / largest))
            if value > 0:
                earlier += value / largest * mode  # the sooner that it buckles, the more it grows
                pushed = moved + TIE_BREAK * np.abs(moved).max() / np.abs(earlier).max() * earlier
        stiffness = load if model.motion.any() else float(np.abs(model.loads).sum()) / inner(model.loads, moved)
        return ZoneModes(stiffness, system.with_followers(moved), modes, system.with_followers(pushed))


def _normalised(shape: Floats) -> Floats:
    return shape / np.linalg.norm(shape, axis=1).max() * np.sign(shape.flat[np.abs(shape).argmax()])
