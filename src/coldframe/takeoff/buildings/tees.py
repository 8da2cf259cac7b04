"""The welded tees at the nodes of the bracing: where their bolts and fins can stand, and their feet."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, dist, hypot, sqrt

import numpy as np

from coldframe.joints.bolted_web import web_flats
from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.cleats.angle import EDGE
from coldframe.joints.cleats.tee import TeeCleat
from coldframe.joints.fit.clashes import WASHER
from coldframe.joints.fit.polygons import Polygon, depth_within, hull
from coldframe.standards.bolts import INCH, Bolt
from coldframe.takeoff.buildings.site import Site, along_limb
from coldframe.takeoff.buildings.webs import Range
from coldframe.takeoff.frames.framing import Framing, Group, in_plane
from coldframe.takeoff.frames.set_out import Bolts, Limb, Splice
from coldframe.takeoff.parts.assembly import Problem
from coldframe.takeoff.parts.pieces import COLUMN, PIN_CLEAT, TEE, Piece, Where
from coldframe.takeoff.parts.plates import Sheet, without_needless_corners
from coldframe.takeoff.parts.space import ALONG

BESIDE_WASHER = 2.0  # mm, to a fin
Head = tuple[Point, float]  # a bolt's centre and its washer's radius


@dataclass(frozen=True)
class Leg:
    """One of the two ways in which a foot reaches from its node."""

    limb: Limb
    direction: Point

    def own(self, offset: Point) -> Point:
        (x, y), outward = offset, self.limb.outward
        return x * self.direction[0] + y * self.direction[1], x * outward[0] + y * outward[1]

    def offset(self, along: float, level: float) -> Point:
        x, y = (along * self.direction[i] + level * self.limb.outward[i] for i in (0, 1))
        return x, y


@dataclass(eq=False)
class Node:
    """Alike in every frame. Offsets are from `point`. A foot goes on any of the frame's bolts that it covers."""

    site: Site
    point: Point
    tee: TeeCleat
    slopes: tuple[float, float]  # of the roof, to its left and to its right
    own: list[Point] = field(default_factory=list)  # the offsets of its own bolts
    shared: dict[Point, Bolt] = field(default_factory=dict)

    def __post_init__(self) -> None:
        tee, (first, second) = self.tee, self.legs
        groups = [bolts for splice in self.site.layers.set_out.splices for bolts in splice.groups]
        others = {self._offset(point): bolts.bolt for bolts in groups for point in bolts.points}
        gauge = tee.width / 2 - tee.edge  # two bolts stand on each side of the upright fin, over and under the roof's
        self.own = [
            (side * gauge, side * gauge * slope + level * tee.pitch / 2 * hypot(1, slope))
            for side, slope in zip((-1, 1), self.slopes, strict=True)
            for level in (-1, 1)
        ]
        if first.limb is not second.limb:  # there is no room between the members' ends
            self.own = []
            for leg in self.legs:
                on_leg = [
                    self._offset(point) for bolts in groups if leg.limb.name in bolts.limbs for point in bolts.points
                ]
                nearest = min(on_leg, key=lambda offset: leg.own(offset)[0])
                self.shared |= {own: others[own] for own in on_leg if leg.own(own)[0] < leg.own(nearest)[0] + 5}
        self._cover(others)
        if self.shared:
            self._straddle_fin(others)

    def _cover(self, others: dict[Point, Bolt]) -> None:
        """Take in each bolt that is under the foot, or so near it that its plate or its packer would be."""
        while covered := {
            offset: bolt
            for offset, bolt in others.items()
            if offset not in self.shared and depth_within(offset, self._outline()) > -1.2 * bolt.diameter
        }:
            self.shared |= covered

    def _straddle_fin(self, others: dict[Point, Bolt]) -> None:
        """Keep bolts of its own only on a side of the fin that has none of the frame's."""
        self.own, tee = [], self.tee
        fin, size = self.clear_offset((1.0, 0.0)), max(own.diameter for own in (tee.bolt, *self.shared.values()))

        def is_bare(side: float) -> bool:
            return not any((x - fin) * side > 0 for x, _ in self.shared)

        for side in filter(is_bare, (-1, 1)):
            x = fin + side * (tee.plate.thickness / 2 + max(tee.edge, 1.2 * size))
            self.own += [(x, level * max(tee.pitch, 3 * size) / 2) for level in (-1, 1)]
        self._cover(others)
        self.own = [own for own in self.own if is_bare(own[0] - fin)]  # the wider foot may have reached one

    def join_pin(self) -> None:
        """Bolts of its own that stand among a pin's become the pin's, whose cleat and column grow to hold them."""
        set_out = self.site.layers.set_out
        for number, splice in enumerate(set_out.splices):
            *others, bolts = splice.groups
            points = [(self.point[0] + x, self.point[1] + y) for x, y in self.own]
            near = (depth_within(own, splice.outline or hull(bolts.points)) > -2 * self.tee.edge for own in points)
            if splice.kind == PIN_CLEAT and any(near):
                bolts = replace(bolts, bolt=max(bolts.bolt, self.tee.bolt, key=lambda own: own.diameter))
                edge = EDGE * bolts.bolt.diameter
                corners = [(x + u, y + v) for x, y in points for u in (-edge, edge) for v in (-edge, edge)]
                outline = splice.outline and without_needless_corners(list(hull([*splice.outline, *corners])))
                groups = *others, replace(bolts, points=(*bolts.points, *points))
                set_out.splices[number] = replace(splice, outline=outline, groups=groups)
                for name in bolts.limbs:
                    set_out.limbs[name] = self._lengthened(set_out.limbs[name], points, edge)
                self.shared |= dict.fromkeys(self.own, bolts.bolt)
                self.own = []

    def _lengthened(self, limb: Limb, bolts: Sequence[Point], edge: float) -> Limb:
        """Where it runs past the node, so that it ends `edge` beyond those bolts."""
        if not limb.first_cut.at < along_limb(limb, self.point)[0] < limb.last_cut.at:
            return limb
        distances = [along_limb(limb, point)[0] for point in bolts]
        first, last = min(limb.first_cut.at, min(distances) - edge), max(limb.last_cut.at, max(distances) + edge)
        return replace(limb, first_cut=replace(limb.first_cut, at=first), last_cut=replace(limb.last_cut, at=last))

    def _offset(self, point: Point) -> Point:
        return point[0] - self.point[0], point[1] - self.point[1]

    @property
    def in_column(self) -> bool:
        """Whether a column runs past it, so that its fins must come out between that column's lips."""
        limb = self.legs[0].limb
        return limb.kind == COLUMN and limb.first_cut.at < along_limb(limb, self.point)[0] < limb.last_cut.at

    @cached_property
    def splice(self) -> Splice | None:
        return next((own for own in self.site.layers.set_out.splices if dist(own.point, self.point) < 1), None)

    @property
    def splice_title(self) -> str:
        return self.splice.title if self.splice else ""

    @property
    def running_past(self) -> Limb | None:
        """The rafter that it is on, or that is bolted straight to a column there."""
        if self.splice is None:
            return self.legs[0].limb
        return None if self.splice.plates else self.site.layers.set_out.limbs[self.splice.limbs[0]]

    @cached_property
    def legs(self) -> tuple[Leg, Leg]:
        set_out, splice = self.site.layers.set_out, self.splice
        limbs = [set_out.limbs[name] for name in splice.limbs] if splice else list(set_out.limbs.values())
        places = {limb.name: along_limb(limb, self.point) for limb in limbs}

        def short_by(limb: Limb) -> float:
            """From the node to its end; negative if it runs through."""
            return max(limb.first_cut.at - places[limb.name][0], places[limb.name][0] - limb.last_cut.at)

        nearest = min(
            limbs, key=lambda limb: (abs(places[limb.name][1]) > 1, max(short_by(limb), 0), abs(limb.direction[0]))
        )
        if (
            splice
            and short_by(nearest) > 0
            and (
                splice.kind == PIN_CLEAT
                or short_by(nearest)
                < hypot(self.tee.width, self.tee.depth + self.tee.width * max(map(abs, self.slopes))) / 2 + 3
            )
        ):
            first, second = (Leg(limb, _away(limb, places[limb.name][0])) for limb in limbs)
            return first, second
        if splice:
            nearest = min(limbs, key=lambda limb: (short_by(limb) > 0, abs(limb.direction[0])))
        x, y = nearest.direction
        if splice and splice.part == "apex" and short_by(nearest) > 0:
            nearest, (x, y) = _level(nearest), (1.0, 0.0)
        return Leg(nearest, (x, y)), Leg(nearest, (-x, -y))

    @property
    def heads(self) -> list[Head]:
        own = [(offset, _radius(self.tee.bolt)) for offset in self.own]
        return own + [(offset, _radius(bolt)) for offset, bolt in self.shared.items()]

    def _outline(self) -> Polygon:
        """It follows the members, and stays off their corners."""
        least = self.site.assembly.least_edge
        bolts = [(own, self.tee.edge, least(self.tee.bolt)) for own in self.own]
        bolts += [(own, least(bolt) + 1, least(bolt)) for own, bolt in self.shared.items()]
        on_one = self.legs[0].limb is self.legs[1].limb
        reaches, lows, highs = [self.tee.depth / 2 if on_one else self.tee.edge] * 2, [], []
        for offset, edge, least_edge in bolts:
            number = int(np.argmax([leg.own(offset)[0] for leg in self.legs]))
            level = self.legs[number].own(offset)[1]
            limb = self.legs[number].limb
            flats = web_flats(limb.section_at(along_limb(limb, self.point)[0]))
            reaches = [max(own, leg.own(offset)[0] + edge) for own, leg in zip(reaches, self.legs, strict=True)]
            below, above = min(level - edge, -self.tee.depth / 2), max(level + edge, self.tee.depth / 2)
            lows.append(min(max(below, min(flats)[0]), level - least_edge))
            highs.append(max(min(above, max(flats)[1]), level + least_edge))
        low, high, (first, second) = min(lows), max(highs), self.legs
        mitre = np.add(first.limb.outward, second.limb.outward)
        mitre /= float(mitre @ first.limb.outward)
        ends = [first.offset(reaches[0], low), first.offset(reaches[0], high)]
        other = [second.offset(reaches[1], high), second.offset(reaches[1], low)]
        middles = [(float(mitre[0] * level), float(mitre[1] * level)) for level in (high, low)]
        corners = [*ends, middles[0], *other, middles[1]]
        if self.splice and (rafter := self.running_past):
            corners = _along_rafter(corners, rafter, [(own, edge) for own, _, edge in bolts])
        return without_needless_corners(corners)

    @cached_property
    def outline(self) -> Polygon:
        return self._outline()

    @cached_property
    def thickness(self) -> float:
        """Of its foot, which is as strong in bending as the one that was checked, wherever its bolts stand."""
        tee, heads = self.tee, self.heads
        levers = [min((abs(x) for (x, _), _ in heads if x * side > 0), default=0.0) for side in (-1, 1)]
        depth = min(float(np.ptp([y for _, y in self.outline])), 2 * tee.depth)
        share = (max(levers) - tee.plate.thickness / 2) / tee.edge * tee.depth / depth
        step = INCH / 8 if self.site.assembly.stock == "us" else 2.0
        return tee.plate.thickness if share < 1.05 else ceil(tee.plate.thickness * sqrt(share) / step) * step

    def clear_offset(self, normal: Point, prefer: int = 1) -> float:
        """The nearest place along `normal` at which a fin misses every washer."""
        return clear_of(self.heads, normal, self.tee.plate.thickness, prefer)

    def span(self, origin: Point, direction: Point) -> tuple[float, float]:
        """Where a line from an offset, in that direction, enters and leaves the foot."""
        steps = np.arange(-150.0, 151.0, 2.0)
        inside = [
            own for own in steps if depth_within(tuple(np.add(origin, np.multiply(direction, own))), self.outline) > 0
        ]
        if not inside:
            self.site.assembly.note(Problem(Where("tees of the bracing"), "the bolts leave a fin no room on its foot"))
        return float(min(inside, default=-self.tee.edge)), float(max(inside, default=self.tee.edge))

    def reserve(self, framing: Framing) -> None:
        """Give a frame this node's own bolts, so that a purlin's cleat may share them."""
        if self.own:
            limb = self.legs[0].limb
            points = tuple((self.point[0] + x, self.point[1] + y) for x, y in self.own)
            bolts = Bolts(self.tee.bolt, points, limb.direction, () if self.splice_title else (limb.name,))
            framing.groups.append(Group(bolts, [], Where("tees of the bracing", (framing.view,))))

    def add_foot(self, framing: Framing, way: int, where: Where) -> tuple[Piece, float]:
        """On one side of a frame. Returns it, with the y of its outer face."""
        points = [(self.point[0] + x, self.point[1] + y) for (x, y), _ in self.heads]
        corners = [(self.point[0] + own * x, self.point[1] + own * y) for x, y in self.outline for own in (0.97, 1.0)]
        faces = [own[way > 0] for point in (*points, *corners) if (own := framing.faces(point))]
        back = way * max((way * own for own in faces), default=way * framing.y)
        origin = framing.point(self.point) + ALONG * (back - framing.y)
        first, second = self.legs  # on one member it is drawn square to that member
        axes = (first.direction, first.limb.outward) if first.limb is second.limb else ((1.0, 0.0), (0.0, 1.0))
        outline = [(x, y) for x, y in (np.array(self.outline) @ np.transpose(axes)).tolist()]
        made = Sheet(self.thickness, self.tee.plate.material).plate(
            origin, (*map(in_plane, axes), ALONG * way), outline
        )
        foot = self.site.assembly.add(TEE, made, where)
        for group in framing.groups:
            if any(dist(point, own) < 1 for point in points for own in group.bolts.points):
                group.sharing.append(foot)
        return foot, back + way * self.thickness


def clear_of(heads: Sequence[Head], normal: Point, thickness: float, prefer: int = 1) -> float:
    """An upright fin stands between two bolts if it can, since a foot that is held on one side only would pry."""
    taken = [(x * normal[0] + y * normal[1], radius + thickness / 2 + BESIDE_WASHER) for (x, y), radius in heads]
    places = [
        0.0,
        *(float(ceil(own + half)) for own, half in taken),
        *(-float(ceil(half - own)) for own, half in taken),
    ]
    free = (own for own in places if all(abs(own - other) >= half - 1e-6 for other, half in taken))
    low, high = (extreme((own for own, _ in taken), default=0.0) for extreme in (min, max))
    return min(free, key=lambda own: (normal[1] == 0 and not low < own < high, abs(own), -own * prefer))


def necked(root: Range, neck: Range, length: float, points: Iterable[Point], along_fin: bool = False) -> Polygon:
    """A fin that is `root` wide at its foot and `neck` wide at `length` from it, and then spreads round `points`.

    One that lies `along_fin` keeps its first edge straight as far as the neck, to be welded there.
    """
    start, end = (length, neck[0]), (length, neck[1])
    outer = hull([start, end, *((max(x, length + 0.5), y) for x, y in points)])
    first = outer.index(start)
    corners = [(0.0, root[1]), (0.0, root[0]), *[(length, root[0])] * along_fin, *outer[first:], *outer[:first]]
    return without_needless_corners(corners)


def _along_rafter(corners: Sequence[Point], rafter: Limb, bolts: Sequence[tuple[Point, float]]) -> list[Point]:
    """Moved up or down until the edges follow the rafter, on the flat of its web if the bolts' edge distances allow."""
    leg, flats = Leg(rafter, rafter.direction), web_flats(rafter.section)
    levels, around = [leg.own(own)[1] for own in corners], [(leg.own(own)[1], edge + 0.1) for own, edge in bolts]
    low = min(max(min(levels), min(flats)[0]), *(level - edge for level, edge in around))
    high = max(min(max(levels), max(flats)[1]), *(level + edge for level, edge in around))
    moves = ((high if level > 0 else low) - level for level in levels)
    return [(x, y + move / rafter.outward[1]) for (x, y), move in zip(corners, moves, strict=True)]


def _radius(bolt: Bolt) -> float:
    return WASHER * bolt.diameter / 2


def _away(limb: Limb, distance: float) -> Point:
    sense = 1 if distance < limb.first_cut.at else -1
    return sense * limb.direction[0], sense * limb.direction[1]


def _level(limb: Limb) -> Limb:
    return replace(limb, direction=(1.0, 0.0), outward=(0.0, 1.0))
