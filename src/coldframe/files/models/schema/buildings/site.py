"""[site], and the loading code that goes with each standard."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from coldframe.actions.asce import imposed as asce
from coldframe.actions.asnzs import imposed as asnzs
from coldframe.actions.eurocode import imposed as eurocode
from coldframe.actions.imposed import Imposed
from coldframe.errors import InputError
from coldframe.files.models.schema.buildings.snow import AsceSnowTable, AsnzsSnowTable, EurocodeSnowTable, SnowTable
from coldframe.files.models.schema.buildings.values import Coefficients, Elevation, Level
from coldframe.files.models.schema.buildings.wind import AsceWindTable, AsnzsWindTable, EurocodeWindTable, WindTable
from coldframe.files.models.schema.table import Table, Text
from coldframe.standards import combinations
from coldframe.standards.aisi import AisiS100
from coldframe.standards.eurocode.standard import Eurocode
from coldframe.standards.protocol import Standard

Part = TypeVar("Part", bound=Table)


@dataclass(frozen=True)
class Code:
    name: str
    wind: type[WindTable]
    snow: type[SnowTable]
    imposed: Imposed
    spellings: tuple[str, ...] = ()


ASNZS = Code("AS/NZS 1170", AsnzsWindTable, AsnzsSnowTable, asnzs.IMPOSED, ("AS/NZS 1170.2", "AS/NZS 1170.2:2021"))
ASCE_2016 = Code("ASCE 7-16", AsceWindTable, AsceSnowTable, asce.IMPOSED, ("ASCE/SEI 7-16",))
ASCE_2022 = Code("ASCE 7-22", AsceWindTable, AsceSnowTable, asce.IMPOSED, ("ASCE/SEI 7-22",))
EUROCODE = Code("EN 1991", EurocodeWindTable, EurocodeSnowTable, eurocode.IMPOSED, ("EN 1991-1-4", "EN 1991-1-4:2005"))
CODES = ASNZS, ASCE_2016, ASCE_2022, EUROCODE


class SiteTable(Table):
    code: Text | None = None
    """For AISI S100: "ASCE 7-16" (default) or "ASCE 7-22". The other standards have one code each."""
    risk_category: Level | None = None
    """The risk category under ASCE 7. Default: 2."""
    elevation: Elevation | None = None
    """The height of the ground above the sea."""
    wind: dict[str, Any] | None = None
    """What sets the wind's pressure."""
    snow: dict[str, Any] | None = None
    """The snow on the ground. Left out, there is none."""
    overrides: Coefficients = {}
    """Coefficients, by the keys that `coldframe loads --all` lists."""

    def code_for(self, standard: Standard) -> Code:
        """A standard's resistance factors are calibrated to its own loading code."""
        own = (
            (ASCE_2016, ASCE_2022)
            if isinstance(standard, AisiS100)
            else (EUROCODE,)
            if isinstance(standard, Eurocode)
            else (ASNZS,)
        )
        code = own[0] if self.code is None else next((code for code in own if _is_named(code, self.code)), None)
        if code is None:
            names = " or ".join(f'"{code.name}"' for code in own)
            raise InputError(f"{str(self.code)[:40]!r} is not a loading code for {standard.name}; give {names}", "code")
        if self.risk_category is not None and code.wind is not AsceWindTable:
            instead = "; [site.wind] takes `importance`" * (code is ASNZS)
            raise InputError(f"{code.name} has no risk categories{instead}", "risk_category")
        if self.elevation is not None and code is EUROCODE:
            raise InputError(
                "EN 1991 leaves altitude to the national annex: allow for it in the speed and the snow", "elevation"
            )
        return code


def _is_named(code: Code, text: str) -> bool:
    return _letters(text) in map(_letters, (code.name, *code.spellings))


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.lower()))


def read_for(code: Code, table: type[Part], data: Mapping[str, Any], part: str) -> Part:
    """[site.wind] or [site.snow]. A key of another code is told from a slip of the pen."""
    for key in (key for key in data if key not in table.model_fields):
        if owner := next((other for other in CODES if key in getattr(other, part).model_fields), None):
            cause = f"this key belongs to {owner.name}; under {code.name} the keys are {', '.join(table.model_fields)}"
            raise InputError(cause, key)
    return table.read(data)


def combination_table(code: Code, standard: Standard) -> combinations.Table:
    if isinstance(standard, Eurocode):
        return standard.factors.table()
    if not isinstance(standard, AisiS100):
        return combinations.ASNZS_1170
    if standard.method == "ASD":
        return combinations.ASCE_7_22_ASD if code is ASCE_2022 else combinations.ASCE_7_ASD
    return combinations.ASCE_7_22_LRFD if code is ASCE_2022 else combinations.ASCE_7_LRFD
