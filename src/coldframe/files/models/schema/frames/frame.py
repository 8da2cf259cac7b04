"""[frame]: its main bay, and a table for each form that adds to it."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf, radians
from typing import Annotated, Literal

from coldframe.errors import InputError, within
from coldframe.files.models.schema.frames.limits import LimitsTable
from coldframe.files.models.schema.frames.restraints import Base, FlyBraceTable, Restraints
from coldframe.files.models.schema.frames.tapers import Profiles, StationTable
from coldframe.files.models.schema.table import Angle, Gap, Span, Table
from coldframe.files.typed_values import Field
from coldframe.frames.forms.apex_brace import with_apex_brace
from coldframe.frames.forms.knee_braces import with_knee_braces
from coldframe.frames.forms.lean_to import with_lean_to
from coldframe.frames.forms.portal import gable, mono_pitch
from coldframe.frames.forms.prop import with_prop
from coldframe.frames.frame import Restraint
from coldframe.frames.graph import Graph

STEEPEST = radians(60.001)
SMALLEST = 300.0  # mm, of a building's dimensions


@dataclass(frozen=True)
class Part:
    """What the file says of like members or braces. `sections` is None where the size is left out."""

    sections: str | tuple[StationTable, ...] | None
    restraint: Restraint | None = None


class FormTable(Table):
    """A table of [frame] that adds to its graph. `key` is where it stands in [frame]."""

    def add_to(self, graph: Graph, key: str) -> Graph:
        raise NotImplementedError

    def parts(self, key: str, frame: "FrameTable") -> dict[str, Part]:
        """By the key of each one's section."""
        raise NotImplementedError


class BraceTable(FormTable):
    section: str | None = None
    """The brace's section."""

    def parts(self, key: str, frame: "FrameTable") -> dict[str, Part]:
        return {f"{key}.section": Part(self.section)}


class KneeBraceTable(BraceTable):
    drop: Span
    """The distance down the column from the eaves."""
    reach: Span
    """The distance along the rafter from the eaves."""

    def add_to(self, graph: Graph, key: str) -> Graph:
        return with_knee_braces(graph, f"{key}.section", self.drop, self.reach)


class ApexBraceTable(BraceTable):
    reach: Span
    """The distance along each rafter from the apex."""

    def add_to(self, graph: Graph, key: str) -> Graph:
        return with_apex_brace(graph, f"{key}.section", self.reach)


class LeanToTable(FormTable):
    side: Literal["left", "right"]
    """The main column that it leans on."""
    span: Span
    """The distance from the main column's axis to that of its own."""
    pitch: Angle
    """The slope of its roof, which falls away from the main column."""
    drop: Gap = 0.0
    """The distance from the main eaves down to its rafter's axis."""
    rafter: Profiles | None = None
    """A section; or for a taper, the sections from its own eaves to the main column."""
    column: Profiles | None = None
    """The section of its own column."""
    base: Base = 0.0
    """"pinned", "fixed" or a rotational stiffness."""
    column_restraint: Restraints | None = None
    """Its column's restraint, where it differs from the main columns'."""
    rafter_restraint: Restraints | None = None
    """Its rafter's restraint, where it differs from the main rafters'. Distances run from the lean-to's own eaves."""

    def add_to(self, graph: Graph, key: str) -> Graph:
        refuse_small(self.span, "span")
        refuse_steep(self.pitch)
        return with_lean_to(graph, key, self.side, self.span, self.pitch, self.drop, self.base)

    def parts(self, key: str, frame: "FrameTable") -> dict[str, Part]:
        return {
            f"{key}.rafter": Part(self.rafter, self.rafter_restraint or frame.rafter_restraint or frame.restraint),
            f"{key}.column": Part(self.column, self.column_restraint or frame.column_restraint or frame.restraint),
        }


class PropTable(FormTable):
    section: str | None = None
    """The prop's section."""
    x: Span | None = None
    """Its distance from the left column. Default: under the apex, or at mid-span."""
    restraint: Restraints = Restraint()
    """The sideways restraint of its flanges. Distances run from its top. Default: none."""

    def add_to(self, graph: Graph, key: str) -> Graph:
        return with_prop(graph, f"{key}.section", self.x)

    def parts(self, key: str, frame: "FrameTable") -> dict[str, Part]:
        return {f"{key}.section": Part(self.section, self.restraint)}


class FrameTable(Table):
    span: Span
    """The distance between the columns' axes."""
    eaves_height: Span
    """The height at which the column's and rafter's axes meet. Where the two eaves differ, it is the left one."""
    right_eaves_height: Span | None = None
    """The right eaves' height of a duo-pitch frame, where it differs."""
    pitch: Angle
    """The slope of the roof."""
    roof: Literal["duo-pitch", "mono-pitch"] = "duo-pitch"
    """A duo-pitch roof has a ridge. A mono-pitch roof rises to the right."""
    spacing: Span | None = None
    """The distance between frames, on which pressures act."""
    base: Base = 0.0
    """"pinned", "fixed" or a rotational stiffness."""
    column: Profiles | None = None
    """A section; or for a taper, the sections from the base to the eaves."""
    rafter: Profiles | None = None
    """A section; or for a taper, the sections from the eaves to the apex."""
    restraint: Restraints = Restraint()
    """What holds the flanges sideways: "full", a spacing, or { outer, inner }. Default: none."""
    column_restraint: Restraints | None = None
    """The columns' restraint, where it differs."""
    rafter_restraint: Restraints | None = None
    """The rafters' restraint, where it differs."""
    fly_brace: FlyBraceTable | None = None
    """What each fly brace is. Without it, their forces are given and they are not checked."""
    knee_brace: KneeBraceTable | None = None
    """A pin-ended strut from each column to its rafter."""
    apex_brace: ApexBraceTable | None = None
    """A pin-ended tie between the two rafters."""
    prop: PropTable | None = None
    """A pin-ended post under the roof."""
    lean_tos: Annotated[list[LeanToTable], Field(max_length=2)] = []
    """The lean-tos, at most one on each side."""
    deflection_limits: LimitsTable | None = None
    """The limits on deflection under the service combinations."""

    def graph(self) -> Graph:
        """It needs no sections and no joints."""
        graph = self._main_bay()
        for key, form in self._forms():
            with within(key):
                graph = form.add_to(graph, key)
        return graph

    def parts(self) -> dict[str, Part]:
        parts = {
            "column": Part(self.column, self.column_restraint or self.restraint),
            "rafter": Part(self.rafter, self.rafter_restraint or self.restraint),
        }
        return parts | {name: part for key, form in self._forms() for name, part in form.parts(key, self).items()}

    def _main_bay(self) -> Graph:
        for key in ("span", "eaves_height", "right_eaves_height", "spacing"):
            refuse_small(getattr(self, key) or inf, key)
        refuse_steep(self.pitch)
        if self.roof == "duo-pitch":
            right = self.right_eaves_height or self.eaves_height
            return gable(self.span, self.eaves_height, right, self.pitch, self.base)
        if self.right_eaves_height:
            raise InputError("a mono-pitch frame's high eaves follows from its pitch", "right_eaves_height")
        return mono_pitch(self.span, self.eaves_height, self.pitch, self.base)

    def _forms(self) -> Iterator[tuple[str, FormTable]]:
        for key, value in vars(self).items():
            if isinstance(value, FormTable):
                yield key, value
            elif isinstance(value, list):
                yield from ((f"{key}[{n}]", own) for n, own in enumerate(value, 1) if isinstance(own, FormTable))


def refuse_small(dimension: float, key: str) -> None:
    if dimension < SMALLEST:
        raise InputError(f"{dimension:g} mm is too small for a building; check the unit", key)


def refuse_steep(pitch: float) -> None:
    if pitch > STEEPEST:
        raise InputError("a roof steeper than 60° is out of scope; check the unit", "pitch")
