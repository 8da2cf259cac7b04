"""Everything in a building but its frames, part by part, in the order in which the loads pass through them."""

from collections.abc import Callable, Iterator, Sequence
from math import inf

import numpy as np

from coldframe.buildings.building import Building
from coldframe.checks.buildings.parts import post_demands
from coldframe.checks.findings import Check
from coldframe.files.units import quantity
from coldframe.joints.footings.footing import FootingLoads
from coldframe.joints.support_forces import SupportForces
from coldframe.kinds import LENGTH
from coldframe.sections.section import Section
from coldframe.sizing.buildings.brief import Brief, Table
from coldframe.sizing.buildings.foundations import STAND_IN_FOOTING, Foundations
from coldframe.sizing.buildings.parts.bracing import BracingSearch
from coldframe.sizing.buildings.parts.lines import EndGirtSearch, GirtSearch, PurlinSearch
from coldframe.sizing.buildings.parts.posts import DoorSearch, PostSearch
from coldframe.sizing.buildings.parts.search import Choice, Offer, PartSearch, kind_of
from coldframe.sizing.buildings.shortfall import Stopped, use_of
from coldframe.sizing.fixings.demands import BaseDemand
from coldframe.sizing.fixings.stock import Quantities

POST_SPACINGS = {"si": (6000, 4500, 3600, 3000, 2400, 1800), "us": (6096, 4572, 3657.6, 3048, 2438.4, 1828.8)}  # mm
# What each post brings with it besides its own steel: a strut and diagonals in the roof, a base and a small footing.
WITH_A_POST = Quantities(steel=25, plates=8, welds=3, bolts=24, anchors=2, fasteners=3, concrete=0.25e9, pieces=3)


class OtherParts:
    """After `choose`, `tables` has all that was chosen, by its dotted keys."""

    def __init__(self, brief: Brief, tick: Callable[[], None]) -> None:
        self.brief, self.tick, self.building = brief, tick, brief.building
        self.tables: dict[str, Table] = {}
        self.searches: dict[str, PartSearch] = {}

    def _is_open(self, table: str) -> bool:
        return any(key.startswith(f"{table}.") for key in self.brief.building.left_out)

    def choose(self) -> Iterator[str]:
        """It yields the name of each part as it comes to it. Raises Stopped if one cannot be chosen."""
        for kind in (PurlinSearch, GirtSearch):
            yield kind.title
            self._choose(kind(self.brief, self.building, self.tick))
        yield "the gables"
        self._choose_gables()
        for later in (DoorSearch, BracingSearch):
            yield later.title
            self._choose(later(self.brief, self.building, self.tick))
        yield "the posts' footings"
        self._choose_foundations()

    def _choose(self, search: PartSearch) -> None:
        if self._is_open(search.name):
            choice = search.cheapest()
            assert choice is not None
            self._take(search, choice)

    def _take(self, search: PartSearch, choice: Choice) -> None:
        search.use(choice)
        self.tables[search.name], self.searches[search.name], self.building = choice.table, search, choice.building

    def _choose_gables(self) -> None:
        """Closer posts carry less and shorten the girts, but each needs a footing and a strut."""
        best: list[tuple[PartSearch, Choice]] = []
        lowest, stops = inf, []
        for spacing, count in self._post_spacings():
            in_use = set(self.brief.in_use)
            fixed = count * self.brief.cost(WITH_A_POST)
            try:
                chosen = list(self._gables_at(spacing, lowest - fixed))
            except Stopped as stop:
                stops.append(stop)
                continue
            finally:
                self.brief.in_use = in_use
            if (
                None in (own for _, own in chosen)
                or (cost := fixed + sum(own.cost for _, own in chosen if own)) >= lowest
            ):
                break
            best, lowest = [(search, own) for search, own in chosen if own], cost
        if lowest == inf and stops:
            raise min(stops, key=lambda stop: stop.shortfall.utilisation)
        for search, choice in best:
            self._take(search, choice)

    def _post_spacings(self) -> list[tuple[str, int]]:
        """The widest first, each with its number of posts. Of two that place them alike, only the wider."""
        brief, given = self.brief, self.brief.given("posts.spacing")
        if not self._is_open("posts"):
            return [(given, 0)]
        with_girts, found = self._with_end_girts(), dict[tuple[float, ...], str]()
        for spacing in [quantity(given, LENGTH, "m")] if given else POST_SPACINGS[brief.units]:
            text = given or brief.span_text(spacing)
            posts = PostSearch(brief, with_girts, self.tick, text).stand_in().walls.posts
            found.setdefault(tuple(own.at for own in posts), text)
        return [(text, len(places)) for places, text in found.items()]

    def _with_end_girts(self) -> Building:
        return (
            EndGirtSearch(self.brief, self.building, self.tick).stand_in()
            if self._is_open("end_girts")
            else self.building
        )

    def _gables_at(self, spacing: str, ceiling: float) -> Iterator[tuple[PartSearch, Choice | None]]:
        """The girts first, since they hold the posts. A choice is None where the two would cost over `ceiling`."""
        building = self.building
        if self._is_open("posts"):
            building = PostSearch(self.brief, building, self.tick, spacing).stand_in()
        for name in filter(self._is_open, ("end_girts", "posts")):
            arguments = self.brief, building, self.tick
            search = PostSearch(*arguments, spacing) if name == "posts" else EndGirtSearch(*arguments)
            yield search, (choice := search.cheapest(ceiling))
            if choice is None:
                return
            search.use(choice)
            building, ceiling = choice.building, ceiling - choice.cost

    def _choose_foundations(self) -> None:
        brief = self.brief
        for part, demand in self._demands():
            open_base, open_footing = (f"{key}.{part}" in brief.building.left_out for key in ("joints", "footings"))
            if open_base or open_footing:
                read = brief.building
                if open_footing and not open_base:
                    footings = {**brief.document.get("footings", {}), part: STAND_IN_FOOTING}
                    read = brief.build({**brief.document, "footings": footings}).building or read
                cleat = None if open_base else read.post_bases[part]
                foundations = Foundations(brief, part, cleat, None if open_footing else read.post_footings[part])
                if (found := foundations.choose(demand, 1, brief.stock.bolts[0])) is None:
                    raise Stopped(foundations.shortfall(demand))
                self.tables |= found.tables

    def _demands(self) -> Iterator[tuple[str, BaseDemand]]:
        """The file needs a base for the jambs even where posts turn out to stand at every edge."""
        loaded, doors, posts = (
            post_demands(self.building, self.brief.standard),
            self.building.doors,
            self.building.posts,
        )
        for part, section in (("post_base", posts and posts.section), ("jamb_base", doors and doors.jamb)):
            if own := loaded.get(part):
                yield part, BaseDemand(own.section, False, own.forces, own.loads)
            elif isinstance(section, Section):
                nothing = SupportForces(np.zeros((1, 1)), np.zeros((1, 1)))
                yield part, BaseDemand(section, False, nothing, FootingLoads(nothing, nothing))

    def fit_to_frames(self, building: Building) -> None:
        """Now that the frames have sizes, their webs hold the cleats. A part that no fixings mend is chosen again."""
        self.building = building
        for name, search in self.searches.items():
            if table := search.fitted(self.tables[name], self.building):
                self.tables[name], self.building = table, search.built(table)
            else:
                self._choose_again(search)

    def strengthen(self, name: str, checks: Sequence[Check]) -> bool:
        """For purlins or girts that cannot hold a fly brace. The rows stay where they are.

        False where the file gives their section, or no section on offer is strong enough.
        """
        if (search := self.searches.get(name)) is None or "section" in search.given:
            return False
        now, before, spacing = getattr(self.building, name).section, search.suits, self.tables[name]["spacing"]

        def measure(section: Section, check: Check) -> float:
            if kind_of(check) == "row_bending":
                return self.brief.standard.strength(section).bending.value
            return section.thickness * section.material.fu

        def suits(offer: Offer) -> bool:
            stronger = (measure(offer.sections["section"], own) >= use_of(own) * measure(now, own) for own in checks)
            return ("spacing" in search.given or offer.keys["spacing"] == spacing) and before(offer) and all(stronger)

        search.suits, search.building = suits, self.building
        try:
            self._choose_again(search)
        except Stopped:
            search.suits = before
            return False
        return True

    def _choose_again(self, search: PartSearch) -> None:
        choice = search.cheapest()
        assert choice is not None
        self._take(search, choice)
        self._choose_foundations()
