"""The candidate set: pairs of sections, and for each pair the joints that suit it."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product, starmap
from typing import Any, get_args

from coldframe.errors import InputError
from coldframe.files.catalogue import Catalogue
from coldframe.files.models.schema.context import Context
from coldframe.files.models.schema.design import DesignTable
from coldframe.files.models.schema.joints.systems import JOINTS
from coldframe.files.models.schema.sections import MaterialTable
from coldframe.files.models.schema.table import read_variant
from coldframe.frames.frame import Connection
from coldframe.joints.bracket import Bracket
from coldframe.joints.fit.clashes import clashes
from coldframe.joints.joint import BoltedJoint, Joint, JointGeometry, Sense
from coldframe.joints.tested import Tested
from coldframe.model import Model
from coldframe.sections.section import Section
from coldframe.sections.taper import Taper, section_at
from coldframe.sizing import brackets, side_plates
from coldframe.sizing.families import Family, JointChoice
from coldframe.sizing.lateral.bays import bays_of
from coldframe.sizing.members import MemberChoice, member_choices, reason_to_keep, section_caveats, wanted_entries
from coldframe.sizing.offers import METRIC, US, Offer, Plated
from coldframe.sizing.pairs import MAIN, RIGID, Pair

SIZED_JOINTS = ("eaves", "apex")
Wanted = Callable[[Mapping[str, MemberChoice]], bool]


class Candidates:
    """`kept_members` and `kept_joints` say what is left as the file has it, and why, by part.

    `obstacles` counts why parts were of no use. `others` has the offers for the members outside the main bay.
    """

    def __init__(self, model: Model, catalogue: Catalogue, settings: DesignTable) -> None:
        assert model.frame is not None
        self.model, self.frame, self.settings = model, model.frame, settings
        self.obstacles: Counter[str] = Counter()
        self._families: dict[tuple[str, Hashable], Family] = {}
        self._out_of_range: dict[MemberChoice, bool] = {}
        self._offers: dict[Section, list[MemberChoice]] = {}
        self.context = Context(model.standard, model.folder)
        for name, table in model.document.get("materials", {}).items():
            self.context.materials[name] = MaterialTable.read(table).build(name, model.standard.modulus)
        self.entries = wanted_entries(catalogue, settings)
        parts = list(dict.fromkeys(member.part for member in self.frame.members))
        self.kept_members = {part: reason for part in parts if (reason := reason_to_keep(self.frame, part))}
        self.kept_joints = {
            part: reason
            for part, joint in self.frame.joints.items()
            if part in model.document["joints"] and (reason := _reason_to_keep(part, joint))
        }
        self.sized_joints = [
            part for part in SIZED_JOINTS if part in self.frame.joints and part not in self.kept_joints
        ]
        self.columns, self.rafters = self._members("column"), self._members("rafter")
        self.others = {
            part: sorted(self._members(part), key=lambda choice: section_at(choice.profile, 0).mass)
            for part in parts
            if part not in (*MAIN, *self.kept_members)
        }

    def _members(self, part: str) -> list[MemberChoice]:
        profile = self.frame.profiles[part]
        if part in self.kept_members or not isinstance(profile, Section):
            return [MemberChoice(profile)]
        if profile not in self._offers:
            self._offers[profile] = member_choices(profile, self.entries, self.settings.material, self.context)
        return self._offers[profile]

    @property
    def linear(self) -> bool:
        """Whether the springs of the joints that are sized are linear, as superposition needs."""
        joints = (self.frame.joints[part] for part in self.sized_joints)
        return all(isinstance(joint, BoltedJoint) and joint.elongation == "linear" for joint in joints)

    def stiffest_model(self, others: Mapping[str, MemberChoice] = {}) -> Model:
        """With the stiffest main members on offer, and no bolted joint on them."""
        profiles = {
            part: max(choices, key=lambda choice: section_at(choice.profile, 0).properties.ixx).profile
            for part, choices in zip(MAIN, (self.columns, self.rafters), strict=True)
        }
        frame = self.frame.with_parts(profiles | {part: choice.profile for part, choice in others.items()})
        main = {own.part for own in self.frame.connections if self.frame.members[own.ends[0].member].part in MAIN}
        joints = {
            part: RIGID if part in main and isinstance(joint, BoltedJoint) else joint
            for part, joint in frame.joints.items()
        }
        return replace(self.model, frame=replace(frame, joints=joints))

    def pairs(self, others: Mapping[str, MemberChoice] = {}, wanted: Wanted = lambda members: True) -> list[Pair]:
        """Lightest first, by a lower bound on their mass. Each has `others` for the members outside the main bay."""
        return sorted(self._pairs(others, wanted), key=lambda pair: pair.least_mass)

    def blocked(self) -> list[str]:
        """The joints for which no plates at all are within their rules' ranges."""
        served = {part for (part, _), family in self._families.items() if family.choices}
        return [part for part in self.sized_joints if part not in served]

    def out_of_range(self, choice: MemberChoice) -> bool:
        """Whether a section would leave any frame unverified. This costs its buckling analysis."""
        if choice not in self._out_of_range:
            reasons = (
                section_caveats(choice.profile, self.model.standard) if isinstance(choice.profile, Section) else []
            )
            self._out_of_range[choice] = bool(reasons)
            self.obstacles.update(reasons[:1])
        return self._out_of_range[choice]

    def _pairs(self, others: Mapping[str, MemberChoice], wanted: Wanted) -> Iterator[Pair]:
        frame = self.frame.with_parts({part: choice.profile for part, choice in others.items()})
        sized = {part: [own for own in frame.corners if own.part == part] for part in self.sized_joints}
        kept = [own for own in frame.connections if own.part not in sized and isinstance(own.joint, BoltedJoint)]
        rest = sum(own.mass for own in frame.braces) + sum(own.mass for own in frame.members if own.part not in MAIN)
        main = [number for number, member in enumerate(frame.members) if member.part in MAIN]
        bays = [bay for number in main for bay in bays_of(frame, number)]
        masses = {part: lru_cache(None)(partial(self._mass, part)) for part in MAIN}
        for column, rafter in product(self.columns, self.rafters):
            if "eaves" in sized and column.entry and rafter.entry and _series(column) != _series(rafter):
                continue
            members = {"column": column, "rafter": rafter, **others}
            if not wanted(members):
                continue
            geometries = {
                part: tuple(self._geometry(own, members) for own in corners) for part, corners in sized.items()
            }
            families = {part: self._family(part, own) for part, own in geometries.items()}
            if not all(family.choices for family in families.values()):
                continue
            if (plates := self._kept_plates([(own, self._geometry(own, members)) for own in kept])) is not None:
                mass = rest + plates + masses["column"](column) + masses["rafter"](rafter)
                yield Pair(frame, members, geometries, families, bays, mass)

    def _mass(self, part: str, choice: MemberChoice) -> float:
        return sum(replace(own, profile=choice.profile).mass for own in self.frame.members if own.part == part)

    def _kept_plates(self, kept: list[tuple[Connection, JointGeometry]]) -> float | None:
        """The mass of the joints that are kept, or None if one does not fit these sections."""
        mass = 0.0
        for connection, geometry in kept:
            assert isinstance(connection.joint, BoltedJoint)
            try:
                reasons = [f"{clash.what}: {clash.remedy}" for clash in clashes(connection.joint, geometry)]
            except InputError as error:
                reasons = [error.cause]
            if reasons:
                self.obstacles.update(f"At the {connection.part}, {reason}" for reason in reasons)
                return None
            mass += connection.joint.mass(geometry)
        return mass

    def _geometry(self, connection: Connection, members: Mapping[str, MemberChoice]) -> JointGeometry:
        sections = []
        for end, own in zip(connection.ends, connection.geometry.sections, strict=True):
            choice = members.get(self.frame.members[end.member].part)
            sections.append(choice.profile if choice and isinstance(choice.profile, Section) else own)
        return replace(connection.geometry, sections=tuple(sections))

    def _geometry_with(self, part: str, joint: Joint, geometry: JointGeometry) -> JointGeometry:
        """A tapered member's section is the one at the joint's own bolt group."""
        if not any(geometry.tapers):
            return geometry
        corners = self.frame.with_parts(joints={part: joint}).corners
        moved = next(
            own
            for own in corners
            if (own.part, own.geometry.turn, own.geometry.tapers) == (part, geometry.turn, geometry.tapers)
        )
        profiles = [self.frame.members[end.member].profile for end in moved.ends]
        ends = zip(profiles, moved.geometry.sections, geometry.sections, strict=True)
        return replace(
            geometry, sections=tuple(new if isinstance(profile, Taper) else old for profile, new, old in ends)
        )

    def _family(self, part: str, geometries: tuple[JointGeometry, ...]) -> Family:
        key = part, frozenset(map(_depth, geometries[0].sections))
        if key not in self._families:
            choices, geometry_with = list(self._variants(part, geometries)), partial(self._geometry_with, part)
            self._families[key] = Family(choices, self.model.standard, geometry_with, self.obstacles)
        return self._families[key]

    def _tables(self, part: str, geometry: JointGeometry) -> Iterator[dict[str, Any]]:
        own, settings = self.frame.joints[part], self.settings
        assert isinstance(own, Plated)
        shop = METRIC if own.bolts.bolt.size.startswith("M") else US
        stock, grids = (shop.sheets, brackets.GRIDS) if isinstance(own, Bracket) else (shop.plates, side_plates.GRIDS)
        if not self.linear:  # each candidate then costs a full check
            stock, grids = (), grids[-2:-1]
        thicknesses = settings.plate_thicknesses or sorted({round(t, 9) for t in (own.plates.thickness, *stock)})
        offer = Offer(self.model.document["joints"][part], shop, thicknesses, settings.bolt_grids or grids)
        if not isinstance(own, Bracket):
            return side_plates.side_plate_tables(own, geometry, partial(self._geometry_with, part), offer)
        depths, offered = set(map(_depth, geometry.sections)), [c.profile for c in (*self.columns, *self.rafters)]
        sections = [*geometry.sections, *(s for s in offered if isinstance(s, Section) and _depth(s) in depths)]
        return brackets.bracket_tables(own, geometry, sections, self.model.standard, offer)

    def _stoutest(self, geometry: JointGeometry) -> JointGeometry:
        """All sections of one depth share their plates, so a slender one must not put those out of range for all."""
        offered = [choice.profile for choice in (*self.columns, *self.rafters) if choice.entry]

        def thickest(section: Section) -> Section:
            alike = (own for own in offered if isinstance(own, Section) and _depth(own) == _depth(section))
            return max([section, *alike], key=lambda own: own.thickness) if section in offered else section

        return replace(geometry, sections=tuple(map(thickest, geometry.sections)))

    def _variants(self, part: str, geometries: tuple[JointGeometry, ...]) -> Iterator[JointChoice]:
        """Those whose plates are within their rules' ranges at every corner that they stand in."""
        distinct = list({geometry.turn: self._stoutest(geometry) for geometry in geometries}.values())
        choices = []
        for variant in self._tables(part, geometries[0]):
            try:
                joint = read_variant(variant, "type", JOINTS).build(self.context, geometries[0].position)
            except InputError as error:
                self.obstacles[f"At the {part}, {error.cause}"] += 1
                continue
            assert isinstance(joint, Plated)
            choices.append(JointChoice(joint, variant))
        for choice, in_range in zip(
            choices, brackets.in_fitted_range([own.joint for own in choices], distinct), strict=True
        ):
            moments = () if in_range else starmap(choice.joint.resistance, product(distinct, get_args(Sense)))
            if reasons := [reason for moment in moments for reason in moment.doubts()]:
                self.obstacles.update({f"At the {part}, {reason}" for reason in reasons})
            else:
                yield choice


@lru_cache(maxsize=1024)
def _series(choice: MemberChoice) -> tuple[int, int]:
    """The depth and the flange's width, to the millimetre."""
    section = section_at(choice.profile, 0)
    return _depth(section), round(section.single.left + section.single.right)


def _depth(section: Section) -> int:
    return round(section.depth)


def _reason_to_keep(part: str, joint: Joint) -> str:
    if not isinstance(joint, Plated):
        return f"{joint.type} joints are not sized"
    if joint.bolts.bolt.screw:
        return "screwed joints are not sized"
    if part not in SIZED_JOINTS:
        return "only the main bay's joints are sized"
    if replace(joint.tested, source=Tested.source) != Tested():
        return "it has your own values; confirm that they hold for the sections chosen"
    return ""
