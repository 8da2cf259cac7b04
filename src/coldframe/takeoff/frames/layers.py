"""How the parts of a frame are stacked through its plane.

The two channels of a pair stand apart by the thickest stack of plates that any joint of the frame puts between them.
That gap is the same throughout, so the channels stay straight, and packers fill it at the thinner joints.
"""

from dataclasses import dataclass, field
from functools import cached_property

from coldframe.joints.bolted_web import Plates
from coldframe.joints.fit.polygons import depth_within, overlap
from coldframe.takeoff.frames.set_out import SetOut, Splice
from coldframe.takeoff.parts.lengths import width_of
from coldframe.takeoff.parts.pieces import PIN_CLEAT


@dataclass(frozen=True)
class Layer:
    """A web or a plate, whose back stands `offset` from the plane. Its flanges or folds turn toward `side`, 1 or −1."""

    offset: float
    side: int


def plate_layers(plates: Plates, paired: bool, gap: float, side: int = 1, box: float = 0.0) -> list[Layer]:
    """Behind the web of a single member that faces `side`, between the webs of a pair, or outside a box so wide."""
    t = plates.thickness
    if box:
        return [Layer(own * box / 2, own) for own in (-1, 1)][: plates.count]
    if paired:
        return [Layer(own * (gap / 2 - t), own) for own in (-1, 1)] if plates.count == 2 else [Layer(t / 2, -1)]
    if plates.count == 2:
        return [Layer(side * (gap / 2 - t), own) for own in (side, -side)]
    return [Layer(side * gap / 2, -side)]


@dataclass(frozen=True)
class Layers:
    set_out: SetOut
    cleat: float = 0.0  # the thickness of the purlins' and girts' cleats, which need room beside every plate
    spaced: set[str] = field(default_factory=set)  # members, bolted back to back, that such a cleat passes behind

    def _paired(self, splice: Splice) -> bool:
        return any(self.set_out.limbs[name].section.back_to_back for name in splice.limbs)

    def host(self, splice: Splice) -> Splice | None:
        """The joint on whose plates a pin stands, as a lean-to's does at an eaves."""
        others = (own for own in self.set_out.splices if own.plates and own.kind != splice.kind)
        if splice.kind != PIN_CLEAT:
            return None
        return next((own for own in others if depth_within(splice.point, own.outline) > 0), None)

    @cached_property
    def gap(self) -> float:
        limbs = self.set_out.limbs
        if not any(limb.section.back_to_back for limb in limbs.values()):
            return 0.0
        stacks = [_stack(own) + _stack(self.host(own)) for own in self.set_out.splices if self._paired(own)]
        cleats = [foot.cleat for foot in self.set_out.feet if limbs[foot.limb].section.back_to_back]
        return max(
            self.cleat,
            *(stack + self.cleat for stack in stacks),
            *(own.plates.count * own.plates.thickness for own in cleats if own),
            0.0,
        )

    @cached_property
    def sides(self) -> dict[str, int]:
        """Of each single member. Those on one plate face one way; those that are bolted back to back do not."""
        limbs, sides = self.set_out.limbs, dict[str, int]()
        for first in sorted(limbs, key=lambda name: limbs[name].part != "column"):
            waiting = [(first, 1)]
            while waiting:
                name, side = waiting.pop(0)
                if name not in sides:
                    sides[name] = side
                    for splice in (own for own in self.set_out.splices if name in own.limbs):
                        opposed = splice.plates is None or (self.host(splice) and not self._paired(splice))
                        waiting += [(other, -side if opposed else side) for other in splice.limbs]
        return sides

    def of_limb(self, name: str) -> list[Layer]:
        section = self.set_out.limbs[name].section
        if section.closed:
            return [Layer(-width_of(section) / 2, 1)]
        offset = self.gap / 2 + self.cleat * (name in self.spaced)
        return [Layer(side * offset, side) for side in ((-1, 1) if section.back_to_back else (self.sides[name],))]

    def of_splice(self, splice: Splice) -> list[Layer]:
        if (plates := splice.plates) is None:
            return []
        sections = [self.set_out.limbs[name].section for name in splice.limbs]
        box = max((width_of(section) for section in sections if section.closed), default=0.0)
        host, t, half = self.host(splice), plates.thickness, self.gap / 2
        if self._paired(splice) and not box:
            crowded = self.cleat or any(self.host(own) is splice for own in self.set_out.splices)
            if host and host.plates:  # inside the joint's plate on the far web
                return [Layer(half - host.plates.thickness - (number + 1) * t, 1) for number in range(plates.count)]
            if plates.count == 1 and (crowded or not all(section.back_to_back for section in sections)):
                return [Layer(half - t, 1)]
            return plate_layers(plates, True, self.gap)
        layers = plate_layers(plates, False, self.gap, self.sides[splice.limbs[0]], box)
        if host and not box and any(self._reaches(splice, name) for name in host.limbs):  # it must lie over their webs
            over = max(self.set_out.limbs[name].section.thickness for name in host.limbs)
            layers[0] = Layer(layers[0].offset + layers[0].side * over, layers[0].side)
        if splice.kind != PIN_CLEAT:  # folds would stop a cleat on the outside, so it goes under the plate
            layers[0] = Layer(layers[0].offset + layers[0].side * self.cleat, layers[0].side)
        return layers

    def _reaches(self, splice: Splice, name: str) -> bool:
        """Whether its plate passes a cut end of that member."""
        limb = self.set_out.limbs[name]
        (x_0, y_0), (u, v), half = limb.start, limb.direction, limb.section.depth / 2
        ends = (
            (limb.first_cut.at, -half),
            (limb.last_cut.at, -half),
            (limb.last_cut.at, half),
            (limb.first_cut.at, half),
        )
        return overlap(splice.outline, tuple((x_0 + x * u - y * v, y_0 + x * v + y * u) for x, y in ends)) > 0

    def of_cleat(self, name: str, splice: Splice | None = None) -> Layer:
        """Where a purlin's or a girt's cleat lies on that member, if it is beside the plates of that joint."""
        section, side = self.set_out.limbs[name].section, self.sides[name]
        plates = splice.plates if splice else None
        if section.closed:
            return Layer(-width_of(section) / 2, -1)
        if section.back_to_back or (splice and self._paired(splice)):
            return Layer(-self.gap / 2 + self.cleat + (plates.thickness if plates and plates.count == 2 else 0.0), -1)
        behind = _stack(splice) if splice and splice.kind == PIN_CLEAT else 0.0
        return Layer(side * (self.gap / 2 + self.cleat * (name in self.spaced) - behind), -side)


def _stack(splice: Splice | None) -> float:
    return splice.plates.count * splice.plates.thickness if splice and splice.plates else 0.0
