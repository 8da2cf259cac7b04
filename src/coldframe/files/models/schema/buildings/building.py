"""[building]."""

from dataclasses import replace
from math import ceil, isclose
from typing import Annotated, Any, Literal

from coldframe.actions.envelope import SIDES, Envelope, Side
from coldframe.actions.imposed import Imposed, Uniform
from coldframe.actions.rules import KPA
from coldframe.buildings.gravity import ASSUMED, RoofLoads
from coldframe.buildings.layout import Bays, envelope_of
from coldframe.calculation import USER, Calculation, given
from coldframe.errors import InputError, within
from coldframe.files.models.schema.buildings.openings import OpeningTable, open_wall, place_openings
from coldframe.files.models.schema.buildings.values import AreaLoad, Bearing, PointForce, choice
from coldframe.files.models.schema.table import Measured, Table
from coldframe.files.typed_values import Field, PlainValidator
from coldframe.frames.graph import Graph
from coldframe.kinds import FORCE, LENGTH, PRESSURE

MOST_BAYS, MOST_OPENINGS = 100, 100
SHORTEST_BAY, LONGEST_BAY, USUAL_BAY = 500.0, 20e3, 4500.0  # mm
USUAL_SHEETING, USUAL_PURLINS = 0.05 * KPA, 0.03 * KPA
_LENGTH = Measured(LENGTH, "m", most=1e6)


def _bays(value: Any) -> int | tuple[float, ...]:
    count = len(value) if isinstance(value, list) else value
    if isinstance(count, bool) or not isinstance(count, int) or count < 1:
        raise InputError('give a whole number of bays, or a list of their lengths such as ["4 m", "5 m", "4 m"]')
    if count > MOST_BAYS:
        raise InputError(f"there are more bays than the limit of {MOST_BAYS}")
    return tuple(_LENGTH.read(length) for length in value) if isinstance(value, list) else count


class BuildingTable(Table):
    length: Annotated[float, _LENGTH] | None = None
    """The distance between the end frames."""
    bays: Annotated[int | tuple[float, ...], PlainValidator(_bays)] | None = None
    """The number of equal bays, or a list of their lengths from the front."""
    roof_weight: AreaLoad | None = None
    """The weight of the sheeting, per area of roof. The steel's own weight is added."""
    purlin_weight: AreaLoad | None = None
    """The weight of the purlins, per area of roof. Once they have sizes, their own weight is taken if it is greater."""
    services: AreaLoad | None = None
    """The weight of ceilings, lights and the like, which may be absent."""
    roof_imposed: AreaLoad | None = None
    """Your own imposed load on the roof, on plan, in place of the code's."""
    roof_point_load: PointForce | None = None
    """Your own point load on the roof, in place of the code's."""
    openings: Annotated[list[OpeningTable], Field(max_length=MOST_OPENINGS)] = []
    """The doors and windows."""
    open_walls: Annotated[list[Annotated[Side, choice(SIDES)]], Field(max_length=4)] = []
    """The walls that have no cladding."""
    sheeting: Literal["ribbed", "corrugated", "smooth"] = "ribbed"
    """The surface of the cladding, which sets the wind's friction."""
    leakage: Annotated[float, Field(ge=1e-5, le=0.005)] = 0.001
    """The open share of each wall and of the roof, with the doors shut."""
    soil_bearing: Bearing | None = None
    """The allowable bearing pressure of the soil."""

    def build_bays(self, spacing: float | None) -> Bays:
        """`spacing` is that of [frame], which may stand in for the number of bays."""
        if isinstance(self.bays, tuple):
            bays = Bays(self.bays)
            if self.length is not None and abs(bays.length - self.length) > 1:
                cause = f"they add up to {bays.length / 1000:g} m, and the length is {self.length / 1000:g} m"
                raise InputError(cause, "bays")
        elif self.length is None:
            raise InputError("this key is required", "length")
        else:
            count = self.bays or max(ceil(self.length / (spacing or USUAL_BAY) - 1e-3), 1)
            if count > MOST_BAYS:
                raise InputError(f"this length needs more bays than the limit of {MOST_BAYS}", "length")
            bays = Bays((self.length / count,) * count)
        for length in bays.lengths:
            if not SHORTEST_BAY <= length <= LONGEST_BAY:
                cause = f"a bay of {length / 1000:.3g} m is outside the limits of 0.5 m to 20 m; check the unit"
                raise InputError(cause, "bays" if self.bays else "length")
            if spacing and not isclose(length, spacing, rel_tol=2e-3):
                cause = (
                    f"a bay is {length / 1000:.4g} m long, and frame.spacing is {spacing / 1000:.4g} m; take that out"
                )
                raise InputError(cause, "bays" if self.bays else "length")
        return bays

    def build_envelope(self, graph: Graph, bays: Bays) -> Envelope:
        envelope = envelope_of(graph, bays.length)
        for number, opening in enumerate(self.openings, 1):
            with within(f"openings[{number}]"):
                if opening.wall in self.open_walls:
                    raise InputError(f"the {opening.wall} wall is one of the open_walls", "wall")
        holes = (open_wall(side, envelope) for side in dict.fromkeys(self.open_walls))
        return replace(envelope, openings=(*place_openings(self.openings, envelope, bays), *holes))

    def build_roof(self, graph: Graph, envelope: Envelope, bays: Bays, imposed: Imposed) -> RoofLoads:
        def weight(symbol: str, title: str, value: float | None, usual: float) -> Calculation:
            return given(symbol, title, usual if value is None else value, PRESSURE, ASSUMED if value is None else USER)

        if self.roof_imposed is not None:
            spread = weight("q_r", "Imposed load on the roof", self.roof_imposed, 0.0)
            imposed = replace(imposed, spread=Uniform(spread))
        if self.roof_point_load is not None:
            imposed = replace(imposed, point=given("P", "Point load on the roof", self.roof_point_load, FORCE, USER))
        return RoofLoads(
            envelope,
            bays,
            sheeting=weight("g_r", "Weight of the sheeting", self.roof_weight, USUAL_SHEETING),
            purlins=weight("g_p", "Weight of the purlins", self.purlin_weight, USUAL_PURLINS),
            services=weight("g_s", "Weight of the services", self.services, 0.0) if self.services else None,
            imposed=imposed,
            propped=any(axis.role == "prop" for axis in graph.axes),
        )

    def defaults(self, bays: Bays, spacing: float | None) -> tuple[str, ...]:
        count = len(bays.lengths)
        sentences = {
            f"There {'is one bay' if count == 1 else f'are {count} equal bays'}.": self.bays is None and not spacing,
            "The roof's sheeting weighs 0.05 kPa (1 psf).": self.roof_weight is None,
        }
        return tuple(sentence for sentence, assumed in sentences.items() if assumed)
