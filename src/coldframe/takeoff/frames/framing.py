"""One frame, or one lone joint, built in its plane."""

from dataclasses import dataclass, field, replace
from math import inf

import numpy as np

from coldframe.frames.graph import spoken
from coldframe.joints.bolts.bolt_group import Point
from coldframe.takeoff.frames.bases import add_base
from coldframe.takeoff.frames.layers import Layer, Layers, plate_layers
from coldframe.takeoff.frames.set_out import Bolts, Foot, Limb, Splice
from coldframe.takeoff.frames.webs import bolt_webs
from coldframe.takeoff.parts.assembly import Assembly, Problem, pierce
from coldframe.takeoff.parts.lengths import Cut, Length, width_of
from coldframe.takeoff.parts.pieces import Foundation, Piece, Where
from coldframe.takeoff.parts.plates import Fold, Sheet
from coldframe.takeoff.parts.space import ACROSS, ALONG, UP, Placement, Vector, cross, placed, unit, vector

ROUND_CORNER = 3.0  # mm: by how much more than a channel's outside radius a fold may be bent, and still clear it


@dataclass(eq=False)
class Group:
    """Bolts through the frame that are not yet in. Whatever is put among `sharing` first goes on them too."""

    bolts: Bolts
    pieces: list[Piece]
    where: Where
    splice: Splice | None = None
    sharing: list[Piece] = field(default_factory=list)


@dataclass(eq=False)
class Framing:
    """A frame's pieces, for whatever is bolted to it afterwards."""

    assembly: Assembly
    layers: Layers
    y: float
    view: str  # the drawing that shows it
    members: dict[str, list[Piece]] = field(default_factory=dict)
    plates: dict[str, list[Piece]] = field(default_factory=dict)  # by the name of their joint or pin

    groups: list[Group] = field(default_factory=list)
    fittings: list[Piece] = field(default_factory=list)  # every other plate that lies against its webs

    def point(self, point: Point) -> Vector:
        return vector(point[0], self.y, point[1])

    @property
    def all_plates(self) -> list[Piece]:
        return [plate for plates in self.plates.values() for plate in plates]

    @property
    def all_pieces(self) -> list[Piece]:
        return [*(piece for pieces in self.members.values() for piece in pieces), *self.all_plates, *self.fittings]

    def place(self) -> None:
        """Its members, its plates and its bases."""
        set_out = self.layers.set_out
        for limb in set_out.limbs.values():
            where = Where(spoken(limb.name), (self.view,), (limb.name, limb.part))
            if (lack := limb.first_cut.at - limb.last_cut.at) > -1:
                self.assembly.note(Problem(where, "its two ends' cuts pass each other", abs(lack)))
                limb = replace(limb, last_cut=Cut(limb.first_cut.at + limb.section.depth))
            made = (self._length(limb, layer) for layer in self.layers.of_limb(limb.name))
            self.members[limb.name] = [self.assembly.add(limb.kind, own, where, limb.notes) for own in made]
        self.assembly.pairs += [(own[0], own[1]) for own in self.members.values() if len(own) == 2]
        for splice in sorted(set_out.splices, key=lambda own: self.layers.host(own) is not None):
            self._splice(splice)
        for foot in set_out.feet:
            self._foot(foot)
        self.assembly.undesigned += [own for own in set_out.undesigned if own not in self.assembly.undesigned]

    def bolt_up(self) -> None:
        for splice in self.layers.set_out.splices:
            groups = [group for group in self.groups if group.splice is splice]
            centre = np.mean([point for group in groups for point in group.bolts.points], axis=0).tolist()
            members = [piece for name in splice.limbs for piece in self.members[name]]
            with self.assembly.detail(splice.title.capitalize(), placed(self.point(centre), ACROSS, UP), members):
                for group in groups:
                    self._bolt(group)
        for group in (own for own in self.groups if own.splice is None):
            group.sharing += self.all_pieces
            self._bolt(group)

    def _bolt(self, group: Group) -> None:
        along, origin, count = in_plane(group.bolts.along), self.point((0.0, 0.0)), len(self.assembly.pieces)
        axes = along, cross(ALONG, along)
        holes = [(x, y) for x, y, _ in placed(origin, *axes).own(list(map(self.point, group.bolts.points))).tolist()]
        bolt_webs(self.assembly, group.bolts.bolt, origin, axes, holes, group.pieces, group.where, group.sharing)
        self.fittings += self.assembly.pieces[count:]

    def faces(self, point: Point, radius: float = 0.0) -> tuple[float, float] | None:
        """The least and the greatest y of the webs and the plates at a point, if there is any."""
        plies = [ply for ply, *_ in pierce(vector(point[0], 0, point[1]), ALONG, self.all_pieces, radius)]
        return (min(ply.start for ply in plies), max(ply.end for ply in plies)) if plies else None

    def _length(self, limb: Limb, layer: Layer) -> tuple[Length, Placement]:
        """A piece's own x runs against its limb's where its flanges turn the other way."""
        direction, outward = in_plane(limb.direction), in_plane(limb.outward)
        along, first, last = cross(outward, ALONG * layer.side), limb.first_cut, limb.last_cut
        sense = round(float(along @ direction))
        stations = [first.at, *(at for at in limb.breaks if first.at < at < last.at), last.at][::sense]
        left, right = (first, last)[::sense]
        sections = tuple(map(limb.section_at, stations))
        overhang = max(-sense * left.slope * y for y in (sections[0].single.top, -sections[0].single.bottom))
        start = left.at - sense * overhang
        shape = Length(
            tuple(round(sense * (at - start), 4) for at in stations),
            sections,
            *(Cut(round(sense * (own.at - start), 4), sense * own.slope) for own in (left, right)),
        )
        return shape, placed(self.point(limb.start) + direction * start + ALONG * layer.offset, along, outward)

    def _splice(self, splice: Splice) -> None:
        where, host = Where(splice.title, (self.view,), (splice.name, splice.part)), self.layers.host(splice)
        plates = self.plates[splice.name] = [self._plate(splice, own, where) for own in self.layers.of_splice(splice)]
        for bolts in splice.groups:
            webs, passed = [piece for name in bolts.limbs for piece in self.members[name]], []
            if host and bolts is splice.groups[-1]:  # the joint's plates stand in for its members
                webs = self.plates[host.name] + ([] if plates else self.members[bolts.limbs[0]])
                passed = [piece for name in host.limbs for piece in self.members[name]]
            self.groups.append(Group(bolts, [*plates, *webs], where, splice, passed))

    def _plate(self, splice: Splice, layer: Layer, where: Where) -> Piece:
        """Its own x runs along its longest edge."""
        assert splice.plates
        sections = [self.layers.set_out.limbs[name].section for name in splice.limbs]
        radii = (own.inside_radius + own.thickness + ROUND_CORNER for own in sections if own.back_to_back)
        sheet = Sheet(splice.plates.thickness, splice.plates.material, min(radii, default=inf))
        corners = np.array([self.point(point) for point in splice.outline])
        sides = np.roll(corners, -1, axis=0) - corners
        longest = int(np.linalg.norm(sides, axis=1).round(3).argmax())
        along = unit(sides[longest])
        face = placed(corners[longest] + ALONG * layer.offset, along, cross(ALONG * layer.side, along))
        outline = [(x, y) for x, y, _ in face.own(corners).tolist()]
        folds = {edge: Fold(depth) for edge, depth in splice.folds.items()}
        made = sheet.plate(face.origin, list(face.axes), outline, folds)
        return self.assembly.add(splice.kind, made, where, splice.notes)

    def _foot(self, foot: Foot) -> None:
        limb, point = self.layers.set_out.limbs[foot.limb], self.point(foot.point)
        where, outward = Where(spoken(foot.part), (self.view,), (foot.name, foot.part)), in_plane(limb.outward)
        if foot.cleat is None:
            top = placed(point, outward, cross(UP, outward))
            self.assembly.foundations.append(Foundation(top, foot.footing, (), where))
            return
        section, side = limb.section, self.layers.sides[limb.name]
        box = width_of(section) if section.closed else 0.0
        layers = plate_layers(foot.cleat.plates, section.back_to_back, self.layers.gap, side, box)
        count = len(self.assembly.pieces)
        add_base(self.assembly, point, outward, ALONG, self.members[limb.name], foot.cleat, layers, foot.footing, where)
        self.plates[foot.name] = self.assembly.pieces[count:]


def in_plane(direction: Point) -> Vector:
    return vector(direction[0], 0.0, direction[1])
