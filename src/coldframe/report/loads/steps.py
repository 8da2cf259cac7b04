"""The calculations behind a building's loads, in the order in which they are shown."""

from collections.abc import Iterable

from coldframe.actions.envelope import SIDES
from coldframe.actions.patches import Loading
from coldframe.buildings.building import Building
from coldframe.calculation import Calculation
from coldframe.frames.graph import spoken


def behind(loadings: Iterable[Loading]) -> list[Calculation]:
    """Each pressure and width, once."""
    found = (own for loading in loadings for patch in loading.patches for own in (patch.pressure, patch.width) if own)
    return distinct(found)


def distinct(calculations: Iterable[Calculation]) -> list[Calculation]:
    def key(step: Calculation) -> tuple[object, ...]:
        inputs = (item.rule.title for item in step.inputs.values() if isinstance(item, Calculation))
        return step.rule.symbol, step.rule.title, round(step.value, 14), *inputs

    unique: dict[tuple[object, ...], Calculation] = {}
    for calculation in calculations:
        unique.setdefault(key(calculation), calculation)
    return list(unique.values())


def _weights(building: Building) -> list[Calculation]:
    """Each wall's steel has a weight of its own, and a frame may have its own imposed load, so those are named."""
    found = []
    for loading in building.roof.loadings:
        frames: dict[float, list[str]] = {}
        for patch in loading.patches if loading.case.kind == "live" else ():
            frames.setdefault(patch.pressure.value, []).append(patch.zone.removeprefix("frame "))
        for patch in loading.patches:
            own, title = patch.pressure, ""
            if patch.surface.kind != "roof":
                title = f"Steel in the {spoken(patch.surface.name)}"
            elif len(frames) > 1:
                numbers = dict.fromkeys(frames[own.value])
                title = f"{own.rule.title}, frame{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
            found.append(Calculation(own.rule.but(title=title), own.value, own.inputs) if title else own)
    return distinct(found)


def derivation(building: Building, every_zone: bool) -> dict[str, list[Calculation]]:
    """By heading. Without `every_zone` the external pressures are left to their table."""
    parts = {"Dead and imposed loads": [*_weights(building), building.roof.imposed.point]}
    if building.snow:
        parts["Snow"] = behind(building.snow.loadings)
    if wind := building.wind:
        pressures = [wind.velocity_pressure(side) for side in SIDES]
        parts["Velocity pressure"] = distinct([*pressures, *(wind.service_factor(side) for side in SIDES)])
        parts["Internal pressure"] = behind(own for own in wind.loadings if own.case.kind == "internal")
        if every_zone:
            parts["External pressure"] = behind(own for own in wind.loadings if own.case.kind == "wind")
    return {heading: calculations for heading, calculations in parts.items() if calculations}
