"""Pieces put together one at a time. A bolt makes its own holes, and whatever cannot be built is noted as it arises."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import pairwise
from math import floor, inf
from typing import Any, TypeVar

import numpy as np

from coldframe.joints.fit.clashes import BEARING_FACE, DRAWN_UP, WASHER
from coldframe.joints.fit.polygons import Polygon, hull
from coldframe.materials import Material
from coldframe.standards.anchors.anchor import Anchor
from coldframe.standards.bolts import INCH, Bolt
from coldframe.standards.protocol import Standard
from coldframe.takeoff.parts.collisions import TOUCHING, Prism, Space, overlap
from coldframe.takeoff.parts.flats import circle, convex_parts
from coldframe.takeoff.parts.pieces import (
    PACKER,
    Detail,
    Fastener,
    Foundation,
    Kind,
    Opening,
    Piece,
    Ply,
    Shape,
    Welded,
    Where,
)
from coldframe.takeoff.parts.plates import Plate, Sheet, without_needless_corners
from coldframe.takeoff.parts.space import Placement, Vector

T = TypeVar("T")
HEAD, NUT = 0.85, 1.3  # in bolt diameters, each with its washer: how far they stand out from the steel
PACKER_EDGE = 1.1  # in bolt diameters, from a hole's centre
PACKING = Material(235.0, 360.0, name="Mild steel")


@dataclass(frozen=True)
class Problem:
    """Why something cannot be built."""

    where: Where
    what: str
    amount: float = 0.0  # mm
    at: tuple[int, ...] = ()  # about where, in the building's axes

    @property
    def sentence(self) -> str:
        return f"{self.where.use.capitalize()}: {self.what}{f' by {self.amount:.1f} mm' if self.amount else ''}."


class _DoesNotFit(Exception):
    """Ends one of several ways to build something, at its first problem."""


class Assembly:
    def __init__(self, standard: Standard, stock: str, system: str) -> None:
        """`stock` is the system of units in which packers and spare bolts are chosen, and `system` names sizes."""
        self.standard, self.stock, self.system = standard, stock, system
        self.pieces: list[Piece] = []
        self.fasteners: list[Fastener] = []
        self.foundations: list[Foundation] = []
        self.details: list[Detail] = []
        self.welded: list[Welded] = []
        self.pairs: list[tuple[Piece, Piece]] = []  # the two channels of each back-to-back member
        self.openings: list[Opening] = []
        self.notes: list[str] = []  # for the erector
        self.problems: list[Problem] = []
        self.undesigned: list[str] = []  # the connections that the file does not describe
        self._space, self._trying = Space(), False
        self._least_edges: dict[Bolt, float] = {}

    def least_edge(self, bolt: Bolt) -> float:
        """From a hole's centre to a cut edge, by the standard."""
        if bolt not in self._least_edges:
            self._least_edges[bolt] = float(self.standard.least_edge_distance(bolt).value)
        return self._least_edges[bolt]

    def add(
        self,
        kind: Kind,
        made: tuple[Shape, Placement],
        where: Where,
        notes: Sequence[str] = (),
        nests_with: Sequence[Piece] = (),
    ) -> Piece:
        piece = Piece(kind, *made, where, tuple(notes), tuple(nests_with))
        self.pieces.append(piece)
        if isinstance(piece.shape, Plate) and not piece.shape.unfolds:
            self.note(Problem(where, f"the folds of the {kind.name.lower()} overlap on its blank"))
        flats = zip(piece.shape.flats, piece.flat_placements, strict=True)
        self._occupy(
            [Prism(piece, at, own, flat.thickness) for flat, at in flats for own in convex_parts(flat.outline)]
        )
        return piece

    def bolt(
        self,
        bolt: Bolt,
        face: Placement,
        points: Iterable[tuple[float, float]],
        pieces: Sequence[Piece],
        where: Where,
        *,
        may_pass: Sequence[Piece] = (),
        within: tuple[float, float] = (-inf, inf),
        anchor: Anchor | None = None,
    ) -> list[Fastener]:
        """A group of bolts at `points` of a `face`, square to it, through each of `pieces`, with packers in any gaps.

        They also go through whichever of `may_pass` lie in their way. Only steel `within` these distances of the face
        counts, so that a bolt can stop at one flange of a channel.
        """
        group, gaps = list[Fastener](), defaultdict(list)
        for x, y in points:
            point = face.place((x, y, 0.0))
            plies = self._drill(bolt, point, face.normal, [*pieces, *may_pass], within, where)
            drilled = [ply.piece for ply in plies]
            for piece in (piece for piece in pieces if piece not in drilled):
                self.note(Problem(where, f"a bolt misses the {piece.kind.name.lower()}", 0.0, _near(point)))
            if len(plies) + bool(anchor) < 2:
                self.note(Problem(where, "a bolt has nothing to hold to", 0.0, _near(point)))
            for before, after in pairwise(plies):
                if after.start - before.end > DRAWN_UP + 1e-3:
                    gaps[round(before.end, 2), round(after.start, 2)].append((len(group), (x, y)))
            group += [Fastener(bolt, point, face.normal, tuple(plies), where, anchor)] if plies else []
        for (start, end), bolts in gaps.items():
            whole = self._packer(bolt, face, [point for _, point in bolts], start, end)
            apart = len(bolts) > 1 and self._is_taken(whole)  # each bolt then has a small one of its own
            for under in [[own] for own in bolts] if apart else [bolts]:
                made = self._packer(bolt, face, [under[0][1]], start, end) if apart else whole
                packer, spare = self.add(PACKER, made, replace(where, names=())), (end - start - made[0].thickness) / 2
                for number, _ in under:
                    packed = (*group[number].plies, Ply(packer, start + spare, end - spare))
                    group[number] = replace(group[number], plies=tuple(sorted(packed, key=lambda own: own.start)))
        self.fasteners += group
        if group:
            self._occupy([prism for fastener in group for prism in _solids(fastener, face)])
        return group

    def slot(self, piece: Piece, bolts: Sequence[Fastener], length: float) -> None:
        """Makes slots of one plate's holes for the `bolts` that were put in last."""
        for number, own in enumerate(bolts, len(self.fasteners) - len(bolts)):
            plies = (replace(ply, slot=length) if ply.piece is piece else ply for ply in own.plies)
            self.fasteners[number] = replace(own, plies=tuple(plies))

    def _drill(
        self, bolt: Bolt, point: Vector, axis: Vector, pieces: list[Piece], within: tuple[float, float], where: Where
    ) -> list[Ply]:
        plies = []
        for ply, to_cut, to_bend in pierce(point, axis, pieces, bolt.hole / 2):
            if within[0] < (ply.start + ply.end) / 2 < within[1]:
                plies.append(ply)
                name, least = ply.piece.kind.name.lower(), bolt.hole / 2 + 1 if ply.piece.kind == PACKER else None
                if (lack := (least or self.least_edge(bolt)) - to_cut) > TOUCHING:
                    self.note(Problem(where, f"a hole is too near the edge of the {name}", lack, _near(point)))
                elif (lack := bolt.hole / 2 - to_bend) > TOUCHING:
                    self.note(Problem(where, f"a hole runs into a bend of the {name}", lack, _near(point)))
        return sorted(plies, key=lambda ply: ply.start)

    def _packer(
        self, bolt: Bolt, face: Placement, points: list[tuple[float, float]], start: float, end: float
    ) -> tuple[Plate, Placement]:
        """One plate round the bolts, of the thickest whole size that goes into the gap."""
        step = INCH / 16 if self.stock == "us" else 1.0
        thickness, edge = floor((end - start + 0.02) / step) * step, PACKER_EDGE * bolt.diameter
        x_0, y_0 = points[0]
        corners = [(x - x_0 + u, y - y_0 + v) for x, y in points for u in (-edge, edge) for v in (-edge, edge)]
        outline = without_needless_corners(list(hull({(round(x, 3), round(y, 3)) for x, y in corners})))
        start += (end - start - thickness) / 2
        return Sheet(thickness, PACKING).plate(face.place((x_0, y_0, start)), list(face.axes), outline)

    def _is_taken(self, made: tuple[Plate, Placement]) -> bool:
        """Whether anything stands where this flat, convex plate would."""
        (plate, placement), count = made, len(self._space.prisms)
        near = self._space.add([Prism(None, placement, plate.outline, plate.thickness)])
        self._space.keep(count)
        return any(overlap(new, old) > TOUCHING for new, old in near)

    def _occupy(self, prisms: list[Prism]) -> None:
        worst: dict[tuple[object, object], tuple[float, Prism]] = {}
        for new, old in self._space.add(prisms):
            depth = 0.0 if _may_share(new, old.owner) else overlap(new, old)
            if depth > worst.get((new.owner, old.owner), (TOUCHING,))[0]:
                worst[new.owner, old.owner] = depth, min(new, old, key=lambda own: np.ptp(own.corners, axis=0).max())
        for (first, second), (depth, smaller) in worst.items():
            assert isinstance(first, Piece | Fastener) and isinstance(second, Piece | Fastener)
            other = _called(second) + f" of the {second.where.use}" * _needs_use(second, first)
            self.note(
                Problem(first.where, f"{_called(first)} runs into {other}", depth, _near(smaller.corners.mean(axis=0)))
            )

    def note(self, problem: Problem) -> None:
        if self._trying:
            raise _DoesNotFit
        self.problems.append(problem)

    def first_that_fits(self, ways: Iterable[Callable[[], T]]) -> T:
        """Build something in the first of several ways that gives no problem; failing that, in the very first."""
        lists: list[list[Any]] = [self.pieces, self.fasteners, self.foundations, self.details, self.welded]
        counts, solids, tried = [len(own) for own in lists], len(self._space.prisms), []
        self._trying = True
        try:
            for way in ways:
                with suppress(_DoesNotFit):
                    return way()
                tried.append(way)
                for own, count in zip(lists, counts, strict=True):
                    del own[count:]
                self._space.keep(solids)
        finally:
            self._trying = False
        return tried[0]()

    def first_of(self, choices: list[tuple[Any, ...]], build: Callable[..., T]) -> T:
        """Likewise, from the arguments of one way to build it. Those that serve go first next time."""

        def way(choice: tuple[Any, ...]) -> tuple[tuple[Any, ...], T]:
            return choice, build(*choice)

        chosen, built = self.first_that_fits(partial(way, choice) for choice in choices)
        choices.sort(key=lambda choice: choice is not chosen)
        return built

    def typical(self, title: str, view: Placement, plates: Sequence[Piece]) -> None:
        """A connection that is made of these plates, and of whatever is bolted to them by the end."""
        self.details.append(Detail(title, view, tuple(plates), (), typical=True))

    @contextmanager
    def detail(self, title: str, view: Placement, showing: Sequence[Piece] = ()) -> Iterator[None]:
        """What is added inside the block is one connection, with everything that its bolts go through."""
        first_piece, first_fastener = len(self.pieces), len(self.fasteners)
        yield
        fasteners = tuple(self.fasteners[first_fastener:])
        bolted = (ply.piece for fastener in fasteners for ply in fastener.plies)
        pieces = dict.fromkeys([*showing, *self.pieces[first_piece:], *bolted])
        self.details.append(Detail(title, view, tuple(pieces), fasteners))


def pierce(point: Vector, axis: Vector, pieces: Iterable[Piece], radius: float) -> Iterator[tuple[Ply, float, float]]:
    """Each flat that a hole of this radius would break into, with the room to its cut edges and to its bends."""
    x_0, _, z_0 = point.tolist()
    through_frame = abs(axis[1]) == 1
    for piece in dict.fromkeys(pieces):
        if through_frame and not piece.covers(x_0, z_0, radius):
            continue
        own_point, own_axis = piece.placement.own(point), piece.placement.axes @ axis
        for flat in piece.shape.flats:
            if flat.name != "lip" and abs(sense := float(flat.placement.normal @ own_axis)) > 0.999:
                x, y, z = flat.placement.own(own_point).tolist()
                if flat.is_near((x, y), radius) and (room := flat.room((x, y)))[0] > -radius:
                    yield Ply(piece, *sorted((-z / sense, (flat.thickness - z) / sense))), *room


def _solids(fastener: Fastener, face: Placement) -> Iterator[Prism]:
    """Its shank, its nut and its head. An anchor's head is in the concrete."""
    d, start, end = fastener.bolt.diameter, fastener.plies[0].start, fastener.plies[-1].end
    washer = _ring((WASHER if fastener.bolt.washers else BEARING_FACE) * d)
    yield Prism(fastener, Placement(fastener.at(start), face.axes), _ring(d), round(end - start, 3))
    yield Prism(fastener, Placement(fastener.at(end), face.axes), washer, NUT * d)
    if not fastener.anchor:
        yield Prism(fastener, Placement(fastener.at(start - HEAD * d), face.axes), washer, HEAD * d)


@lru_cache(maxsize=64)
def _ring(diameter: float) -> Polygon:
    return tuple(map(tuple, np.round(circle(diameter, 8), 4).tolist()))


def _may_share(new: Prism, old: object) -> bool:
    """A bolt's shank is in its own holes, and lapped zeds nest."""
    if isinstance(owner := new.owner, Fastener):
        return new.outline is _ring(owner.bolt.diameter) and any(ply.piece is old for ply in owner.plies)
    return isinstance(owner, Piece) and old in owner.nests_with


def _near(point: Vector) -> tuple[int, ...]:
    return tuple(round(own) for own in point.tolist())


def _called(owner: Piece | Fastener) -> str:
    if isinstance(owner, Fastener):
        return "an anchor" if owner.anchor else "a bolt"
    return f"the {owner.kind.name.lower()}"


def _needs_use(owner: Piece | Fastener, beside: Piece | Fastener) -> bool:
    return owner.where.use != beside.where.use and _called(owner).split()[-1] not in owner.where.use
