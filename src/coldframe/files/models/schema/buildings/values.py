"""The values that [building] and [site] take, each with the bounds of what a real site can have."""

from collections.abc import Iterable, Iterator, Mapping
from math import radians
from typing import Annotated, Any, Literal

from coldframe.errors import InputError, within
from coldframe.files.models.schema.table import Measured
from coldframe.files.typed_values import PlainValidator, one_of
from coldframe.kinds import ANGLE, FORCE, LENGTH, PRESSURE, SPEED

COMPASS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")
_SPELT = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
_ROMAN = ("i", "ii", "iii", "iv")
_EITHER_SIGN = ("C_p", "c_p", "GC_p", "GC_pf", "C_pe", "C_pi", "c_pe", "c_pi")
_MAY_BE_ZERO = ("GC_pi", "C_f", "c_fr", "C_s", "mu_1", "mu_2", "mu_s", "mu_w", "k_s")
MOST_OVERRIDES, LARGEST_OVERRIDE = 200, 10.0


def choice(words: Iterable[str], **other_spellings: str) -> PlainValidator:
    """One of `words`, which keep their capitals."""
    known = {word.lower().replace(" ", "-"): word for word in words}

    def read(value: object) -> str:
        if spelt := other_spellings.get(f"_{value}".lower()):
            return spelt
        try:
            return known[one_of(value, known, "")]
        except InputError:
            raise InputError(
                f"{str(value)[:40]!r} is not a choice; the choices are {', '.join(known.values())}"
            ) from None

    return PlainValidator(read, Literal[tuple(known.values())])


def _level(value: object) -> int:
    """1 to 4, or I to IV."""
    word = str(value).strip().lower()
    if word not in (*"1234", *_ROMAN):
        raise InputError(f"{str(value)[:40]!r} is not a choice; the choices are 1, 2, 3 and 4")
    return _ROMAN.index(word) + 1 if word in _ROMAN else int(word)


def _bearing(value: object) -> float:
    word = str(value).strip().lower().replace(" ", "-")
    for names in ([point.lower() for point in COMPASS], _SPELT, [name.replace("-", "") for name in _SPELT]):
        if word in names:
            return radians(45 * names.index(word))
    if word[:1].isalpha():
        raise InputError(f'{str(value)[:40]!r} is no direction: give one of {", ".join(COMPASS)}, or such as "20 deg"')
    return Measured(ANGLE, "deg", "any", radians(360)).read(value)


def _overrides(table: object) -> dict[str, float]:
    """TOML reads a dotted key as tables within tables. They are flattened again."""
    if not isinstance(table, Mapping):
        raise InputError("expected a table of keys and values")
    values = dict(_flattened(table))
    if len(values) > MOST_OVERRIDES:
        raise InputError(f"there are more overrides than the limit of {MOST_OVERRIDES}")
    for key, value in values.items():
        with within(key):
            _refuse_impossible(key.partition(".")[0], value)
    return {key: float(value) for key, value in values.items()}


def _flattened(table: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from ((f"{key}.{inner}", item) for inner, item in _flattened(value))
        else:
            yield key, value


def _refuse_impossible(symbol: str, value: object) -> None:
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) <= LARGEST_OVERRIDE:
        raise InputError(
            f"a coefficient is a plain number no larger than {LARGEST_OVERRIDE:g}, not {str(value)[:40]!r}"
        )
    if symbol not in _EITHER_SIGN and (value < 0 or (value < 0.01 and symbol not in _MAY_BE_ZERO)):
        raise InputError(f"{value:g} is too small for this factor")


Speed = Annotated[float, Measured(SPEED, "m/s", most=135e3, least=10e3)]
VelocityPressure = Annotated[float, Measured(PRESSURE, "kPa", most=20e-3, least=0.05e-3)]
AreaLoad = Annotated[float, Measured(PRESSURE, "kPa", "not negative", 10e-3, least=1e-6)]
GroundSnow = Annotated[float, Measured(PRESSURE, "kPa", "not negative", 50e-3, least=1e-5)]
Bearing = Annotated[float, Measured(PRESSURE, "kPa", most=10.0, least=5e-3)]
PointForce = Annotated[float, Measured(FORCE, "kN", "not negative", 1e5, least=10)]
Elevation = Annotated[float, Measured(LENGTH, "m", "any", 6e6, least=-5e5)]
Landscape = Annotated[float, Measured(LENGTH, "m", most=2e7, least=1e3)]
FromCrest = Annotated[float, Measured(LENGTH, "m", "any", 5e7)]
Distance = Annotated[float, Measured(LENGTH, "m", "not negative", 1e6)]
Level = Annotated[int, PlainValidator(_level, Literal[1, 2, 3, 4])]
Facing = Annotated[float, PlainValidator(_bearing)]
Coefficients = Annotated[dict[str, float], PlainValidator(_overrides)]
