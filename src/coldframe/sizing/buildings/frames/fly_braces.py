"""Which rows of purlins and girts have a fly brace, and what it is made of."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from coldframe.buildings.building import Building
from coldframe.buildings.layout import member_under
from coldframe.checks.frames.lateral.fly_braces import resistance
from coldframe.files.models.schema.frames.restraints import FlyBraceTable
from coldframe.frames.frame import Frame, Restraint
from coldframe.sizing.buildings.brief import Brief
from coldframe.sizing.buildings.frames.plane import InPlane
from coldframe.sizing.buildings.frames.sizes import FlyStrap, Rows
from coldframe.sizing.fixings.stock import Quantities, of_bolts

STRAP_MASS, STRAPS, BOLTS = 0.3, 2, 3  # kg for one strap; and the numbers in one brace
STRAP_WIDTHS = 3.0, 4.5  # in holes
BETWEEN = 0.3  # the weight of a row between two others, so that every second row goes first


@dataclass(frozen=True)
class Place:
    """One row, on every member that has a row of that number under that key."""

    key: str  # in the file
    number: int
    on_members: tuple[tuple[str, float], ...]  # each one's name, and the distance from its eaves


class FlyBraceRows:
    """The rows whose braces the file leaves open. Unless `any_row` will do, none beside a strut or a pin has one."""

    def __init__(self, brief: Brief, building: Building, any_row: bool) -> None:
        self.brief, self.building = brief, building
        crowded: set[tuple[str, int]] = set()
        found: dict[tuple[str, int], list[tuple[str, float]]] = {}
        for surface in (own for own in building.envelope.surfaces.values() if own.kind != "gable"):
            table, member = "purlins" if surface.kind == "roof" else "girts", member_under(building.envelope, surface)
            key = f"{table}.{'lean_to_' * ('lean_to' in member)}fly_braces"
            if brief.given(key) is None and brief.given(f"{table}.fly_braces") is None:
                for row in (own for own in building.rows(surface) if not own.inward):
                    found.setdefault((key, row.number), []).append((member, row.braces_at))
                    if row.crowded and not (any_row or (row.kind, row.number) == ("purlin", 1)):
                        crowded.add((key, row.number))
        self.keys = list(dict.fromkeys(key for key, _ in found))
        allowed = brief.settings.fly_braces is not False
        self.places = [
            Place(key, number, tuple(own))
            for (key, number), own in found.items()
            if allowed and (key, number) not in crowded
        ]
        self.any_given = "frame.fly_brace" in building.left_out
        self.on_every_row = self.rows(self.places)
        self._buildings: dict[Any, Building] = {}

    def rows(self, places: list[Place]) -> Rows:
        return {key: tuple(sorted(own.number for own in places if own.key == key)) for key in self.keys}

    def having(self, rows: Rows) -> Building:
        building = self.building
        for key, numbers in rows.items():
            table, name = key.split(".")
            building = replace(building, **{table: replace(getattr(building, table), **{name: numbers})})
        return building

    def restraints(self, rows: Rows, frame: int, sized: Frame) -> Mapping[str, Restraint]:
        """Of the frame of that index. The rows keep clear of its bracing and cleats, so its sizes count."""
        depths = (own.depth for own in sized.sections)
        cleats = (own for own in sized.joints.values() if own.is_cleat)
        typed = self.building.frame.restraints if self.building.frame else {}
        if (known := (*rows.items(), *depths, *cleats)) not in self._buildings:
            self._buildings[known] = replace(self.having(rows), frame=replace(sized, restraints=typed))
        return {**typed, **self._buildings[known].restraints(frame)}

    def quantities(self, rows: Rows) -> Quantities:
        """In one frame."""
        count = sum(len(own.on_members) for own in self.places if own.number in rows.get(own.key, ()))
        return (
            Quantities(steel=STRAPS * STRAP_MASS, pieces=STRAPS) + of_bolts(self.brief.stock.bolts[0], BOLTS)
        ) * count

    def most_needed_first(self, state: InPlane) -> list[Place]:
        """By the stress that compresses the inner flange there, since that is what a fly brace is for."""
        frame, stations = state.frame, state.loaded.stations
        hogging = np.maximum(-state.response.actions.moment.min(axis=(0, 1)), 0)

        def stress(name: str, from_eaves: float) -> float:
            number = frame.graph.numbers[name]
            member, own = frame.members[number], stations.members[number]
            at = from_eaves if member.eaves_at_start else member.length - from_eaves
            return (
                float(np.interp(at, stations.distance[own], hogging[own])) / member.section_at(at).properties.elastic_x
            )

        def need(place: Place) -> float:
            return max(stress(*own) for own in place.on_members) * (1 if place.number % 2 else BETWEEN)

        return sorted(self.places, key=need, reverse=True)

    def straps(self) -> Iterator[FlyStrap]:
        """The usual ones, the lightest first."""
        brief, stock = self.brief, self.brief.stock
        each = product(stock.strap_thicknesses, STRAP_WIDTHS, stock.bolts)
        for thickness, holes, bolt in sorted(each, key=lambda own: (round(own[0] * own[1] * own[2].hole), own[2].hole)):
            sizes = {"width": brief.shop.up(holes * bolt.hole), "thickness": thickness}
            table: dict[str, Any] = {key: brief.shop.text(size) for key, size in sizes.items()}
            table |= {"material": stock.strap.name, "bolt": bolt.size, "grade": bolt.grade}
            brace = FlyBraceTable.read(table).build(brief.context, stock.strap)
            yield FlyStrap(brace, table, resistance(brace, brief.standard).value)
