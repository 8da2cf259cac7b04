"""The cleats by which purlins, girts and headers stand off a frame.

Each is a plate against the frame's web, with an ear that rises past the flange to the member that it carries. Where
other bolts are in its way, as in a joint, the plate is made large enough to go on those, and has none of its own.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import product
from math import inf

from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.cleats.angle import UNDER_FLANGE
from coldframe.takeoff.buildings.ears import Corner, Ear, ear_at
from coldframe.takeoff.buildings.lines import Crossing
from coldframe.takeoff.buildings.site import Site, along_limb
from coldframe.takeoff.buildings.webs import Range
from coldframe.takeoff.frames.framing import Framing, Group, in_plane
from coldframe.takeoff.frames.layers import Layer
from coldframe.takeoff.frames.set_out import Limb
from coldframe.takeoff.frames.webs import bolt_webs
from coldframe.takeoff.parts.flats import rectangle
from coldframe.takeoff.parts.pieces import CLEAT, PIN_CLEAT, Piece, Welded, Where
from coldframe.takeoff.parts.plates import Fold, Sheet, without_needless_corners
from coldframe.takeoff.parts.space import ACROSS, ALONG, UP, cross, placed

SHIFTS = (0.0, 15.0, -15.0, 30.0, -30.0, 50.0, -50.0, 75.0, -75.0)  # mm, of a cleat's own bolts along the frame


@dataclass(eq=False)
class Cluster:
    """Ears, and groups of bolts, that stand too near each other for separate cleats."""

    extent: Range
    ears: list[Ear] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)


def clusters_on(framing: Framing, limb: Limb, crossings: Sequence[Crossing]) -> list[Cluster]:
    ears = (ear_at(crossing, limb) for crossing in crossings)
    each = [Cluster(ear.extent, [ear]) for ear in ears]
    for group in framing.groups:
        hosted = group.splice and framing.layers.host(group.splice) and group.bolts is group.splice.groups[-1]
        if limb.name in group.bolts.limbs and not hosted:
            each.append(Cluster(_extent(group, limb), groups=[group]))
    clusters: list[Cluster] = []
    for own in sorted(each, key=lambda cluster: cluster.extent):
        if clusters and own.extent[0] < (last := clusters[-1]).extent[1] + 3:
            extent = last.extent[0], max(last.extent[1], own.extent[1])
            clusters[-1] = Cluster(extent, last.ears + own.ears, last.groups + own.groups)
        else:
            clusters.append(own)
    return [cluster for cluster in clusters if cluster.ears]


def _extent(group: Group, limb: Limb) -> Range:
    """That of a joint takes in its plates, and the corner beyond the member's end."""
    distances, margin = [along_limb(limb, point)[0] for point in group.bolts.points], 2.5 * group.bolts.bolt.diameter
    low, high = min(distances) - margin, max(distances) + margin
    if group.splice and group.splice.kind != PIN_CLEAT:
        ends = [along_limb(limb, point)[0] for point in group.splice.outline]
        low, high = min(low, *ends), max(high, *ends)
    return -inf if low < limb.first_cut.at else low, inf if high > limb.last_cut.at else high


@dataclass(eq=False)
class Cleat:
    site: Site
    framing: Framing
    limb: Limb
    cluster: Cluster

    @cached_property
    def where(self) -> Where:
        use = self.cluster.ears[0].crossing.spans[0].where.use
        return Where(f"cleats of {use}", (self.framing.view,), (f"{use}_cleats",))

    @cached_property
    def sheet(self) -> Sheet:
        plate = max((ear.cleat.plate for ear in self.cluster.ears), key=lambda own: own.thickness)
        return Sheet(plate.thickness, plate.material)

    def go_on_groups(self) -> None:
        """Before the frame is bolted up."""
        groups = self.cluster.groups
        holes = [along_limb(self.limb, point) for group in groups for point in group.bolts.points]
        layers = (self.site.layers.of_cleat(self.limb.name, group.splice) for group in groups)
        edge = max(self.site.assembly.least_edge(group.bolts.bolt) for group in groups) + 1
        pieces = self._plates(holes, edge, max(layers, key=lambda own: abs(own.offset - self._usual.offset)))
        for group in groups:
            group.sharing.append(pieces[0])
        self.framing.fittings.append(pieces[0])
        self._show(" at a joint", pieces)

    def bolt_on(self) -> None:
        """After that, with bolts of its own."""
        pins = (
            own for own in self.site.layers.set_out.splices if self.limb.name in own.limbs and own.kind == PIN_CLEAT
        )
        layers = dict.fromkeys([self._usual, *(self.site.layers.of_cleat(self.limb.name, own) for own in pins)])
        ways = (partial(self._with_own_bolts, *way) for way in product((0.0, 20.0, -10.0, 45.0), SHIFTS, layers))
        pieces = self.site.assembly.first_that_fits(ways)
        self.framing.fittings += pieces
        self._show("", pieces)

    @property
    def _usual(self) -> Layer:
        return self.site.layers.of_cleat(self.limb.name)

    def _with_own_bolts(self, lower: float, shift: float, layer: Layer) -> list[Piece]:
        assembly, ears = self.site.assembly, self.cluster.ears
        cleat, count = ears[0].cleat, len(assembly.pieces)
        middles = [ear.middle + shift for ear in ears]
        lines = middles if max(middles) - min(middles) >= 3 * cleat.bolt.diameter else [sum(middles) / len(middles)]
        top = self.limb.section_at(lines[0]).single.top - UNDER_FLANGE - lower
        holes = [(at, top - number * cleat.tail_pitch) for at in lines for number in range(cleat.count)]
        plate = self._plates(holes, cleat.edge, layer)[0]
        axes, origin = (in_plane(self.limb.direction), in_plane(self.limb.outward)), self.framing.point(self.limb.start)
        webs = self.framing.members[self.limb.name]
        bolt_webs(assembly, cleat.bolt, origin, axes, holes, [plate, *webs], self.where, self.framing.all_plates)
        return assembly.pieces[count:]

    def _plates(self, holes: Sequence[Point], edge: float, layer: Layer) -> list[Piece]:
        """The plate round `holes` with its ears, and any welded faces, bolted to what they carry."""
        assembly, limb, t = self.site.assembly, self.limb, self.sheet.thickness
        ears = sorted(self.cluster.ears, key=lambda ear: -ear.face)
        back = self.framing.y + layer.offset
        distances = [at for at, _ in holes]
        roots = {ear: ear.root(self.sheet, (min(distances) - edge, max(distances) + edge)) for ear in ears}
        corners = list(map(Corner, self._body(holes, edge, [at for root in roots.values() for at in root])))
        top = corners[-1].point[1]
        for ear in ears:
            fold = Fold(max(layer.side * (y - back) for y in ear.levels) + ear.cleat.edge)
            own = ear.corners(self.sheet, roots[ear], top, ear.height(assembly.least_edge(ear.cleat.bolt)), fold)
            corners += own if ear.side > 0 else _reversed(own)
        outline, folds = _distinct(corners)
        x_0 = ears[0].face
        origin = self.framing.point(limb.start) + in_plane(limb.direction) * x_0 + ALONG * layer.offset
        axes = in_plane(limb.direction), in_plane(limb.outward), ALONG * layer.side
        made = self.sheet.plate(origin, axes, [(x - x_0, y) for x, y in outline], folds)
        pieces = [assembly.add(CLEAT, made, self.where)]
        for ear in ears:
            corner = in_plane(limb.start) + in_plane(limb.direction) * ear.face
            if ear.crossing.butts:
                low, high = ear.height(assembly.least_edge(ear.cleat.bolt))
                first, last = min(ear.levels) - ear.cleat.edge, max(ear.levels) + ear.cleat.edge
                face_axes = ALONG, axes[1], axes[0] * ear.side
                made = self.sheet.plate(
                    corner + ALONG * first + axes[1] * low, face_axes, rectangle(0, 0, last - first, high - low)
                )
                pieces.append(assembly.add(CLEAT, made, self.where))
            for y, levels in ear.levels.items():
                spans = [span for span in ear.crossing.spans if ear.crossing.bolts_at[span] == y]
                through = [pieces[-1 if ear.crossing.butts else 0], *(own for span in spans for own in span.web.pieces)]
                face, near = placed(corner, ALONG, axes[1]), (-8 * t - 10, 8 * t + 10)
                assembly.bolt(spans[0].cleat.bolt, face, [(y, own) for own in levels], through, self.where, within=near)
        ear = next((ear for ear in ears[::-1] if ear.crossing.butts), ears[0])
        assembly.welded.append(
            Welded("Cleat", placed(origin, cross(axes[1], axes[0] * ear.side), axes[1]), pieces[::-1])
        )
        return pieces

    def _body(self, holes: Sequence[Point], edge: float, roots: Sequence[float]) -> Iterator[Point]:
        """From its top left corner, down and round to its top right. It leans out at 45° to a distant ear."""
        ears, (distances, levels) = self.cluster.ears, zip(*holes, strict=True)
        left, right, bottom = min(distances) - edge, max(distances) + edge, min(levels) - edge
        top = max(self.limb.section_at(ears[0].face).single.top, max(levels) + edge)
        if not self.cluster.groups:
            left, right = min(left, *roots), max(right, *roots)
        for side, end, corner in ((-1, min(left, *roots), left), (1, max(right, *roots), right)):
            points = [
                (end, top),
                (end, top - edge),
                (corner, max(top - edge - abs(end - corner), bottom)),
                (corner, bottom),
            ]
            yield from (points if end != corner else [points[0], points[-1]])[::-side]

    def _show(self, place: str, pieces: Sequence[Piece]) -> None:
        ear = max(self.cluster.ears, key=lambda own: bool(own.crossing.station.arm))
        span, level = ear.crossing.spans[0], self.limb.section_at(ear.face).single.top
        centre = self.framing.point(self.limb.start) + in_plane(self.limb.direction) * ear.face
        title = f"{span.kind.name} cleat{place or ', where two ends butt' * ear.crossing.butts}"
        title = "Eaves purlin cleat" if ear.crossing.station.arm else title
        self.site.assembly.typical(title, placed(centre + in_plane(self.limb.outward) * level, ACROSS, UP), pieces)


def _reversed(corners: Sequence[Corner]) -> list[Corner]:
    before = [None, *(own.fold for own in corners[:-1])]
    return [Corner(own.point, fold) for own, fold in zip(corners, before, strict=True)][::-1]


def _distinct(corners: Sequence[Corner]) -> tuple[list[Point], dict[int, Fold]]:
    """The outline and its folds, without the corners that are repeated, or that lie in a straight line."""
    kept = list(without_needless_corners([own.point for own in corners]))
    return kept, {kept.index(own.point): own.fold for own in corners if own.fold}
