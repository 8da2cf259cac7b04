"""What may be added to a brief's frames: knee braces and fixed bases, of single channels or of pairs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from coldframe.buildings.building import Building
from coldframe.frames.forms.knee_braces import with_knee_braces
from coldframe.sizing.buildings.brief import Brief

# A knee brace's drop, over the eaves height, and its reach, over the span. The longer are last resorts.
USUAL_KNEE, LONG_KNEE, DEEPEST_KNEE = (0.27, 0.12), (0.4, 0.2), (0.46, 0.2)
SHORTEST_KNEE = 900.0  # mm, of either
CLEAR_OF_DOORS = 150.0  # mm, from a brace's axis


@dataclass(frozen=True, eq=False)
class Variant:
    """`changes` are made to the file, by their dotted keys."""

    paired: bool
    changes: Mapping[str, Any]
    is_last_resort: bool = False
    is_for_near_miss: bool = False  # it is tried only where another last resort all but passes

    @property
    def adds_knee_braces(self) -> bool:
        return "frame.knee_brace" in self.changes

    @property
    def fixes_bases(self) -> bool:
        return "frame.base" in self.changes

    @property
    def additions(self) -> str:
        """Such as "knee braces 1 m deep and fixed bases"; empty if it has none."""
        knees = [f"knee braces {self.changes['frame.knee_brace']['drop']} deep"] if self.adds_knee_braces else []
        return " and ".join(knees + ["fixed bases"] * self.fixes_bases)


def variants(brief: Brief, building: Building) -> list[Variant]:
    """The plainest first. The last resorts have longer knee braces, and fly braces on any row."""
    bases, pairings = [{}, *[{"frame.base": "fixed"}] * may_fix_bases(brief)], _pairings(brief, building)
    usual, long, deepest = (list(_knee_braces(brief, building, own)) for own in (USUAL_KNEE, LONG_KNEE, DEEPEST_KNEE))
    tiers = [
        ([{}, *usual], False, False),
        (long or usual or [{}], True, False),
        (deepest * (deepest != long), True, True),
    ]
    return [
        Variant(paired, {**knee, **base}, last_resort, for_near_miss)
        for knees, last_resort, for_near_miss in tiers
        for base, knee, paired in product(bases, knees, pairings)
    ]


def knee_braces_fit(brief: Brief) -> bool:
    """Whether any could be added."""
    return any(_knee_braces(brief, brief.building, USUAL_KNEE))


def _resized(brief: Brief, building: Building) -> bool:
    """Whether anything is left out that an addition could make smaller."""
    return bool({"frame.column", "frame.rafter", "joints.eaves", "joints.apex"} & set(building.left_out))


def may_fix_bases(brief: Brief) -> bool:
    """Not where the file says what they are, or describes their cleats."""
    stated = brief.given("frame.base") is not None or brief.given("joints.base") is not None
    return not stated and brief.settings.fixed_bases is not False and _resized(brief, brief.building)


def may_add_knee_braces(brief: Brief) -> bool:
    stated = brief.given("frame.knee_brace") is not None
    return not stated and brief.settings.knee_braces is not False and _resized(brief, brief.building)


def _knee_braces(brief: Brief, building: Building, shares: tuple[float, float]) -> Iterator[dict[str, Any]]:
    """None that would stand in the way of a door in a gable."""
    graph, shop = building.graph, brief.shop
    if not may_add_knee_braces(brief):
        return
    sizes = shares[0] * graph.eaves_height, shares[1] * graph.span
    drop, reach = (shop.up_to(max(size, SHORTEST_KNEE), 2 * shop.coarse) for size in sizes)
    if drop > graph.eaves_height / 2 or reach > graph.span / 4:
        return
    added = with_knee_braces(graph, "", drop, reach).struts[len(graph.struts) :]
    doors = [own for own in building.envelope.openings if own.wall in ("front", "back") and not own.whole]
    for brace, door in product(added, doors):
        (x_0, y_0), (x_1, y_1) = (node.point for node in brace.nodes)
        points = ((x_0 + (x_1 - x_0) * step / 20, y_0 + (y_1 - y_0) * step / 20) for step in range(21))
        if any(door.extent[0] < x < door.extent[1] and y < door.sill + door.height + CLEAR_OF_DOORS for x, y in points):
            return
    yield {"frame.knee_brace": {"drop": brief.span_text(drop), "reach": brief.span_text(reach)}}


def _pairings(brief: Brief, building: Building) -> list[bool]:
    """As the file's own main members or brackets are, or else as [design] says."""
    if own := next(filter(None, map(brief.given_section, ("frame.column", "frame.rafter"))), None):
        return [own.back_to_back]
    if 2 in (brief.given("joints.eaves.count"), brief.given("joints.apex.count")):
        return [True]
    return [brief.settings.members == "back-to-back"] if brief.settings.members else [False, True]
