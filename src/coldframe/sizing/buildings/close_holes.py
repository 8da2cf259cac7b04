"""Under the Eurocode an M12 bolt's normal hole is 13 mm. In one of 14 mm, EN 1993-1-8, 3.6.1(5) limits its group."""

from collections.abc import Mapping
from typing import Any

from coldframe.sizing.buildings.brief import Brief
from coldframe.standards.registry import EUROCODE

SIZE, HOLE = "M12", "13 mm"
OF_BOLTS = ("bolts", "support_bolts", "fly_brace")


def with_close_holes(chosen: Mapping[str, Any], brief: Brief, within: str = "") -> dict[str, Any]:
    """`chosen` has tables by their dotted keys. The search takes the looser hole, which is on the safe side."""
    tables = dict(chosen)
    for name, table in chosen.items() if brief.standard.name == EUROCODE else ():
        if isinstance(table, Mapping):
            tables[name] = with_close_holes(table, brief, f"{within}{name}.")
            is_of_size = name.endswith(OF_BOLTS) and table.get("size", table.get("bolt")) == SIZE
            if is_of_size and brief.given(within + name) is None:
                tables[name]["hole"] = HOLE
    return tables
