"""Pieces that are alike, however they are turned, are one part with one mark. A mirror image is another part."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np

from coldframe.joints.fit.polygons import edges
from coldframe.sections.mesh import Floats
from coldframe.sections.trade_names import trade_name
from coldframe.standards.bolts import Bolt
from coldframe.takeoff.parts.assembly import Assembly
from coldframe.takeoff.parts.lengths import Length
from coldframe.takeoff.parts.pieces import KINDS, Kind, Piece, Shape
from coldframe.takeoff.parts.plates import Plate
from coldframe.takeoff.parts.space import IN_PLACE, UP, Placement, Vector, cross, placed, size, unit, vector
from coldframe.takeoff.sizes import thickness_name

SCREWED = "A cross is the place of a self-drilling screw: mark it, and do not punch it."
ALIKE = 0.2  # mm: how far two pieces' corners and holes may differ


@dataclass(frozen=True, eq=False)
class Hole:
    point: Vector  # in its part's own axes, in the middle of the steel
    bolt: Bolt
    slot: float = 0.0  # its whole length, where it is a slot along the y of a plate

    @property
    def diameter(self) -> float:
        """Zero for a screw."""
        return 0.0 if self.bolt.screw else self.bolt.hole


@dataclass(eq=False)
class Part:
    """`placements` put its shape where each of `pieces` stands."""

    kind: Kind
    shape: Shape
    holes: tuple[Hole, ...]
    system: str
    mark: str = ""
    pieces: list[Piece] = field(default_factory=list)
    placements: list[Placement] = field(default_factory=list)
    opposite_hand: str = ""  # the mark of its mirror image

    @property
    def name(self) -> str:
        return self.kind.name

    @property
    def drilled(self) -> list[Hole]:
        """A screw makes its own hole on site."""
        return [hole for hole in self.holes if not hole.bolt.screw]

    @property
    def quantity(self) -> int:
        return len(self.pieces)

    @property
    def is_member(self) -> bool:
        return isinstance(self.shape, Length)

    @cached_property
    def size(self) -> str:
        """As it is ordered."""
        if isinstance(shape := self.shape, Length):
            names = dict.fromkeys(
                trade_name(section, self.system) for section in sorted(shape.sections, key=lambda own: own.depth)
            )
            return " to ".join(names) if shape.tapered else next(iter(names))
        if isinstance(shape, Plate):
            return f"{thickness_name(shape.thickness, self.system)} plate"
        return f"{shape.bar.size} rod"

    @property
    def steel(self) -> str:
        return self.shape.material.name if isinstance(self.shape, Length | Plate) else f"Grade {self.shape.bar.grade}"

    @property
    def length(self) -> float:
        return self.shape.length

    @property
    def mass(self) -> float:
        """Of one, in kg, before it is drilled."""
        return self.shape.mass

    @property
    def notes(self) -> tuple[str, ...]:
        screws = [SCREWED] * (len(self.drilled) < len(self.holes))
        return tuple(dict.fromkeys([*screws, *(note for piece in self.pieces for note in piece.notes)]))

    @property
    def uses(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(piece.where.use for piece in self.pieces))

    @cached_property
    def features(self) -> Floats:
        """Its corners and holes: x, y, z and a diameter."""
        corners = np.vstack([flat.middle for flat in self.shape.flats])
        holes = [(*hole.point, hole.slot or hole.bolt.hole) for hole in self.holes]
        return np.vstack([np.column_stack([corners, np.zeros(len(corners))]), np.reshape(holes, (-1, 4))])


def parts_of(assembly: Assembly) -> list[Part]:
    """In the order of the cut list, with their marks."""
    holes: dict[Piece, list[Hole]] = defaultdict(list)
    for fastener in assembly.fasteners:
        for ply in fastener.plies:
            holes[ply.piece].append(
                Hole(ply.piece.placement.own(fastener.at((ply.start + ply.end) / 2)), fastener.bolt, ply.slot)
            )
    families: dict[object, list[Part]] = defaultdict(list)
    met: dict[object, tuple[Part, Placement]] = {}
    for piece in assembly.pieces:
        new = Part(piece.kind, piece.shape, tuple(holes[piece]), assembly.system)
        exact = (
            piece.kind,
            id(piece.shape),
            *((*hole.point.round(2).tolist(), hole.slot or hole.bolt.hole) for hole in new.holes),
        )
        if exact not in met:
            family = families[
                piece.kind, new.size, new.steel, round(getattr(new.shape, "thickness", 0), 3), len(new.holes)
            ]
            found = next(((part, turn) for part in family if (turn := _turn_onto(part, new))), None)
            family += [] if found else [new]
            met[exact] = found or (new, IN_PLACE)
        part, turn = met[exact]
        part.pieces.append(piece)
        part.placements.append(turn.within(piece.placement))
    order = {piece: number for number, piece in enumerate(assembly.pieces)}
    parts = [part for family in families.values() for part in family]
    parts.sort(key=lambda part: (KINDS.index(part.kind), order[part.pieces[0]]))
    counts = Counter[str]()
    for part in parts:
        counts[part.kind.letters] += 1
        part.mark = f"{part.kind.letters}{counts[part.kind.letters]}"
    for family in families.values():
        for part in family:
            twins = (other.mark for other in family if other is not part and _turn_onto(part, other, mirrored=True))
            part.opposite_hand = next(twins, "")
    return parts


def _turn_onto(part: Part, other: Part, mirrored: bool = False) -> Placement | None:
    """How the first lies on the second, if it does."""
    if part.features.shape != other.features.shape or abs(part.mass - other.mass) > 0.02 * part.mass:
        return None
    for turn in _turns(part.shape, other.shape):
        if (np.linalg.det(turn.axes) < 0) == mirrored:
            turned = np.column_stack([turn.place(part.features[:, :3]), part.features[:, 3]])
            apart = np.abs(turned[:, None] - other.features).max(axis=2)
            if max(apart.min(axis=0).max(), apart.min(axis=1).max()) < ALIKE:
                return turn
    return None


def _turns(shape: Shape, other: Shape) -> Iterator[Placement]:
    """Every way in which one shape could lie on the other, mirror images included."""
    if isinstance(shape, Plate) and isinstance(other, Plate):
        yield from _edge_to_edge(shape, other)
    elif abs(shape.length - other.length) < ALIKE:
        for signs in product((1.0, -1.0), repeat=3):
            yield Placement(_centre(other) - _centre(shape) * signs, np.diag(signs))


def _edge_to_edge(plate: Plate, other: Plate) -> Iterator[Placement]:
    start, end = (vector(x, y, plate.thickness / 2) for x, y in plate.outline[:2])
    own = placed(start, unit(end - start), cross(UP, unit(end - start)))
    for edge in edges(other.outline):
        ends: Sequence[Vector] = [vector(x, y, other.thickness / 2) for x, y in edge]
        if abs(size(ends[1] - ends[0]) - size(end - start)) < ALIKE:
            inward = cross(UP, unit(ends[1] - ends[0]))
            for (first, second), up in product((ends, ends[::-1]), (UP, -UP)):
                axes = own.axes.T @ np.array([unit(second - first), inward, up])
                yield Placement(first - own.origin @ axes, axes)


def _centre(shape: Shape) -> Vector:
    corners = np.vstack([flat.middle for flat in shape.flats])
    return (corners.min(axis=0) + corners.max(axis=0)) / 2
