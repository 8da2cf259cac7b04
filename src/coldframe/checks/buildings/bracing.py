"""The checks of the roof's and the walls' diagonals, of the struts, and of the tees that fix them to the frames."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import dist, sqrt

import numpy as np

from coldframe.actions.envelope import Side, Y
from coldframe.buildings.bracing_forces import BracingForces, TrussForces
from coldframe.buildings.building import Building
from coldframe.buildings.pieces.faces import breadth
from coldframe.buildings.sizes import Bracing
from coldframe.buildings.trusses import WALLS
from coldframe.calculation import MECHANICS, Calculation, Rule, Source, given
from coldframe.checks.buildings.items import Item, prefixed
from coldframe.checks.buildings.uprights import standing
from coldframe.checks.pair_spacing import pair_spacing
from coldframe.joints.bolts.bolt_checks import detailing_checks
from coldframe.joints.bracing.cross_brace import TENSION
from coldframe.joints.cleats.angle import against, in_ply
from coldframe.kinds import FORCE, LENGTH
from coldframe.materials import GRAVITY
from coldframe.sections.mesh import Floats
from coldframe.sections.section import Section
from coldframe.standards.members import ANALYSIS
from coldframe.standards.protocol import Standard

SLENDER_RAFTER = 1 / 50  # of the span: the depth that a rafter is taken to have until it has a size
USUAL_FLANGE, PAST_FLANGE = 90.0, 60.0  # mm: of a frame with no sizes; and from its edge to a strut's bolts
POST_FIN = 250.0  # mm, from a frame's web to the bolts of a post that stands outside it
NO_BAY = (
    "Neither side wall has a braced bay, so the wind on the gables has no path to the ground. Bracing needs a bay with "
    "no opening: keep one free in a side wall, or add a bay."
)
# The rafters' greatest moment is taken as W L / 12, and the truss's own deflection as L / 2000.
HOLDING = Rule(
    "F_s", "Shear from holding the rafters sideways", "4 * (alpha_m / 500 + 1 / 2000) * W * L / (12 * h) / m", FORCE,
    Source("EN 1993-1-1:2005", "5.3.3", confirmed=False), L=LENGTH, h=LENGTH,
)  # fmt: skip
ACROSS_SLOT = Rule(
    "F_b_slot", "Bearing across a slot", "0.6 * F_b", FORCE, Source("EN 1993-1-8:2005", "Table 3.4", confirmed=False)
)
LEANING = Rule("F_s", "Shear from the columns' lean along the building", "phi * W * k", FORCE, MECHANICS)
SHEAR = Rule("F", "Shear on the panel", "abs(F_w) + F_s", FORCE, MECHANICS)


@dataclass(frozen=True, eq=False)
class _Loaded:
    """The bracing under the ultimate combinations, which are on the first axis of every array."""

    building: Building
    sizes: Bracing
    standard: Standard

    @cached_property
    def names(self) -> list[str]:
        return [own.name for own in self.building.combinations if own.limit_state == "ultimate"]

    @cached_property
    def factors(self) -> Floats:
        ultimate = (own.factors for own in self.building.combinations if own.limit_state == "ultimate")
        return np.array([[own.get(name, 0.0) for name in self.building.loadings] for own in ultimate])

    @cached_property
    def forces(self) -> BracingForces:
        assert self.building.on_bracing is not None
        return self.building.on_bracing.combined(self.factors)

    @cached_property
    def downward(self) -> Floats:
        """The whole vertical load, (combinations, 1)."""
        building = self.building
        each = [-force[Y] for force in building.forces.values()]
        each[0] += GRAVITY * building.frame.mass * len(building.bays.frames) if building.frame else 0.0
        return np.asarray(self.factors @ each)[:, None]

    @cached_property
    def holding(self) -> Calculation:
        building, frames = self.building, len(self.building.bays.frames)
        span, frame = building.envelope.span, building.frame
        rafters = [own.section_at(0).depth for own in frame.members if own.part == "rafter"] if frame else []
        W = given("W", "Vertical load on the roof", np.abs(self.downward), FORCE, ANALYSIS)
        h = min(rafters, default=SLENDER_RAFTER * span)
        return HOLDING(alpha_m=sqrt(0.5 * (1 + 1 / frames)), W=W, L=span, h=h, m=len(building.trusses))

    def leaning(self, side: Side, share: float) -> Calculation:
        """For a panel that takes that share of its wall's force."""
        braced, height = self.building.braced_bays, self.forces.heights[side]
        W = given("W", "Vertical load on the building", np.maximum(self.downward, 0.0), FORCE, ANALYSIS)
        walls = bool(braced.left) + bool(braced.right)
        return LEANING(phi=self.standard.stability(height).sway, W=W, k=share / walls)

    @cached_property
    def fin(self) -> float:
        """From a tee's foot to the bolts of a strut, which stops clear of the frame's flanges."""
        sections = self.building.frame.sections if self.building.frame else []
        return max((max(breadth(own)) for own in sections), default=USUAL_FLANGE) + PAST_FLANGE

    @cached_property
    def web(self) -> Section | None:
        """The weakest that a tee is bolted to."""
        frame = self.building.frame
        sections = [own.section_at(0) for own in frame.members if own.role != "prop"] if frame else []
        return min(sections, key=lambda own: own.thickness * own.material.fu, default=None)


def bracing_items(building: Building, standard: Standard) -> Iterator[Item]:
    sizes = building.bracing
    assert sizes is not None
    if building.on_bracing is None:
        yield Item("bracing").cannot_be_made("Path to the ground", NO_BAY)
        return
    loaded = _Loaded(building, sizes, standard)
    yield _detailing(building, sizes, standard)
    for side in WALLS:
        for bay, shear in loaded.forces.in_wall(side).items():
            yield _wall_panel(loaded, side, bay, shear)
        yield _eaves_struts(loaded, side)
    for truss in loaded.forces.trusses:
        yield _roof_panels(loaded, truss)
        if len(truss.truss.nodes) > 2:
            yield _roof_struts(loaded, truss)
    yield from _post_cleats(building, sizes, standard)


def _detailing(building: Building, sizes: Bracing, standard: Standard) -> Item:
    item, strut = Item("bracing"), sizes.strut
    item.add(prefixed(sizes.diagonal.detailing(standard), "Diagonals"))
    item.add(prefixed(iter(detailing_checks(strut.bolted_web, standard).items()), "Struts"), prefix="strut_")
    item.add_fit("strut", strut.clashes)
    item.unloaded += pair_spacing(item.place, strut.section, min(building.bays.lengths), standard, bent=False)
    return item


def _from_wind(title: str, force: Floats) -> Calculation:
    return given("F_w", title, force, FORCE, ANALYSIS)


def _diagonals(loaded: _Loaded, place: str, F: Calculation, bay: float, across: Floats | float) -> Item:
    """A tee takes the pull of the diagonal along the building, and the rest of it in the frame's plane."""
    item, sizes, standard = Item(place), loaded.sizes, loaded.standard
    item.add(sizes.diagonal.checks(sizes.cleat.plate.ply, standard, TENSION(F=F, a=bay, b=across)), loaded.names)
    item.add(sizes.cleat.checks(standard, F.value, F.value * across / bay, loaded.web, loaded.fin), loaded.names)
    return item


def _wall_panel(loaded: _Loaded, side: Side, bay: int, shear: Floats) -> Item:
    forces = loaded.forces
    F = SHEAR(
        F_w=_from_wind("Shear from the wind", shear[:, None]), F_s=loaded.leaning(side, forces.wall_shares[side][bay])
    )
    return _diagonals(loaded, f"{side}_bracing_{bay + 1}", F, forces.bays.lengths[bay], forces.heights[side])


def _roof_panels(loaded: _Loaded, own: TrussForces) -> Item:
    F = SHEAR(F_w=_from_wind("Shear from the wind", own.shears), F_s=loaded.holding)
    across = np.array([dist(*ends) for ends in pairwise(own.truss.nodes)])
    return _diagonals(loaded, own.truss.place, F, loaded.forces.bays.lengths[own.truss.bay], across)


def _roof_struts(loaded: _Loaded, own: TrussForces) -> Item:
    item, force = Item(own.truss.struts_place), np.abs(own.struts).max(axis=1, keepdims=True) + loaded.holding.value
    _add_struts(item, loaded, loaded.forces.bays.lengths[own.truss.bay], force)
    return item


def _eaves_struts(loaded: _Loaded, side: Side) -> Item:
    """Each length of bay is checked under the greatest force in any such bay, taken as compression."""
    item, lengths = Item(f"{side}_eaves_struts"), np.array(loaded.forces.bays.lengths)
    forces = np.abs(loaded.forces.eaves_struts(side)) + loaded.holding.value
    forces += loaded.leaning(side, max(loaded.forces.wall_shares[side].values(), default=0.0)).value
    for length in np.unique(lengths).tolist():
        _add_struts(item, loaded, length, forces[:, lengths == length].max(axis=1, keepdims=True))
    return item


def _add_struts(item: Item, loaded: _Loaded, length: float, force: Floats) -> None:
    """Only the combinations that may govern: the checks rise with the force alone."""
    strut, standard, row = loaded.sizes.strut, loaded.standard, int(force.argmax())
    greatest, names = force[row : row + 1], loaded.names[row : row + 1]
    item.add(strut.member_checks(length, standard, greatest), names, "strut_")
    item.add(strut.end_checks(standard, greatest), names, "strut_")
    item.add(loaded.sizes.cleat.checks(standard, greatest, 0 * greatest, None, loaded.fin), names)


def _post_cleats(building: Building, sizes: Bracing, standard: Standard) -> Iterator[Item]:
    """That of the post whose head takes the most, under the local pressures."""
    heads: list[tuple[Floats, Sequence[str]]] = []
    for own in standing(building, building.walls.posts):
        combinations = own.combinations("ultimate")
        heads.append(((own.factors(combinations) @ own.at_head)[:, None], [each.name for each in combinations]))
    if heads and (posts := building.posts):
        force, names = max(heads, key=lambda head: float(np.abs(head[0]).max()))
        item, tee = Item("post_cleats"), sizes.cleat
        item.add(tee.checks(standard, force, 0 * force, None, POST_FIN), names)
        V = given("V", "Force on one of the post's bolts", np.abs(force) / posts.bolts, FORCE, ANALYSIS)
        in_slot = ACROSS_SLOT(F_b=in_ply(standard, posts.bolt, tee.plate.ply, tee.edge))
        bearing = against("Bearing in the slots of the cleat's fin", V, in_slot)
        item.add(iter([("cleat_bearing", bearing)]), names)
        yield item
