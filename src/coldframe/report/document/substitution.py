"""Puts numbers into a formula, in units and to a precision at which they really give its result.

Formulas are walked here and never run, so a user's own rule is as safe to show as the package's.
"""

import ast
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from math import isclose

import numpy as np

from coldframe.calculation import Calculation, Values
from coldframe.files.units import FOOT, INCH, KIP
from coldframe.formula import evaluate, parsed
from coldframe.kinds import AREA, BIMOMENT, FORCE, LENGTH, MOMENT, NUMBER, ROTATIONAL_STIFFNESS, STRESS, Kind
from coldframe.report.document.quantities import DIGITS, figures, unit

AGREEMENT = 5e-4  # between the result and what the rounded numbers give
PROBES = 64
GUARDS = {"min": (1e6,), "max": (1e-3, 1e-6)}  # bounds that only keep a rule's value finite, and are no part of it
ROUNDING = {STRESS: 1e-9, FORCE: 1e-6, MOMENT: 1e-5, BIMOMENT: 1e-3}  # an analysis leaves less than this for a zero
LARGE = 500.0  # mm: a formula of statics with no shorter length, such as a footing's, is worked in m or ft
Units = Mapping[Kind, tuple[str, float]]
_OPPOSITES = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq}


@dataclass(frozen=True)
class Substitution:
    formula: ast.expr  # the branch that was taken
    conditions: tuple[ast.expr, ...]  # why, each of them true
    numbers: dict[str, str]
    units: Units  # of the numbers, and of what they give


def substitute(step: Calculation, system: str) -> Substitution | None:
    """None if the formula is not one that can be walked, or does not give the step's value."""
    kinds = {name: step.input_kind(name) for name in step.inputs}
    values = {name: float(value) for name, value in step.input_values().items()}
    cleared = {name: without_rounding(value, kinds[name]) for name, value in values.items()}
    nil = ROUNDING.get(step.rule.kind, 0.0)
    try:
        with np.errstate(all="ignore"):
            own = step.rule.units
            as_written = {name: value / own[kinds[name]][1] for name, value in values.items()} if own else values
            whole = _Unguarded(as_written).visit(deepcopy(parsed(step.rule.formula)))
            chooser = _Chooser(as_written)
            formula = chooser.visit(deepcopy(whole))
            for units in (own,) if own else (*_large_units(step, system), *_unit_sets(system)):
                sizes, size = {name: units[kind][1] for name, kind in kinds.items()}, units[step.rule.kind][1]
                if not own and not _true_in(whole, values, sizes, size):
                    continue
                for digits in (*range(DIGITS, 10), 17):
                    numbers = {name: figures(value / sizes[name], digits) for name, value in cleared.items()}
                    shown = {name: float(text) for name, text in numbers.items()}
                    agrees = isclose(evaluate(formula, shown) * size, step.value, rel_tol=AGREEMENT, abs_tol=nil)
                    if agrees and all(evaluate(condition, shown) for condition in chooser.conditions):
                        return Substitution(formula, tuple(chooser.conditions), numbers, units)
    except (SyntaxError, KeyError, ValueError, TypeError):
        pass
    return None


def without_rounding(value: float, kind: Kind) -> float:
    return 0.0 if abs(value) < ROUNDING.get(kind, 0.0) else value


def _large_units(step: Calculation, system: str) -> list[Units]:
    """Metres and kilonewtons, or feet and kips, if they suit the step."""
    kinds = {name: step.input_kind(name) for name in step.inputs}
    lengths = [value for name, value in step.input_values().items() if kinds[name] is LENGTH]
    of_statics = {*kinds.values()} <= {NUMBER, LENGTH, AREA, FORCE, MOMENT, Kind.UNIT_WEIGHT}
    is_large = Kind.UNIT_WEIGHT in kinds.values() or min(lengths, default=0.0) >= LARGE
    if not (of_statics and is_large and step.rule.kind in (FORCE, MOMENT)):
        return []
    large = {LENGTH: unit(Kind.SPAN, system), AREA: unit(Kind.SURFACE_AREA, system)}
    weight = {Kind.UNIT_WEIGHT: ("kip/ft³", KIP / FOOT**3)} if system == "us" else {}
    return [{**_unit_sets(system)[0], **large, **weight}]


@lru_cache
def _unit_sets(system: str) -> tuple[Units, ...]:
    """From the units that people read to those in which every rule holds."""
    read, own = {kind: unit(kind, system) for kind in Kind}, {kind: (kind.value, 1.0) for kind in Kind}
    inches = {MOMENT: ("kip·in", KIP * INCH), ROTATIONAL_STIFFNESS: ("kip·in/rad", KIP * INCH)}
    return (read, read | inches, own) if system == "us" else (read, own)


def _true_in(formula: ast.expr, values: Mapping[str, float], sizes: Mapping[str, float], size: float) -> bool:
    """Tried far around the inputs too, since a cap or an idle branch can hide a constant that has a unit."""
    factors = _probe_factors(len(values))
    probes = {name: value * row for (name, value), row in zip(values.items(), factors, strict=True)}
    converted = evaluate(formula, {name: probe / sizes[name] for name, probe in probes.items()}) * size
    return bool(np.allclose(converted, evaluate(formula, probes), rtol=1e-7, atol=0, equal_nan=True))


@lru_cache
def _probe_factors(count: int) -> Values:
    return np.exp(np.random.default_rng(0).uniform(-1, 1, (count, PROBES)) * np.linspace(0, 6, PROBES))


class _Unguarded(ast.NodeTransformer):
    """Leaves out each of the GUARDS that `values` do not reach."""

    def __init__(self, values: Mapping[str, float]) -> None:
        self.values = values

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        match node:
            case ast.Call(func=ast.Name(id=name), args=[inner, ast.Constant(value=bound)]):
                if bound in GUARDS.get(name, ()) and evaluate(node, self.values) != bound:
                    return inner
        return node


class _Chooser(ast.NodeTransformer):
    """Leaves only the branches that `values` take, and notes the comparisons that decided them."""

    def __init__(self, values: Mapping[str, float]) -> None:
        self.values = values
        self.conditions: list[ast.expr] = []

    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        holds = bool(evaluate(node.test, self.values))
        self._note(node.test, holds)
        return self.visit(node.body if holds else node.orelse)

    def _note(self, test: ast.expr, holds: bool) -> None:
        if isinstance(test, ast.BoolOp):
            parts = test.values
        elif not isinstance(test, ast.Compare):
            parts = [ast.Compare(test, [ast.NotEq()], [ast.Constant(0)])]
        elif len(test.ops) > 1:
            sides = pairwise([test.left, *test.comparators])
            parts = [ast.Compare(left, [op], [right]) for op, (left, right) in zip(test.ops, sides, strict=True)]
        else:
            relation = test.ops[0] if holds else _OPPOSITES[type(test.ops[0])]()
            left, right = (self.visit(deepcopy(side)) for side in (test.left, test.comparators[0]))
            self.conditions.append(ast.Compare(left, [relation], [right]))
            return
        for part in parts:
            if bool(evaluate(part, self.values)) == holds:
                self._note(part, holds)
