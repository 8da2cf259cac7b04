"""A frame's `deflection_limits`."""

import re
from collections.abc import Mapping
from typing import Any

from coldframe.errors import InputError, within
from coldframe.files.models.schema.table import Measured, Table, one_of
from coldframe.frames.frame import DeflectionLimit
from coldframe.kinds import LENGTH

_DEFLECTION = Measured(LENGTH, "mm")


class LimitsTable(Table):
    apex: Any = None
    """The limit on vertical movement: a length, or a ratio such as "span/240"."""
    eaves: Any = None
    """The limit on sway: a length, or a ratio such as "height/100" or "spacing/200". A lean-to has its own height."""

    def build(self, sizes: Mapping[str, float]) -> dict[str, DeflectionLimit]:
        """By direction. `sizes` has what a ratio may name, besides the span."""
        limits = {}
        for key, direction in (("apex", "vertical"), ("eaves", "horizontal")):
            if (text := getattr(self, key)) is not None:
                with within(key):
                    limits[direction] = _limit(text, sizes)
        return limits


def _limit(text: object, sizes: Mapping[str, float]) -> DeflectionLimit:
    if not (ratio := re.fullmatch(r"\s*([A-Za-z]+)\s*/\s*(\S+)\s*", str(text))):
        return DeflectionLimit(_DEFLECTION.read(text))
    if not re.fullmatch(r"[1-9]\d{0,5}(\.\d+)?", ratio[2]):
        raise InputError(f'{text!r} is no limit: write a ratio such as "span/240"')
    size, divisor = one_of(ratio[1], ("span", *sizes), ""), float(ratio[2])
    shares = {
        "span": DeflectionLimit(share_of_span=1 / divisor),
        "height": DeflectionLimit(share_of_height=1 / divisor),
    }
    return shares.get(size) or DeflectionLimit(sizes[size] / divisor)
