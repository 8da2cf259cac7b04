"""[simulation]: how `coldframe simulate` tests the file's member, joint or frame."""

from pathlib import Path
from typing import Annotated, Any, Literal

from coldframe.errors import InputError
from coldframe.files.models.named_files import file_name
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.frames.restraints import Restraints
from coldframe.files.models.schema.table import Angle, Count, ForceLimit, Gap, Size, Span, Table, Text
from coldframe.files.typed_values import Field
from coldframe.model import SimulationOptions
from coldframe.seismic.protocols import LoadingProtocol, aisc_341

_MESH = ("element_size", "steel", "imperfection", "drop")
_BOLTED = (*_MESH, "bolt_law", "bolt_curve", "radius_of_influence", "elastic", "symmetry", "brace_spacing", "rig")
_SETUP = (*_BOLTED, "kinematic", "shear_span", "plate_may_fail", "one_leg", "restraint", "column_restraint")
_CYCLES = ("protocol", "up_to", "amplitudes", "cycles")
_TAKES = {
    "a [member]": (*_MESH, "rig"),
    "a shell model of a [joint]": (*_SETUP, *_CYCLES, "resistance_factor"),
    "the bolt-group solver": ("solver", *_CYCLES, "shear_span", "slip_force", "clearance"),
    "a [frame]": (*_BOLTED, "combination", "resistance_factor"),
}


class SimulationTable(Table):
    solver: Literal["shell", "bolt-group"] = "shell"
    """For a joint: "bolt-group" is a quick model with only slip and bearing between rigid plates."""
    rig: Literal["uniform", "cantilever", "building", "laboratory"] = "uniform"
    """For a member: "cantilever" gives its rotation capacity and its class by behaviour. A joint or frame is held as
    in a "building" or a "laboratory". Default: a building, but for fully restrained brackets and a member-end."""
    restraint: Restraints | None = None
    """A joint's purlins and fly braces, by distance from the corner. Default: both, three depths past the plates."""
    column_restraint: Restraints | None = None
    """The column's girts and fly braces, where they differ."""
    combination: Text | None = None
    """The combination under which a frame is tested. Default: the ultimate one that the equations find most
    critical."""
    element_size: Size | None = None
    """The size of the mesh. Default: a fourteenth of the section's widest wall."""
    steel: Literal["rounded", "bilinear", "elastic-plastic", "ramberg-osgood", "gardner-yun"] = "rounded"
    """The stress-strain curve. Rounded yields gradually up to fy, bilinear all at once; both then harden at E/100."""
    imperfection: Annotated[float, Field(ge=-10, le=10)] | None = None
    """A multiple of the usual amplitudes. A negative one turns the shapes over. Default: 1."""
    drop: Annotated[float, Field(ge=0.03, le=0.9)] | None = None
    """The test ends this share below its peak. Default: 0.2 for a member, 0.05 for a joint or frame, 0.3 in cycles."""
    bolt_law: Literal["fisher", "linear"] = "fisher"
    """How a hole stretches under its bolt."""
    bolt_curve: Text | None = None
    """A table of one bolt's extension and load in one shear plane, such as a lap test's curve.csv."""
    radius_of_influence: Size | None = None
    """The radius of the disc of sheet that a bolt grips. Default: the bolt's radius."""
    elastic: Annotated[list[Text], Field(max_length=20)] = []
    """Parts that may not yield, to isolate another: "members", "plates", "column", "apex bracket"."""
    symmetry: bool = True
    """Let half stand for the whole, where that hides no mode."""
    one_leg: bool = False
    """For a study of corners in pure bending: model one leg and take the other as its mirror image. That is over
    twice as quick, and hides any mode in which the two legs buckle opposite ways."""
    brace_spacing: Gap | None = None
    """The spacing of the sideways supports of a fully restrained member; zero is all along. Default: the rig's own."""
    shear_span: Span | None = None
    """For a member-end: load it as a cantilever, this far from its bolt group's centre."""
    plate_may_fail: bool = False
    """Whether a member-end's plate may bend and yield. Otherwise it is rigid."""
    protocol: Literal["monotonic", "aisc-341", "own"] = "monotonic"
    """For a joint: one push to failure, or cycles."""
    up_to: Angle | None = None
    """The last amplitude of "aisc-341". Default: 0.06 rad."""
    amplitudes: Annotated[list[Angle], Field(max_length=200)] = []
    """The rotations of your own protocol, in turn."""
    cycles: Annotated[list[Count], Field(max_length=200)] = []
    """The number of cycles at each of those amplitudes. Default: one."""
    kinematic: Annotated[float, Field(ge=0, le=1)] | None = None
    """The share of the hardening that moves the yield surface in a cyclic test. Default: 0.5."""
    slip_force: ForceLimit | None = None
    """For the bolt-group solver: one bolt's friction, on all its faces. Default: none."""
    clearance: Gap | None = None
    """For the bolt-group solver: a bolt's travel either way before it bears. Default: the hole's oversize."""
    resistance_factor: Annotated[float, Field(ge=0.3, le=0.95)] | None = None
    """The factor φ on a simulated peak, in a frame's verdict and in `check --simulate`. Default: a calibrated one for
    brackets and for members beside their bolts, 0.5 for side plates and gussets, and 0.8 for a frame with no bolted
    joint."""

    def build(self, subject: str | None, context: Context) -> SimulationOptions:
        """`subject` is the table that the file describes."""
        fields = type(self).model_fields
        given: dict[str, Any] = {key: value for key, value in vars(self).items() if value != fields[key].default}
        self._refuse_strays(subject, given)
        if self.imperfection == 0:
            raise InputError("a perfect specimen overstates its strength; give a multiple such as 0.1", "imperfection")
        choices = {key: tuple(v) if isinstance(v, list) else v for key, v in given.items() if key in _SETUP}
        if subject == "member":
            choices.pop("rig", None)
        path = self._curve_file(context)
        if path is not None:
            del choices["bolt_curve"]
            choices["bolt_law"] = _bolt_law(path)
        return SimulationOptions(
            bolt_curve=path,
            solver=self.solver,
            rig="cantilever" if self.rig == "cantilever" else "uniform",
            choices=choices,
            protocol=self._protocol(),
            combination=self.combination and self.combination.strip(),
            resistance_factor=self.resistance_factor,
            slip_force=self.slip_force or 0.0,
            clearance=self.clearance,
        )

    def _refuse_strays(self, subject: str | None, given: dict[str, Any]) -> None:
        """A key that would be ignored is more likely a mistake."""
        joint = "the bolt-group solver" if self.solver == "bolt-group" else "a shell model of a [joint]"
        what = joint if subject == "joint" else f"a [{subject}]" if subject else "a file of sections"
        for key in given:
            harmless = (key, given[key]) == (
                "steel",
                "bilinear",
            )  # the first release's default, which any file may state
            if key not in _TAKES.get(what, ()) and not harmless:
                takers = " or ".join(name for name, keys in _TAKES.items() if key in keys)
                raise InputError(f"this is for {takers}, and has no meaning for {what}", key)
        rigs = ("cantilever",) if subject == "member" else ("building", "laboratory")
        if "rig" in given and self.rig not in rigs:
            raise InputError(f"a [{subject}] has no {self.rig} rig; give {' or '.join(map(repr, rigs))}", "rig")
        for key, protocol in (("up_to", "aisc-341"), ("amplitudes", "own"), ("cycles", "own")):
            if key in given and self.protocol != protocol:
                raise InputError(f'this goes with protocol = "{protocol}"', key)
        if "kinematic" in given and self.protocol == "monotonic":
            raise InputError("this is for a cyclic test; give a `protocol`", "kinematic")
        if self.protocol != "monotonic" and (self.drop or 1) <= 0.2:
            raise InputError("a cyclic test's measures need a fall of over 0.2", "drop")

    def _curve_file(self, context: Context) -> Path | None:
        if self.bolt_curve is None:
            return None
        name = file_name(self.bolt_curve, "bolt_curve", "a CSV or xlsx file")
        if self.bolt_law != "fisher":
            raise InputError("give a `bolt_law` or a curve, not both", "bolt_curve")
        return context.folder / name

    def _protocol(self) -> LoadingProtocol | None:
        if self.protocol != "own":
            return aisc_341(0.06 if self.up_to is None else self.up_to) if self.protocol == "aisc-341" else None
        if max(self.amplitudes, default=0) > 0.5:
            raise InputError("a rotation is over 0.5 rad; check the unit", "amplitudes")
        return LoadingProtocol(tuple(self.amplitudes), tuple(self.cycles or [1] * len(self.amplitudes)))


def _bolt_law(path: Path) -> tuple[tuple[float, float], ...]:
    from coldframe.files.bolt_curve import read_bolt_curve  # most models need no reader of tables

    try:
        return read_bolt_curve(path)
    except InputError as error:
        raise InputError(str(error), "bolt_curve") from None
