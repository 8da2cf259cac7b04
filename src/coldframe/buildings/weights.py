"""The mass of the steel that each surface of a building has, besides the frames."""

from collections.abc import Sequence
from itertools import pairwise
from math import dist, hypot

from coldframe.actions.envelope import Envelope
from coldframe.buildings.layout import Bays
from coldframe.buildings.rows import Row, widest_gap
from coldframe.buildings.sizes import Bracing, Lines
from coldframe.buildings.trusses import WALLS, BracedBays, Truss


def rows_mass(rows: Sequence[Row], lines: Lines, bays: Bays) -> float:
    """Of one surface's purlins or girts, with their laps, cleats and bridging."""
    mass, gap = 0.0, widest_gap(rows)
    cleat = lines.cleat_for(lines.section, passing=2 * lines.depth).mass
    bridge = lines.bridge.mass * gap if lines.bridge else 0.0
    for row in rows:
        arm = row.arm(lines)
        for run in row.runs:
            mass += (cleat + (arm.mass if arm else 0.0)) * (len(run) + 1) + sum(lines.laps(run)) * lines.section.mass
            for bay in run:
                at_end = bay in (run[0], run[-1])
                mass += lines.section_in(at_end).mass * bays.lengths[bay]
                mass += lines.bridging_in(at_end) * bridge * (row is not rows[0])
    return mass


def bracing_mass(
    bracing: Bracing, braced: BracedBays, trusses: Sequence[Truss], envelope: Envelope, bays: Bays
) -> float:
    mass = 2 * sum(map(bracing.strut.mass, bays.lengths))
    for truss in trusses:
        bay = bays.lengths[truss.bay]
        mass += (len(truss.nodes) - 2) * bracing.strut.mass(bay)
        mass += sum(2 * bracing.diagonal.mass(hypot(bay, dist(*ends))) for ends in pairwise(truss.nodes))
    for side in WALLS:
        height = envelope.wall(side).bounds.y[1]
        mass += sum(2 * bracing.diagonal.mass(hypot(bays.lengths[bay], height)) for bay in braced.in_wall(side))
    return mass
