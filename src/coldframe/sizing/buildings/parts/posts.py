"""The gables' posts, and the framing of the openings."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from coldframe.buildings.building import Building
from coldframe.buildings.walls import needs_jambs
from coldframe.checks.findings import Check
from coldframe.files.models.schema.buildings.parts import DoorsTable, PostsTable
from coldframe.sizing.buildings.brief import Brief, Table
from coldframe.sizing.buildings.parts import cleats
from coldframe.sizing.buildings.parts.search import Offer, PartSearch
from coldframe.sizing.fixings.stock import Quantities, of_bolts, of_members


class PostSearch(PartSearch):
    """At one spacing. `building` has the gables' girts at theirs."""

    name, title = "posts", "the gables' posts"

    def __init__(self, brief: Brief, building: Building, tick: Callable[[], None], spacing: str = "") -> None:
        super().__init__(brief, building, tick)
        self.spacing = spacing

    def built(self, table: Table) -> Building:
        return replace(self.building, posts=PostsTable.read(table).build(self.brief.context))

    def stand_in(self) -> Building:
        """With the posts in their places, whatever their section."""
        return self.built(
            {"section": max(self.uprights("section"), key=lambda own: own.mass).name, "spacing": self.spacing}
        )

    def offers(self) -> Iterator[Offer]:
        posts = self.stand_in().walls.posts
        for section in self.uprights("section", pairs=True):
            quantities = of_members(section, sum(own.height for own in posts), len(posts))
            yield Offer(
                {"section": section}, quantities, {"spacing": self.spacing}, section.count, bolted_ends=len(posts)
            )

    def first_fixings(self, offer: Offer) -> Table:
        return {"bolts": cleats.first_bolts(self.brief)}

    def mended(self, table: Table, check: Check) -> Table | None:
        return cleats.mended(self.brief, table, check)

    def fixings(self, offer: Offer, building: Building) -> Quantities:
        assert building.posts is not None
        return of_bolts(building.posts.bolt, building.posts.bolts * offer.bolted_ends)


class DoorSearch(PartSearch):
    name, title = "doors", "the doors' jambs and headers"

    @property
    def _has_jambs(self) -> bool:
        return needs_jambs(self.building.envelope, self.building.bays)

    def built(self, table: Table) -> Building:
        return replace(self.building, doors=DoorsTable.read(table).build(self.brief.context, self._has_jambs))

    def offers(self) -> Iterator[Offer]:
        walls = self.building.walls
        lengths = {"header": sum(own.length for own in walls.headers)}
        if self._has_jambs:
            lengths = {"jamb": sum(own.height for own in walls.jambs), **lengths}
        joints = 2 * len(walls.headers) + len(walls.jambs)
        for each in product(*map(self.uprights, lengths)):
            steel = sum(section.mass * length for section, length in zip(each, lengths.values(), strict=True))
            yield Offer(
                dict(zip(lengths, each, strict=True)), Quantities(steel=steel), cleats=joints, bolted_ends=2 * joints
            )

    def key_of(self, check: Check) -> str:
        return "jamb" if "_jamb_" in check.place else "header"

    def first_fixings(self, offer: Offer) -> Table:
        return {"cleat": cleats.first_cleat(self.brief), "bolts": cleats.first_bolts(self.brief)}

    def mended(self, table: Table, check: Check) -> Table | None:
        return cleats.mended(self.brief, table, check)

    def fixings(self, offer: Offer, building: Building) -> Quantities:
        doors = building.doors
        assert doors is not None
        plates = Quantities(plates=doors.cleat_for(doors.header).mass * offer.cleats)
        return plates + of_bolts(doors.bolt, doors.bolts * offer.bolted_ends)
