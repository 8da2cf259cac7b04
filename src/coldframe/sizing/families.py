"""The joints on offer for one part, with all that can be known of them before the frame is analysed."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeVar, get_args

import numpy as np

from coldframe.calculation import Calculation
from coldframe.checks.findings import LIMIT
from coldframe.checks.frames.load_factors import Mask
from coldframe.errors import InputError
from coldframe.joints.bolted_web import BoltedWeb
from coldframe.joints.bolts.bolt_checks import BOLT_FORCE, bolt_checks, detailing_checks
from coldframe.joints.bolts.stiffness import GROUP, bolt_stiffness
from coldframe.joints.bracket import Bracket
from coldframe.joints.brackets import strength
from coldframe.joints.fit.clashes import TOUCHING, bolts_on_web
from coldframe.joints.joint import JointGeometry, Sense
from coldframe.joints.legs import design_resistances
from coldframe.joints.reduced_moment import ManyJoints, by_fitted_rule, most_on_brackets, reduced_moments
from coldframe.sections.mesh import Floats, Ints
from coldframe.sizing.offers import GeometryWith, Plated
from coldframe.standards.protocol import Actions, Standard

T = TypeVar("T")
_NO_LOAD = Actions(0.0, 0.0, 0.0)
OUTERMOST = 4  # the bolts of a group that the quick checks look at


@dataclass(frozen=True, eq=False)
class JointChoice:
    joint: Plated
    table: Mapping[str, Any]  # as the model file will have it


@dataclass(frozen=True, eq=False)
class Plates:
    """One value for each choice, at one corner."""

    mass: Floats
    offsets: Floats  # (choices, 2)


@dataclass(frozen=True, eq=False)
class Springs:
    """One value for each choice's bolt group on one section."""

    usable: Mask  # its bolts lie on the web
    flexibility: Floats
    uncertain: Mask  # the stiffness is outside its rule's range


class Bolts(NamedTuple):
    """Bolt groups on one section: one, with plain numbers, or several, with arrays. Resistances are design values."""

    usable: Any = False  # its spacing is allowed, and the rules for its bolts hold
    number: Any = 1.0
    polar: Any = 1.0
    x: Any = (0.0,) * OUTERMOST
    y: Any = (0.0,) * OUTERMOST
    resistance: Any = (1.0,) * OUTERMOST  # of each of those bolts


class Beside(NamedTuple):
    """Likewise, the design moments of the member beside those groups."""

    usable: Any = False  # its rule holds
    opening: Any = 1.0
    closing: Any = 1.0


Group = TypeVar("Group", Bolts, Beside)


class Family:
    """`obstacles` counts why choices were of no use. It is shared by all the families of one search."""

    def __init__(
        self, choices: Sequence[JointChoice], standard: Standard, geometry_with: GeometryWith, obstacles: Counter[str]
    ) -> None:
        self.choices, self.standard, self.geometry_with, self.obstacles = choices, standard, geometry_with, obstacles
        self.bolts = np.array([choice.joint.bolts.count for choice in choices], dtype=np.int64)
        self.sizes = np.array([(own.joint.plates.thickness, own.joint.length, own.joint.depth) for own in choices])
        self._known: dict[Hashable, Any] = {}

    def _once(self, key: Hashable, find: Callable[..., T], *arguments: Any) -> T:
        """An InputError is remembered too."""
        if key not in self._known:
            try:
                self._known[key] = find(*arguments)
            except InputError as error:
                self._known[key] = error.cause
        if isinstance(found := self._known[key], str):
            raise InputError(found)
        return found

    def _web(self, geometry: JointGeometry, side: int) -> Hashable:
        """All of a joint's geometry that a choice's bolts depend on. Between brackets, many sections share that."""
        section = geometry.sections[side]
        if isinstance(self.choices[0].joint, Bracket) and section.shape == "lipped-channel" and not section.given:
            return round(section.depth, 6), section.thickness, section.inside_radius, section.material, section.count
        return geometry, side

    def plates(self, geometry: JointGeometry) -> Plates:
        return self._once(("plates", geometry.turn), self._plates, geometry)

    def _plates(self, geometry: JointGeometry) -> Plates:
        joints = [(choice.joint, self.geometry_with(choice.joint, geometry)) for choice in self.choices]
        return Plates(
            mass=np.array([joint.mass(own) for joint, own in joints]),
            offsets=np.array([(joint.centre(own, 0), joint.centre(own, 1)) for joint, own in joints]),
        )

    def resistances(self, geometry: JointGeometry) -> tuple[Floats, Floats]:
        """Design values, opening and closing. Only the fitted rule depends on the members."""
        first = self.choices[0].joint
        if isinstance(first, Bracket) and first.strength_rule == "fitted" and not any(geometry.tapers):
            return self._once(("resistances", geometry), self._fitted_resistances, first, geometry)
        key = geometry if isinstance(first, Bracket) and first.strength_rule == "fitted" else geometry.turn
        return self._once(("resistances", key), self._resistances, geometry)

    def _resistances(self, geometry: JointGeometry) -> tuple[Floats, Floats]:
        joints = [(choice.joint, self.geometry_with(choice.joint, geometry)) for choice in self.choices]
        moments = [[own.value for own in design_resistances(*each, self.standard)[:2]] for each in joints]
        opening, closing = np.transpose(moments)
        return opening, closing

    def _fitted_resistances(self, first: Bracket, geometry: JointGeometry) -> tuple[Floats, Floats]:
        """For all the choices at once. One that is out of range with these members has next to no resistance."""
        sizes = self._once(("sizes", geometry.turn), self._bracket_sizes, geometry)
        factor = first.fitted_factor(self.standard)
        opening, closing = (
            factor.apply(strength.resistance(sizes, geometry, sense), self.standard.form) for sense in get_args(Sense)
        )
        in_range = np.logical_and(opening.verified, closing.verified)
        return np.where(in_range, opening.value, 1.0), np.where(in_range, closing.value, 1.0)

    def _bracket_sizes(self, geometry: JointGeometry) -> strength.Sizes:
        brackets = [choice.joint for choice in self.choices if isinstance(choice.joint, Bracket)]
        return strength.Sizes.stacked([own.sizes(geometry, self.standard) for own in brackets])

    def springs(self, geometry: JointGeometry, side: int) -> Springs:
        return self._once(("springs", self._web(geometry, side)), self._springs, geometry, side)

    def _springs(self, geometry: JointGeometry, side: int) -> Springs:
        count = len(self.choices)
        springs = Springs(np.zeros(count, dtype=bool), np.zeros(count), np.zeros(count, dtype=bool))
        of_one_bolt: dict[float, Calculation] = {}  # by the plates' thickness; the choices share all else
        for number, web in self._bolted_webs(geometry, side).items():
            if (thickness := web.plates.thickness) not in of_one_bolt:
                of_one_bolt[thickness] = bolt_stiffness(web)
            stiffness = GROUP(k_b=of_one_bolt[thickness], I_p=web.bolts.polar)
            springs.usable[number], springs.uncertain[number] = True, not stiffness.verified
            springs.flexibility[number] = 1 / stiffness.value
        return springs

    def _bolted_webs(self, geometry: JointGeometry, side: int) -> dict[int, BoltedWeb]:
        """By number, for the choices whose bolts lie on the web."""

        def find() -> dict[int, BoltedWeb]:
            webs = {}
            for number, choice in enumerate(self.choices):
                try:
                    webs[number] = choice.joint.bolted_web(self.geometry_with(choice.joint, geometry), side)
                except InputError as error:
                    self.obstacles[f"At the {geometry.position}, {error.cause}"] += 1
            return webs

        return self._once(("webs", self._web(geometry, side), geometry.turn, geometry.restraints[side]), find)

    def bolts_of(self, geometry: JointGeometry, side: int, picks: Ints) -> Bolts:
        return self._of_picks(Bolts, self._bolts, self._web(geometry, side), geometry, side, picks)

    def beside(self, geometry: JointGeometry, side: int, picks: Ints) -> Beside:
        key = self._web(geometry, side), geometry.sections[side], geometry.turn, geometry.restraints[side]
        fitted = self._once(("fitted", key), self._fitted_beside, geometry, side)
        if fitted and fitted.usable[picks].all():
            return Beside(*(own[picks] for own in fitted))
        return self._of_picks(Beside, self._beside, key, geometry, side, picks)

    def most_beside(self, geometry: JointGeometry, side: int) -> Beside | None:
        """No choice gives the member more beside its bolts. None unless these are brackets that can buckle."""

        def find() -> Beside | None:
            if not (together := self._together(geometry, side)) or not together[0].corner:
                return None
            return Beside(True, *(most_on_brackets(*together, self.standard, opens) for opens in (True, False)))

        return self._once(("most", geometry.sections[side], geometry.turn, geometry.restraints[side]), find)

    def _together(self, geometry: JointGeometry, side: int) -> tuple[BoltedWeb, ManyJoints] | None:
        """One choice on this member, and the sizes of all that fit it. None unless the fitted rule is theirs."""
        first, webs = self.choices[0].joint, self._bolted_webs(geometry, side)
        if not (webs and isinstance(first, Bracket) and first.reduction == "fitted") or any(geometry.tapers):
            return None
        key = "many", self._web(geometry, side), geometry.turn, geometry.restraints[side]
        web = replace(next(iter(webs.values())), section=geometry.sections[side])
        return web, self._once(key, ManyJoints.of, [*webs.values()])

    def _fitted_beside(self, geometry: JointGeometry, side: int) -> Beside | None:
        """For all the brackets at once, by the fitted rule. It is not `usable` where another rule might be."""
        if not (together := self._together(geometry, side)):
            return None
        (web, many), webs = together, self._bolted_webs(geometry, side)
        opening, closing = (by_fitted_rule(web, web.virgin_section, self.standard, own, many) for own in (True, False))
        found = Beside(np.zeros(len(self.choices), dtype=bool), *np.ones((2, len(self.choices))))
        for column, values in zip(
            found, (opening.verified & closing.verified, opening.value, closing.value), strict=True
        ):
            column[list(webs)] = values
        return found

    def _of_picks(
        self,
        kind: type[Group],
        find: Callable[[Plated, JointGeometry, int], Group],
        key: Hashable,
        geometry: JointGeometry,
        side: int,
        picks: Ints,
    ) -> Group:
        """One entry for each pick. A choice is worked out when it is first asked for."""
        wanted, places = np.unique(picks, return_inverse=True)
        known = self._known.setdefault((kind.__name__, key), {})
        for number in (own for own in wanted.tolist() if own not in known):
            joint = self.choices[number].joint
            try:
                known[number] = find(joint, self.geometry_with(joint, geometry), side)
            except InputError as error:
                self.obstacles[f"At the {geometry.position}, {error.cause}"] += 1
                known[number] = kind()
        each = zip(*(known[number] for number in wanted.tolist()), strict=True)
        return kind(*(np.array(values)[places] for values in each))

    def _bolts(self, joint: Plated, geometry: JointGeometry, side: int) -> Bolts:
        bolted_web = joint.bolted_web(geometry, side)
        bolts = bolted_web.bolts
        if (clash := bolts_on_web(joint, geometry, side)).overlap > TOUCHING:
            raise InputError(clash.what)
        for rule in detailing_checks(bolted_web, self.standard).values():
            if rule.utilisation > LIMIT:
                raise InputError(f"the {rule.title.lower()} is under the least of {rule.source}")
        resistance = np.full(bolts.count, np.inf)
        for check in bolt_checks(bolted_web, self.standard, _NO_LOAD).values():
            if check.demand.rule is BOLT_FORCE:
                if not np.all(check.capacity.verified):
                    raise InputError(check.capacity.at((int(np.argmin(check.capacity.verified)),)).doubts()[0])
                resistance = np.minimum(resistance, check.capacity.value)
        outer = np.resize(np.argsort(-np.hypot(bolts.x, bolts.y), kind="stable"), OUTERMOST)
        return Bolts(True, bolts.count, bolts.polar, bolts.x[outer], bolts.y[outer], resistance[outer])

    def _beside(self, joint: Plated, geometry: JointGeometry, side: int) -> Beside:
        opening, closing = reduced_moments(joint.bolted_web(geometry, side), self.standard)
        if reasons := opening.doubts() + closing.doubts():
            raise InputError(reasons[0])
        return Beside(True, opening.value, closing.value)
