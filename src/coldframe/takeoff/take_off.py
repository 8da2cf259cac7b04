"""Everything that is cut, drilled and bolted for a joint, a frame or a building."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

from coldframe.model import Model
from coldframe.takeoff.buildings.building import build_building
from coldframe.takeoff.fasteners import FastenerLine, fastener_lines
from coldframe.takeoff.footings import FootingType, footing_types
from coldframe.takeoff.frames.framing import Framing
from coldframe.takeoff.frames.layers import Layers
from coldframe.takeoff.frames.set_out import frame_set_out, joint_set_out
from coldframe.takeoff.frames.webs import stitch_pairs
from coldframe.takeoff.marks import Part, parts_of
from coldframe.takeoff.parts.assembly import Assembly, Problem
from coldframe.takeoff.parts.pieces import PURLIN, Detail, Fastener, Piece
from coldframe.takeoff.parts.rods import Rod
from coldframe.takeoff.weldments import Weldment, weldments_of


@dataclass(frozen=True, eq=False)
class TakeOff:
    """Its quantities are for the whole building, for one lone frame, or for one lone joint."""

    assembly: Assembly
    framings: tuple[Framing, ...]

    @cached_property
    def parts(self) -> list[Part]:
        return parts_of(self.assembly)

    @cached_property
    def fasteners(self) -> list[FastenerLine]:
        rods = [piece.shape for piece in self.assembly.pieces if isinstance(piece.shape, Rod)]
        return fastener_lines(self.assembly.fasteners, rods, self.assembly.system)

    @cached_property
    def footings(self) -> list[FootingType]:
        return footing_types(self.assembly.foundations)

    @cached_property
    def weldments(self) -> list[Weldment]:
        return weldments_of(self.assembly.welded, self.part_of)

    @cached_property
    def weldment_of(self) -> dict[Piece, Weldment]:
        return {piece: weldment for weldment in self.weldments for own in weldment.each for piece in own.pieces}

    @cached_property
    def fasteners_through(self) -> dict[Piece, list[Fastener]]:
        through: dict[Piece, list[Fastener]] = defaultdict(list)
        for fastener in self.assembly.fasteners:
            for ply in fastener.plies:
                through[ply.piece].append(fastener)
        return through

    @cached_property
    def details(self) -> list[Detail]:
        through = self.fasteners_through

        def whole(detail: Detail) -> Detail:
            fasteners = tuple(dict.fromkeys(own for piece in detail.pieces for own in through[piece]))
            bolted = (ply.piece for fastener in fasteners for ply in fastener.plies)
            return replace(detail, pieces=tuple(dict.fromkeys((*detail.pieces, *bolted))), fasteners=fasteners)

        return [whole(detail) if detail.typical else detail for detail in self.assembly.details]

    @property
    def is_clad(self) -> bool:
        return any(piece.kind == PURLIN for piece in self.assembly.pieces)

    @cached_property
    def part_of(self) -> dict[Piece, Part]:
        return {piece: part for part in self.parts for piece in part.pieces}

    def marks_of(self, name: str) -> tuple[str, ...]:
        """Of a member, a joint or a part of the model, such as "left_column", "eaves" or "purlins"."""
        return tuple(part.mark for part in self.parts if any(name in piece.where.names for piece in part.pieces))

    @property
    def mass(self) -> float:
        """Of all the parts, in kg."""
        return sum(part.mass * part.quantity for part in self.parts)

    @cached_property
    def problems(self) -> list[str]:
        """Why it cannot be built, in sentences."""
        return [problem.sentence for problem in self.worst_problems]

    @cached_property
    def worst_problems(self) -> list[Problem]:
        """Of like problems only the worst is given."""
        worst: dict[tuple[str, str], Problem] = {}
        for problem in sorted(self.assembly.problems, key=lambda own: -(own.amount or inf)):
            worst.setdefault((problem.where.use, problem.what), problem)
        return list(worst.values())


def take_off(model: Model, system: str | None = None) -> TakeOff:
    """`system` is "si" or "us"; left out, it is the model's. It changes how sizes are named, and nothing else."""
    assembly = Assembly(model.standard, model.units, system or model.units)
    if model.building is not None:
        return TakeOff(assembly, build_building(assembly, model, model.building))
    if model.joint is not None:
        framing = Framing(assembly, Layers(joint_set_out(model.joint.joint, model.joint.geometry)), 0.0, "joint")
        framing.place()
        framing.bolt_up()
    elif model.frame is not None:
        framing = Framing(assembly, Layers(frame_set_out(model.frame)), 0.0, "frame")
        framing.place()
        framing.bolt_up()
        stitch_pairs(assembly)
    else:
        raise model.refuse(
            "there is nothing to cut: drawings and cut lists are of a [building], a [frame] or a [joint]"
        )
    return TakeOff(assembly, (framing,))
