"""[loads.NAME] and [combinations.NAME]."""

from collections.abc import Mapping
from math import inf
from typing import Annotated, Any, get_args

from coldframe.errors import InputError, suggestion
from coldframe.files.models.schema.table import Force, Intensity, Measured, Moment, Place, Pressure, Table, named
from coldframe.files.typed_values import Field, PlainValidator
from coldframe.frames.loads import LineLoad, Load, PointLoad
from coldframe.standards.combinations import FACTORED_AS
from coldframe.standards.protocol import Combination, LimitState, LoadCase, LoadKind

MAX_ITEMS = 200


def _varying(uniform: Any) -> PlainValidator:
    """One value, or two for a load that varies from its start to its end."""
    measured: Measured = get_args(uniform)[1]

    def read(value: Any) -> float | tuple[float, float]:
        if not isinstance(value, list):
            return measured.read(value)
        if len(value) != 2:
            raise InputError(f"a varying load has two values, at its start and at its end; this has {len(value)}")
        return measured.read(value[0]), measured.read(value[1])

    return PlainValidator(read)


VaryingIntensity = Annotated[float | tuple[float, float], _varying(Intensity)]
VaryingPressure = Annotated[float | tuple[float, float], _varying(Pressure)]


class PointTable(Table):
    x: Place | None = None
    """Its place on the roof, from the left column's axis. On purlins, from the first support; without it the load
    moves."""
    y: Place | None = None
    """Its height on a column, above its base."""
    on: str | None = None
    """A column, such as left_column, with y."""
    down: Force = 0.0
    """The force downward."""
    right: Force = 0.0
    """The force to the right."""
    inward: Force = 0.0
    """The force normal to the member."""
    moment: Moment = 0.0
    """A couple, anticlockwise."""


class LineTable(Table):
    on: str
    """rafters, columns, one member such as left_rafter, or purlins."""
    down: VaryingIntensity = 0.0
    """The load downward. Two values vary in a straight line."""
    right: VaryingIntensity = 0.0
    """The load to the right."""
    inward: VaryingIntensity = 0.0
    """The load normal to the member. Negative is suction."""
    start: Place = -inf
    """An x on a rafter, or a height on a column. Default: the whole member."""
    end: Place = inf
    """Where the load stops, measured as its start is."""
    projected: bool = False
    """`down` is per length on plan, and `right` per height."""


class PressureTable(LineTable):
    down: VaryingPressure = 0.0
    """The pressure downward. Two values vary in a straight line."""
    right: VaryingPressure = 0.0
    """The pressure to the right."""
    inward: VaryingPressure = 0.0
    """The pressure normal to the surface. Negative is suction."""


class LoadTable(Table):
    kind: LoadKind
    """It decides the load's factors, and what the load is combined with."""
    self_weight: bool = False
    """Adds the frame's own weight."""
    service_factor: Annotated[float, Field(ge=0, le=10)] | None = None
    """The factor from this load to its service level."""
    acts_with: Annotated[list[str], Field(max_length=50)] = []
    """The wind loads that an internal pressure joins, or the snow loads that a drift joins. Default: each."""
    points: Annotated[list[PointTable], Field(max_length=MAX_ITEMS)] = []
    """Forces and couples at points."""
    lines: Annotated[list[LineTable], Field(max_length=MAX_ITEMS)] = []
    """Loads on each length of member."""
    pressures: Annotated[list[PressureTable], Field(max_length=MAX_ITEMS)] = []
    """Loads on each area, which the spacing turns into line loads."""

    def build(self, name: str) -> Load:
        for key in ("points", "lines", "pressures"):
            for number, item in enumerate(getattr(self, key), 1):
                if not item.model_fields_set & {"down", "right", "inward", "moment"}:
                    raise InputError("this load has no size: give it `down`, `right` or `inward`", f"{key}[{number}]")
        if not (self.self_weight or self.points or self.lines or self.pressures):
            raise InputError("this load is empty: give it points, lines, pressures or self_weight")
        lines, pressures = (tuple(LineLoad(**vars(line)) for line in items) for items in (self.lines, self.pressures))
        points = tuple(PointLoad(**vars(point)) for point in self.points)
        case = LoadCase(name, self.kind, self.service_factor, tuple(other.strip() for other in self.acts_with))
        return Load(case, self.self_weight, points, lines, pressures)


def refuse_stray_companions(loads: Mapping[str, Load]) -> None:
    for case in (load.case for load in loads.values() if load.case.acts_with):
        key = f"loads.{case.name}.acts_with"
        if case.kind not in ("internal", "drift"):
            raise InputError('only a load of kind "internal" or "drift" joins another', key)
        known = [name for name, load in loads.items() if load.case.kind == FACTORED_AS[case.kind]]
        for name in case.acts_with:
            if name not in known:
                cause = f"there is no {FACTORED_AS[case.kind]} load named {name!r}; {suggestion(name, known)}"
                raise InputError(cause, key)


class CombinationTable(Table):
    limit_state: LimitState = "ultimate"
    """Strength is checked under ultimate combinations, and deflection under service ones."""
    factors: Annotated[dict[str, Annotated[float, Field(ge=-1e6, le=1e6)]], Field(min_length=1)]
    """The load factors, by the name of the load."""

    def build(self, name: str, loads: Mapping[str, Load]) -> Combination:
        factors = {
            named(load, loads, "load", f"factors.{load}").case.name: value for load, value in self.factors.items()
        }
        return Combination(name, self.limit_state, factors)
