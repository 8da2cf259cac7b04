"""Some of a frame's checks, by the same rules, on many choices of joints at once.

Each gives an array of utilisations for each limit state, with an entry for each row. They are lower bounds on those of
the full check, but for the small error of superposition.
"""

from collections.abc import Callable
from contextlib import suppress

import numpy as np

from coldframe.checks.findings import Finding
from coldframe.checks.frames.bases import beside_assumed_bolts, undescribed_bases
from coldframe.checks.frames.members import brace_findings
from coldframe.checks.joints.bolted import bolted_connections
from coldframe.errors import InputError
from coldframe.joints.bolts.bolt_checks import BOLT_FORCE
from coldframe.joints.bracket import Bracket
from coldframe.joints.brackets import strength
from coldframe.joints.reduced_moment import INTERACTION, LEFT_OVER
from coldframe.sections.mesh import Floats, Ints
from coldframe.sections.section import Section
from coldframe.sizing.lateral.bays import Bay
from coldframe.sizing.lateral.bounds import lateral_buckling, twist
from coldframe.sizing.pairs import MAIN
from coldframe.sizing.quick.reanalysis import Influence
from coldframe.standards.protocol import Actions, Unbraced

FEW = 40  # rows that are checked in every bay; more are checked only where three of them are worst
QuickCheck = Callable[[Influence, Ints, Floats], list[Floats]]


def deflections(influence: Influence, rows: Ints, kinks: Floats) -> list[Floats]:
    """Of the main bay, with gross sections and no slip."""
    frame = influence.reanalysis.frame
    main = [own for own in frame.members if own.part in MAIN]
    names = {name for own in main for name in (own.name, own.start_node.name, own.end_node.name)}
    limits = {point: frame.deflection_limit(point) for point in frame.graph.deflection_points if point.name in names}
    return [influence.deflection(point, kinks) / limit for point, limit in limits.items() if limit]


def plates(influence: Influence, rows: Ints, kinks: Floats) -> list[Floats]:
    found = []
    for own in influence.ends:
        family, picks = influence.reanalysis.pair.families[own.corner.part], rows[:, own.column]
        moment, joint = influence.moment_at_bolts(own, rows, kinks), family.choices[0].joint
        if isinstance(joint, Bracket) and joint.by_fitted_rule:
            ends = (influence.actions_at_bolts(end, rows, kinks) for end in influence.ends if end.corner is own.corner)
            forces = strength.direct_forces(*ends)
            moment = np.sign(moment) * strength.EQUIVALENT(M=np.abs(moment), b=family.sizes[picks, 2], **forces).value
        opening, closing = family.resistances(own.corner.geometry)
        found += [moment / opening[picks], -moment / closing[picks]]
    return found


def beside_bolts(influence: Influence, rows: Ints, kinks: Floats) -> list[Floats]:
    """The member beside each bolt group. Where its rule does not hold, this gives infinity."""
    found, reanalysis = [], influence.reanalysis
    for own in influence.ends:
        family, geometry = reanalysis.pair.families[own.corner.part], own.corner.geometry
        beside, actions = (
            family.beside(geometry, own.side, rows[:, own.column]),
            influence.actions_at_bolts(own, rows, kinks),
        )
        N, V, M = actions.axial, actions.shear, actions.moment
        strength = reanalysis.model.standard.strength(geometry.sections[own.side])
        N_c = np.where(N > 0, strength.tension.value, strength.compression.value)
        M_R = np.where(M >= 0, beside.opening, beside.closing)
        used = INTERACTION(M=M, M_RNV=LEFT_OVER(M_R=M_R, N=N, N_c=N_c, V=V, V_c=strength.shear.value), N=N, N_c=N_c)
        found.append(np.where(beside.usable, used.value, np.inf))
    return found


def outermost_bolts(influence: Influence, rows: Ints, kinks: Floats) -> list[Floats]:
    """A group that does not suit its section gives infinity."""
    found = []
    for own in influence.ends:
        family, actions = (
            influence.reanalysis.pair.families[own.corner.part],
            influence.actions_at_bolts(own, rows, kinks),
        )
        bolts = family.bolts_of(own.corner.geometry, own.side, rows[:, own.column])
        N, V, M = actions.axial, actions.shear, actions.moment
        force = BOLT_FORCE(N=N, V=V, M=M, n=bolts.number, x=bolts.x.T, y=bolts.y.T, I_p=bolts.polar)
        found.append(np.where(bolts.usable, (force.value / bolts.resistance.T).max(axis=0), np.inf))
    return found


def kept_parts(influence: Influence, rows: Ints, kinks: Floats) -> list[Floats]:
    """The braces, the bases, and the bolted joints that are not sized."""
    frame, standard = influence.reanalysis.frame, influence.reanalysis.model.standard
    findings: list[Finding] = []
    for brace, tension in zip(frame.braces, influence.brace_forces(kinks).T, strict=True):
        findings += brace_findings(brace, tension, standard)
    for connection, joint in bolted_connections(frame, standard):
        ends = tuple(influence.at_end(end, kinks) for end in connection.ends)
        findings += [*joint.plates(ends), *joint.members(ends), *joint.bolts(ends)]
    for end in undescribed_bases(frame).values():
        with suppress(InputError):  # the full check says so
            findings.append(beside_assumed_bolts(frame, end, influence.at_end(end, kinks), standard))
    return [found.utilisation.reshape(len(rows), -1).max(axis=1) for found in findings]


def members(influence: Influence, rows: Ints, kinks: Floats) -> list[Floats]:
    found: list[Floats] = []
    for section, own in _bays_by_section(influence).items():
        if len(rows) > FEW:
            few = [0, len(rows) // 2, -1]
            highest = _in_bays(influence, section, own, rows[few], kinks[few]).max(axis=0)
            own = [own[number] for number in np.argsort(-highest)[:3] if highest[number] > 0.8]
        found += list(_in_bays(influence, section, own, rows, kinks).T) if own else []
    return found


def _bays_by_section(influence: Influence) -> dict[Section, list[Bay]]:
    """Of the main bay's members, where they do not taper."""
    found: dict[Section, list[Bay]] = {}
    for part in MAIN:
        if isinstance(section := influence.reanalysis.frame.profiles[part], Section):
            found.setdefault(section, []).extend(bay for bay in influence.reanalysis.pair.bays if bay.part == part)
    return found


def _in_bays(influence: Influence, section: Section, own: list[Bay], rows: Ints, kinks: Floats) -> Floats:
    """(rows, bays): the member checks at the sample where each bay's moment is greatest."""
    N, V, M = np.zeros((3, len(rows), len(own), len(own[0].samples)))
    counts = np.zeros((len(rows), len(own)), dtype=bool)
    sign, start, end, in_plane = np.array([(bay.sign, bay.start, bay.end, bay.in_plane) for bay in own]).T
    for member in {bay.member for bay in own}:
        numbers = [number for number, bay in enumerate(own) if bay.member == member]
        actions = influence.along(member, np.concatenate([own[number].samples for number in numbers]), rows, kinks)
        for values, found in ((N, actions.axial), (V, actions.shear), (M, actions.moment)):
            values[:, numbers] = found.reshape(len(rows), len(numbers), -1)
        low, high = influence.clear_span(member, rows)[..., None]
        counts[:, numbers] = (end[numbers] > low + 1) & (start[numbers] < high - 1)
    worst = (M * sign[:, None] - N).argmax(axis=2)[..., None]  # of the two sides of a brace, the more compressed
    axial, shear, moment = (np.take_along_axis(values, worst, axis=2)[..., 0] for values in (N, V, M))
    peak = np.maximum(sign * moment, 1e-9)
    unbraced = Unbraced(in_plane, 0.0, 0.0)  # held out of the plane, which `lateral` looks at
    checks = influence.reanalysis.model.standard.member(section, Actions(axial, shear, sign * peak), unbraced)
    highest = np.max(np.broadcast_arrays(*(check.utilisation for check in checks.values())), axis=0)
    return highest * (counts & (sign * moment > 0))


# The cheapest first. The slow ones are for the few rows that pass all else.
QUICK: tuple[QuickCheck, ...] = (deflections, plates, members, kept_parts, beside_bolts, twist)
SLOW: tuple[QuickCheck, ...] = (outermost_bolts, lateral_buckling)
