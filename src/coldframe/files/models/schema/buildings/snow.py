"""[site.snow], which has its own keys under each code."""

from typing import Annotated, get_args

from coldframe.actions.asce.snow import AsceSnow, Thermal
from coldframe.actions.asce.wind import AsceWind
from coldframe.actions.asnzs.snow import AsnzsSnow
from coldframe.actions.eurocode.snow import EurocodeSnow
from coldframe.actions.site import Exposure
from coldframe.actions.snow import Snow
from coldframe.actions.wind import Wind
from coldframe.errors import InputError
from coldframe.files.models.schema.buildings.setting import Setting
from coldframe.files.models.schema.buildings.values import GroundSnow, choice
from coldframe.files.models.schema.table import Table
from coldframe.files.typed_values import Field

_OTHER_NAMES = {"_windswept": "exposed", "_normal": "partly-exposed"}


class SnowTable(Table):
    ground: GroundSnow
    """The ground snow load: s_g at the ultimate limit state (AS/NZS 1170), p_g (ASCE 7) or s_k (EN 1991)."""
    exposure: Annotated[Exposure, choice(get_args(Exposure), **_OTHER_NAMES)] | None = None
    """The exposure of the roof to the wind. Default: partly exposed."""

    def build(self, setting: Setting, wind: Wind | None) -> Snow:
        raise NotImplementedError


class AsnzsSnowTable(SnowTable):
    alpine: bool = False
    """Whether the site is alpine. Only then does the exposure count."""

    def build(self, setting: Setting, wind: Wind | None) -> Snow:
        return AsnzsSnow(**setting.for_snow, **vars(self))


class AsceSnowTable(SnowTable):
    heated: bool | None = None
    """Whether the building is heated. Default: false."""
    thermal: Annotated[Thermal, choice(get_args(Thermal))] | None = None
    """The thermal condition, in place of `heated`. "ventilated" also covers a building kept just above freezing."""
    r_value: Annotated[float, Field(gt=0, le=200)] | None = None
    """The thermal resistance of a heated roof under ASCE 7-22, in h·ft²·°F/Btu."""
    roughness: Annotated[str, choice("BCD")] | None = None
    """The surface roughness category. Default: the wind's exposure."""
    slippery: bool = False
    """Snow can slide freely off the roof."""
    simple_rafters: bool = False
    """The roof spans simply from the ridge to the eaves, which a portal frame's does not."""
    winter_wind: Annotated[float, Field(ge=0.05, le=1)] | None = None
    """The winter wind parameter W_2 of ASCE 7-22."""

    def build(self, setting: Setting, wind: Wind | None) -> Snow:
        if self.heated is not None and self.thermal is not None:
            raise InputError("give either `heated` or `thermal`", "thermal")
        for key in ("r_value", "winter_wind") if setting.edition == "ASCE 7-16" else ():
            if getattr(self, key) is not None:
                raise InputError('only ASCE 7-22 uses this key; give [site] code = "ASCE 7-22"', key)
        keys = {key: value for key, value in vars(self).items() if key != "heated"}
        if self.heated is not None:
            keys["thermal"] = "heated" if self.heated else "unheated"
        if self.roughness is None and isinstance(wind, AsceWind):
            keys["roughness"] = wind.site.exposure
        return AsceSnow(**setting.for_snow, **keys, edition=setting.edition, risk_category=setting.risk_category)


class EurocodeSnowTable(SnowTable):
    slippery: bool | None = None
    """False where a fence or a parapet keeps the snow on a roof steeper than 30°."""
    exceptional: bool = False
    """The national annex asks for an exceptional snowfall, as an accidental situation."""

    def build(self, setting: Setting, wind: Wind | None) -> Snow:
        return EurocodeSnow(**setting.for_snow, **vars(self))
