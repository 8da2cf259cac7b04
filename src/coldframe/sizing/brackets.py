"""The brackets to try between members of one depth, as tables of a model file. The rules' own ranges bound them."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import ceil, floor, inf
from typing import Any, get_args

import numpy as np

from coldframe.calculation import ROUNDING
from coldframe.joints import reduced_moment
from coldframe.joints.bracket import SPARE_DEPTH, Bracket
from coldframe.joints.brackets import strength
from coldframe.joints.fit.clashes import WASHER
from coldframe.joints.fit.parts import MADE_TO_FIT, growth
from coldframe.joints.joint import JointGeometry, Sense
from coldframe.joints.member_end import END_DISTANCE
from coldframe.sections.section import Section
from coldframe.sizing.offers import Offer, Plated, Span, Workshop, ranges_of, span_of
from coldframe.standards.protocol import Standard

GRIDS: Sequence[Sequence[int]] = ((2, 2), (2, 3), (3, 3), (4, 4))
LENGTHS = 9  # on offer, under the fitted rule


def bracket_tables(
    own: Bracket, geometry: JointGeometry, sections: Sequence[Section], standard: Standard, offer: Offer
) -> Iterator[dict[str, Any]]:
    """Each is meant to suit, and to fit, all of `sections`."""
    ranges, shop, bolt = ranges_of(own, geometry), offer.shop, own.bolts.bolt
    end, edge = shop.up(END_DISTANCE * bolt.diameter), standard.least_edge_distance(bolt).value
    at_corner = [section.depth + growth(geometry, member, 0.0) for member, section in enumerate(geometry.sections)]
    deepest, allowed = max(*at_corner, *(section.depth for section in sections)), span_of(ranges, "b")
    fitting = _fitting_depth(deepest, allowed, shop)
    bolt_depth = _bolt_depth(fitting, sections, WASHER * bolt.diameter, edge, shop)
    if own.strength_rule == "fitted":
        lengths = _fitted_lengths(span_of(ranges, "a / h"), [section.depth for section in sections], shop)
        for length, thickness, (rows, columns) in product(lengths, offer.thicknesses, offer.grids):
            yield offer.variant(length, fitting, thickness, offer.grid(rows, columns, length - 2 * end, bolt_depth))
        return
    # A deeper bracket clears the flanges too, is stronger, and may be longer within the rules' ranges.
    deeper = shop.down(min(allowed[1], bolt_depth + SPARE_DEPTH))
    for depth in [fitting, deeper] if deeper >= fitting + shop.coarse / 2 else [fitting]:
        lengths = _lengths(span_of(ranges, "a"), span_of(ranges, "b / a"), depth, shop)
        for length, thickness, (rows, columns) in product(lengths, offer.thicknesses, offer.grids):
            yield offer.variant(length, depth, thickness, offer.grid(rows, columns, length - 2 * end, bolt_depth))


def in_fitted_range(joints: Sequence[Plated], corners: Sequence[JointGeometry]) -> list[bool]:
    """Whether the fitted rule holds for each, at all those corners. They differ only in their sizes."""
    fitted = [own for own in joints if isinstance(own, Bracket) and own.strength_rule == "fitted"]
    if not fitted or fitted[0].stiffeners != "top-and-bottom":
        return [False] * len(joints)
    holds = np.ones(len(joints), dtype=bool)
    for corner in corners:
        sizes = strength.Sizes.stacked([own.sizes(corner) for own in fitted])
        for sense in get_args(Sense):
            holds &= strength.resistance(sizes, corner, sense).verified
    return holds.tolist()


def _fitting_depth(member: float, allowed: Span, shop: Workshop) -> float:
    """The member's depth, brought within the rules' range. Where nothing in range fits, it stays out, to show why."""
    low, high = allowed
    wanted = shop.up(max(member, low))
    if wanted <= high * (1 + ROUNDING):
        return wanted
    fits = [depth for depth in (shop.down(high), high) if depth >= max(low, (1 - MADE_TO_FIT) * member)]
    return fits[0] if fits else wanted


def _bolt_depth(bracket: float, sections: Sequence[Section], washer: float, edge: float, shop: Workshop) -> float:
    """The deepest group that the webs, the bracket and the rule for the member beside the bolts allow."""
    webs = [section.depth - section.thickness for section in sections]
    flat = min(section.depth - 2 * (section.thickness + section.inside_radius) for section in sections)
    low, high = span_of(reduced_moment.RANGES, "h_b / h")
    return max(shop.down(min(high * min(webs), bracket - 2 * edge, flat - washer)), shop.up(low * max(webs)))


def _fitted_lengths(allowed: Span, depths: Sequence[float], shop: Workshop) -> list[float]:
    """Round figures in even ratios, that suit members of all these depths."""
    low, high = shop.up(max(allowed[0], 1) * max(depths)), shop.down(allowed[1] * min(depths))
    rounded = {shop.up_to(length, shop.coarse / 2) for length in np.geomspace(low, high, LENGTHS)[:-1].tolist()}
    return sorted(length for length in rounded | {high} if low <= length <= high) or [low]


def _lengths(allowed: Span, aspect: Span, depth: float, shop: Workshop) -> list[float]:
    """Both ends of the range, and the round figures between. An empty range gives one length, to show why."""
    low = shop.up(max(allowed[0], depth / aspect[1]))
    high = shop.down(min(allowed[1], depth / aspect[0] if aspect[0] else inf, 4 * depth))
    between = (i * shop.coarse for i in range(ceil(low / shop.coarse), floor(high / shop.coarse) + 1))
    clear = [length for length in between if min(length - low, high - length) >= shop.coarse * (0.4 - ROUNDING)]
    return [low, *clear, high] if high > low else [low]
