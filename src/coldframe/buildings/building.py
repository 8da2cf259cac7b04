"""A whole building: its frames, its other parts, and every load on them."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from coldframe.actions.envelope import SIDES, Envelope, Surface, Vector
from coldframe.actions.overrides import Overrides
from coldframe.actions.patches import Loading
from coldframe.actions.remembered import remembered
from coldframe.actions.snow import Snow
from coldframe.actions.wind import Wind
from coldframe.buildings.bracing_forces import BracingForces, bracing_forces
from coldframe.buildings.combinations import building_combinations
from coldframe.buildings.frame_shares import frame_shares
from coldframe.buildings.gravity import PURLINS, SHEETING, RoofLoads
from coldframe.buildings.layout import Bays, member_under
from coldframe.buildings.line_shares import LineShares
from coldframe.buildings.passed_loads import passed_loads
from coldframe.buildings.pieces.eaves import RoofEnd, roof_ends
from coldframe.buildings.pieces.obstacles import Surroundings
from coldframe.buildings.pieces.rim import FRAME_BREADTH, FRAME_DEPTH, Rim
from coldframe.buildings.posts import posts_of
from coldframe.buildings.rows import Row, rows_on
from coldframe.buildings.sizes import Bracing, Doors, Lines, Posts
from coldframe.buildings.trusses import WALLS, BracedBays, Truss, trusses_of
from coldframe.buildings.wall_forces import WallForces, wall_forces
from coldframe.buildings.walls import Walls
from coldframe.buildings.weights import bracing_mass, rows_mass
from coldframe.frames.frame import Frame, Restraint
from coldframe.frames.graph import Graph
from coldframe.frames.loads import Load
from coldframe.frames.pins import pins_of
from coldframe.joints.bases.cleat import BaseCleat
from coldframe.joints.footings.footing import Footing
from coldframe.joints.joint import GAP
from coldframe.standards.combinations import Table
from coldframe.standards.protocol import Combination

ON_AXES = "Until the purlins and girts have sizes, the loads act as if the cladding lay on the frames' axes."
BY_LEVER_RULE = (
    "Until the purlins and girts have sizes, they pass their load to the frames as simple spans do. Lapped ones put up "
    "to a seventh more on the second frame from each end, and a quarter more where there are only two bays."
)
BY_REACTIONS = (
    "Each frame takes the reactions of the purlins and girts, spread along its members. The wall sheeting stands on "
    "the ground, and its weight is left out."
)
ALLOWANCE = "The purlins weigh 0.03 kPa (0.6 psf), which is not counted on against uplift."
DESIGNED = "The weight of the purlins, girts and bracing is not counted on against uplift."


@dataclass(frozen=True, eq=False)
class LoadsOnFrame:
    """Typed pressures act on `width`. Every load that the site gives is already a line load."""

    number: int  # from 1, at the front
    position: float  # z
    width: float
    loads: Mapping[str, Load]


@dataclass(frozen=True, eq=False, kw_only=True)
class Building:
    """A part is None until the file gives all its sizes."""

    graph: Graph  # of every frame
    frame: Frame | None  # as it is typed, without the restraints that the purlins and girts give it
    left_out: tuple[str, ...] = ()  # the keys of the sizes that the file does not give
    frames_only: bool = False  # the file has no table for any other part
    bays: Bays
    envelope: Envelope
    typed_roof: RoofLoads
    wind: Wind | None
    snow: Snow | None
    overrides: Overrides
    table: Table  # of combinations
    typed_loads: Mapping[str, Load] = field(default_factory=dict)  # they act on every frame
    typed_combinations: tuple[Combination, ...] = ()
    soil_bearing: float | None = None  # allowable
    defaults: tuple[str, ...] = ()  # what [building] leaves out, as sentences
    braced_bays: BracedBays
    purlins: Lines | None = None
    girts: Lines | None = None
    end_girts: Lines | None = None
    posts: Posts | None = None
    doors: Doors | None = None
    bracing: Bracing | None = None
    post_bases: Mapping[str, BaseCleat] = field(default_factory=dict)  # post_base and jamb_base
    post_footings: Mapping[str, Footing] = field(default_factory=dict)
    # What depends on no size. A copy of the building with other sizes shares it.
    known: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    # Where its parts are.

    def lines(self, surface: Surface) -> Lines | None:
        return {"roof": self.purlins, "side wall": self.girts, "gable": self.end_girts}[surface.kind]

    @remembered
    def rows(self, surface: Surface) -> tuple[Row, ...]:
        """Of a roof or a side wall."""
        lines = self.lines(surface)
        if lines is None or surface.kind == "gable":
            return ()
        overhangs = {end: self.overhang(end) for end in roof_ends(surface, self.envelope)} if lines.eaves_purlin else {}
        obstacles = self._surroundings.obstacles(surface, lines)
        return rows_on(surface, lines, self.envelope, self.bays, obstacles, overhangs)

    def face(self, surface: Surface) -> float:
        """From the frames' axes to the outer flanges under the cladding of a roof or a side wall."""
        lines = self.lines(surface)
        half = self._surroundings.member_depth(member_under(self.envelope, surface)) / 2
        return half + self.depth_of(surface) + (0.0 if lines and lines.bearing else GAP)

    def overhang(self, end: RoofEnd) -> float:
        """From the end of the rafter's axis to the face of the wall. Girts with no size are as deep as the purlins."""
        roof = self.face(end.roof)
        return end.to_wall_face(roof, self.face(end.wall) if self.girts else roof)

    @cached_property
    def rim(self) -> Rim | None:
        """None until the purlins and the girts have sizes."""
        if not (self.purlins and self.girts):
            return None
        envelope = self.envelope

        def out(surface: Surface) -> float:
            depth = self._surroundings.member_depth(member_under(envelope, surface))
            return self.face(surface) + max(FRAME_DEPTH - depth, 0.0) / 2

        gables = FRAME_BREADTH + max(self.depth_of(envelope.wall(side)) for side in ("front", "back"))
        return Rim(envelope, max(map(out, envelope.roofs)), {side: out(envelope.wall(side)) for side in WALLS}, gables)

    @cached_property
    def _surroundings(self) -> Surroundings:
        envelope, frame = self.envelope, self.frame
        gables = envelope.wall("front"), envelope.wall("back")
        posts = [post for gable in gables for post in (posts_of(gable, self.posts, envelope) if self.posts else ())]
        pins = pins_of(frame) if frame else []
        return Surroundings(self.graph, frame, pins, envelope, self.bays, self.braced_bays, posts)

    @cached_property
    def walls(self) -> Walls:
        walls, envelope = Walls(), self.envelope
        for wall in map(envelope.wall, SIDES):
            if wall.kind != "gable" and self.girts:
                walls.add_side(wall, self.rows(wall), envelope, self.bays)
            elif wall.kind == "gable" and self.posts and self.end_girts:
                walls.add_gable(wall, posts_of(wall, self.posts, envelope), self.end_girts.spacing, envelope)
        return walls

    def depth_of(self, surface: Surface) -> float:
        """Of the deepest member under its cladding. Their outer flanges all lie in one plane."""
        lines, doors, walls = self.lines(surface), self.doors, self.walls
        depths = [lines.depth] if lines else [0.0]
        if self.posts and surface.kind == "gable":
            depths.append(self.posts.section.depth)
        if doors and any(own.surface is surface for own in walls.headers):
            depths.append(doors.header.depth)
        if doors and doors.jamb and any(own.surface is surface for own in walls.jambs):
            depths.append(doors.jamb.depth)
        return max(depths)

    @cached_property
    def trusses(self) -> tuple[Truss, ...]:
        return trusses_of(self.braced_bays, self.walls.posts, self.envelope, self.bays) if self.walls.posts else ()

    @remembered
    def restraints(self, frame: int) -> dict[str, Restraint]:
        """By member, in that frame, from 0. A row holds a frame only where it runs on to the next one."""
        if not (self.purlins and self.girts):
            return {}
        rows: dict[str, list[Row]] = {axis.name: [] for axis in self.graph.axes if axis.role != "prop"}
        for surface in (own for own in self.envelope.surfaces.values() if own.kind != "gable"):
            holding = (row for row in self.rows(surface) if not row.inward)
            rows[member_under(self.envelope, surface)] += [row for row in holding if row.reaches(frame)]
        typed = self.frame.restraints if self.frame else {}
        return {
            name: replace(
                typed.get(self.graph.axis(name).part, Restraint()),
                outer=tuple(row.holds_at for row in own),
                inner=tuple(row.braces_at for row in own if row.fly_braced),
            )
            for name, own in rows.items()
        }

    # What they weigh.

    @cached_property
    def steel(self) -> dict[str, float]:
        """The mass of each part's members, from their places alone, in kg."""
        masses = dict.fromkeys(("purlins", "girts", "end_walls", "bracing"), 0.0)
        for part, _, mass in self._masses():
            masses[part] += mass
        return masses

    def _masses(self) -> Iterator[tuple[str, Surface | None, float]]:
        walls, doors = self.walls, self.doors
        for surface in self.envelope.surfaces.values():
            if lines := self.lines(surface):
                mass = rows_mass(self.rows(surface), lines, self.bays)
                mass += sum(own.length for own in walls.girts if own.surface is surface) * lines.section.mass
                yield "purlins" if surface.kind == "roof" else "girts", surface, mass
        if self.posts:
            yield from (("end_walls", own.surface, own.height * self.posts.section.mass) for own in walls.posts)
        if doors:
            yield from (("end_walls", own.surface, own.length * doors.header.mass) for own in walls.headers)
            yield from (("end_walls", own.surface, own.height * doors.jamb.mass) for own in walls.jambs if doors.jamb)
        if self.bracing and self.trusses:
            yield "bracing", None, bracing_mass(self.bracing, self.braced_bays, self.trusses, self.envelope, self.bays)

    @cached_property
    def roof(self) -> RoofLoads:
        """With the weight of the parts that have sizes. That of the bracing is spread over the roof."""
        if self.purlins is None:
            return self.typed_roof
        on_roof, on_walls = 0.0, dict[Surface, float]()
        for _, surface, mass in self._masses():
            if surface is None or surface.kind == "roof":
                on_roof += mass
            elif surface.kind != "gable" or self.walls.posts:
                on_walls[surface] = on_walls.get(surface, 0.0) + mass
        return self.typed_roof.with_steel(on_roof, on_walls)

    # The loads.

    @cached_property
    def loadings(self) -> dict[str, Loading]:
        """The loads on the envelope, by name."""
        sources = (source.loadings for source in (self.roof, self.snow, self.wind) if source)
        return {loading.case.name: loading for loadings in sources for loading in loadings}

    @cached_property
    def on_walls(self) -> WallForces:
        return wall_forces(self.walls, list(self.loadings.values()), self.rim)

    def _rim_under(self, load: str) -> Rim | None:
        """The steel's weight is all within the outline already."""
        return None if load == PURLINS else self.rim

    @cached_property
    def forces(self) -> dict[str, Vector]:
        """The whole of each of the `loadings`, with its rim."""
        forces = dict[str, Vector]()
        for (name, loading), on_gables in zip(self.loadings.items(), self.on_walls.on_rim.tolist(), strict=True):
            each = [loading.force, (0.0, 0.0, on_gables)]
            if rim := self._rim_under(name):
                each += [rim.force(patch) for patch in loading.patches if patch.surface.kind != "gable"]
            x, y, z = map(sum, zip(*each, strict=True))
            forces[name] = x, y, z
        return forces

    @cached_property
    def on_bracing(self) -> BracingForces | None:
        """None until the posts have places, and where neither side wall is braced."""
        braced, loadings = self.braced_bays, list(self.loadings.values())
        if not (self.trusses and (braced.left or braced.right)):
            return None
        return bracing_forces(self.trusses, braced, self.walls.posts, self.on_walls, loadings, self.envelope, self.bays)

    @cached_property
    def frames(self) -> list[LoadsOnFrame]:
        lines = {own: sizes for own in self.envelope.surfaces.values() if (sizes := self.lines(own))}
        sharing = LineShares(self.bays, {surface: self.rows(surface) for surface in lines}, lines)
        shares = {
            name: frame_shares(self.envelope, sharing, loading, self._rim_under(name))
            for name, loading in self.loadings.items()
        }
        uprights, each = [*self.walls.posts, *self.walls.jambs], list(shares.values())
        passed = passed_loads(self.on_bracing, self.on_walls, uprights, self.graph, self.envelope, self.bays)
        for (frame, number), more in passed.items():
            load = each[number][frame]
            each[number][frame] = replace(load, points=load.points + more.points, on_supports=more.on_supports)
        if not any(load.self_weight for load in self.typed_loads.values()):
            shares[SHEETING] = [replace(load, self_weight=True) for load in shares[SHEETING]]
        on_each = {load.case.name: load for load in self.roof.points.values()} | dict(self.typed_loads)
        widths = sharing.widths(roof) if sharing.continuous(roof := self.envelope.roofs[0]) else self.bays.widths
        if rim := self.rim:
            widths = [widths[0] + rim.gables, *widths[1:-1], widths[-1] + rim.gables]
        return [
            LoadsOnFrame(index + 1, position, width, {name: loads[index] for name, loads in shares.items()} | on_each)
            for index, (position, width) in enumerate(zip(self.bays.frames, widths, strict=True))
        ]

    @cached_property
    def combinations(self) -> tuple[Combination, ...]:
        """The standard's, and then any that the file writes. Only those can use a load of kind "other"."""
        written = {name for combination in self.typed_combinations for name in combination.factors}
        typed = [
            load.case for name, load in self.typed_loads.items() if load.case.kind != "other" or name not in written
        ]
        points = [load.case for load in self.roof.points.values()]
        if (key := (*self.loadings, *points, *typed)) not in self.known:
            self.known[key] = building_combinations(self.table, list(self.loadings.values()), points, typed)
        return (*self.known[key], *self.typed_combinations)

    @cached_property
    def titles(self) -> dict[str, str]:
        """Of every load, by its name."""
        titles = {name: loading.title for name, loading in self.loadings.items()}
        titles |= {load.case.name: title for title, load in self.roof.points.items()}
        return titles | dict.fromkeys(self.typed_loads, "Typed in the file")

    @property
    def assumptions(self) -> tuple[str, ...]:
        snow: Iterable[str] = (
            self.snow.assumptions if self.snow else ["No snow load is derived for the site. For one, give [site.snow]."]
        )
        wind = (
            self.wind.assumptions if self.wind else ["No wind load is derived for the site. For one, give [site.wind]."]
        )
        weight = [DESIGNED] if self.purlins else [ALLOWANCE] * self.typed_roof.purlins_assumed
        sharing = (self.rim.in_words, BY_REACTIONS) if self.rim else (ON_AXES, BY_LEVER_RULE)
        return tuple(dict.fromkeys((*self.defaults, *weight, *wind, *snow, *sharing)))

    @property
    def out_of_scope(self) -> list[str]:
        """Why the loads on the frames are unverified."""
        return self.wind.out_of_scope if self.wind else []
