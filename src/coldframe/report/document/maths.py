"""A formula's syntax tree as mathematics, in a small tree that MathML and Typst can both draw.

A node is a tuple: ("var", base, subscript), ("num", digits), ("op", sign), ("fn", name), ("unit", name), ("gap",),
("row", *nodes), ("frac", over, under), ("pow", base, exponent), ("sqrt", node) or ("fence", left, right, node).
"""

import ast
import re
from collections.abc import Mapping
from typing import Any, TypeAlias

Node: TypeAlias = tuple[Any, ...]
Line: TypeAlias = tuple[Node, ...]  # it may be broken before any of its operators

EQUALS: Node = ("op", "=")
RELATIONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠"}
_NAMES = "alpha beta gamma delta epsilon eps zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega"
_GREEK = dict(zip(_NAMES.split(), "αβγδεεζηθκλμνξπρστϕχψω", strict=True))
_GREEK |= {"Delta": "Δ", "Sigma": "Σ", "Phi": "Φ", "Omega": "Ω", "Gamma": "Γ", "Psi": "Ψ"}
_IN_SUBSCRIPTS = {name: letter for name, letter in _GREEK.items() if name != "pi"}  # C_pi is of pressure, internal
_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)  # how tightly each binds


def symbol(name: str) -> Node:
    """`lambda_l` is λ with the subscript l, and `M_6_5_d` is M with the subscript 6.5,d."""
    base, *parts = name.split("_")
    letters = (_IN_SUBSCRIPTS.get(part, part) for part in parts)
    subscript = re.sub(r"(?<![^,])(\d+),(?=\d)", r"\1.", ",".join(letters))
    if subscript == "bar":
        return "var", _GREEK.get(base, base) + "\N{COMBINING MACRON}", ""
    return ("var", _GREEK.get(base, base), subscript) if base else ("var", name, "")


def with_symbols(text: str) -> Line:
    """Words in which some, such as "t_m", are symbols."""
    pieces = re.split(r"\b([A-Za-z]_[a-z]{1,2})\b", text)
    return tuple(symbol(piece) if place % 2 else ("words", piece) for place, piece in enumerate(pieces) if piece)


def numeral(text: str) -> Line:
    """A number as Python writes it, such as "-5.5e6"."""
    digits, _, exponent = text.replace("inf", "∞").partition("e")
    sign: Line = (("op", "−"),) if digits.startswith("-") else ()
    power: Line = (("op", "×"), ("pow", ("num", "10"), ("row", *numeral(str(int(exponent)))))) if exponent else ()
    line = (*sign, ("num", digits.lstrip("-")), *power)
    return (("row", *line),) if len(line) > 1 else line


def typeset(tree: ast.expr, numbers: Mapping[str, str] | None = None) -> Line:
    """In symbols, or with `numbers` in place of the names. Branches must have been chosen already."""
    return _Setter(numbers).set(tree)[0]


class _Setter:
    def __init__(self, numbers: Mapping[str, str] | None) -> None:
        self.numbers = numbers

    def set(self, node: ast.expr) -> tuple[Line, int]:
        match node:
            case ast.Constant(value=int() | float() as value):
                return self._number(repr(value).removesuffix(".0"))
            case ast.Name(id=name):
                return (
                    self._number(self.numbers[name])
                    if self.numbers and name in self.numbers
                    else ((symbol(name),), _ATOM)
                )
            case ast.UnaryOp(op=ast.USub()):
                return (("row", ("op", "−"), *self._at_least(node.operand, _PRODUCT)),), _SUM
            case ast.UnaryOp(op=ast.UAdd()):
                return self.set(node.operand)
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                sign = "+" if isinstance(node.op, ast.Add) else "−"
                return (*self.set(node.left)[0], ("op", sign), *self._at_least(node.right, _PRODUCT)), _SUM
            case ast.BinOp(op=ast.Mult()):
                left, right = self._at_least(node.left, _PRODUCT), self._at_least(node.right, _PRODUCT)
                if _negated(node.left):  # a product's leading minus needs no brackets of its own
                    left = self.set(node.left)[0]
                crossed = self.numbers is not None or _opens_with_figure(right[0])
                return (*left, ("op", "×") if crossed else ("gap",), *right), _SUM if _negated(node.left) else _PRODUCT
            case ast.BinOp(op=ast.Div()):
                return (("frac", self._row(node.left), self._row(node.right)),), _FRACTION
            case ast.BinOp(op=ast.Pow()):
                return (("pow", ("row", *self._at_least(node.left, _ATOM)), self._row(node.right)),), _POWER
            case ast.Compare(ops=[relation], comparators=[right_side]):
                return (*self.set(node.left)[0], ("op", RELATIONS[type(relation)]), *self.set(right_side)[0]), _SUM
            case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
                return (("sqrt", self._row(argument)),), _POWER
            case ast.Call(func=ast.Name(id="abs"), args=[argument]):
                return (("fence", "|", "|", self._row(argument)),), _ATOM
            case ast.Call(func=ast.Name(id=name)):
                listed = [part for argument in node.args for part in (("op", ","), self._row(argument))][1:]
                return (
                    ("row", ("fn", "ln" if name == "log" else name), ("fence", "(", ")", ("row", *listed))),
                ), _POWER
        raise ValueError(f"cannot typeset {ast.unparse(node)}")

    def _number(self, text: str) -> tuple[Line, int]:
        return numeral(text), _SUM if text.startswith("-") else _PRODUCT if "e" in text else _ATOM

    def _row(self, node: ast.expr) -> Node:
        return ("row", *self.set(node)[0])

    def _at_least(self, node: ast.expr, binding: int) -> Line:
        line, own = self.set(node)
        return line if own >= binding else (("fence", "(", ")", ("row", *line)),)


def _negated(node: ast.expr) -> bool:
    """Whether it is a product that is written with a minus in front."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        return _negated(node.left)
    return isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub)


def _opens_with_figure(node: Node) -> bool:
    return node[0] == "num" or (node[0] in ("row", "pow", "frac") and _opens_with_figure(node[1]))
