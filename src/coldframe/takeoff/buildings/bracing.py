"""The struts and the diagonals, and the fins that they are bolted to. All lie about the plane of the frames' axes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from math import dist, inf

import numpy as np

from coldframe.buildings.sizes import Bracing
from coldframe.buildings.trusses import WALLS
from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.fit.clashes import WASHER
from coldframe.joints.fit.polygons import hull
from coldframe.joints.joint import GAP
from coldframe.joints.pins.bolted_end import end_distance
from coldframe.takeoff.buildings.diagonals import add_diagonal, round_bolts
from coldframe.takeoff.buildings.site import Site
from coldframe.takeoff.buildings.tees import Head, Node, clear_of, necked
from coldframe.takeoff.buildings.webs import Web, between_lips, flange_reach
from coldframe.takeoff.frames.framing import in_plane
from coldframe.takeoff.frames.set_out import Foot
from coldframe.takeoff.parts.assembly import NUT, Problem
from coldframe.takeoff.parts.pieces import LUG, STRUT, TEE, Piece, Welded, Where
from coldframe.takeoff.parts.plates import Sheet, without_needless_corners
from coldframe.takeoff.parts.space import ACROSS, ALONG, UP, Vector, cross, placed, unit

FARTHEST = 300.0  # mm from the frame, to a diagonal's first bolt. Past that it no longer aims at the node
TO_SPREAD = 30.0  # mm more from a column's lips to a strut, in which a roof's fin widens to pass the strut
DIAGONAL = 20.0  # mm: the room that a diagonal and its nuts need on each face of a fin
Side = tuple[int, Point, int]  # a frame, a node of it, and the way along the building


@dataclass(eq=False)
class Tee:
    foot: Piece
    face: float  # the y of the foot's outer face
    pieces: list[Piece]
    fin_points: list[Point] = field(default_factory=list)  # that its fin must reach round: y and height from the node
    fin: Piece | None = None


@dataclass(frozen=True)
class Panel:
    """Two crossed diagonals, between two nodes of both frames of a bay."""

    bay: int
    nodes: tuple[Point, Point]
    view: str

    @property
    def upright(self) -> bool:
        return abs(self.nodes[0][0] - self.nodes[1][0]) < 1


class Braces:
    def __init__(self, site: Site, bracing: Bracing, heads: dict[int, list[Point]]) -> None:
        """`heads` are those of the posts, by the frame that they stand outside."""
        self.site, self.bracing, building = site, bracing, site.building
        self.struts: dict[tuple[int, Point], str] = {}
        self.panels: list[Panel] = []
        for side in WALLS:
            wall = building.envelope.wall(side)
            base, eaves = (_key((wall.bounds.x[0], height)) for height in wall.bounds.y)
            self.struts |= {(bay, eaves): f"{side} wall" for bay in range(len(building.bays.lengths))}
            self.panels += [Panel(bay, (base, eaves), f"{side} wall") for bay in building.braced_bays.in_wall(side)]
        for truss in building.trusses:
            nodes = [_key(node) for node in truss.nodes]
            self.struts |= {(truss.bay, node): "roof" for node in nodes if (truss.bay, node) not in self.struts}
            self.panels += [Panel(truss.bay, pair, "roof") for pair in pairwise(nodes)]
        self.sides: list[Side] = [own for bay, node in self.struts for own in ((bay, node, 1), (bay + 1, node, -1))]
        self.sides += [(frame, _key(head), 1 if frame else -1) for frame, own in heads.items() for head in own]
        self.nodes = {point: self._node(point) for point in dict.fromkeys(own[1] for own in self.sides)}
        for each in self.nodes.values():
            each.join_pin()
        self.tees: dict[Side, Tee] = {}
        self.sheet = Sheet(bracing.cleat.plate.thickness, bracing.cleat.plate.material)
        self._asides: dict[Point, float] = {}

    def reserve_bolts(self) -> None:
        for frame, point in dict.fromkeys(side[:2] for side in self.sides):
            self.nodes[point].reserve(self.site.framings[frame])

    def add_feet(self) -> None:
        for frame, point, way in self.sides:
            foot, face = self.nodes[point].add_foot(self.site.framings[frame], way, self._where(frame))
            self.tees[frame, point, way] = tee = Tee(foot, face, [foot])
            view = placed(foot.placement.origin, ACROSS * -way, UP)
            self.site.assembly.welded.append(Welded("Tee", view, tee.pieces))
        for (frame, _, _), tee in self.tees.items():
            self.site.framings[frame].fittings.append(tee.foot)

    def node_at(self, point: Point) -> Node:
        return self.nodes[_key(point)]

    def finish(self) -> None:
        """Once the frames are bolted up."""
        lines = [(panel, crossing, self._line(panel, crossing)) for panel in self.panels for crossing in (0, 1)]
        for panel, crossing, ends in (own for own in lines if own[0].upright):
            for side, end, other in self._ends(panel, crossing, ends):
                if side in self.tees:
                    points = round_bolts(self.bracing.diagonal, end, unit(other - end))
                    self.tees[side].fin_points += [(float(y), float(z - side[1][1])) for _, y, z in points]
        for (bay, point), view in self.struts.items():
            self._strut(bay, point, view)
        for panel, crossing, ends in lines:
            fins = [self._lug(panel, *own) for own in self._ends(panel, crossing, ends)]
            normal = self._normal(panel) * (1 - 2 * crossing)
            where = Where(f"{panel.view.split()[-1]} bracing", (panel.view,), ("bracing", "diagonals"))
            add_diagonal(self.site.assembly, self.bracing.diagonal, ends, normal, self.sheet.thickness, fins, where)
        self._show()

    def _where(self, frame: int) -> Where:
        return Where("tees of the bracing", (self.site.framings[frame].view,), ("bracing",))

    @cached_property
    def _free(self) -> float:
        """From a frame's plane to the ends of the struts."""
        past_nuts = (abs(own.face - self.site.framings[side[0]].y) + 25 for side, own in self.tees.items())
        to_spread = TO_SPREAD * any(node.in_column for node in self.nodes.values())
        return max(self.site.breadth + to_spread, *past_nuts) + GAP

    def _foot_at(self, point: Point) -> Foot | None:
        return next((foot for foot in self.site.layers.set_out.feet if dist(foot.point, point) < 1), None)

    def _aside(self, point: Point) -> float:
        """Of the upright fin at a node, or of the lug on a base. Nodes on one upright line have theirs in one plane."""
        if point not in self._asides:
            foot, heads = self._foot_at(point), list[Head]()
            if foot and (cleat := foot.cleat):
                anchor, bolt = (WASHER * own.diameter / 2 for own in (cleat.anchor.bolt, cleat.bolts.bolt))
                heads += [((side * cleat.spacing / 2, 0.0), anchor) for side in (-1, 1)]
                heads += [((side * y, 0.0), bolt) for _, y in cleat.bolts.positions for side in (-1, 1)]
            else:
                heads += [
                    head for other, node in self.nodes.items() if abs(other[0] - point[0]) < 1 for head in node.heads
                ]
            self._asides[point] = clear_of(heads, (1.0, 0.0), self.sheet.thickness, -self._opens(point))
        return self._asides[point]

    def _up(self, point: Point) -> Vector:
        """A wall's fins and struts lean a little, if the lug on its base cannot stand right under them."""
        walls = (own for own in self.panels if point in own.nodes and own.nodes[0] not in self.nodes)
        return next((self._across(own, own.nodes[0]) for own in walls), UP)

    def _node(self, point: Point) -> Node:
        pairs = (own.nodes for own in self.panels if point in own.nodes and not own.upright)
        slopes = {start[0] + end[0] > 2 * point[0]: (end[1] - start[1]) / (end[0] - start[0]) for start, end in pairs}
        either = next(iter(slopes.values()), 0.0)
        return Node(self.site, point, self.bracing.cleat, (slopes.get(False, either), slopes.get(True, either)))

    def _opens(self, point: Point) -> int:
        """A strut's flanges point away from the middle of the roof."""
        return 1 if point[0] > self.site.building.envelope.span / 2 + 1 else -1

    def _strut(self, bay: int, point: Point, view: str) -> None:
        site, strut, t = self.site, self.bracing.strut, self.sheet.thickness
        up = self._up(point)
        opens, edge = cross(ALONG, up) * self._opens(point), end_distance(strut.bolts)
        middle = in_plane(point) + ACROSS * self._aside(point)
        back = middle + opens * t / 2 * (not strut.section.back_to_back)
        ends = site.framings[bay].y + self._free, site.framings[bay + 1].y - self._free
        web = Web(
            strut.section, back + ALONG * ends[0], back + ALONG * ends[1], up, opens, t * strut.section.back_to_back
        )
        where = Where("struts", (view, "roof")[: 1 + (view != "roof")], ("bracing", "struts"))
        web.add(site.assembly, STRUT, where)
        for frame, way, end in ((bay, 1, ends[0]), (bay + 1, -1, ends[1])):
            tee = self.tees[frame, point, way]
            holes = [(end + way * (edge + x - float(strut.bolts.x.min())), y) for x, y in strut.bolts.positions]
            tee.fin_points += [(y + u, z + v) for y, z in holes for u in (-edge, edge) for v in (-edge, edge)]
            tee.fin = self.add_fin(
                self.nodes[point], tee, frame, way, self._aside(point), way * (end - tee.face) - 2, up=up
            )
            site.assembly.bolt(strut.bolts.bolt, placed(middle, ALONG, up), holes, [tee.fin, *web.pieces], where)

    def add_fin(
        self, node: Node, tee: Tee, frame: int, way: int, aside: float, neck: float, top: float = inf, up: Vector = UP
    ) -> Piece:
        """Upright, and no deeper than was checked until it clears the frame's lips. There it stays under `top`."""
        if len({x > aside for (x, _), _ in node.heads}) < 2:
            self.site.assembly.note(Problem(self._where(frame), "a tee has no bolt on one side of its fin"))
        low, high = node.span((aside, 0.0), (0.0, 1.0))
        root = max(low, -node.tee.depth / 2), min(high, node.tee.depth / 2)
        first, second = node.legs  # it stays above the members' lower flanges, or above their lips if one runs past
        lowest = low if first.limb is not second.limb else -inf
        if rafter := node.running_past:
            lowest = between_lips(rafter.section, 1)[0] / max(abs(rafter.direction[0]), 0.1) + GAP / 2
        outline = necked(
            root,
            (min(root[0], max(top - node.tee.depth, lowest + 2)), min(root[1], top)),
            neck,
            [(way * (y - tee.face), z) for y, z in tee.fin_points],
        )
        right = cross(ALONG, up)
        origin = in_plane(node.point) + ACROSS * aside - right * self.sheet.thickness / 2 + ALONG * tee.face
        made = self.sheet.plate(origin, (ALONG * way, up, right), outline)
        tee.pieces.append(self.site.assembly.add(TEE, made, self._where(frame)))
        return tee.pieces[-1]

    def _across(self, panel: Panel, point: Point) -> Vector:
        """In the plane of the panel's fins, from one of its nodes toward the other."""
        start, end = (in_plane(own) + self._lift(panel, own) for own in panel.nodes)
        return unit(end - start) * (1 if point == panel.nodes[0] else -1)

    def _normal(self, panel: Panel) -> Vector:
        return cross(ALONG, self._across(panel, panel.nodes[1]))

    def _lift(self, panel: Panel, point: Point) -> Vector:
        """From one of its nodes to the plane of the panel's fins."""
        if panel.upright:
            return ACROSS * self._aside(point)
        normal = cross(ALONG, unit(in_plane(panel.nodes[0]) - in_plane(panel.nodes[1])))
        return normal * self.nodes[point].clear_offset((normal[0], normal[2]), -1 if normal[2] > 0 else 1)

    def _past_strut(self, point: Point, across: Vector, lift: Vector) -> float:
        """From a node, in a roof's plane, to where a fin is clear of the strut.

        It passes between the strut's bolts and out between its lips, if it can.
        """
        strut, side, t = self.bracing.strut, 1 if across[0] * self._opens(point) > 0 else -1, self.sheet.thickness
        nut, flange = NUT * strut.bolts.bolt.diameter, flange_reach(strut.section, side)

        def distance(reach: float) -> float:
            beyond = reach + strut.section.thickness + t / 2 * (1 + abs(across[2])) + 2
            return float((self._aside(point) - lift[0]) / across[0] + beyond / abs(across[0]))

        def level(reach: float) -> float:
            return float(lift[2] + across[2] * distance(reach))

        low, high = between_lips(strut.section, side)
        if not low + t + DIAGONAL < level(flange) < high - t - DIAGONAL:
            return distance(flange)
        room = WASHER * strut.bolts.bolt.diameter / 2 + t + DIAGONAL / 2
        return distance(nut * any(abs(y - level(0.0)) < room for _, y in strut.bolts.positions))

    def _line(self, panel: Panel, crossing: int) -> tuple[Vector, Vector]:
        """Its two outermost bolts. It aims at the nodes, unless it would then lie too close along the struts."""
        diagonal, strut = self.bracing.diagonal, self.bracing.strut.section
        nodes, edge = panel.nodes[:: 1 - 2 * crossing], diagonal.bolts.end_distance
        planes = [self.site.framings[panel.bay + own].y for own in (0, 1)]
        across, slope = self._across(panel, nodes[0]), dist(*nodes) / (planes[1] - planes[0])
        half = max(1.42 * edge, diagonal.strap.width / 2 + 0.7 * edge)
        ends = []
        for node, plane, way in zip(nodes, planes, (1, -1), strict=True):
            if node not in self.nodes:
                least = half + 2.5 * GAP
            elif panel.upright:
                least = half + GAP + strut.depth / 2
            else:
                least = half - GAP + self._past_strut(node, across * way, self._lift(panel, node))
            out = max(self._free + half, min(least / slope, FARTHEST))
            ends.append(
                in_plane(node)
                + self._lift(panel, node)
                + ALONG * (plane + way * out)
                + across * way * max(out * slope, least)
            )
        return ends[0], ends[1]

    @staticmethod
    def _ends(panel: Panel, crossing: int, ends: tuple[Vector, Vector]) -> Iterator[tuple[Side, Vector, Vector]]:
        nodes = panel.nodes[:: 1 - 2 * crossing]
        yield (panel.bay, nodes[0], 1), ends[0], ends[1]
        yield (panel.bay + 1, nodes[1], -1), ends[1], ends[0]

    def _lug(self, panel: Panel, side: Side, end: Vector, other: Vector) -> Piece | None:
        """What one end of a diagonal is bolted to."""
        frame, point, way = side
        corners, t = round_bolts(self.bracing.diagonal, end, unit(other - end)), self.sheet.thickness
        if side not in self.tees:
            return self._base_lug(side, corners)
        tee, node = self.tees[side], self.nodes[point]
        if panel.upright:
            return tee.fin
        normal, lift = self._normal(panel), self._lift(panel, point)
        across = self._across(panel, point)
        origin = in_plane(point) + lift + ALONG * tee.face
        # Its edge meets the upright fin, and then steps out to pass the strut's web.
        up = self._up(point)
        to_fin = self._aside(point) + lift[2] * up[0] / up[2] - lift[0]
        first = to_fin / across[0] + t / 2 * (1 + abs(normal[0])) / abs(across[0])
        last = max(node.span((lift[0], lift[2]), (across[0], across[2]))[1], first + 3 * GAP)
        past_web = self._past_strut(point, across, lift)
        to_face = abs(tee.face - self.site.framings[frame].y)
        points = [(float(way * (own - origin)[1]), max(float((own - origin) @ across), past_web)) for own in corners]
        neck, wide = self._free - to_face - 4, max(past_web + 4 * GAP, last)
        if node.in_column:  # it spreads only once it is out between the column's lips
            lip = min(map(abs, between_lips(node.legs[0].limb.section, 1))) - t / 2
            last = max(min(last, (lip - lift[0] * np.sign(across[0])) / abs(across[0])), first + GAP)
        outline = necked((first, last), (past_web, wide), neck, points, along_fin=True)
        if node.in_column:
            outline = without_needless_corners([*outline, (max(self.site.breadth - to_face, 1.0), last)])
        made = self.sheet.plate(origin - normal * t / 2, (ALONG * way, across, normal), outline)
        tee.pieces.append(self.site.assembly.add(TEE, made, self._where(frame)))
        return tee.pieces[-1]

    def _base_lug(self, side: Side, corners: list[Vector]) -> Piece | None:
        """It stands on the cleat's foot, or against its upright, so that the pull goes straight to the anchors."""
        frame, point, way = side
        framing, foot, aside = self.site.framings[frame], self._foot_at(point), self._aside(point)
        if foot is None or (cleat := foot.cleat) is None:
            return None
        faces = framing.faces((point[0], cleat.centre))
        assert faces is not None
        start, plates = faces[way > 0], framing.plates[foot.name]
        extents = (own.placement.place(flat.middle)[:, 1] for own in plates for flat in own.shape.flats)
        toe = max(float((way * (own - start)).max()) for own in extents)
        bottom = cleat.foot_thickness if toe > cleat.gauge else GAP / 2
        root = [(0.0, bottom + GAP), (GAP, bottom), (max(toe, 2 * GAP), bottom), (0.0, cleat.height)]
        outline = hull([*root, *((float(way * (own[1] - start)), float(own[2])) for own in corners)])
        up = self._up(point)
        right = cross(ALONG, up)
        origin = in_plane(point) + ACROSS * aside - right * self.sheet.thickness / 2 + ALONG * start
        where = Where("lugs of the bracing", (framing.view,), ("bracing",))
        lug = self.site.assembly.add(LUG, self.sheet.plate(origin, (ALONG * way, up, right), outline), where)
        if (over := abs(aside) + self.sheet.thickness / 2 - cleat.length / 2) > 0:
            self.site.assembly.note(Problem(where, "to miss the bolts, a lug overhangs its base cleat", over))
        on_cleat = [own for own in self.site.assembly.welded if own.pieces[0] in plates]
        max(on_cleat, key=lambda own: way * float(own.pieces[0].corners[:, 1].mean())).pieces.append(lug)
        view = placed(origin + UP * cleat.height, ALONG * way, UP)
        self.site.assembly.typical("Bracing at a base", view, [lug, *plates])
        return lug

    def _show(self) -> None:
        at_node: dict[tuple[int, Point], list[Piece]] = defaultdict(list)
        for (frame, point, _), tee in self.tees.items():
            at_node[frame, point] += tee.pieces
        for (frame, point), pieces in at_node.items():
            place, end = self.nodes[point].splice_title, frame in (0, len(self.site.framings) - 1)
            title = f"Tees {f'at the {place}' if place else 'on a rafter'}" + ", in an end frame" * end
            right = ALONG * (1 if self._opens(point) < 0 else -1)
            self.site.assembly.typical(title, placed(self.site.framings[frame].point(point), right, UP), pieces)


def _key(point: Point) -> Point:
    x, y = np.round(point, 3).tolist()
    return x + 0.0, y + 0.0
