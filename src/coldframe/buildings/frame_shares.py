"""From pressures on the envelope to line loads on each frame."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from math import isclose
from typing import Any, NamedTuple

from coldframe.actions.envelope import SLIVER, Envelope, Extent, Point, Surface, X, Y
from coldframe.actions.patches import Loading, Patch
from coldframe.buildings.layout import member_under
from coldframe.buildings.line_shares import LineShares, Shares
from coldframe.buildings.pieces.rim import Rim, Strip
from coldframe.frames.loads import LineLoad, Load, PointLoad

# By a patch's direction: the key of a line load, and its sign. What acts along the building is in `lengthwise`.
_IN_PLANE = {
    "inward": ("inward", 1),
    "outward": ("inward", -1),
    "down": ("down", 1),
    "right": ("right", 1),
    "left": ("right", -1),
}


class _Line(NamedTuple):
    """What the pieces of one line load have in common."""

    member: str
    key: str
    projected: bool


class _Piece(NamedTuple):
    extent: Extent
    at_start: float
    at_end: float

    def at(self, place: float) -> float:
        start, end = self.extent
        return self.at_start + (self.at_end - self.at_start) * (place - start) / (end - start)


def frame_shares(envelope: Envelope, sharing: LineShares, loading: Loading, rim: Rim | None = None) -> list[Load]:
    """One load for each frame. Together they are all that `loading` and its `rim` put across the building and down."""
    bays = sharing.bays
    pieces: list[dict[_Line, list[_Piece]]] = [defaultdict(list) for _ in bays.frames]
    on_edges: list[dict[tuple[Surface, Point], list[tuple[Strip, float]]]] = [defaultdict(list) for _ in bays.frames]
    on_gables = {"front": 0.0, "back": 0.0}
    for patch in loading.patches:
        if patch.surface.kind == "gable":
            on_gables[patch.surface.side] += patch.force[X] if patch.direction in ("left", "right") else 0.0
        elif patch.direction in _IN_PLANE:
            key, sign = _IN_PLANE[patch.direction]
            line = _Line(member_under(envelope, patch.surface), key, patch.projected)
            first, last = (sign * patch.pressure.value * share for share in patch.taper)
            front, back = rim.past_ends(patch.region.z) if rim else (0.0, 0.0)
            past_ends = [own for own in ((0, front), (len(bays.lengths), back)) if own[1]]
            for extent, shares in _shares(sharing, loading, patch):
                strips = list(rim.strips(patch, extent)) if rim else []
                for frame, length in (*shares, *past_ends):
                    pieces[frame][line].append(_Piece(extent, first * length, last * length))
                    for strip in strips:
                        on_edges[frame][patch.surface, strip.edge].append((strip, length))
    drags = {0: on_gables["front"], len(bays.lengths): on_gables["back"]}
    points = [
        (*_at_eaves(envelope, drags.get(frame, 0.0)), *(_on_edge(envelope, *key, own) for key, own in edges.items()))
        for frame, edges in enumerate(on_edges)
    ]
    return [
        Load(loading.case, points=own, lines=tuple(_line_loads(lines)))
        for own, lines in zip(points, pieces, strict=True)
    ]


def _on_edge(envelope: Envelope, surface: Surface, edge: Point, strips: list[tuple[Strip, float]]) -> PointLoad:
    """From the strips beyond it, each with the length that this frame takes."""
    x, y = (edge[X], None) if surface.kind == "roof" else (None, edge[Y])
    return PointLoad(
        x=x,
        y=y,
        on=member_under(envelope, surface),
        down=-sum(own.up * length for own, length in strips),
        right=sum(own.right * length for own, length in strips),
        moment=sum(own.moment * length for own, length in strips),
    )


def _shares(sharing: LineShares, loading: Loading, patch: Patch) -> Iterable[tuple[Extent, Shares]]:
    """The imposed load depends on the area that a frame carries, so under simple spans each takes its own strip."""
    across = patch.region[X if patch.surface.kind == "roof" else Y]
    if loading.case.kind != "live" or sharing.continuous(patch.surface):
        return sharing.split(patch.surface, across, patch.region.z)
    start, end = patch.region.z
    return [(across, [(sharing.bays.strips.index((start, end)), end - start)])]


def _summed(pieces: list[_Piece]) -> list[_Piece]:
    """Overlapping pieces added up, and like neighbours joined."""
    if len(pieces) == 1:
        return pieces
    sums: list[_Piece] = []
    for start, end in pairwise(sorted({edge for piece in pieces for edge in piece.extent})):
        if end - start < SLIVER:
            continue
        first = last = 0.0
        for piece in pieces:
            if piece.extent[0] < (start + end) / 2 < piece.extent[1]:
                first, last = first + piece.at(start), last + piece.at(end)
        if sums and first == last and sums[-1].at_start == sums[-1].at_end and isclose(sums[-1].at_end, first):
            start = sums.pop().extent[0]
        sums.append(_Piece((start, end), first, last))
    return sums


def _line_loads(lines: Mapping[_Line, list[_Piece]]) -> Iterator[LineLoad]:
    for (member, key, projected), pieces in lines.items():
        for (start, end), first, last in _summed(pieces):
            if first or last:
                size: dict[str, Any] = {key: first if first == last else (first, last)}
                yield LineLoad(member, start=start, end=end, projected=projected, **size)


def _at_eaves(envelope: Envelope, drag: float) -> tuple[PointLoad, ...]:
    """The wind's friction on a gable, which the end frame takes."""
    tops = ("left_column", envelope.left_eaves), ("right_column", envelope.right_eaves)
    return tuple(PointLoad(y=height, on=column, right=drag / 2) for column, height in tops if drag)
