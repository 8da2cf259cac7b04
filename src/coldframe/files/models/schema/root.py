"""The top level of a model file."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

from coldframe.errors import InputError, within
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.design import FOR_BUILDINGS, DesignTable
from coldframe.files.models.schema.frames.assembly import build_frame
from coldframe.files.models.schema.frames.frame import FrameTable
from coldframe.files.models.schema.frames.loads import CombinationTable, LoadTable, refuse_stray_companions
from coldframe.files.models.schema.lap_test import LapTestTable
from coldframe.files.models.schema.lone import ActionsTable, MemberTable, held_as_simulated, read_lone_joint
from coldframe.files.models.schema.project import ProjectTable
from coldframe.files.models.schema.sections import MaterialTable
from coldframe.files.models.schema.simulation import SimulationTable
from coldframe.files.models.schema.table import Table, Text
from coldframe.files.typed_values import Field
from coldframe.frames.frame import Frame
from coldframe.frames.loads import Load, applied_forces
from coldframe.model import Model, Options
from coldframe.standards.protocol import Combination, Standard
from coldframe.standards.registry import standard

if TYPE_CHECKING:
    from coldframe.buildings.building import Building
    from coldframe.purlins.line import LonePurlins

MAX_COMBINATIONS = 200


class AnalysisTable(Table):
    order: Literal["second", "first"] = "second"
    """At second order, the loads act on the deflected frame."""
    resistance: Literal["design", "nominal"] = "design"
    """Nominal leaves out the safety factors, to compare with a test."""
    sway_imperfection: bool = True
    """The standard's sway imperfection, with any reduced stiffness that it pairs with it."""
    bolt_slip: bool = False
    """Count the bolts' slip in their clearance holes against the deflection limits."""
    method: str | None = None
    """For AISI S100: "LRFD" (default) or "ASD"."""


class RootTable(Table):
    format: int
    """The version of the file's format, which is 1."""
    title: Text = ""
    """The job's name. Default: the file's name."""
    standard: str
    """The design standard, which also sets the loading code and the combinations."""
    units: Literal["si", "us"] = "si"
    """The units in which results are shown."""
    project: ProjectTable | None = None
    """The title block of the report and the drawings."""
    analysis: AnalysisTable | None = None
    """How the frame is analysed."""
    partial_factors: dict[str, float] | None = None
    """For the Eurocode: the values of a national annex."""
    materials: Annotated[dict[str, MaterialTable], Field(max_length=100)] = {}
    """The steels."""
    sections: Annotated[dict[str, Any], Field(max_length=200)] = {}
    """The cross-sections. A catalogue's section can also be named where it is used."""
    frame: FrameTable | None = None
    """The portal frame's shape, members and restraints."""
    building: dict[str, Any] | None = None
    """The building's length, bays and doors."""
    site: dict[str, Any] | None = None
    """What sets a building's wind and snow."""
    joints: dict[str, Any] = {}
    """The frame's joints and bases."""
    footings: dict[str, Any] = {}
    """The concrete under each kind of base."""
    soil: dict[str, Any] | None = None
    """The ground under the footings."""
    bracing: Annotated[dict[str, Any], Field(max_length=50)] = {}
    """The diagonals and struts that carry wind along the building."""
    loads: Annotated[dict[str, LoadTable], Field(max_length=50)] = {}
    """The load cases. In a building they are added to those of the site."""
    combinations: Annotated[dict[str, CombinationTable], Field(max_length=MAX_COMBINATIONS)] = {}
    """Your own. They replace the standard's for a frame, and are added to them for a building."""
    joint: dict[str, Any] | None = None
    """One joint, to check or test by itself."""
    actions: ActionsTable | None = None
    """The factored forces on that joint, or on a member."""
    member: MemberTable | None = None
    """One member, to check or test by itself."""
    purlins: dict[str, Any] | None = None
    """A building's purlins, or one line to check by itself."""
    girts: dict[str, Any] | None = None
    """The rails that carry the side walls' sheeting."""
    end_girts: dict[str, Any] | None = None
    """The rails that carry the end walls' sheeting."""
    posts: dict[str, Any] | None = None
    """The posts of the end walls."""
    doors: dict[str, Any] | None = None
    """The jambs and headers of the openings."""
    lap_test: LapTestTable | None = None
    """One bolt through one strip, to simulate."""
    design: DesignTable | None = None
    """What the search may choose from."""
    simulation: SimulationTable | None = None
    """Choices for the shell model."""

    def build(self, document: dict[str, Any], path: Path | None, like: Model | None = None) -> Model:
        self._refuse_strays()
        analysis = self.analysis or AnalysisTable()
        context = Context(self._standard(analysis), path.parent if path else Path(), paired=self._paired)
        for name, material in self.materials.items():
            with within(f"materials.{name}"):
                context.materials[name] = material.build(name, context.standard.modulus)
        for name, table in self.sections.items():
            with within(f"sections.{name}"):
                context.sections[name] = context.read_section(table, name)
        self._read_footings(context)
        building = self._building(context, document, like)
        frame = build_frame(self.frame, self.joints, context) if self.frame and not building else None
        if self.bracing and not building:
            frame = self._braced(frame, context)
        loads = self._loads(frame) if frame or "purlins" in self._subjects else {}
        purlins = self._purlins(loads, context)
        with within("joint"):
            joint = None if self.joint is None else read_lone_joint(self.joint, self.actions, context)
        with within("member"):
            member = self.member.build(self.actions, context) if self.member else None
        with within("lap_test"):
            lap_test = self.lap_test.build(context) if self.lap_test else None
        with within("simulation"):
            simulation = (self.simulation or SimulationTable()).build(next(iter(self._subjects), None), context)
        joint = joint and held_as_simulated(joint, simulation)
        return Model(
            title=self.title or (path.stem if path else "Untitled"),
            standard=context.standard,
            options=Options(analysis.order, analysis.resistance, analysis.sway_imperfection, analysis.bolt_slip),
            sections=context.sections,
            building=building,
            frame=frame,
            loads=tuple(loads.values()),
            combinations=() if building else self._combinations(loads, context.standard, purlins),
            joint=joint,
            member=member,
            purlins=purlins,
            lap_test=lap_test,
            simulation=simulation,
            units=self.units,
            project=self.project.texts if self.project else {},
            logo=self.project.read_logo(context.folder) if self.project else None,
            path=path,
            document=document,
        )

    @property
    def _paired(self) -> bool:
        main = self.joints.get("eaves"), self.joints.get("apex"), self.joint
        joints = [table for table in main if isinstance(table, dict)]
        return any(str(table.get("type")).strip().lower() == "bracket" and table.get("count") == 2 for table in joints)

    @property
    def _subjects(self) -> list[str]:
        keys = ("frame", "joint", "member", *["purlins"] * (self.building is None), "lap_test")
        return [key for key in keys if getattr(self, key) is not None]

    def _refuse_strays(self) -> None:
        """A table that would be ignored is more likely a mistake."""
        subjects = self._subjects
        if len(subjects) > 1:
            raise InputError(f"a file describes one thing, and this one also has [{subjects[0]}]", subjects[1])
        for key in ("joints",) if "purlins" in subjects else ("joints", "loads", "combinations"):
            if getattr(self, key) and "frame" not in subjects:
                raise InputError("this belongs to a [frame], and the file has none", key)
        if self.actions and not {"joint", "member"} & set(subjects):
            raise InputError("this belongs to a [joint] or a [member], and the file has neither", "actions")

    def _read_footings(self, context: Context) -> None:
        if not self.footings and self.soil is None:
            return
        if not self.footings and self.building is None:
            raise InputError("this belongs to [footings], and the file has none", "soil")
        if self.frame is None:
            raise InputError("this belongs to a [frame], and the file has none", "footings")
        from coldframe.files.models.schema.fixings.footings import read_footings

        context.footings.update(read_footings(self.footings, self.soil, self.building))

    def _braced(self, frame: Frame | None, context: Context) -> Frame:
        if frame is None:
            raise InputError("a panel under a given force belongs to a lone [frame]", "bracing")
        from coldframe.files.models.schema.fixings.bracing import read_bracing

        return replace(frame, bracing=read_bracing(self.bracing, frame, context))

    def _building(self, context: Context, document: dict[str, Any], like: Model | None) -> "Building | None":
        if self.building is None:
            tables = ((key, getattr(self, key)) for key in ("site", "girts", "end_girts", "posts", "doors"))
            in_design = ((f"design.{key}", getattr(self.design, key, None)) for key in FOR_BUILDINGS)
            for key, value in (*tables, *in_design):
                if value is not None:
                    raise InputError("this belongs to a [building], and the file has none", key)
            return None
        if self.frame is None:
            raise InputError("a building needs a [frame], with its span, eaves_height and pitch", "building")
        from coldframe.files.models.schema.buildings.assembly import build_building, with_typed  # a frame needs none

        building = build_building(document, self.frame, context, like)
        return with_typed(building, self.loads, self.combinations)

    def _purlins(self, loads: dict[str, Load], context: Context) -> "LonePurlins | None":
        if "purlins" not in self._subjects:
            return None
        from coldframe.files.models.schema.purlins import PurlinsTable  # a frame needs none

        with within("purlins"):
            table = PurlinsTable.read(self.purlins)
        return table.build(loads, context)

    def _standard(self, analysis: AnalysisTable) -> Standard:
        try:
            return standard(self.standard, analysis.method, analysis.resistance == "nominal", self.partial_factors)
        except InputError as error:
            error.key = "analysis.method" if error.key == "method" else error.key
            raise

    def _loads(self, frame: Frame | None) -> dict[str, Load]:
        loads: dict[str, Load] = {}
        for name, table in self.loads.items():
            with within(f"loads.{name}"):
                loads[name] = table.build(name)
                if frame:
                    applied_forces(frame.graph, frame.spacing, loads[name])
        refuse_stray_companions(loads)
        return loads

    def _combinations(
        self, loads: dict[str, Load], standard: Standard, purlins: "LonePurlins | None"
    ) -> tuple[Combination, ...]:
        combinations = []
        for name, table in self.combinations.items():
            with within(f"combinations.{name}"):
                combinations.append(table.build(name, loads))
        if loads and not combinations:
            combinations += standard.combinations(tuple(load.case for load in loads.values()))
            combinations = purlins.usual(combinations) if purlins else combinations
        if len(combinations) > MAX_COMBINATIONS:
            raise InputError(f"these loads make more combinations than the limit of {MAX_COMBINATIONS}", "loads")
        return tuple(combinations)
