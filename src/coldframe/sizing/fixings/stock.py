"""The usual sizes to choose from, smallest first, and what they cost."""

from dataclasses import dataclass, fields
from functools import cache
from math import ceil, floor, pi
from typing import Generic, TypeVar

from coldframe.materials import DENSITY, Material
from coldframe.sections.section import Section
from coldframe.standards import registry
from coldframe.standards.anchors.anchor import anchor_rod
from coldframe.standards.bolts import INCH, KSI, Bolt, bolt
from coldframe.standards.protocol import Standard

T = TypeVar("T")


@dataclass(frozen=True)
class Stock:
    """Lengths are in mm. A size that is worked out is rounded to a `step`, or a `footing_step`."""

    plate: Material
    plates: tuple[float, ...]  # thicknesses
    bracket: Material
    brackets: tuple[float, ...]  # thicknesses
    cleats: tuple[float, ...]  # thicknesses of the folded angles that carry purlins and girts
    bolts: tuple[Bolt, ...]
    anchors: tuple[Bolt, ...]
    embedments: tuple[float, ...]
    strap: Material
    strap_thicknesses: tuple[float, ...]
    strap_widths: tuple[float, ...]
    rods: tuple[Bolt, ...]
    pier_diameters: tuple[float, ...]
    concrete: float  # its strength
    step: float
    footing_step: float
    base_shape: str | None = None  # "angle" or "tee", where it is not to be chosen

    def up(self, length: float) -> float:
        return round(ceil(length / self.step - 1e-9) * self.step, 6)

    def down(self, length: float) -> float:
        return round(floor(length / self.step + 1e-9) * self.step, 6)


@cache
def usual_stock(standard: Standard) -> Stock:
    E = standard.modulus
    if standard.name == registry.AISI:

        def inches(*sizes: float) -> tuple[float, ...]:
            return tuple(size * INCH for size in sizes)

        return Stock(
            plate=Material(36 * KSI, 58 * KSI, E, name="A36"),
            plates=inches(1 / 4, 5 / 16, 3 / 8, 1 / 2, 5 / 8, 3 / 4, 1, 5 / 4),
            bracket=Material(50 * KSI, 65 * KSI, E, name="Grade50"),
            brackets=inches(0.105, 0.135, 3 / 16, 1 / 4, 5 / 16, 3 / 8),
            cleats=inches(0.135, 3 / 16, 1 / 4, 5 / 16, 3 / 8, 1 / 2),
            bolts=tuple(bolt(f"{size} in", "A325") for size in ("1/2", "5/8", "3/4")),
            anchors=tuple(anchor_rod(f"{size} in", "F1554-36") for size in ("1/2", "5/8", "3/4", "1", "1-1/4")),
            embedments=inches(6, 8, 12, 16, 20),
            strap=Material(50 * KSI, 65 * KSI, E, name="Grade50"),
            strap_thicknesses=inches(0.0451, 0.0566, 0.0713, 0.1017),
            strap_widths=inches(2, 3, 4, 6),
            rods=tuple(anchor_rod(f"{size} in", "F1554-36") for size in ("1/2", "5/8", "3/4", "7/8", "1")),
            pier_diameters=inches(18, 24, 30, 36, 42, 48),
            concrete=3 * KSI,
            step=INCH / 4,
            footing_step=6 * INCH,
        )
    european = standard.name == registry.EUROCODE
    return Stock(
        plate=Material(265, 410, E, name="S275") if european else Material(250, 410, E, name="G250"),  # to 40 mm thick
        plates=(5, 6, 8, 10, 12, 16, 20, 25, 32),
        bracket=Material(355, 470, E, name="S355") if european else Material(350, 430, E, name="G350"),
        brackets=(2.5, 3, 4, 5, 6, 8, 10),
        cleats=(3, 4, 5, 6, 8, 10, 12),
        bolts=tuple(bolt(size, "8.8") for size in ("M12", "M16", "M20")),
        anchors=tuple(bolt(size, "4.6") for size in ("M12", "M16", "M20", "M24", "M30")),
        embedments=(150, 200, 300, 400, 500),
        strap=Material(350, 420, E, name="S350GD") if european else Material(450, 480, E, name="G450"),
        strap_thicknesses=(1.5, 2.0, 2.5, 3.0) if european else (1.5, 1.9, 2.4, 3.0),
        strap_widths=(50, 75, 100, 150),
        rods=tuple(bolt(size, "4.6") for size in ("M12", "M16", "M20", "M24")),
        pier_diameters=(450, 600, 750, 900, 1050, 1200),
        concrete=25,
        step=5,
        footing_step=100,
    )


@dataclass(frozen=True)
class Quantities:
    """Masses are in kg, and the concrete in mm³."""

    steel: float = 0.0  # members, straps and rods
    plates: float = 0.0
    welds: float = 0  # pieces that need welding
    bolts: float = 0
    anchors: float = 0
    fasteners: float = 0.0  # the mass of those bolts and anchors
    concrete: float = 0.0
    pieces: float = 0  # members and straps, each of which is cut, punched and lifted into place
    sections: float = 0  # different ones

    def __mul__(self, count: float) -> "Quantities":
        return Quantities(*(count * amount for amount in vars(self).values()))

    def __add__(self, other: "Quantities") -> "Quantities":
        return Quantities(*(getattr(self, own.name) + getattr(other, own.name) for own in fields(self)))

    def cost(self, rates: "Quantities") -> float:
        """`rates` has the price of one of each."""
        return sum(amount * rate for amount, rate in zip(vars(self).values(), vars(rates).values(), strict=True))


# Only their ratios matter. A bolt's and an anchor's are for its holes and its fixing, besides its mass.
RATES = Quantities(
    steel=3.0,
    plates=5.0,
    welds=25.0,
    bolts=2.0,
    anchors=8.0,
    fasteners=6.0,
    concrete=350e-9,
    pieces=5.0,
    sections=100.0,
)
_STITCH = bolt("M12", "8.8")


@dataclass(frozen=True)
class Chosen(Generic[T]):
    piece: T
    quantities: Quantities


def fastener_mass(fastener: Bolt, length: float = 0.0) -> float:
    """With a head, a nut and washers, which weigh about as much as seven diameters of the shank."""
    return pi / 4 * fastener.diameter**2 * (length + 7 * fastener.diameter) * DENSITY


def of_members(section: Section, length: float, count: int) -> Quantities:
    """`length` is that of all `count` together. A pair has two small bolts at each step of its fasteners' spacing."""
    steps = ceil(length / section.fastener_spacing) if section.back_to_back and section.fastener_spacing else 0
    return Quantities(steel=section.mass * length, pieces=section.count * count) + of_bolts(_STITCH, 2 * steps)


def of_bolts(fastener: Bolt, count: int) -> Quantities:
    return Quantities(bolts=count, fasteners=count * fastener_mass(fastener))
