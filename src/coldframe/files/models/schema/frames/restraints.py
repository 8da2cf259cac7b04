"""What holds a frame's members: the restraints of their flanges, and their bases."""

import re
from collections.abc import Mapping
from math import inf, radians
from typing import Annotated, Any

from coldframe.errors import InputError
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.table import (
    ROTATION,
    Measured,
    RotationalStiffness,
    Size,
    Stiffness,
    Table,
    one_of,
)
from coldframe.files.typed_values import BeforeValidator, PlainValidator
from coldframe.frames.frame import FlyBrace, Restraint, Strap
from coldframe.kinds import ANGLE, FORCE, LENGTH
from coldframe.materials import Material
from coldframe.standards.bolts import bolt

CLOSEST_RESTRAINTS = 100.0
STEEPEST_BRACE = radians(75.001)
_DISTANCE = Measured(LENGTH, "m", most=2e5)
_POSITION = Measured(LENGTH, "m", "not negative", 2e5)
EffectiveLength = Annotated[float, Measured(LENGTH, "m", most=2e5, least=CLOSEST_RESTRAINTS)]


def _word_or(value: Any, words: Mapping[str, float], measured: Measured) -> float:
    return (
        words[one_of(value, words, "")]
        if isinstance(value, str) and value.strip()[:1].isalpha()
        else measured.read(value)
    )


def _flange(value: Any) -> float | tuple[float, ...]:
    if isinstance(value, list):
        if len(value) > 200:
            raise InputError("there are more restraints than the limit of 200")
        return tuple(sorted(_POSITION.read(item) for item in value))
    if isinstance(value, str) and re.search(r"[a-z'\"]\s*[,;]\s*[\d.]+\s*(m|mm|ft)\b", value):
        raise InputError('several distances go in a list, such as ["1.2 m", "2.4 m"]')
    spacing = _word_or(value, {"full": 0.0, "none": inf}, _DISTANCE)
    if 0 < spacing < CLOSEST_RESTRAINTS:
        raise InputError(f'restraints {spacing:g} mm apart are no spacing; check the unit, or write "full"')
    return spacing


Flange = Annotated[float | tuple[float, ...], PlainValidator(_flange)]


class RestraintTable(Table):
    outer: Flange = inf
    """Where purlins or girts hold the outer flange: a spacing, a list of distances from the eaves, "full" or "none"."""
    inner: Flange = inf
    """Where fly braces hold the inner flange, in the same forms. Only a list that has "0 m" puts one at the eaves."""
    outer_stiffness: Stiffness | None = None
    """The sideways stiffness of each purlin or girt. Default: rigid."""
    inner_stiffness: Stiffness | None = None
    """The sideways stiffness of each fly brace, with the bending of its purlin. Default: rigid."""
    cleat_stiffness: RotationalStiffness = 0.0
    """The stiffness of each purlin or girt against the member's twist, with its cleat and the web under it."""
    load_offset: Annotated[float, Measured(LENGTH, "mm", "not negative", 1000)] = 0.0
    """Where the loads act on a single channel, measured from the back of its web toward its lips."""
    in_plane_length: EffectiveLength | None = None
    """Your own effective length of a strut in the frame's plane. Default: the member's length."""
    lateral_length: EffectiveLength | None = None
    """Your own effective length of a strut out of the plane and in twist. Default: from the buckling analysis."""
    bending_length: EffectiveLength | None = None
    """Your own effective length in lateral-torsional buckling, under a uniform moment. Default: from the analysis."""


class FlyBraceTable(Table):
    width: Annotated[float, Measured(LENGTH, "mm", most=300)] | None = None
    """The width of the flat strap to each side of the member."""
    thickness: Annotated[float, Measured(LENGTH, "mm", most=25, least=0.4)] | None = None
    """The thickness of each strap."""
    material: str | None = None
    """The steel of the straps. Default: the rafters'."""
    bolt: str = "M12"
    """The size of the one bolt at each end of a strap. Default: M12."""
    grade: Annotated[str, BeforeValidator(lambda grade: str(grade) if isinstance(grade, float) else grade)] = "4.6"
    """The grade of that bolt. Default: 4.6."""
    hole: Size | None = None
    """The diameter of its hole. Default: a standard hole."""
    resistance: Annotated[float, Measured(FORCE, "kN", most=1e6)] | None = None
    """In place of straps: the design resistance along any other brace, the lower of tension and compression."""
    angle: Annotated[float, Measured(ANGLE, "deg", least=radians(10))] = radians(45)
    """The angle between the brace and its purlin. Default: 45°."""

    def build(self, context: Context, rafters: Material) -> FlyBrace:
        if self.angle > STEEPEST_BRACE:
            raise InputError("a brace steeper than 75° to its purlin hardly holds the flange sideways", "angle")
        if self.resistance is not None:
            if self.width or self.thickness:
                raise InputError(
                    "give the straps' `width` and `thickness`, or a `resistance`, but not both", "resistance"
                )
            return FlyBrace(self.angle, resistance=self.resistance)
        if self.width is None or self.thickness is None:
            missing = "width" if self.width is None else "thickness"
            raise InputError("give the straps' `width` and `thickness`, or a `resistance`", missing)
        try:
            fastener = bolt(self.bolt, self.grade, self.hole)
        except InputError as error:
            raise InputError(error.cause, "bolt" if error.key == "size" else error.key) from None
        if self.width < 2 * fastener.hole:
            raise InputError(f"a strap must be twice as wide as its {fastener.hole:g} mm hole", "width")
        steel = context.material(self.material) if self.material else rafters
        return FlyBrace(self.angle, Strap(self.width, self.thickness, steel, fastener))


def _restraint(value: Any) -> Restraint:
    if not isinstance(value, dict):
        return Restraint(_flange(value), _flange(value))
    table = RestraintTable.read(value)
    return Restraint(**{key: own for key, own in vars(table).items() if own is not None})


Restraints = Annotated[Restraint, PlainValidator(_restraint)]
Base = Annotated[float, PlainValidator(lambda value: _word_or(value, {"pinned": 0.0, "fixed": inf}, ROTATION))]
