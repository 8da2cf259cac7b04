"""The sizes of a building's parts besides its frames. Each kind of part is alike throughout."""

from dataclasses import dataclass
from typing import Literal

from coldframe.joints.bracing.cross_brace import BracingStrut
from coldframe.joints.bracing.diagonals import Diagonal
from coldframe.joints.cleats.angle import AngleCleat, Plate
from coldframe.joints.cleats.tee import TeeCleat
from coldframe.purlins.line import Lap, PurlinLine, Sheeting
from coldframe.sections.section import Section
from coldframe.standards.bolts import Bolt

FlyBraced = int | tuple[int, ...]  # every so many rows from the first, or the rows' own numbers
LONGEST_SLOT = 300.0  # mm


@dataclass(frozen=True, kw_only=True)
class Lines:
    """The purlins, the side walls' girts or the gables' girts."""

    section: Section
    spacing: float  # the greatest
    cleat: Plate
    bolt: Bolt
    bolts: int = 2
    end_section: Section | None = None  # in the first and last spans of a line
    lap: float | tuple[float, ...] | None = None  # its whole length; or one for each inner frame
    continuous: bool = False  # in one length, with no laps
    bridging: int = 0
    end_bridging: int | None = None
    bridge: Section | None = None
    fly_braces: FlyBraced = ()
    eaves_purlin: bool = False
    lean_to_spacing: float | None = None
    lean_to_fly_braces: FlyBraced | None = None
    sheeting: Sheeting = Sheeting()  # noqa: RUF009 (frozen)
    bearing: float | None = None
    deflection_limit: float | None = None

    def line(self, spans: tuple[float, ...], use: Literal["roof", "wall"], first_bay: int = 0) -> PurlinLine:
        """Raises InputError if the spans are too short or too long for the section or its laps."""
        at_end = [span in (0, len(spans) - 1) for span in range(len(spans))]
        laps = self.laps(range(first_bay, first_bay + len(spans)))
        return PurlinLine(
            spans=spans,
            sections=tuple(map(self.section_in, at_end)),
            bolt=self.bolt,
            bolts=self.bolts,
            continuous=bool(laps) or self.continuous,
            laps=tuple(Lap(length / 2, length / 2) for length in laps),
            bridging=tuple(map(self.bridging_in, at_end)),
            sheeting=self.sheeting,
            bearing=self.bearing,
            use=use,
            deflection_limit=self.deflection_limit,
        )

    def laps(self, bays: range) -> tuple[float, ...]:
        """At the inner supports of a line over those bays."""
        if self.lap is None:
            return ()
        return self.lap[bays.start : bays.stop - 1] if isinstance(self.lap, tuple) else (self.lap,) * (len(bays) - 1)

    def section_in(self, end_span: bool) -> Section:
        return self.end_section if end_span and self.end_section else self.section

    def bridging_in(self, end_span: bool) -> int:
        return self.end_bridging if end_span and self.end_bridging is not None else self.bridging

    @property
    def depth(self) -> float:
        return max(self.section.depth, self.section_in(True).depth)

    def cleat_for(self, section: Section, passing: float | None = None, standoff: float = 0.0) -> AngleCleat:
        """`passing` is the depth of a frame's member that the line runs past."""
        return AngleCleat(self.cleat, self.bolt, self.bolts, section.depth, passing, standoff)


@dataclass(frozen=True)
class Posts:
    """Of the gables. `bolts` fix each one's head."""

    section: Section
    spacing: float  # the greatest
    bolt: Bolt
    bolts: int = 2
    deflection_limit: float | None = None  # as a share of the height
    given_slot: float | None = None

    @property
    def slot(self) -> float:
        """The length of the upright slots at its head, in the fin of its tee. By default it is a standard long slot."""
        return self.given_slot or 2.5 * self.bolt.diameter


@dataclass(frozen=True)
class Doors:
    """The framing of the openings. There is no `jamb` where columns and posts stand at all their edges."""

    jamb: Section | None
    header: Section
    cleat: Plate
    bolt: Bolt
    bolts: int = 2
    deflection_limit: float | None = None

    def cleat_for(self, section: Section) -> AngleCleat:
        return AngleCleat(self.cleat, self.bolt, self.bolts, section.depth)


@dataclass(frozen=True)
class Bracing:
    """Of the roof and the walls alike."""

    diagonal: Diagonal
    strut: BracingStrut

    @property
    def cleat(self) -> TeeCleat:
        return TeeCleat(Plate(self.strut.cleat.thickness, self.strut.cleat.material), self.strut.bolts.bolt)
