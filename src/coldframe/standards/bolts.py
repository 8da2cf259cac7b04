"""Bolt sizes and grades."""

import re
from dataclasses import dataclass
from math import pi
from typing import TYPE_CHECKING

from coldframe.errors import InputError, suggestion

if TYPE_CHECKING:  # a bolted frame's check loads nothing of screws
    from coldframe.standards.screws.screw import Screw

INCH = 25.4
KSI = 6.894757293168361

# The coarse pitch of ISO 261, by diameter in mm.
_PITCH = {
    6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 14: 2, 16: 2, 18: 2.5, 20: 2.5, 22: 2.5, 24: 3, 27: 3, 30: 3.5, 33: 3.5, 36: 4,
}  # fmt: skip
# UNC threads to the inch (ASME B1.1), by diameter in inches.
_THREADS = {
    "1/4": 20, "5/16": 18, "3/8": 16, "7/16": 14, "1/2": 13, "9/16": 12, "5/8": 11, "3/4": 10, "7/8": 9,
    "1": 8, "1-1/8": 7, "1-1/4": 7, "1-3/8": 6, "1-1/2": 6,
}  # fmt: skip
# Yield stress and tensile strength: the nominal values of ISO 898-1, and the least values of the ASTM grades.
_GRADES = {
    "4.6": (240.0, 400.0),
    "4.8": (320.0, 400.0),
    "5.6": (300.0, 500.0),
    "5.8": (400.0, 500.0),
    "6.8": (480.0, 600.0),
    "8.8": (640.0, 800.0),
    "10.9": (900.0, 1000.0),
    "A307": (36 * KSI, 60 * KSI),  # it specifies no yield stress; this is that of A36 bar
    "A325": (92 * KSI, 120 * KSI),
    "A449": (92 * KSI, 120 * KSI),
    "A354BD": (130 * KSI, 150 * KSI),
    "A490": (130 * KSI, 150 * KSI),
}
_LARGE_A449 = (81 * KSI, 105 * KSI)  # over one inch
_INCHES = re.compile(
    r"(?:(\d)[- ])?(\d{1,2}(?:\.\d{1,6})?|\.\d{1,6})(?:/([1-9]\d?))? ?-?(?:in\.?|inch(?:es)?|\"|″|”|'')"
)
_GAUGES = {6: 3.5, 8: 4.2, 10: 4.8, 12: 5.5, 14: 6.3}  # screws' diameters over the thread, in mm
_ROOT, _CASE_HARDENED = 0.75, 1200.0  # of a screw, roughly: its root over its diameter, and its steel's strength
_SCREW = re.compile(
    r"(?:(?:#|no\.?) ?(?P<number>\d{1,2})|(?P<gauge>\d{1,2})[ -]?(?:g|ga|gauge)|st ?(?P<iso>\d{1,2}(?:\.\d{1,3})?))"
    r"(?:[ -]\d\d)?(?: screws?)?|(?P<mm>\d{1,2}(?:\.\d{1,6})?) ?mm screws?"
)
_FRACTIONS = str.maketrans({"⅛": " 1/8", "¼": " 1/4", "⅜": " 3/8", "½": " 1/2", "⅝": " 5/8", "¾": " 3/4", "⅞": " 7/8"})


@dataclass(frozen=True)
class Bolt:
    size: str
    grade: str
    diameter: float
    minor_diameter: float
    stress_area: float
    hole: float
    fy: float
    fu: float
    washers: bool = True  # under both head and nut
    threads_in_shear_plane: bool = True
    screw: "Screw | None" = None  # where it is a self-drilling screw, which fills the hole that it makes
    head_on_plate: bool = False  # of a screw, whose head otherwise lies on the member

    @property
    def shank_area(self) -> float:
        return pi / 4 * self.diameter**2

    @property
    def oversize(self) -> bool:
        """Whether the hole is larger than a standard one, by more than a drill's rounding."""
        return self.hole > _standard_hole(self.size, self.diameter) + 0.05


def bolt(
    size: str, grade: str, hole: float | None = None, washers: bool = True, threads_in_shear_plane: bool = True
) -> Bolt:
    """A coarse-threaded bolt such as ("M16", "8.8") or ("1/2 in", "A325"), in a standard hole unless one is given."""
    size, diameter, minor, stressed = _thread(size)
    name = re.sub(r"ASTM|F3125|GRADE|CLASS|[\s-]|/S$|(?<=\d)M$", "", grade.upper())
    if name not in _GRADES:
        raise InputError(f"{grade!r} is no known bolt grade; {suggestion(name, _GRADES)}", "grade")
    fy, fu = _LARGE_A449 if name == "A449" and diameter > INCH else _GRADES[name]
    if hole is None:
        hole = _standard_hole(size, diameter)
    elif not diameter - 1e-6 <= hole <= 1.5 * diameter:
        cause = f"a hole for an {size} bolt lies between {diameter:g} and {1.5 * diameter:g} mm, not {hole:g} mm"
        raise InputError(cause, "hole")
    return Bolt(size, name, diameter, minor, pi / 4 * stressed**2, hole, fy, fu, washers, threads_in_shear_plane)


def is_screw(size: str) -> bool:
    return bool(_SCREW.fullmatch(" ".join(size.lower().split())))


def screw(size: str, shear_strength: float | None = None, head_on_plate: bool = False) -> Bolt:
    """By its gauge, such as "#12" or "14g", or by its diameter, as in "5.5 mm screw" or "ST5.5"."""
    from coldframe.standards.screws.screw import Screw

    match = _SCREW.fullmatch(" ".join(size.lower().split()))
    assert match is not None
    gauge, diameter = int(match["number"] or match["gauge"] or 0), float(match["iso"] or match["mm"] or 0)
    if gauge not in _GAUGES and not 2 <= diameter <= 10:
        known = ", ".join(f"#{number}" for number in _GAUGES)
        raise InputError(f'{size!r} is no known screw; give {known}, or 2 to 10 mm as in "5.5 mm screw"', "size")
    name, d = (f"No. {gauge} screw", _GAUGES[gauge]) if gauge else (f"{diameter:g} mm screw", diameter)
    root = _ROOT * d
    if shear_strength is not None and not 0.1 <= shear_strength / (_CASE_HARDENED * pi / 4 * d**2) <= 1:
        raise InputError(
            f"{shear_strength / 1e3:g} kN is not the strength of a {name}; check the unit", "shear_strength"
        )
    own = Screw(d, head=2 * d, shear_strength=shear_strength)
    steel = _CASE_HARDENED, _CASE_HARDENED
    return Bolt(name, "self-drilling", d, root, pi / 4 * root**2, d, *steel, False, True, own, head_on_plate)


def _thread(size: str) -> tuple[str, float, float, float]:
    """The size as it is usually written, and its nominal, minor and stress diameters."""
    text = " ".join(size.lower().translate(_FRACTIONS).split())
    if (metric := re.fullmatch(r"m ?(\d{1,2})", text)) and (d := int(metric[1])) in _PITCH:
        return f"M{d}", float(d), d - 1.22687 * _PITCH[d], d - 0.93819 * _PITCH[d]
    inches = _inches(text)
    for name, threads in _THREADS.items():
        if abs((known := _inches(f"{name} in")) - inches) < 1e-3:
            return f"{name} in", known * INCH, (known - 1.3 / threads) * INCH, (known - 0.9743 / threads) * INCH
    if is_screw(size):
        raise InputError(f'{size!r} is a screw, and only a bolt can go here, such as "M12" or "1/2 in"', "size")
    sizes = [f"M{d}" for d in _PITCH] + [f"{name} in" for name in _THREADS]
    raise InputError(f"{size!r} is no known bolt size; {suggestion(text, sizes)}", "size")


def _inches(text: str) -> float:
    """Zero where the text is no length in inches."""
    match = _INCHES.fullmatch(text)
    return int(match[1] or 0) + float(match[2]) / int(match[3] or 1) if match else 0.0


def _standard_hole(size: str, diameter: float) -> float:
    if size.startswith("M"):
        return diameter + (1 if diameter < 12 else 2 if diameter <= 24 else 3)
    return diameter + INCH * (1 / 32 if diameter < INCH / 2 else 1 / 16 if diameter < INCH else 1 / 8)
