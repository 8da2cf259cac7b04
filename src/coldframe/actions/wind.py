"""What the wind codes share: from each code's zones and pressures to load cases and local pressures."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import ClassVar, NamedTuple

from coldframe.actions.approach import LEAN_TO_RULE, Approach, readings, whole_plan
from coldframe.actions.doors import open_shares
from coldframe.actions.envelope import EVERYWHERE, OPPOSITE, SIDES, Envelope, Region, Side, Surface
from coldframe.actions.overrides import Overrides
from coldframe.actions.patches import SENSES, Loading, Patch, Sense, Zone, worst
from coldframe.actions.remembered import remembered
from coldframe.actions.site import Skin
from coldframe.calculation import Calculation
from coldframe.standards.protocol import LoadCase

OPEN_SIDED = 0.8  # of a wall: the share that makes it an open wall in ASCE 7, 26.2
TYPE_IT = 'take out [site.wind] and type the pressures as [loads.NAME] with kind = "wind"'
INSIDE: dict[Sense, str] = {"suction": "min", "pressure": "max"}


class Variant(NamedTuple):
    """One of the cases that a code asks for with the wind from one side."""

    upwind: Sense = "suction"  # on a slope that faces the wind, or on the whole roof if none does
    downwind: Sense = "suction"
    corner: Side | None = None  # the flank at which the envelope method's end zones lie


BOTH_COEFFICIENTS = (Variant("suction", "suction"), Variant("pressure", "pressure"))


class Step(NamedTuple):
    """A uniform force per length over part of a member. Positive is inward."""

    start: float
    end: float
    load: float


@dataclass(frozen=True)
class LocalPressures:
    """The extremes of the net pressure over every wind and state of the doors. Positive is inward.

    Each list tiles the surface, or the strip of it that was asked for.
    """

    surface: Surface
    suction: list[Zone]
    pressure: list[Zone]

    def along(self, axis: int, sense: Sense) -> list[Step]:
        """As the load on a member that runs along one of the surface's `axes` and carries the whole strip."""
        zones: list[Zone] = getattr(self, sense)
        steps = []
        for start, end in pairwise(sorted({edge for zone in zones for edge in zone.region[axis]})):
            cut = Region(*((start, end) if each == axis else extent for each, extent in enumerate(EVERYWHERE)))
            force = sum(zone.value.value * self.surface.area(zone.region.overlap(cut)) for zone in zones)
            steps.append(Step(start, end, force / (end - start)))
        return steps


@dataclass(frozen=True, eq=False, kw_only=True)
class Wind(ABC):
    """The wind on one building by one code. Pressures are at the level that the code's combinations expect."""

    envelope: Envelope
    overrides: Overrides
    skin: Skin = field(default_factory=Skin)

    has_local_patches: ClassVar[bool] = False  # so that a member's local pressures depend on its own strip

    # What each code supplies.

    @property
    @abstractmethod
    def code(self) -> str: ...

    @abstractmethod
    def velocity_pressure(self, side: Side) -> Calculation:
        """At the reference height."""

    @abstractmethod
    def service_factor(self, side: Side) -> Calculation:
        """From the pressures given here to those of the service wind."""

    @abstractmethod
    def variants(self, side: Side) -> Iterable[Variant]: ...

    @abstractmethod
    def wall_zones(self, approach: Approach, wall: Surface, variant: Variant) -> Iterable[Zone]:
        """With their external coefficients."""

    @abstractmethod
    def roof_zones(self, approach: Approach, slope: Surface, variant: Variant) -> Iterable[Zone]:
        """With their external coefficients. They may overlap, and reach beyond the slope."""

    @abstractmethod
    def outside(self, side: Side, surface: Surface, zone: Zone) -> Calculation:
        """The external pressure in a zone, for the frames and the bracing."""

    @abstractmethod
    def inside(self, side: Side, sense: Sense) -> Calculation:
        """The lowest or the highest internal pressure over the states of the doors."""

    @abstractmethod
    def local_zones(self, surface: Surface, sense: Sense, area: float, strip: Region) -> Iterable[Zone]:
        """With their net pressures on a member that carries `area` inside `strip`. They may overlap."""

    @abstractmethod
    def own_assumptions(self) -> Iterable[str]: ...

    @abstractmethod
    def own_limits(self) -> Iterable[str]:
        """Each way in which the building lies outside the method."""

    def friction(self, side: Side) -> Iterable[Patch]:
        return ()

    def further_loadings(self) -> Iterable[Loading]:
        return ()

    def effective_area(self, area: float, span: float) -> float:
        """With which local coefficients are looked up for a member that carries `area`."""
        return area

    # What follows from those.

    @cached_property
    def pressure(self) -> Calculation:
        """The greatest velocity pressure."""
        return max((self.velocity_pressure(side) for side in SIDES), key=lambda pressure: pressure.value)

    @cached_property
    def local_service_factor(self) -> float:
        """For the local pressures, which are the worst of every side's."""
        return max(self.service_factor(side).value for side in SIDES)

    @cached_property
    def out_of_scope(self) -> list[str]:
        """Each reason why the pressures are unverified, with the way forward."""
        open_walls = [
            f"the {side} wall can be {share:.0%} open, and the rules for open-sided buildings are not built in"
            ' (give state = "shut" to doors that stay so)'
            for side, share in open_shares(self.envelope).items()
            if share >= OPEN_SIDED
        ]
        return [f"{reason}; {TYPE_IT}" for reason in (*self.own_limits(), *open_walls)]

    def scoped(self, pressure: Calculation) -> Calculation:
        for reason in self.out_of_scope:
            pressure = pressure.unverified_for(reason)
        return pressure

    @property
    def assumptions(self) -> list[str]:
        doors = [opening for opening in self.envelope.openings if opening.state == "either"]
        return [
            *self.own_assumptions(),
            *['In a storm a door may be shut or open. If one stays shut, give it state = "shut".'] * bool(doors),
            *[LEAN_TO_RULE] * bool(self.envelope.lean_tos),
        ]

    def _as_seen_by(self, side: Side, surface: Surface, variant: Variant) -> Variant:
        """A wall has one set of coefficients, and a slope one of its two."""
        if surface.kind != "roof":
            return Variant(corner=variant.corner)
        sense = variant.downwind if self.envelope.ridge and surface.side == OPPOSITE[side] else variant.upwind
        return Variant(sense, sense, variant.corner)

    def coefficients(self, side: Side, surface: Surface, variant: Variant) -> list[Zone]:
        """The external coefficients, in zones that tile the surface."""
        return self._coefficients(side, surface, self._as_seen_by(side, surface, variant))

    @remembered
    def _coefficients(self, side: Side, surface: Surface, variant: Variant) -> list[Zone]:
        if surface.kind != "roof":
            return worst(surface, self.wall_zones(whole_plan(self.envelope, side), surface, variant), "suction")
        entries = readings(self.envelope, side, surface)
        return worst(surface, (zone for entry in entries for zone in self.roof_zones(*entry, variant)), variant.upwind)

    @remembered
    def _on_surface(self, side: Side, surface: Surface, variant: Variant) -> list[Patch]:
        return [
            Patch(surface, zone.name, zone.region, self.outside(side, surface, zone), coefficient=zone.value)
            for zone in self._coefficients(side, surface, variant)
        ]

    @cached_property
    def loadings(self) -> list[Loading]:
        """The external pressures from each side, and then the internal pressures that act with them."""
        inside = [loading for sense in reversed(SENSES) for loading in self._inside(sense)]
        return [*self.outside_loadings, *inside, *self.further_loadings()]

    @cached_property
    def outside_loadings(self) -> list[Loading]:
        return [loading for side in SIDES for loading in self._outside(side)]

    def _outside(self, side: Side) -> Iterator[Loading]:
        distinct: dict[tuple[object, ...], tuple[Variant, list[Patch]]] = {}
        for variant in self.variants(side):
            patches = [
                patch
                for surface in self.envelope.surfaces.values()
                for patch in self._on_surface(side, surface, self._as_seen_by(side, surface, variant))
            ]
            distinct.setdefault(tuple((patch.region, patch.pressure.value) for patch in patches), (variant, patches))
        friction, service = tuple(self.friction(side)), self.service_factor(side).value
        for number, (variant, patches) in enumerate(distinct.values(), 1):
            several = len(distinct) > 1
            case = LoadCase(f"wind_{side}" + f"_{number}" * several, "wind", service)
            title = f"Wind from the {side}" + f", {_described(variant)}" * several
            yield Loading(case, title, (*patches, *friction), wind_from=side)

    def _inside(self, sense: Sense) -> Iterator[Loading]:
        """Sides that give the same pressure share one load."""
        sides: dict[float, list[Side]] = {}
        pressures = {side: self.inside(side, sense) for side in SIDES}
        for side, pressure in pressures.items():
            sides.setdefault(round(pressure.value, 14), []).append(side)
        for own in sides.values():
            name = "_".join(["inside", INSIDE[sense], *(own if len(sides) > 1 else ())])
            title = f"{'Highest' if sense == 'pressure' else 'Lowest'} internal pressure"
            title += f", with wind from the {' or '.join(own)}" * (len(sides) > 1)
            winds = tuple(loading.case.name for loading in self.outside_loadings if loading.wind_from in own)
            yield Loading(LoadCase(name, "internal", None, winds), title, self.all_round(pressures[own[0]]))

    def all_round(self, pressure: Calculation) -> tuple[Patch, ...]:
        """An internal pressure on every surface."""
        surfaces = self.envelope.surfaces.values()
        return tuple(Patch(surface, "inside", surface.bounds, pressure, "outward") for surface in surfaces)

    def dragged(self, side: Side, start: float) -> list[tuple[Surface, Region]]:
        """The roofs, and the walls that run with the wind, beyond `start` from the windward edge."""
        approach = whole_plan(self.envelope, side)
        surfaces = (s for s in self.envelope.surfaces.values() if s.kind == "roof" or s.side in approach.flanks)
        return [(surface, part) for surface in surfaces if (part := surface.part(approach.band(start)))]

    def on_cladding(self, surface: Surface, area: float, strip: Region = EVERYWHERE) -> LocalPressures:
        """The local pressures by zone, for an effective area."""

        def extreme(sense: Sense) -> list[Zone]:
            zones = self.local_zones(surface, sense, area, strip)
            return worst(surface, (Zone(name, region.overlap(strip), value) for name, region, value in zones), sense)

        return LocalPressures(surface, extreme("suction"), extreme("pressure"))

    def by_zone(self, surface: Surface, sense: Sense, area: float) -> dict[str, Calculation]:
        """The worst local pressure in each zone that the surface has, the mildest zone first."""
        sign = 1 if sense == "pressure" else -1
        found: dict[str, Calculation] = {}
        for zone in sorted(
            self.local_zones(surface, sense, area, EVERYWHERE), key=lambda zone: -sign * zone.value.value
        ):
            if zone.name not in found and surface.part(zone.region):
                found[zone.name] = zone.value
        return dict(reversed(found.items()))

    def on_member(self, surface: Surface, strip: Region, span: float) -> LocalPressures:
        """The local pressures on the `strip` that one span of a purlin, girt, post or jamb carries."""
        return self.on_cladding(surface, self.effective_area(surface.area(strip), span), strip)


def _described(variant: Variant) -> str:
    if variant.corner:
        return f"end zones at the {variant.corner}"
    upwind, downwind = ("lower" if sense == "suction" else "higher" for sense in (variant.upwind, variant.downwind))
    if upwind == downwind:
        return f"the roof's {upwind} coefficients"
    return f"the {upwind} coefficients upwind and the {downwind} downwind"
