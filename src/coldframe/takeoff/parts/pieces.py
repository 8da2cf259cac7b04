"""A piece where it stands, and a fastener through it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

import numpy as np

from coldframe.joints.footings.footing import Footing
from coldframe.standards.anchors.anchor import Anchor
from coldframe.standards.bolts import Bolt
from coldframe.takeoff.parts.lengths import Length
from coldframe.takeoff.parts.plates import Plate
from coldframe.takeoff.parts.rods import Rod
from coldframe.takeoff.parts.space import Placement, Vector

Shape: TypeAlias = Length | Plate | Rod


@dataclass(frozen=True)
class Kind:
    """What a piece is called, and the letters that start its mark."""

    name: str
    letters: str


COLUMN, RAFTER, PROP = Kind("Column", "C"), Kind("Rafter", "R"), Kind("Prop", "PR")
KNEE_BRACE, APEX_BRACE, MEMBER_END = Kind("Knee brace", "KB"), Kind("Apex brace", "AB"), Kind("Member's end", "M")
POST, JAMB, HEADER = Kind("End-wall post", "EP"), Kind("Door jamb", "J"), Kind("Door header", "H")
STUB_POST = Kind("Stub for raking girts", "SB")
PURLIN, GIRT, STRUT = Kind("Purlin", "P"), Kind("Girt", "G"), Kind("Strut", "ST")
STRAP, ROD, LUG = Kind("Bracing strap", "D"), Kind("Bracing rod", "D"), Kind("Lug", "L")
BRACKET, SIDE_PLATE, GUSSET = Kind("Bracket", "B"), Kind("Side plate", "SP"), Kind("Gusset", "GP")
JOINT_PLATE, PIN_CLEAT = Kind("Joint plate", "JP"), Kind("Pin cleat", "PC")
BASE_CLEAT, BASE_PLATE = Kind("Base cleat", "BC"), Kind("Base plate", "BP")
CLEAT, FLY_BRACE, BRIDGING = Kind("Cleat", "CL"), Kind("Fly brace", "FB"), Kind("Bridging", "BR")
TEE, PACKER = Kind("Plate of a tee", "T"), Kind("Packer", "PK")
KINDS = (  # in the order of the cut list
    *(COLUMN, RAFTER, PROP, KNEE_BRACE, APEX_BRACE, MEMBER_END, POST, STUB_POST, JAMB, HEADER, PURLIN, GIRT, STRUT),
    *(BRACKET, SIDE_PLATE, GUSSET, JOINT_PLATE, PIN_CLEAT, BASE_CLEAT, BASE_PLATE),
    *(STRAP, ROD, LUG, TEE, CLEAT, FLY_BRACE, BRIDGING, PACKER),
)


@dataclass(frozen=True)
class Where:
    """What a piece or a fastener belongs to."""

    use: str  # in words, such as "eaves joint"
    views: tuple[str, ...] = ()  # the drawings of the whole that show it, such as "frame 2" or "roof"
    names: tuple[str, ...] = ()  # by which the model knows it, such as "left_column" and "column"

    def __str__(self) -> str:
        return f"{self.use}, {self.views[0]}" if self.views else self.use


@dataclass(frozen=True, eq=False)
class Piece:
    kind: Kind
    shape: Shape
    placement: Placement
    where: Where
    notes: tuple[str, ...] = ()  # for whoever makes it
    nests_with: tuple["Piece", ...] = field(default=(), repr=False)  # lapped zeds, whose flanges lie within each other

    @cached_property
    def corners(self) -> Vector:
        """Of its flats' middle surfaces, where it stands."""
        return self.placement.place(np.vstack([flat.middle for flat in self.shape.flats]))

    @cached_property
    def _limits(self) -> list[float]:
        return [*self.corners.min(axis=0).tolist(), *self.corners.max(axis=0).tolist()]

    def covers(self, x: float, z: float, margin: float) -> bool:
        """Whether the box round it does, seen along the building."""
        left, _, bottom, right, _, top = self._limits
        return left - margin < x < right + margin and bottom - margin < z < top + margin

    @cached_property
    def flat_placements(self) -> tuple[Placement, ...]:
        return tuple(flat.placement.within(self.placement) for flat in self.shape.flats)


@dataclass(frozen=True, eq=False)
class Ply:
    """Where a fastener passes through a piece, as distances along the fastener's axis."""

    piece: Piece
    start: float
    end: float
    slot: float = 0.0  # its whole length, where the hole is a slot along the y of a plate


@dataclass(frozen=True, eq=False)
class Fastener:
    bolt: Bolt
    point: Vector
    axis: Vector  # from its head to its nut
    plies: tuple[Ply, ...]
    where: Where
    anchor: Anchor | None = None

    @property
    def noun(self) -> str:
        return "anchor" if self.anchor else "screw" if self.bolt.screw else "bolt"

    @property
    def grip(self) -> float:
        return self.plies[-1].end - self.plies[0].start

    def at(self, distance: float) -> Vector:
        return self.point + self.axis * distance


@dataclass(frozen=True, eq=False)
class Foundation:
    """Under one column or post. It has no `footing` where the file describes only the cleat."""

    top: Placement  # on the concrete, under the member's axis. Its x runs along the member's depth
    footing: Footing | None
    anchors: tuple[Fastener, ...]
    where: Where
    cast_with: bool = False  # in one pour with a column's footing


@dataclass(eq=False)
class Welded:
    """Pieces that are welded to the first of them. The `view` looks at that one from the side that they stand on."""

    name: str
    view: Placement
    pieces: list[Piece]


@dataclass(frozen=True, eq=False)
class Opening:
    view: str  # the drawing of its wall
    corners: Vector


@dataclass(frozen=True, eq=False)
class Detail:
    """A connection to draw: the pieces that make it, and the way to look at it."""

    title: str
    view: Placement  # x to the right, y up, and z toward the viewer
    pieces: tuple[Piece, ...]
    fasteners: tuple[Fastener, ...]
    typical: bool = False  # one drawing serves for all of its title
