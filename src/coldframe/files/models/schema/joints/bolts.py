"""A joint's `bolts`."""

from typing import Annotated, Any, Literal

from coldframe.errors import InputError
from coldframe.files.models.schema.table import Coordinates, Count, ForceLimit, Gap, Size, Table, read_variant, scaled
from coldframe.files.typed_values import BeforeValidator, PlainValidator
from coldframe.joints.bolts import bolt_group
from coldframe.joints.bolts.bolt_group import BoltGroup, Point
from coldframe.standards.bolts import Bolt, bolt, is_screw, screw

_OF_BOLTS, _OF_SCREWS = {"grade", "hole", "washers", "threads_in_shear_plane"}, {"shear_strength", "head_on"}


class BoltsTable(Table):
    layout: str
    size: str
    """A bolt, such as "M16" or "5/8 in"; or a self-drilling screw, such as "#12", "14g" or "5.5 mm screw"."""
    grade: Annotated[str, BeforeValidator(lambda grade: str(grade) if isinstance(grade, float) else grade)] | None = (
        None
    )
    """A bolt's grade, such as "8.8" or "A325". A screw has none."""
    shear_strength: ForceLimit | None = None
    """The shear strength of one screw: the nominal value from its maker, with no safety factor."""
    head_on: Literal["member", "plate"] | None = None
    """What a screw's head lies on. Default: the member, or the plate if the member is a box."""
    hole: Size | None = None
    """The hole's diameter. Default: a standard hole."""
    washers: bool = True
    """Whether there are washers under both head and nut."""
    threads_in_shear_plane: bool = True
    """False only if the plain shank passes through every ply."""
    end_distance: Size | None = None
    """The distance from the nearest bolts to the member's end. Default: it follows from the joint."""

    def build(self) -> BoltGroup:
        return BoltGroup(self._fastener(), self.positions(), self.layout, self.end_distance)

    def _fastener(self) -> Bolt:
        screwed = is_screw(self.size)
        if not screwed and self.grade is None and _OF_SCREWS & self.model_fields_set:
            cause = f'{self.size[:40]!r} is no screw\'s size, such as "#12", "14g" or "5.5 mm screw"'
            raise InputError(f"{cause}; a bolt takes a `grade`, and no `shear_strength` or `head_on`", "size")
        for key in sorted((_OF_BOLTS if screwed else _OF_SCREWS) & self.model_fields_set):
            kind = "a bolt" if screwed else 'a screw, such as size = "#12"'
            raise InputError(f"this is for {kind}, and has no meaning for size {self.size!r}; remove it", key)
        if screwed:
            return screw(self.size, self.shear_strength, self.head_on == "plate")
        if self.grade is None:
            raise InputError("this key is required", "grade")
        return bolt(self.size, self.grade, self.hole, self.washers, self.threads_in_shear_plane)

    def positions(self) -> tuple[Point, ...]:
        raise NotImplementedError


class Grid(BoltsTable):
    rows: Count
    """Lines of bolts along the member."""
    columns: Count
    """Lines of bolts across the member."""
    length: Gap
    """The distance along the member, between the outer bolts."""
    depth: Gap
    """The distance across the member, between the outer bolts."""

    def positions(self) -> tuple[Point, ...]:
        return bolt_group.grid(self.rows, self.columns, self.length, self.depth)


class Diamond(Grid):
    rows: Count = 3
    """Bolts along one side."""
    columns: Count = 3
    """Bolts along the next side."""

    def positions(self) -> tuple[Point, ...]:
        return bolt_group.diamond(self.rows, self.columns, self.length, self.depth)


class Circle(BoltsTable):
    count: Count
    """The number of all the bolts."""
    diameter: Size
    """The diameter of the circle through their centres."""
    centre_bolt: bool = False
    """One of them stands in the middle."""

    def positions(self) -> tuple[Point, ...]:
        return bolt_group.circle(self.count, self.diameter, self.centre_bolt)


class Listed(BoltsTable):
    unit: str
    """The unit of the points."""
    points: Coordinates
    """[x, y] from any origin: x away from the joint, y toward the outside. Their centroid goes on the member's axis."""

    def positions(self) -> tuple[Point, ...]:
        return bolt_group.centred(scaled(self.points, self.unit))


LAYOUTS: dict[str, type[BoltsTable]] = {"grid": Grid, "circle": Circle, "diamond": Diamond, "coordinates": Listed}


def _read(data: Any) -> BoltGroup:
    return read_variant(
        data, "layout", LAYOUTS, "coordinates" if isinstance(data, dict) and "points" in data else "grid"
    ).build()


Bolts = Annotated[BoltGroup, PlainValidator(_read)]
