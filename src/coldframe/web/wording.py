"""What a form needs beyond the tables of a model file: labels, units to offer, and words to suggest."""

from typing import Any

from coldframe.sections.catalogue import SHIPPED
from coldframe.standards.registry import METHODS, NAMES

# By the unit that a field suggests: its US counterpart, and others to offer. Any unit that a file takes can be typed.
UNITS = {
    "mm": ("in", ("m", "ft")),
    "m": ("ft", ("mm", "in")),
    "mm2": ("in2", ("cm2",)),
    "mm4": ("in4", ("cm4",)),
    "mm6": ("in6", ("cm6",)),
    "deg": ("deg", ("rad",)),
    "MPa": ("ksi", ("psi",)),
    "GPa": ("ksi", ("MPa",)),
    "kPa": ("psf", ("Pa", "kN/m2")),
    "m/s": ("mph", ("km/h",)),
    "kN/m3": ("pcf", ()),
    "kN": ("kip", ("N", "lbf")),
    "kN/m": ("plf", ("klf", "N/mm")),
    "kN/mm": ("kip/in", ("N/mm",)),
    "kN*m": ("kip*ft", ("kip*in",)),
    "kN*m/rad": ("kip*ft/rad", ("kip*in/rad",)),
}
# Optional keys that are shown even when empty. The rest wait under "More".
EVERYDAY = {
    *("title", "spacing", "base", "restraint", "outer", "inner", "apex", "eaves", "deflection_limits"),
    *("inside_radius", "back_to_back", "position", "self_weight", "points", "lines", "pressures", "x", "down"),
    *("inward", "limit_state", "moment", "shear", "axial", "catalogue", "opening", "closing", "at", "order"),
    *("element_size", "imperfection", "length", "load", "ends", "name", "number", "client", "engineer"),
    *("address", "revision", "logo"),
    *("lap", "bridging", "sheeting", "use"),
    *("grade", "embedment", "bearing", "concrete", "strut"),
    *("column", "rafter", "section"),
    *("importance", "jamb", "header", "cleat", "heated", "speed", "terrain", "bay"),
}
LATER = {"thickness", "inside_radius", "material", "back_to_back", "restraint", "stiffeners", "reduction"}
_MEMBERS: tuple[str, ...] = (
    "rafters",
    "columns",
    "left_column",
    "left_rafter",
    "right_rafter",
    "right_column",
    "rafter",
)
_MEMBERS += tuple(f"{side}_lean_to_{member}" for side in ("left", "right") for member in ("rafter", "column"))
BY_KEY: dict[str, dict[str, Any]] = {
    "standard": {"type": "choice", "words": NAMES},
    "method": {"type": "choice", "words": METHODS},
    "catalogue": {"type": "file", "words": tuple(SHIPPED)},
    "bolt_curve": {"type": "file"},
    "logo": {"type": "file"},
    "material": {"refers": "materials"},
    "section": {"refers": "sections"},
    "end_section": {"refers": "sections"},
    **{key: {"refers": "sections"} for key in ("bridging_section", "jamb", "header")},
    "column": {"refers": "sections"},
    "factors": {"names": "loads"},
    "on": {"type": "choice", "words": (*_MEMBERS, "purlins", "girts"), "exact": True},
    "acts_with": {"refers": "loads"},
    "unit": {"words": ("mm", "in")},
    "size": {"words": ("M12", "M16", "M20", "M24", "1/2 in", "5/8 in", "3/4 in", "1 in")},
    "grade": {"words": ("4.6", "8.8", "10.9", "A307", "A325", "A490")},
}
_TERRAINS = {1: "very flat and open", 2: "open country", 2.5: "some trees", 3: "suburb", 4: "city centre"}
# By a table's class and then by key. `shown` has the words for each choice.
BY_TABLE: dict[str, dict[str, dict[str, Any]]] = {
    "BuildingTable": {"openings": {"label": "Doors and windows"}, "soil_bearing": {"label": "Soil bearing"}},
    "FrameTable": {"prop": {"optional": True}},
    "OpeningTable": {"state": {"label": "In a storm", "shown": {"either": "shut or open", "open": "no door"}}},
    "SiteTable": {"code": {"type": "choice", "words": ("ASCE 7-16", "ASCE 7-22"), "default": "ASCE 7-16", "help": ""}},
    "AsnzsWindTable": {
        "region": {"label": "Wind region"},
        "terrain": {
            "type": "choice",
            "words": tuple(_TERRAINS),
            "shown": {str(own): f"{own}: {text}" for own, text in _TERRAINS.items()},
            "open": True,
        },
        "life": {"type": "choice", "words": (5, 25, 50, 100), "open": True},
        "front_faces": {"words": ("N", "NE", "E", "SE", "S", "SW", "W", "NW")},
        "speed": {"everyday": False},
    },
    "AsceSnowTable": {"heated": {"default": False}},
    "AsceWindTable": {"exposure": {"shown": {"B": "B: suburb or woods", "C": "C: open country", "D": "D: open water"}}},
    "EurocodeWindTable": {
        "terrain": {
            "shown": {
                "0": "0: sea or coast",
                "I": "I: lakes or bare flats",
                "II": "II: open country",
                "III": "III: suburb or forest",
                "IV": "IV: city",
            },
            "open": True,
        }
    },
}
_LABELS = {
    "girts": "Side-wall girts",
    "end_girts": "End-wall girts",
    "posts": "End-wall posts",
    "doors": "Door framing",
    "lean_to_spacing": "Lean-to spacing",
    "lean_to_fly_braces": "Lean-to fly braces",
    "number": "Job number",
    "r_value": "R-value",
    "ground": "Ground snow",
    "members": "Frames' channels",
    "fy": "fy",
    "fu": "fu",
    "poisson": "Poisson's ratio",
    "lines": "Line loads",
    "lean_to": "Lean-to eaves",
    "lean_to_base": "Lean-to base",
    "lean_to_head": "Lean-to head",
    "lean_tos": "Lean-tos",
    "x": "x",
    "y": "y",
    "self_weight": "Self-weight",
    "project": "Title block",
    "design": "What to choose from",
    "rules": "Own rules",
    "simulation": "Modelling",
}


def label(key: str) -> str:
    if key.startswith(("gamma_", "psi_")):
        letter, _, subscript = key.partition("_")
        return {"gamma": "γ", "psi": "ψ"}[letter] + subscript.replace("_", ", ")
    return _LABELS.get(key) or key.replace("_", " ").capitalize()


def help_text(docstring: str | None) -> str:
    """A key's docstring without the marks of a file's syntax."""
    text = (docstring or "").replace("{ outer, inner }", "by flange").replace("{ opening, closing }", "by sense")
    text = text.replace("`", "").replace('"', "").replace("[x, y]", "x, y").replace("[rows, columns]", "Rows, columns")
    return text if text.startswith("x, y") else text[:1].upper() + text[1:]
