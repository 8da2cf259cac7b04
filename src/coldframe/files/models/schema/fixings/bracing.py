"""[bracing.NAME] of a lone frame: one braced panel, under a force that the file gives."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any

from coldframe.errors import InputError, within
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.fixings.cleats import Grade, refuse_odd_plate
from coldframe.files.models.schema.frames.frame import refuse_small
from coldframe.files.models.schema.joints.bolts import Bolts
from coldframe.files.models.schema.table import ForceLimit, Measured, Size, Span, Table
from coldframe.files.typed_values import Field
from coldframe.frames.frame import Frame
from coldframe.joints.bolted_web import Plates
from coldframe.joints.bracing.cross_brace import BracingStrut, CrossBrace, LoadedBrace, Panel
from coldframe.joints.bracing.diagonals import BoltLine, Diagonal, Strap
from coldframe.kinds import LENGTH
from coldframe.standards.anchors.anchor import anchor_rod
from coldframe.standards.bolts import bolt
from coldframe.standards.protocol import Ply

OnStrap = Annotated[float, Measured(LENGTH, "mm", most=500)]


class PlyTable(Table):
    thickness: Size
    """The thickness of the steel, without its coating."""
    material: str
    """Its steel."""

    def ply(self, context: Context) -> Ply:
        refuse_odd_plate(self.thickness)
        return Ply(self.thickness, context.material(self.material), "outside")


class StrapTable(PlyTable):
    width: OnStrap
    """The width of the flat strap."""


class RodTable(Table):
    size: str
    """The size, such as "M16" or "5/8 in"."""
    grade: Grade
    """The grade, such as "4.6" or "A307"."""


class BoltLineTable(RodTable):
    count: Annotated[int, Field(ge=2, le=8)]
    """The number of bolts at each end, in one line."""
    pitch: OnStrap | None = None
    """The distance between the bolts. Default: 3.5 diameters."""
    end_distance: OnStrap | None = None
    """The distance from the last bolt to the strap's end. Default: 2.5 diameters."""
    hole: Size | None = None
    """The diameter of each hole. Default: a standard hole."""
    washers: bool = True
    """Whether there are washers under both head and nut."""

    def build(self) -> BoltLine:
        line = BoltLine(bolt(self.size, self.grade, self.hole, self.washers), self.count, self.pitch, self.end_distance)
        if line.pitch <= line.bolt.hole:
            raise InputError("the holes overlap", "pitch")
        if line.end_distance <= line.bolt.hole / 2:
            raise InputError("the holes would break through the end", "end_distance")
        return line


def read_diagonal(strap: StrapTable, rod: RodTable | None, bolts: BoltLineTable, context: Context) -> Diagonal:
    with within("bolts"):
        line = bolts.build()
    with within("strap"):
        flat = strap.ply(context)
        if strap.width <= line.bolt.hole:
            raise InputError("the strap is no wider than its holes", "width")
    with within("rod"):
        threaded = anchor_rod(rod.size, rod.grade) if rod else None
    return Diagonal(Strap(strap.width, flat.thickness, flat.material), line, threaded)


class StrutTable(Table):
    section: str
    """The strut's section."""
    cleat: PlyTable
    """The plate that each end is bolted to. A box has one on each side."""
    bolts: Bolts
    """The bolts at each end."""

    def build(self, context: Context) -> BracingStrut:
        with within("cleat"):
            ply = self.cleat.ply(context)
        section = replace(context, paired=False).section(self.section)
        strut = BracingStrut(section, self.bolts, Plates(ply.thickness, ply.material, 2 if section.closed else 1))
        strut.bolted_web  # noqa: B018 (it refuses bolts that do not fit)
        return strut


class BracingTable(Table):
    force: ForceLimit
    """The ultimate shear on the panel, along its strut. Under ASD, that of the ASD combinations."""
    bay: Span | None = None
    """The panel's length along the force. Default: the frames' spacing."""
    height: Span | None = None
    """The panel's size across the force. Default: the eaves height."""
    strap: StrapTable
    """The flat strap that forms each diagonal. With a rod, it is the lug at each end."""
    rod: RodTable | None = None
    """A round rod as each diagonal."""
    bolts: BoltLineTable
    """The bolts at each end of a diagonal."""
    support: PlyTable | None = None
    """What the diagonals are bolted to. Default: one sheet of the column or the rafter, whichever is weaker."""
    strut: StrutTable | None = None
    """The member that carries the force along the building to the diagonals."""

    def build(self, frame: Frame, context: Context) -> LoadedBrace:
        if (bay := self.bay or frame.spacing) is None:
            raise InputError("give this, or the frame's spacing", "bay")
        panel = Panel(bay, self.height or frame.eaves_height)
        refuse_small(panel.bay, "bay")
        refuse_small(panel.height, "height")
        diagonal = read_diagonal(self.strap, self.rod, self.bolts, context)
        with within("support"):
            support = self.support.ply(context) if self.support else _weakest_sheet(frame)
        with within("strut"):
            strut = self.strut.build(context) if self.strut else None
        return LoadedBrace(CrossBrace(panel, diagonal, support, strut), self.force)


def _weakest_sheet(frame: Frame) -> Ply:
    sections = (own.section_at(0) for own in frame.members if own.part in ("column", "rafter"))
    weakest = min(sections, key=lambda section: section.thickness * section.material.fu)
    return Ply(weakest.thickness, weakest.material, "outside")


def read_bracing(tables: Mapping[str, Any], frame: Frame, context: Context) -> dict[str, LoadedBrace]:
    panels = {}
    for name, table in tables.items():
        with within(f"bracing.{name}"):
            if not re.fullmatch(r"[\w -]{1,40}", name):
                raise InputError("name a panel with up to 40 letters, digits, spaces and dashes")
            panels[name] = BracingTable.read(table).build(frame, context)
    return panels
