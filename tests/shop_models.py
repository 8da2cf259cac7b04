"""Two small buildings, which between them have every kind of piece that the shop draws."""

from functools import cache

from building_models import grid, small_shed

from coldframe.files.models.model_file import build_model
from coldframe.takeoff.take_off import take_off

SHAPE = {"span": "6 m", "eaves_height": "3 m"}
SHORT = {"length": "7.2 m", "bays": 2}
SIDE_DOOR = {"wall": "left", "bay": 2, "width": "1.2 m", "height": "2.1 m"}


def brackets(count):
    plate = {"type": "bracket", "count": count, "depth": "254 mm", "thickness": "3 mm", "material": "strap"}
    own = plate | {"length": "380 mm", "stiffener_depth": "65 mm", "bolts": grid("M16", 2, 2, 300, 170)}
    return {"eaves": own, "apex": own}


def single(**changes):
    """Lapped zeds with fly braces, straps, and a door with jambs in a side wall."""
    frame = SHAPE | {"column": "C25024", "rafter": "C25024", "pitch": "20 deg"}
    lines = {
        "section": "Z15015",
        "spacing": "1.4 m",
        "lap": "600 mm",
        "cleat": {"thickness": "3 mm", "material": "plate"},
    }
    tables = {"purlins": lines | {"fly_braces": [2], "eaves_purlin": True}, "girts": lines | {"fly_braces": [2]}}
    tables |= {"joints": brackets(1), "end_girts": {"spacing": "1 m"}, "posts": {"spacing": "3.2 m"}}
    for name, more in changes.items():
        tables[name] = tables.get(name, {}) | more
    return small_shed(frame=frame, building=SHORT | {"openings": [SIDE_DOOR]}, **tables)


@cache
def single_shed():
    return build_model(single())


@cache
def paired_shed():
    """In US units. A lean-to below the eaves, cees that butt, bridging, rods, and a door in a gable."""
    lean_to = {"side": "right", "span": "2.4 m", "pitch": "5 deg", "drop": "0.8 m"}
    frame = SHAPE | {"column": "2 x C25024", "rafter": "2 x C25024", "pitch": "8 deg", "lean_tos": [lean_to]}
    lines = {"section": "C15019", "spacing": "2.4 m", "lap": None, "fly_braces": None}
    document = small_shed(
        frame=frame,
        building=SHORT | {"openings": [{"wall": "front", "width": "2.4 m", "height": "2.2 m"}]},
        purlins=lines | {"bridging": 1, "bridging_section": "C10012", "eaves_purlin": True},
        girts=lines,
        end_girts={"spacing": "2 m"},
        posts={"section": "2 x C15019", "spacing": "4 m"},
        bracing={"rod": {"size": "M16", "grade": "4.6"}},
        joints=brackets(2),
    )
    return build_model(document | {"units": "us"})


@cache
def single_take_off():
    return take_off(single_shed())


@cache
def paired_take_off():
    return take_off(paired_shed())
