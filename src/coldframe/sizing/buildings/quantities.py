"""What a whole building is made of, in the units by which it is priced."""

from coldframe.buildings.pieces.records import Fixing, Layout, Piece
from coldframe.checks.buildings.building import BuildingVerdict
from coldframe.frames.frame import Frame
from coldframe.frames.pins import pins_of
from coldframe.joints.bases.cleat import BaseCleat
from coldframe.joints.cleats.tee import BOLTS, TeeCleat
from coldframe.joints.joint import BoltedJoint
from coldframe.sections.section import Section
from coldframe.sizing.buildings.brief import sheet_of
from coldframe.sizing.fixings.pins import pin_quantities
from coldframe.sizing.fixings.stock import Quantities, fastener_mass, of_bolts, of_members


def quantities_of(verdict: BuildingVerdict) -> Quantities:
    layout, building = verdict.layout, verdict.model.building
    assert building is not None and building.frame is not None
    sheets = {sheet_of(own.section) for own in layout.pieces if isinstance(own.section, Section)}
    members = sum(map(_piece, layout.pieces), Quantities(sections=len(sheets), concrete=layout.concrete))
    return members + _joints(building.frame) * len(layout.frames) + _fixings(layout)


def costs_of(quantities: Quantities, rates: Quantities) -> dict[str, float]:
    return {name: amount * getattr(rates, name) for name, amount in vars(quantities).items()}


def _piece(piece: Piece) -> Quantities:
    if isinstance(piece.section, Section):
        return of_members(piece.section, piece.length, 1)
    return Quantities(steel=piece.mass, pieces=1)


def _joints(frame: Frame) -> Quantities:
    """Of one frame, without its bases."""
    total = sum((pin_quantities(own.cleat, own.meeting) for own in pins_of(frame) if own.cleat), Quantities())
    for corner in frame.corners:
        if isinstance(joint := corner.joint, BoltedJoint):
            total += Quantities(plates=corner.mass)
            total += sum((of_bolts(own.bolt, own.count) for own in map(joint.group, (0, 1))), Quantities())
    return total


def _fixings(layout: Layout) -> Quantities:
    """Pieces that share a cleat or a lap have it once between them."""
    fixings = [fixing for piece in layout.pieces for fixing in piece.fixings]
    shared = {fixing.name: fixing for fixing in fixings}
    in_pieces = {(fixing.name, fixing.at if fixing.by == "tee" else None): fixing for fixing in fixings}
    bolts = sum((of_bolts(own.bolt, own.count) for own in in_pieces.values()), Quantities())
    return sum(map(_cleat, shared.values()), bolts)


def _cleat(fixing: Fixing) -> Quantities:
    """With what holds it to its support."""
    cleat, plate = fixing.cleat, Quantities(plates=fixing.mass)
    if isinstance(cleat, BaseCleat):
        rods = cleat.anchors * fastener_mass(cleat.anchor.bolt, cleat.anchor.embedment)
        return plate + Quantities(welds=cleat.shape == "tee", anchors=cleat.anchors, fasteners=rods)
    if isinstance(cleat, TeeCleat):
        return plate + Quantities(welds=1) + of_bolts(cleat.bolt, BOLTS)
    return plate + of_bolts(cleat.bolt, cleat.count) if cleat else plate
