"""The posts and the jambs, and the girts and the headers that end on them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from math import acos, inf, pi, tan

from coldframe.actions.envelope import Surface
from coldframe.buildings.passed_loads import cast_with
from coldframe.buildings.posts import Upright
from coldframe.buildings.sizes import Doors, Lines
from coldframe.buildings.walls import Rail
from coldframe.joints.bolts.bolt_group import Point
from coldframe.joints.cleats.angle import EDGE, LONGEST_ROW, AngleCleat
from coldframe.joints.joint import GAP
from coldframe.takeoff.buildings.angles import End, hang, join, meeting, stop_short
from coldframe.takeoff.buildings.bracing import Braces
from coldframe.takeoff.buildings.bridging import Bridge, add_bridging
from coldframe.takeoff.buildings.lines import Span
from coldframe.takeoff.buildings.site import Site, outward_of, view_of
from coldframe.takeoff.buildings.stations import is_sill
from coldframe.takeoff.buildings.webs import Web, bolt_levels, flange_reach
from coldframe.takeoff.frames.bases import add_base
from coldframe.takeoff.frames.layers import plate_layers
from coldframe.takeoff.parts.pieces import GIRT, HEADER, JAMB, POST, STUB_POST, Where
from coldframe.takeoff.parts.space import ACROSS, ALONG, UP, cross, placed, unit

SHARING = 110.0  # mm: cleats on the two faces of a post share their bolts if they are this near one level
SHORTEST_BRIDGE = 300.0  # mm
FROM_HANGER = 180.0  # mm, to bridging
FROM_END = 180.0  # mm, from a raking girt's end to a hanger
STUB = 120.0  # mm: how far a short post, which holds two raking girts at an apex, reaches below its bolts
HUNG = "It is no post, and has no base. It hangs from the tee at the apex to hold two raking girts. An offcut will do."


def post_heads(site: Site) -> dict[int, list[Point]]:
    """The points of the end frames that hold a gable."""
    heads: dict[int, list[Point]] = defaultdict(list)
    for post in _posts(site):
        heads[_end_frame(site, post.surface)].append((post.at, post.height))
    return heads


def _posts(site: Site) -> Iterator[Upright]:
    """With a short one wherever raking girts meet over no other."""
    walls, seen = site.building.walls, set()
    yield from walls.posts
    for rail in walls.girts:
        for name, (x, height) in zip(rail.supports, (rail.start, rail.end), strict=True):
            if name.endswith("_apex") and name not in seen:
                seen.add(name)
                yield Upright(name, "stub", rail.surface, x, height, (x, x))


def _keep_from_ends(girt: Web, at_start: bool, rake: Web) -> None:
    """A girt hangs from a raking one clear of that one's own cleats."""
    low, high = sorted((float(rake.start[0]), float(rake.end[0])))
    end = girt.start if at_start else girt.end
    end = end + ACROSS * (min(max(end[0], low + FROM_END), high - FROM_END) - end[0])
    girt.start, girt.end = (end, girt.end) if at_start else (girt.start, end)


def _tail(end: End) -> float:
    """How far a raking girt's cleat runs up a post."""
    turn = pi - acos(float(end.inward[2]))
    return end.web.section.thickness + end.cleat.gauge * max(tan(turn / 2), 1.0) + end.cleat.edge


def _end_frame(site: Site, gable: Surface) -> int:
    return 0 if gable.side == "front" else len(site.framings) - 1


@dataclass(eq=False)
class Walls:
    site: Site
    braces: Braces
    side_rails: Mapping[str, Span]  # the short girts and the headers of the side walls, which pass the columns
    webs: dict[str, Web] = field(default_factory=dict)
    tails_up: set[str] = field(default_factory=set)  # the posts on which the raking girts' cleats point up

    def set_out(self) -> None:
        """Before the side walls' rails are placed, since this cuts those that end on a jamb."""
        building = self.site.building
        self.webs |= {name: span.web for name, span in self.side_rails.items()}
        self.webs |= {own.name: self._upright(own) for own in (*_posts(self.site), *building.walls.jambs)}
        self.webs |= {rail.name: self._rail(rail) for rail in self._rails if rail.surface.kind == "gable"}
        for rail in sorted(self._rails, key=lambda own: not self._rakes(own)):
            for at_start, name in zip((True, False), rail.supports, strict=True):
                if self._is_rail(name):
                    _keep_from_ends(self.webs[rail.name], at_start, self.webs[name])
                elif name in self.webs:
                    web, support = self.webs[rail.name], self.webs[name]
                    below = support.end[2] - meeting(web.start, web.along, support.start, support.opens)[2]
                    at_head = "jamb" not in name and below < 2 * SHARING
                    stop_short(web, at_start, support, (self.braces.sheet.thickness + 2 * GAP) * at_head)
        for jamb in building.walls.jambs:
            stop_short(self.webs[jamb.name], False, self.webs[jamb.carried_by])

    def place(self) -> None:
        site, walls = self.site, self.site.building.walls
        for post in _posts(site):
            self._add_post(post)
        for jamb in walls.jambs:
            self._add_upright(jamb)
        for rail in (own for own in self._rails if own.surface.kind == "gable"):
            self.webs[rail.name].add(site.assembly, HEADER if rail.kind == "header" else GIRT, self._where(rail))
        self._join_rails()
        for jamb in walls.jambs:
            assert site.building.doors is not None
            web = self.webs[jamb.name]
            end = End(web, False, site.building.doors.cleat_for(web.section), self._cleats(jamb.surface, "jambs"))
            join(site.assembly, [end], self.webs[jamb.carried_by], web.opens, "Head of a jamb")
        for gable in (own for own in site.building.envelope.surfaces.values() if own.kind == "gable"):
            if lines := site.building.end_girts:
                add_bridging(site.assembly, self._bridges(gable, lines), lines, view_of(gable))

    @property
    def _rails(self) -> list[Rail]:
        return [*self.site.building.walls.headers, *self.site.building.walls.girts]

    def _is_rail(self, name: str) -> bool:
        return any(rail.name == name for rail in self._rails)

    def _sizes(self, rail: Rail) -> Lines | Doors:
        sizes = self.site.building.doors if rail.kind == "header" else self.site.building.lines(rail.surface)
        assert sizes is not None
        return sizes

    def _where(self, rail: Rail) -> Where:
        use = "headers" if rail.kind == "header" else "end girts"
        return Where(use, (view_of(rail.surface),), (rail.name, use.replace(" ", "_")))

    @staticmethod
    def _cleats(wall: Surface, of: str) -> Where:
        return Where(f"cleats of {of}", (view_of(wall),))

    def _upright(self, upright: Upright) -> Web:
        building, wall = self.site.building, upright.surface
        posts, doors, base = building.posts, building.doors, building.post_bases.get(upright.base)
        section = doors.jamb if upright.kind == "jamb" and doors else posts.section if posts else None
        assert section is not None
        gap, at, fin = (
            base.plates.count * base.plates.thickness if base else 0.0,
            upright.at,
            self.braces.sheet.thickness,
        )
        if upright.kind != "jamb":
            node = self.braces.node_at((upright.at, upright.height))
            gap = max(gap, fin)
            at += node.clear_offset((1.0, 0.0), prefer=upright.opens) + upright.opens * fin / 2 * (
                not section.back_to_back
            )
        elif section.back_to_back:
            at += upright.opens * (gap / 2 + flange_reach(section, 1))
        start, end = (
            self.site.in_wall(wall, at, height, section)
            for height in (base.column_end if base else 0.0, upright.height)
        )
        opens = (ACROSS if wall.kind == "gable" else ALONG) * upright.opens
        return Web(section, start, end, outward_of(wall), opens, gap * section.back_to_back)

    def _rail(self, rail: Rail) -> Web:
        """A raking girt is raised until it is just under the purlins."""
        site, sizes = self.site, self._sizes(rail)
        section = sizes.header if isinstance(sizes, Doors) else sizes.section
        start, end = (site.in_wall(rail.surface, *point, section) for point in (rail.start, rail.end))
        opens = cross(outward_of(rail.surface), unit(end - start))
        opens *= (1 if opens[2] > 0 else -1) * (-1 if is_sill(site, rail) else 1)
        lift = flange_reach(section, -1) * (rail.kind == "header" or is_sill(site, rail))
        if self._rakes(rail) and (purlins := site.building.purlins):
            middle = (rail.start[0] + rail.end[0]) / 2
            roof = next(own for own in site.building.envelope.roofs if own.bounds.x[0] <= middle <= own.bounds.x[1])
            lift = site.offset(roof) - purlins.depth - GAP - flange_reach(section, 1) - section.thickness
            lift -= min(abs(opens[0]) * 10 * GAP, max(lift - 3 * GAP, 0.0))  # a post's square top rises on a slope
        return Web(section, start + opens * lift, end + opens * lift, outward_of(rail.surface), opens)

    def _rakes(self, rail: Rail) -> bool:
        """Whether it follows the roof, which a flat roof's does too."""
        x, height = ((one + other) / 2 for one, other in zip(rail.start, rail.end, strict=True))
        in_gable = rail.kind == "girt" and rail.surface.kind == "gable"
        return in_gable and (rail.start[1] != rail.end[1] or height > rail.surface.height_at(x) - 1)

    def _ends_on(self, name: str) -> list[tuple[float, End, Rail]]:
        """Each with its height there, from the lowest."""
        found, support = [], self.webs[name]
        for rail in (own for own in self._rails if name in own.supports):
            web, sizes = self.webs[rail.name], self._sizes(rail)
            use = "headers" if rail.kind == "header" else "girts"
            cleat = AngleCleat(sizes.cleat, sizes.bolt, sizes.bolts, web.section.depth)
            end = End(web, rail.supports[0] == name, cleat, self._cleats(rail.surface, use))
            found.append((float(meeting(web.start, web.along, support.start, support.opens)[2]), end, rail))
        return sorted(found, key=lambda own: own[0])

    def _add_post(self, post: Upright) -> None:
        """Its head is bolted to the tee's fin, under the cleats of the raking girts."""
        site, web, sizes = self.site, self.webs[post.name], self.site.building.posts
        assert sizes is not None
        edge, frame = EDGE * sizes.bolt.diameter, _end_frame(site, post.surface)
        reach = max(edge, sizes.slot / 2 + sizes.bolt.diameter)  # of the fin, above and below the middle of its slots
        rakes = [own for own in self._ends_on(post.name) if self._rakes(own[2]) and own[0] > post.height - SHARING]
        hanging = (max(1.25 * end.cleat.gauge + end.cleat.edge, end.web.reach(-1) + GAP) for _, end, _ in rakes)
        highest = min((rake[0] - below - reach - GAP for rake, below in zip(rakes, hanging, strict=True)), default=inf)
        tops = [height for height, _, _ in rakes]
        if highest < post.height:  # their tails must turn up, or the head would be far off the tee
            self.tails_up.add(post.name)
            highest = min(tops) - reach - GAP / 2
            tops = [height + _tail(end) for height, end, _ in rakes]
        level = min(post.height, highest)
        top = max([level + edge, *tops])
        web.end = web.end + UP * (top - web.end[2])
        if post.kind == "stub":
            web.start = web.start + UP * (level - STUB - web.start[2])
        self._add_upright(post)
        way, pitch = 1 if frame else -1, min(web.section.depth / 2, LONGEST_ROW) / max(sizes.bolts - 1, 1)
        levels = bolt_levels(
            web.for_bolts(sizes.bolt), web.level, sizes.bolts, max(pitch, 3 * sizes.bolt.diameter), sizes.bolt
        )
        node = self.braces.node_at((post.at, post.height))
        tee = self.braces.tees[frame, node.point, way]
        holes, slot = [(way * own, level - post.height) for own in levels], sizes.slot
        tee.fin_points += [(y + u, z + v) for y, z in holes for u in (-edge, edge) for v in (-reach, reach)]
        neck = site.breadth - abs(tee.face - site.framings[frame].y)
        fin = self.braces.add_fin(
            node,
            tee,
            frame,
            way,
            node.clear_offset((1.0, 0.0), prefer=post.opens),
            max(neck, GAP / 2),
            highest + reach - post.height,
        )
        face = placed(ACROSS * post.at + UP * post.height, ALONG, UP)
        where = Where("heads of posts", (view_of(post.surface),))
        site.assembly.slot(fin, site.assembly.bolt(sizes.bolt, face, holes, [fin, *web.pieces], where), slot)

    def _add_upright(self, upright: Upright) -> None:
        building, web, view = self.site.building, self.webs[upright.name], view_of(upright.surface)
        kind, use = {"jamb": JAMB, "post": POST, "stub": STUB_POST}[upright.kind], f"{upright.kind}s"
        web.add(self.site.assembly, kind, Where(use, (view,), (upright.name, use)), [HUNG] * (kind == STUB_POST))
        if cleat := building.post_bases.get(upright.base):
            layers = plate_layers(cleat.plates, web.section.back_to_back, web.gap)
            point, where = web.start - UP * web.start[2], Where(f"{upright.kind} base", (view,), (upright.base,))
            shared = bool(cast_with(upright, building.graph, building.bays))
            footing = building.post_footings.get(upright.base)
            add_base(
                self.site.assembly, point, web.outward, web.opens, web.pieces, cleat, layers, footing, where, shared
            )

    def _join_rails(self) -> None:
        assembly = self.site.assembly
        for name in dict.fromkeys(name for rail in self._rails for name in rail.supports if name in self.webs):
            waiting = self._ends_on(name) if not self._is_rail(name) else []
            for rail in (own for own in self._rails if name in own.supports and self._is_rail(name)):
                sizes, web = self._sizes(rail), self.webs[rail.name]
                cleat = AngleCleat(sizes.cleat, sizes.bolt, sizes.bolts, web.section.depth)
                hang(
                    assembly,
                    End(web, rail.supports[0] == name, cleat, self._cleats(rail.surface, "girts")),
                    self.webs[name],
                )
            while waiting:
                together = [waiting.pop()]
                (height, end, rail) = together[0]
                if waiting and height - waiting[-1][0] < SHARING and waiting[-1][1].at_start != end.at_start:
                    together.append(waiting.pop())
                header = any(own.kind == "header" for _, _, own in together)
                what = "Header" if header else "Raking girt" if self._rakes(rail) else "Girt"
                title = f"{what} on a {'jamb' if 'jamb' in name else 'post'}"
                join(
                    assembly,
                    [own for _, own, _ in together],
                    self.webs[name],
                    UP if header or (self._rakes(rail) and name in self.tails_up) else -UP,
                    title,
                )

    def _bridges(self, gable: Surface, lines: Lines) -> Iterator[Bridge]:
        """Each stops at any short girt that it meets under the roof, and goes on from there."""
        walls = self.site.building.walls
        girts = [own for own in walls.girts if own.surface is gable]
        for rail in girts:
            for number in range(1, lines.bridging + 1) if (above := walls.bridged_to(rail)) else ():
                assert above is not None
                x = rail.start[0] + (rail.end[0] - rail.start[0]) * number / (lines.bridging + 1)
                top = max(above.start[1], above.end[1])
                hung = [own for own in girts if rail.start[1] < own.start[1] < top and not self._rakes(own)]
                ends = [(self.webs[own.name].start[0], self.webs[own.name].end[0]) for own in hung]
                for hanger in (float(end) for own in ends for end in own if abs(end - x) < FROM_HANGER):
                    x = hanger + FROM_HANGER * (1 if x > hanger else -1)
                crossed = (own for own, (start, end) in zip(hung, ends, strict=True) if start < x < end)
                between = sorted(crossed, key=lambda own: own.start[1])
                for lower, upper in pairwise(self.webs[own.name] for own in (rail, *between, above)):
                    point = lower.start + ACROSS * (x - lower.start[0])
                    if meeting(point, UP, upper.start, upper.opens)[2] - point[2] > SHORTEST_BRIDGE:
                        yield Bridge(lower, upper, point)
