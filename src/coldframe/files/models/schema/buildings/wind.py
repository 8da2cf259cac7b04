"""[site.wind], which has its own keys under each code."""

from typing import Annotated, Any, Literal

from coldframe.actions.asce import velocity as asce
from coldframe.actions.asce.directional import DirectionalWind
from coldframe.actions.asce.low_rise import LowRiseWind
from coldframe.actions.asnzs import speed as asnzs
from coldframe.actions.asnzs.tables import REGIONS
from coldframe.actions.asnzs.wind import AsnzsWind
from coldframe.actions.eurocode import velocity as eurocode
from coldframe.actions.eurocode.tables import TERRAINS
from coldframe.actions.eurocode.wind import EurocodeWind
from coldframe.actions.site import Hill
from coldframe.actions.wind import Wind
from coldframe.errors import InputError
from coldframe.files.models.schema.buildings.setting import Setting
from coldframe.files.models.schema.buildings.values import (
    Facing,
    FromCrest,
    Landscape,
    Level,
    Speed,
    VelocityPressure,
    choice,
)
from coldframe.files.models.schema.table import Span, Table
from coldframe.files.typed_values import Field, PlainValidator


class HillTable(Table):
    shape: Literal["hill", "ridge", "escarpment"]
    """The kind of rise that the building stands on."""
    height: Landscape
    """The height of the crest, above the ground upwind."""
    half_length: Landscape
    """The distance on plan, from the crest to where the ground is half the height below it."""
    distance: FromCrest = 0.0
    """The site's distance from the crest. On an escarpment it is positive on the high ground and negative on the
    slope."""


class WindTable(Table):
    hill: HillTable | None = None
    """A hill or an escarpment. Left out, the ground is flat."""

    def build(self, setting: Setting) -> Wind:
        raise NotImplementedError

    def build_hill(self) -> Hill | None:
        return Hill(**vars(self.hill)) if self.hill else None


class ShieldingTable(Table):
    count: Annotated[int, Field(ge=1, le=1000)]
    """The number of buildings upwind, within a 45° sector and 20 times this one's height."""
    height: Span
    """Their average height."""
    breadth: Span
    """Their average breadth, across the wind."""


def _terrain_category(value: Any) -> float:
    try:
        category = float(str(value).strip().upper().removeprefix("TC"))
    except ValueError:
        category = 0.0
    if not 1 <= category <= 4:
        raise InputError(f"{str(value)[:40]!r} is no terrain category: give a number from 1 to 4, such as 2 or 2.5")
    return category


def _life(value: Any) -> int:
    years = str(value).strip().lower().removesuffix("years").strip()
    if years not in ("5", "25", "50", "100"):
        raise InputError(f"{str(value)[:40]!r} is not a choice; the choices are 5, 25, 50 and 100 years")
    return int(years)


class AsnzsWindTable(WindTable):
    region: Annotated[str, choice(REGIONS)]
    """The wind region of AS/NZS 1170.2."""
    terrain: Annotated[float, PlainValidator(_terrain_category)]
    """The terrain category."""
    importance: Level | None = None
    """The importance level. Default: 2."""
    life: Annotated[int, PlainValidator(_life)] | None = None
    """The design working life, in years. Default: 50."""
    return_period: Annotated[float, Field(ge=5, le=10_000)] | None = None
    """The wind's return period in years, in place of that for the importance level and the life."""
    speed: Speed | None = None
    """The regional speed V_R at the ultimate limit state, in place of the region's own."""
    service_speed: Speed | None = None
    """The regional speed V_R in service, in place of that of 25 years."""
    front_faces: Facing | None = None
    """A compass point, or an angle clockwise from north. Default: the worst direction on every face."""
    shielding: ShieldingTable | None = None
    """The buildings upwind that shield this one. Left out, there are none."""
    sealed: bool = False
    """The building is sealed when its doors are shut."""
    resists_debris: bool = False
    """In regions C and D: no wall can be holed by flying debris."""

    def build(self, setting: Setting) -> Wind:
        if self.speed is not None and self.return_period is not None:
            raise InputError("give either `speed` or `return_period`", "return_period")
        shielding = asnzs.Shielding(**vars(self.shielding)) if self.shielding else None
        keys: dict[str, Any] = vars(self) | {"hill": self.build_hill(), "shielding": shielding}
        site = asnzs.WindSite(**keys, elevation=setting.elevation)
        ultimate, service = (asnzs.regional_speed(site, service).value for service in (False, True))
        _refuse_faster(self.service_speed and service, ultimate)
        return AsnzsWind(**setting.for_wind, site=site, load_width=setting.load_width)


class AsceWindTable(WindTable):
    speed: Speed
    """The basic wind speed V for the risk category."""
    exposure: Annotated[str, choice("BCD")]
    """The exposure category of ASCE 7."""
    method: Literal["directional", "envelope"] = "directional"
    """The procedure for the frames' pressures."""
    service_speed: Speed | None = None
    """The wind speed for deflections. Default: that of 10 years."""

    def build(self, setting: Setting) -> Wind:
        _refuse_faster(self.service_speed, self.speed)
        site = asce.WindSite(
            edition=setting.edition,
            speed=self.speed,
            exposure=self.exposure,
            risk_category=setting.risk_category,
            service_speed=self.service_speed,
            elevation=setting.elevation,
            hill=self.build_hill(),
        )
        return (DirectionalWind if self.method == "directional" else LowRiseWind)(**setting.for_wind, site=site)


class EurocodeWindTable(WindTable):
    speed: Speed | None = None
    """The basic wind velocity v_b."""
    terrain: Annotated[str, choice(TERRAINS, _1="I", _2="II", _3="III", _4="IV")] | None = None
    """The terrain category."""
    pressure: VelocityPressure | None = None
    """The peak velocity pressure q_p, from a national annex. The speed and the terrain are then not used."""

    def build(self, setting: Setting) -> Wind:
        for key in ("speed", "terrain") if self.pressure is None else ():
            if getattr(self, key) is None:
                raise InputError("this key is required, unless `pressure` gives q_p itself", key)
        if self.pressure is not None and self.hill:
            raise InputError("`pressure` is q_p itself, so it must already allow for the hill", "hill")
        site = eurocode.WindSite(speed=self.speed, terrain=self.terrain, pressure=self.pressure, hill=self.build_hill())
        return EurocodeWind(**setting.for_wind, site=site, gamma_Q=setting.gamma_Q)


def _refuse_faster(service: float | None, ultimate: float) -> None:
    if service and service > ultimate:
        raise InputError("the wind in service cannot be faster than that for strength", "service_speed")
