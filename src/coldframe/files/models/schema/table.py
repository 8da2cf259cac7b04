"""What all tables share: typed values with units, and errors that name the key."""

import inspect
from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass
from math import inf
from typing import (
    TYPE_CHECKING,
    Annotated,
    Any,
    ClassVar,
    Literal,
    Self,
    TypeVar,
    dataclass_transform,
    get_origin,
)

from coldframe.errors import InputError, suggestion
from coldframe.files.typed_values import Field, Reader, read_as
from coldframe.files.typed_values import one_of as one_of
from coldframe.files.units import quantity, unit_factor
from coldframe.kinds import Kind
from coldframe.sections.gauges import gauge_in

T = TypeVar("T")


@dataclass(frozen=True)
class Measured(Reader):
    """Marks a float that is written with its unit. `example` is the unit that messages and forms suggest."""

    kind: Kind
    example: str
    sign: Literal["positive", "not negative", "any"] = "positive"
    most: float = 1e15
    least: float = -inf  # zero is let through wherever `sign` allows it

    def read(self, text: object) -> float:
        value = quantity(text, self.kind, self.example)
        if self.sign != "any" and (value < 0 or (value < 1e-9 and self.sign == "positive")):
            raise InputError(f"{text!r} must be {'more than zero' if self.sign == 'positive' else 'zero or more'}")
        if abs(value) > self.most * (1 + 1e-12):
            limit = self.most / unit_factor(self.example, self.kind)
            raise InputError(f"{text!r} is over the limit of {limit:g} {self.example}; check the unit")
        if value and value < self.least - 1e-12 * abs(self.least):
            limit = self.least / unit_factor(self.example, self.kind)
            raise InputError(f"{text!r} is under the limit of {limit:g} {self.example}; check the unit")
        return value


Size = Annotated[float, Measured(Kind.LENGTH, "mm", most=1e4)]
Gap = Annotated[float, Measured(Kind.LENGTH, "mm", "not negative", 1e4)]
Span = Annotated[float, Measured(Kind.LENGTH, "m", most=2e5)]
Place = Annotated[float, Measured(Kind.LENGTH, "m", "any", 2e5)]
Angle = Annotated[float, Measured(Kind.ANGLE, "deg", "not negative")]
Stress = Annotated[float, Measured(Kind.STRESS, "MPa")]
Pressure = Annotated[float, Measured(Kind.STRESS, "kPa", "any", 10)]
Force = Annotated[float, Measured(Kind.FORCE, "kN", "any", 1e10)]
ForceLimit = Annotated[float, Measured(Kind.FORCE, "kN")]
Intensity = Annotated[float, Measured(Kind.STIFFNESS, "kN/m", "any", 1e6)]
Moment = Annotated[float, Measured(Kind.MOMENT, "kN*m", "any", 1e13)]
MomentLimit = Annotated[float, Measured(Kind.MOMENT, "kN*m")]
Stiffness = Annotated[float, Measured(Kind.STIFFNESS, "kN/mm")]
ROTATION = Measured(Kind.ROTATIONAL_STIFFNESS, "kN*m/rad", "not negative", 1e18)
RotationalStiffness = Annotated[float, ROTATION]
Count = Annotated[int, Field(ge=1)]
Coordinate = Annotated[float, Field(ge=-1e5, le=1e5)]
Coordinates = list[Annotated[list[Coordinate], Field(min_length=2, max_length=2)]]
Text = Annotated[str, Field(max_length=500)]


REQUIRED: Any = object()


@dataclass(frozen=True)
class Key:
    annotation: Any
    default: Any

    def is_required(self) -> bool:
        return self.default is REQUIRED


@dataclass_transform(kw_only_default=True, frozen_default=True)
class Table:
    """One TOML table, whose keys are declared as a dataclass's fields are. `vars` gives them with their values.

    A key's docstring is its help text, which `help_texts.py` reads when it is asked for.
    """

    __slots__ = ("model_fields_set",)
    model_fields: ClassVar[dict[str, Key]] = {}
    if TYPE_CHECKING:

        @property
        def model_fields_set(self) -> frozenset[str]:
            """The keys that the file gives."""

    def __init_subclass__(cls) -> None:
        keys: dict[str, Key] = {}
        for table in reversed(cls.__mro__):
            for name, annotation in inspect.get_annotations(table, eval_str=True).items():
                if not name.startswith("_") and ClassVar not in (annotation, get_origin(annotation)):
                    keys[name] = Key(annotation, vars(table).get(name, REQUIRED))
        cls.model_fields = keys

    def __init__(self, /, **given: Any) -> None:
        keys = self.model_fields
        for name in given:
            if name not in keys:
                raise InputError(f"unknown key; {suggestion(name, keys)}", name)
        for name, key in keys.items():
            if name not in given and key.is_required():
                raise InputError("this key is required", name)
            vars(self)[name] = read_as(key.annotation, given[name], name) if name in given else copy(key.default)
            if type(vars(self)[name]) is float and "thickness" not in name and gauge_in(str(given.get(name))):
                raise InputError("a gauge gives only a sheet's thickness; give this with a unit such as in", name)
        object.__setattr__(self, "model_fields_set", frozenset(given))

    @classmethod
    def read(cls, data: Any) -> Self:
        if not isinstance(data, Mapping):
            raise InputError("expected a table of keys and values")
        return cls(**{str(name): value for name, value in data.items()})

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(tuple(vars(self).values()))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({vars(self)})"


def named(name: str, things: Mapping[str, T], what: str, key: str) -> T:
    """A material, section or load that another table defines."""
    if name.strip() not in things:
        raise InputError(f"there is no {what} named {name!r}; {suggestion(name, things)}", key)
    return things[name.strip()]


def scaled(points: Coordinates, unit: str) -> list[tuple[float, float]]:
    try:
        factor = unit_factor(unit, Kind.LENGTH)
    except InputError as error:
        raise InputError(error.cause, "unit") from None
    return [(x * factor, y * factor) for x, y in points]


def read_variant(data: Any, key: str, variants: Mapping[str, type[T]], default: str | None = None) -> T:
    """The table that the value of `key` selects."""
    if not isinstance(data, Mapping):
        raise InputError("expected a table of keys and values")
    if key not in data and default is None:
        for other in data:
            if suggestion(other, [key]).endswith("?"):
                raise InputError(f"unknown key; did you mean {key!r}?", other)
    word = one_of(data.get(key, default), variants, key)
    variant: Any = variants[word]
    return variant.read({**data, key: word})
