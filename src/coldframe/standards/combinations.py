"""Expands a loading standard's table of combinations over the user's loads.

Dead loads act together, with the services and without them. Wind, snow and earthquake loads are each alternatives among
themselves. Each wind acts alone and with each internal pressure. Each snow acts alone, with each drift and with all of
them. Live loads act one at a time, and also all together.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import get_args

from coldframe.errors import InputError, suggestion
from coldframe.standards.protocol import Combination, LimitState, LoadCase, LoadKind

MAX_COMBINATIONS = 1000
FACTORED_AS = {"services": "dead", "internal": "wind", "drift": "snow"}
Row = Mapping[str, float]  # factors by kind of load; it applies when all of its variable kinds are present


@dataclass(frozen=True)
class Table:
    """A service row's factor multiplies the load at service level: its own `service_factor`, else `service_level`."""

    symbols: Mapping[str, str]
    ultimate: Sequence[Row]
    service: Sequence[Row]
    service_level: Mapping[str, float]


@dataclass(frozen=True)
class _Together:
    """Loads that act at once, under the factor of one kind. `label` tells them apart in a combination's name."""

    kind: str
    loads: list[LoadCase]
    label: str = ""


@dataclass(frozen=True)
class _Factored:
    """The same under one row: each load's factor, and the terms that they add to a combination's name."""

    factors: dict[str, float]
    terms: list[str]


def combine(
    table: Table,
    loads: tuple[LoadCase, ...],
    *,
    most: int = MAX_COMBINATIONS,
    never_alone: Collection[str] = (),
    always_named: Collection[str] = (),
) -> tuple[Combination, ...]:
    """The winds in `never_alone` act only with an internal pressure. A lone load in `always_named` is named too."""
    for load in loads:
        if load.kind == "other":
            cause = 'the standard has no factors for a load of kind "other"; give it a kind, or write [combinations]'
            raise InputError(cause, f"loads.{load.name}.kind")
        if load.kind not in get_args(LoadKind):
            cause = f"{load.kind!r} is no kind of load; {suggestion(load.kind, get_args(LoadKind))}"
            raise InputError(cause, f"loads.{load.name}.kind")
    alternatives = {kind: _alternatives(kind, loads, never_alone, always_named) for kind in table.symbols}
    found: dict[tuple[str, frozenset[tuple[str, float]]], Combination] = {}
    states: tuple[tuple[LimitState, Sequence[Row]], ...] = (("ultimate", table.ultimate), ("service", table.service))
    for state, rows in states:
        for row in rows:
            by_kind = (
                [_factored(table, state, factor, together) for together in alternatives[kind]]
                for kind, factor in row.items()
                if factor
            )
            for choice in product(*by_kind):
                combination = _combination(state, choice)
                if combination.factors:
                    found.setdefault((state, frozenset(combination.factors.items())), combination)
                if len(found) > most:
                    remedy = "write [combinations]" if most == MAX_COMBINATIONS else "merge some of the typed ones"
                    cause = f"these loads make more than {most} combinations; {remedy}"
                    raise InputError(cause, "loads")
    return tuple(found.values())


def _alternatives(
    kind: str, loads: tuple[LoadCase, ...], never_alone: Collection[str], always_named: Collection[str]
) -> list[_Together]:
    """The sets of loads, any one of which may stand for `kind` in a row."""
    own = [load for load in loads if load.kind == kind]
    added = [load for load in loads if FACTORED_AS.get(load.kind) == kind]
    if kind == "dead":
        return [_Together(kind, own + added), *([_Together(kind, own, "without services")] if added else [])]
    sets = [[load] for load in own or added if load.name not in never_alone]
    if kind == "live" and len(own) > 1:
        sets.append(own)
    for load in own:
        companions = [other for other in added if not other.acts_with or load.name in other.acts_with]
        sets += [[load, companion] for companion in companions]
        if kind == "snow" and len(companions) > 1:
            sets.append([load, *companions])
    named = kind in ("wind", "earthquake") or len(sets) > 1 or any(load.name in always_named for load in own)
    return [_Together(kind, each, " + ".join(load.name for load in each) if named else "") for each in sets]


def _factored(table: Table, state: LimitState, on_kind: float, together: _Together) -> _Factored:
    symbol, terms = table.symbols[together.kind], []
    own = {
        load.name: round(on_kind * (_level(table, load, together) if state == "service" else 1), 12)
        for load in together.loads
    }
    factors = {name: factor for name, factor in own.items() if factor}
    if len(shared := set(own.values())) > 1:
        terms = [_term(factor, f"{symbol}({name})") for name, factor in factors.items()]
    elif factors:
        terms = [_term(shared.pop(), f"{symbol}({together.label})" if together.label else symbol)]
    return _Factored(factors, terms)


def _combination(state: LimitState, choice: Sequence[_Factored]) -> Combination:
    name = " + ".join([term for own in choice for term in own.terms]) + (" (service)" if state == "service" else "")
    return Combination(name, state, {load: factor for own in choice for load, factor in own.factors.items()})


def _level(table: Table, load: LoadCase, together: _Together) -> float:
    """An internal pressure or a drift with no `service_factor` takes that of the load which it joins."""
    stated = load.service_factor
    if stated is None and load.kind in ("internal", "drift"):
        stated = together.loads[0].service_factor
    return table.service_level.get(together.kind, 1.0) if stated is None else stated


def _term(factor: float, symbol: str) -> str:
    return symbol if factor == 1 else f"{factor:.4g}{symbol}"


_SERVICE: tuple[Row, ...] = (
    {"dead": 1},
    *({"dead": 1, kind: 1} for kind in ("live", "snow", "wind", "earthquake")),
    {"wind": 1},
)

# AS/NZS 1170.0:2002, 4.2.2 and 4.3. A roof's imposed load has ψc = ψl = ψE = 0 and ψs = 0.7.
ASNZS_1170 = Table(
    {"dead": "G", "live": "Q", "snow": "S", "wind": "W", "earthquake": "E"},
    (
        {"dead": 1.35},
        {"dead": 1.2, "live": 1.5},
        {"dead": 1.2, "snow": 1},
        {"dead": 1.2, "wind": 1},
        {"dead": 0.9, "wind": 1},
        {"dead": 1, "earthquake": 1},
    ),
    _SERVICE,
    {"live": 0.7},
)

_ASCE_SYMBOLS = {"dead": "D", "live": "Lr", "snow": "S", "wind": "W", "earthquake": "E"}
_ROOF = ("live", "snow")
# ASCE 7-16, 2.3.1 and 2.3.6, each also with its companion load absent.
ASCE_7_LRFD = Table(
    _ASCE_SYMBOLS,
    (
        {"dead": 1.4},
        *({"dead": 1.2, roof: 1.6} for roof in _ROOF),
        *({"dead": 1.2, roof: 1.6, "wind": 0.5} for roof in _ROOF),
        {"dead": 1.2, "wind": 1},
        *({"dead": 1.2, "wind": 1, roof: 0.5} for roof in _ROOF),
        {"dead": 0.9, "wind": 1},
        {"dead": 1.2, "earthquake": 1},
        {"dead": 1.2, "earthquake": 1, "snow": 0.2},
        {"dead": 0.9, "earthquake": 1},
    ),
    _SERVICE,
    {},
)
# ASCE 7-16, 2.4.1 and 2.4.5.
ASCE_7_ASD = Table(
    _ASCE_SYMBOLS,
    (
        {"dead": 1},
        *({"dead": 1, roof: 1} for roof in _ROOF),
        {"dead": 1, "wind": 0.6},
        *({"dead": 1, "wind": 0.45, roof: 0.75} for roof in _ROOF),
        {"dead": 0.6, "wind": 0.6},
        {"dead": 1, "earthquake": 0.7},
        {"dead": 1, "earthquake": 0.525, "snow": 0.75},
        {"dead": 0.6, "earthquake": 0.7},
    ),
    _SERVICE,
    {},
)
# ASCE 7-22, 2.3.1 and 2.3.6. Its ground snow loads are at the level of strength, and 0.7 of them is that of service.
ASCE_7_22_LRFD = Table(
    _ASCE_SYMBOLS,
    (
        {"dead": 1.4},
        {"dead": 1.2, "live": 1.6},
        {"dead": 1.2, "snow": 1},
        {"dead": 1.2, "live": 1.6, "wind": 0.5},
        {"dead": 1.2, "snow": 1, "wind": 0.5},
        {"dead": 1.2, "wind": 1},
        {"dead": 1.2, "wind": 1, "live": 0.5},
        {"dead": 1.2, "wind": 1, "snow": 0.3},
        {"dead": 0.9, "wind": 1},
        {"dead": 1.2, "earthquake": 1},
        {"dead": 1.2, "earthquake": 1, "snow": 0.15},
        {"dead": 0.9, "earthquake": 1},
    ),
    _SERVICE,
    {"snow": 0.7},
)
# ASCE 7-22, 2.4.1 and 2.4.5.
ASCE_7_22_ASD = Table(
    _ASCE_SYMBOLS,
    (
        {"dead": 1},
        {"dead": 1, "live": 1},
        {"dead": 1, "snow": 0.7},
        {"dead": 1, "wind": 0.6},
        {"dead": 1, "wind": 0.45, "live": 0.75},
        {"dead": 1, "wind": 0.45, "snow": 0.525},
        {"dead": 0.6, "wind": 0.6},
        {"dead": 1, "earthquake": 0.7},
        {"dead": 1, "earthquake": 0.525, "snow": 0.1},
        {"dead": 0.6, "earthquake": 0.7},
    ),
    _SERVICE,
    {"snow": 0.7},
)
