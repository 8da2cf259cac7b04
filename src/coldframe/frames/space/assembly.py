"""One assembly of a frame out of its plane: its buckling, and its twist, under forces from the plane analysis."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Self

import numpy as np

from coldframe.frames.space import element
from coldframe.frames.space.cleated_braces import stiffnesses
from coldframe.frames.space.layout import Layout
from coldframe.frames.space.mesh import Mesh
from coldframe.frames.space.restraints import Restraints
from coldframe.frames.space.stiffness import Stiffness
from coldframe.frames.space.terms import Rows, Term, Terms, band_of, coefficients_of, gathered
from coldframe.sections.mesh import Floats
from coldframe.sections.one_sided import one_sided


@dataclass(frozen=True, eq=False)
class Forces:
    """One row for each load. The first three are at the mesh's Gauss points."""

    tension: Floats
    moment: Floats
    outward: Floats  # the load on the outer flange, over the length that each point stands for
    end_moments: Floats  # at each member's start and end, or where a bracket takes over from it
    end_shears: Floats
    end_tensions: Floats
    leaning: Floats  # the tension in each brace or prop

    def times(self, factors: Floats) -> Self:
        return type(self)(*(own * factors[:, None] for own in vars(self).values()))

    def rows(self, chosen: np.ndarray | slice) -> Self:
        return type(self)(*(own[chosen] for own in vars(self).values()))


@dataclass(frozen=True, eq=False)
class _Cleated:
    """A brace or a prop on cleat plates: the four products of its ends' rotations from its chord."""

    number: int  # among the layout's `leaning`
    first: Rows
    second: Rows
    elastic: Floats
    geometric: Floats  # under a unit tension

    @classmethod
    def of(cls, mesh: Mesh, number: int) -> Self:
        own = mesh.layout.leaning[number]
        start, end = own.nodes[0], own.nodes[-1]
        cos, sin = np.subtract(end.point, start.point) / own.length if end != start else (0.0, -1.0)
        chord = 1 / own.length
        weights = np.array([[chord, cos, sin, -chord, 0, 0], [chord, 0, 0, -chord, cos, sin]])
        weights[:, 3:] *= end != start  # a prop's base has no freedoms
        freedoms = np.concatenate([mesh.freedom_at(node) + np.arange(3) for node in (start, end)])
        rotations, (elastic, geometric) = Rows(np.tile(freedoms, (2, 1)), weights), stiffnesses(own.stretches)
        first, second = np.indices((2, 2)).reshape(2, -1)
        return cls(number, rotations[first], rotations[second], elastic.ravel(), geometric.ravel())


class Assembly:
    def __init__(self, layout: Layout, at_restraints: bool) -> None:
        self.layout, self.mesh = layout, Mesh(layout, at_restraints)
        self.restraints, at = Restraints(self.mesh), self.mesh.gauss
        bending = element.lateral_stiffness(at.across, at.twist, at.sections.rigidities, self.mesh.lengths)
        self._brackets = list(self.mesh.brackets.values())
        elastic = [*bending, *self.restraints.terms, *(own.stiffness for own in self._brackets)]
        self._cleated = [_Cleated.of(self.mesh, number) for number, own in enumerate(layout.leaning) if own.stretches]
        elastic += [Term(own.first, own.second, own.elastic) for own in self._cleated]
        self.stiffness = Stiffness(band_of(elastic, self.mesh.size, self.mesh.width))
        self._free = np.array([not member.restraint.is_full for member in layout.members], dtype=float)
        # A prop has no outside, so a load across it is taken on whichever face is the worse.
        self._two_faced = np.array([member.role == "prop" for member in layout.members])[at.member]

    def factors(self, forces: Forces) -> Floats:
        """At which it buckles under all the forces together."""
        return self.stiffness.critical_factors(self._geometric(forces))

    def bending_factors(self, forces: Forces) -> Floats:
        """Without the members' axial forces. A brace counts where it is in compression."""
        return self._lowest(self._bending_terms, self._bending_alone(forces))

    def axial_factors(self, forces: Forces) -> Floats:
        """Under the members' compression alone."""
        return self._lowest(self._axial_terms, self._compression_alone(forces))

    def bounds(self, forces: Forces) -> tuple[Floats, Floats]:
        """No lower than `bending_factors` and `axial_factors`, by Rayleigh's quotient with the first row's modes."""
        bending = self._bound(self._bending_terms, self._bending_alone(forces))
        return bending, self._bound(self._axial_terms, self._compression_alone(forces))

    def _bound(self, terms: Terms, coefficients: Floats) -> Floats:
        band = terms.band(coefficients[0])
        if (factor := self.stiffness.critical_factors(band[None])[0]) == np.inf:
            return np.full(len(coefficients), np.inf)
        mode = self.stiffness.mode(band, factor)
        work = -coefficients @ terms.products(mode)
        return np.where(work > 0, self.stiffness.energy(mode) / np.maximum(work, 1e-100), np.inf)

    def mode(self, forces: Forces, factor: float) -> Floats:
        """Of the first row, at its factor."""
        return self.stiffness.mode(self._geometric(forces)[0], factor)

    @cached_property
    def least_bending_stress(self) -> float:
        """At which it buckles with every member at that stress throughout, either way, and loaded on its outer face."""
        mesh, senses = self.mesh, np.array([[1.0], [-1.0]])
        modulus, spans = mesh.gauss.sections.modulus, np.array([member.length for member in mesh.members])
        inward = np.abs(senses) * 8 * modulus / spans[mesh.gauss.member] ** 2 * mesh.lengths
        at_ends = senses * self.restraints.ends.sections.modulus
        forces = replace(self._no_forces(2), moment=senses * modulus, outward=-inward, end_moments=at_ends)
        return float(self.bending_factors(forces).min())

    @cached_property
    def least_axial_stress(self) -> float:
        """At which it buckles with every member at that stress."""
        along, at_ends = (-own.sections.area[None] for own in (self.mesh.gauss, self.restraints.ends))
        return float(self.axial_factors(replace(self._no_forces(1), tension=along, end_tensions=at_ends))[0])

    def _no_forces(self, rows: int) -> Forces:
        points, ends = np.zeros((rows, len(self.mesh.lengths))), np.zeros((rows, 2 * len(self._free)))
        return Forces(points, points, points, ends, ends, ends, np.zeros((rows, len(self.layout.leaning))))

    def twisted(self, forces: Forces, level: float, softened_by: Forces | None = None) -> tuple[Floats, np.ndarray]:
        """The freedoms' values, at second order under `level` times the forces, and the rows that buckle there.

        Those rows are of first order. The plane's forces act at the back of the web. So a moment also works on the
        warping and an axial force on the sideways bending, which brings in the torque of every load and brace.
        With `softened_by`, that one row gives every row its geometric stiffness.
        """
        on_moment, on_tension, on_load = self._eccentricities
        loads = forces.moment @ on_moment + forces.tension @ on_tension + forces.outward @ on_load
        bands = level * self._geometric(softened_by or forces)
        displacements = self.stiffness.solve_softened(np.broadcast_to(bands, (len(loads), *bands.shape[1:])), loads)
        if (buckled := np.isnan(displacements[:, 0])).any():
            displacements[buckled] = self.stiffness.solve(loads[buckled])
        return displacements, buckled

    @cached_property
    def _eccentricities(self) -> list[Floats]:
        """(Gauss points, freedoms): the loads from a unit moment, tension and outward force at each."""
        at, lengths = self.mesh.gauss, self.mesh.lengths * self._free[self.mesh.gauss.member]
        sections, own, warping = at.sections, at.sections.rigidities, at.twist.curvature
        webs = [one_sided(member.section_at(0)) for member in self.mesh.members]
        offsets = [
            m.restraint.load_offset * web.opens if web else 0.0 for m, web in zip(self.mesh.members, webs, strict=True)
        ]
        rows = (
            (warping * sections.plane - at.across.curvature * (own.EIxy / own.EIx)) * lengths,
            (at.across.curvature * (sections.plane + own.x_0) + warping * sections.plane_warping) * -lengths,
            at.twist.value * np.array(offsets)[at.member],
        )
        return [each.matrix(self.mesh.size) for each in rows]

    def _lowest(self, terms: Terms, coefficients: Floats) -> Floats:
        """Rows that are multiples of each other are solved once, as many of a pin-ended member's are."""
        sizes = np.abs(coefficients).max(axis=1).clip(1e-100)
        shapes = coefficients / sizes[:, None]
        marks = shapes @ np.sin(np.arange(1, shapes.shape[1] + 1)[:, None] ** [2.0, 2.5])  # two sums with no pattern
        _, first, same_as = np.unique(marks.round(10) @ [1, 1j], return_index=True, return_inverse=True)
        return np.asarray(self.stiffness.critical_factors(terms.bands(shapes[first]))[same_as] / sizes)

    def _geometric(self, forces: Forces) -> Floats:
        """One band for each row, under all its forces."""
        bending, axial = coefficients_of(self._bending(forces)), coefficients_of(self._axial(forces))
        return self._bending_terms.bands(bending) + self._axial_terms.bands(axial)

    def _bending_alone(self, forces: Forces) -> Floats:
        return coefficients_of(self._bending(replace(forces, leaning=np.minimum(forces.leaning, 0))))

    def _compression_alone(self, forces: Forces) -> Floats:
        tension, end_tensions = np.minimum(forces.tension, 0), np.minimum(forces.end_tensions, 0)
        return coefficients_of(self._axial(replace(forces, tension=tension, end_tensions=end_tensions)))

    @cached_property
    def _bending_terms(self) -> Terms:
        return gathered(self._bending(self._no_forces(1)), self.mesh.size, self.mesh.width)[0]

    @cached_property
    def _axial_terms(self) -> Terms:
        return gathered(self._axial(self._no_forces(1)), self.mesh.size, self.mesh.width)[0]

    def _axial(self, forces: Forces) -> list[Term]:
        at = self.mesh.gauss
        lengths = self.mesh.lengths * self._free[at.member]
        terms = element.under_tension(at.across, at.twist, at.sections.rigidities, forces.tension * lengths)
        return terms + [own.under_tension(forces.end_tensions) for own in self._brackets]

    def _bending(self, forces: Forces) -> list[Term]:
        """The terms at the members' ends keep a corner's moments in equilibrium as it turns. In line they cancel.

        A rigid corner turns a moment about both axes alike. A bracket takes it as stresses along the member, which
        turn about one axis only, and so do twice the work.
        """
        at, ends = self.mesh.gauss, self.restraints.ends
        moment = forces.moment * (self.mesh.lengths * self._free[at.member])
        outward = np.where(self._two_faced, -np.abs(forces.outward), forces.outward)
        lifting = outward * (at.sections.outer * self._free[at.member])
        terms = element.under_moment(at.across, at.twist, at.sections.rigidities, moment, lifting)
        turning = np.outer(self._free, [-1, 1]).ravel()
        turning[[end for own in self._brackets for end in own.ends]] *= 2
        terms.append(Term(ends.twist.value, ends.across.slope, forces.end_moments * turning))
        terms += [own.under_moment(forces.end_moments, forces.end_shears) for own in self._brackets]
        if self.layout.leaning:
            lengths = np.array([own.length for own in self.layout.leaning])
            terms.append(Term(self._chords, self._chords, forces.leaning / lengths))
        for own in self._cleated:
            terms.append(Term(own.first, own.second, forces.leaning[:, [own.number]] * own.geometric))
        return terms

    @cached_property
    def _chords(self) -> Rows:
        """How far one end of each brace or prop moves sideways past the other."""
        leaning = self.layout.leaning
        freedoms = np.array([[self.mesh.freedom_at(own.nodes[end]) for end in (0, -1)] for own in leaning])
        weights = np.zeros((len(leaning), 8))
        weights[:, 0], weights[:, 4] = 1.0, [1.0 - len(own.nodes) for own in leaning]
        return Rows(np.repeat(freedoms, 4, axis=1), weights)


@lru_cache(maxsize=16)
def assembly(layout: Layout, at_restraints: bool = False) -> Assembly:
    """A search for the lightest joints checks the same members again and again."""
    return Assembly(layout, at_restraints)
