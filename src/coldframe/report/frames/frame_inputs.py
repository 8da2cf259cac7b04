"""What a frame's report says of its inputs: geometry, joints, loads and combinations."""

from collections.abc import Iterator, Sequence
from math import degrees, dist, inf

from coldframe.frames.frame import FlyBrace, Frame, Restraint
from coldframe.frames.graph import Axis, Node, Strut, Support, sideless
from coldframe.frames.loads import LineLoad, Load, PointLoad, applied_forces
from coldframe.joints.joint import BoltedJoint
from coldframe.kinds import FORCE, LENGTH, MOMENT, ROTATIONAL_STIFFNESS, STIFFNESS
from coldframe.model import Model
from coldframe.report.document.blocks import Block, Columns, Figure, Heading, Paragraph, Table
from coldframe.report.document.quantities import Shown, exact, figures, slope, unit
from coldframe.report.frames.frame_drawings import load_diagram
from coldframe.report.verdicts.summary import words
from coldframe.sections.section import Section
from coldframe.sections.taper import Profile
from coldframe.sections.trade_names import paired_name

OUTLINE = (
    "Span",
    "Eaves height",
    "Roof",
    "Frames at",
    "Deflection limits",
)  # the facts that a building gives elsewhere
BESIDE = 12  # rows of a load's table that fit beside its diagram


def outline(frame: Frame, system: str) -> str:
    """Such as "12 m span, 4 m to the eaves and 10° pitch"."""
    span, eaves = (exact(round(length, 1), "span", system) for length in (frame.span, frame.eaves_height))
    return f"{span} span, {eaves} to the eaves and {slope(frame.pitch, system)} pitch"


def restraint_marks(frame: Frame) -> str:
    """For the caption of an elevation that has any."""
    flanges = ((own, flange) for own in frame.members for flange in (own.restraint.outer, own.restraint.inner))
    held = any(len(member.restrained_points(flange)) for member, flange in flanges)
    return " Dots mark the restraints of the outer flange, and rings those of the inner." * held


def unchecked_joints(frame: Frame) -> list[tuple[str, str]]:
    """A row for the first page, if any corner is only said to be rigid or pinned."""
    joints = (own.joint for own in frame.corners)
    ideal = dict.fromkeys(own.type for own in joints if not own.is_cleat and not isinstance(own, BoltedJoint))
    return [("Joints", f"Those of the type {' or '.join(ideal)} are not checked")] if ideal else []


def method(model: Model, frame: Frame) -> str:
    springs = any(isinstance(own.joint, BoltedJoint) for own in frame.corners)
    return f"elastic and of {model.options.order} order" + ", with the stiffness of each bolt group" * springs


def facts(frame: Frame, system: str) -> tuple[tuple[str, str], ...]:
    return tuple(dict.fromkeys(_facts(frame, system)))


def _facts(frame: Frame, system: str) -> Iterator[tuple[str, str]]:
    def span(value: float) -> str:
        return exact(round(value, 1), "span", system)

    def held(flange: float | tuple[float, ...]) -> str:
        if isinstance(flange, tuple) and flange:
            name, size = unit("span", system)
            return f"at {', '.join(figures(at / size, 3) for at in flange)} {name} from the eaves"
        if isinstance(flange, tuple) or flange == inf:
            return "at the ends only"
        return f"every {span(flange)}" if flange else "throughout"

    def place(node: Node) -> str:
        if node.on is None:
            return f"the {words(sideless(node.name))}"
        member = graph.axis(node.on)
        nearest = min(
            (own.node for own in graph.junctions if member.name in own.members.values()),
            key=lambda end: dist(end.point, node.point),
        )
        distance = span(dist(nearest.point, node.point))
        return f"the {words(sideless(member.name))}, {distance} from the {words(sideless(nearest.name))}"

    def label(piece: Axis | Strut | Support, among: Sequence[Axis | Strut | Support], name: str = "") -> str:
        """Pieces of one part share a row."""
        name = name or piece.name
        return words(f"{sideless(name)}s" if sum(own.part == piece.part for own in among) > 1 else name).capitalize()

    graph = frame.graph
    heights = " and ".join(dict.fromkeys(span(node.point[1]) for node in graph.eaves))
    yield "Span", f"{span(frame.span)} between the columns' axes"
    yield "Eaves height", f"{heights} to where the axes meet"
    yield "Roof", f"{'double' if 'apex' in graph.nodes else 'single'} pitch of {degrees(frame.pitch):.4g}°"
    if frame.spacing:
        yield "Frames at", span(frame.spacing)
    for support in graph.supports:
        fixity = {0: "pinned", inf: "fixed"}.get(support.stiffness)
        yield (
            label(support, graph.supports, support.node.name),
            fixity or exact(support.stiffness, ROTATIONAL_STIFFNESS, system),
        )
    described = {}
    for member in frame.members:
        flanges = f"outer flange held {held(member.restraint.outer)}, inner {held(member.restraint.inner)}"
        pins = "".join(f"; pinned to {place(node)}" for axis, node in graph.pinned_ends if axis.name == member.name)
        size = "" if member.part in ("column", "rafter") else f", {span(member.length)} long"
        more = _more_restraint(member.restraint, system)
        described[member.name] = f"{_profile(member.profile, system)}{size}; {flanges}{more}{pins}"
    for member in frame.members:
        text = described[member.name]
        yield label(member, [own for own in frame.members if described[own.name] == text]), text
    if own_brace := frame.fly_brace:
        yield "Fly braces", f"{_fly_brace(own_brace, system)}, at {degrees(own_brace.angle):.3g}° to the purlin"
    for brace in frame.braces:
        yield (
            label(brace, frame.braces),
            f"{paired_name(brace.section, system)}, from {', to '.join(map(place, brace.nodes))}",
        )
    limits = [(point.name, limit) for point in graph.deflection_points if (limit := frame.deflection_limit(point))]
    stated = []
    for name, limit in limits:
        alike = all(own == limit for other, own in limits if sideless(other) == sideless(name))
        stated.append(f"{words(sideless(name) if alike else name)} {exact(limit, LENGTH, system)}")
    if stated := list(dict.fromkeys(stated)):
        yield "Deflection limits", ", ".join(stated)
    for name, own in frame.distinct_connections.items():
        if not (isinstance(own.joint, BoltedJoint) or own.joint.is_cleat) and own.geometry.position != "end":
            yield words(name).capitalize(), own.joint.type


def _more_restraint(own: Restraint, system: str) -> str:
    """Whatever the file gives beyond the restraints' places."""
    kinds = {"outer_stiffness": STIFFNESS, "inner_stiffness": STIFFNESS, "cleat_stiffness": ROTATIONAL_STIFFNESS}
    usual = vars(Restraint())
    given = {key: value for key, value in vars(own).items() if key not in ("outer", "inner") and value != usual[key]}
    return "".join(f"; {words(key)} {exact(value, kinds.get(key, LENGTH), system)}" for key, value in given.items())


def _fly_brace(brace: FlyBrace, system: str) -> str:
    if (strap := brace.strap) is None:
        return f"of design resistance {exact(brace.resistance or 0.0, FORCE, system)}"
    size = f"{exact(strap.width, LENGTH, system)} × {exact(strap.thickness, LENGTH, system)}"
    return f"a strap to each side, {size}, of {strap.material.name}, with one {strap.bolt.size} bolt at each end"


def _profile(profile: Profile, system: str) -> str:
    if isinstance(profile, Section):
        return paired_name(profile, system)
    stations = zip(profile.sections, profile.fractions, strict=True)
    return "tapered through " + ", ".join(
        f"{paired_name(section, system)} at {fraction:.0%}" for section, fraction in stations
    )


def loads(model: Model, frame: Frame, system: str) -> Iterator[Block]:
    yield Heading("Loads")
    text = "Unfactored. The diagrams are per length of member, on one frame, and leave out its own weight."
    yield Paragraph(text, quiet=True)
    for load in model.loads:
        service = "" if load.case.service_factor is None else f", × {load.case.service_factor:g} in service"
        joins = f", with {' or '.join(load.case.acts_with)}" * bool(load.case.acts_with)
        yield Heading(f"{load.case.name} ({load.case.kind}{joins}{service})", 3)
        table = Table(("On", "Action"), list(load_rows(load, system)))
        drawing = Figure(load_diagram(frame.graph, applied_forces(frame.graph, frame.spacing, load), system, 180))
        if len(table.rows) <= BESIDE:
            yield Columns(((drawing,), (table,)))
        else:
            yield from (drawing, table)
    rows: list[tuple[str, ...]] = [
        (own.name, own.limit_state, " + ".join(f"{f:g} × {name}" for name, f in own.factors.items() if f))
        for own in model.combinations
    ]
    yield from (Heading("Combinations", 2), Table(("Combination", "Limit state", "Loads"), rows))


def load_rows(load: Load, system: str) -> Iterator[tuple[str, ...]]:
    def one(value: float, way: str, back: str, kind: Shown) -> str:
        return f"{exact(abs(value), kind, system)} {back if value < 0 else way}"

    def action(own: PointLoad | LineLoad, kind: Shown) -> str:
        parts = []
        for way, back in {"down": "up", "right": "left", "inward": "outward"}.items():
            values = value if isinstance(value := getattr(own, way, 0), tuple) else (value,)
            parts += [" varying to ".join(one(each, way, back, kind) for each in values)] * any(values)
        if couple := getattr(own, "moment", 0):
            parts.append(one(couple, "anticlockwise", "clockwise", MOMENT))
        return ", ".join(parts) or "none"

    if load.self_weight:
        yield "Members and plates", "their own weight"
    for point in load.points:
        name, at = ("x", point.x) if point.y is None else ("y", point.y)
        place = f"{words(point.on or 'roof').capitalize()}, {name} = {exact(at or 0, 'span', system)}"
        yield place, action(point, FORCE)
    spread: tuple[tuple[tuple[LineLoad, ...], Shown], ...] = (load.lines, "line_load"), (load.pressures, "pressure")
    for lines, kind in spread:
        for line in lines:
            ends = {"from": line.start, "to": line.end}
            extent = "".join(f" {word} {exact(at, 'span', system)}" for word, at in ends.items() if abs(at) < inf)
            yield words(line.on).capitalize() + extent, action(line, kind) + ", projected" * line.projected
