"""Mathematics on one line, for the short report: a fraction takes a slash, and a root its brackets."""

from coldframe.report.document.maths import Line, Node

SLASH: Node = ("op", "/")
_TIMES = (("op", "×"), ("gap",))


def on_one_line(line: Line) -> Line:
    """The same nodes but for "frac" and "sqrt", with the brackets that keep the meaning."""
    nodes: list[Node] = []
    for place, node in enumerate(line):
        if node[0] != "frac":
            nodes.append(_flat(node))
            continue
        over, under = (on_one_line(part[1:] if part[0] == "row" else (part,)) for part in node[1:])
        bare = _is_product(over) and SLASH not in over
        quotient = (*(over if bare else _bracketed(over)), SLASH, *(under if _is_term(under) else _bracketed(under)))
        followed = place + 1 < len(line) and line[place + 1] in _TIMES
        nodes += _bracketed(quotient) if followed else quotient
    return tuple(nodes)


def _flat(node: Node) -> Node:
    match node:
        case ("row", *parts):
            return ("row", *on_one_line(tuple(parts)))
        case ("sqrt", inside):
            return ("row", ("fn", "√"), ("fence", "(", ")", _flat(inside)))
        case ("fence", left, right, inside):
            return ("fence", left, right, _flat(inside))
        case ("pow", base, exponent):
            if _has_power(exponent):  # a line of text has one level of superscripts
                return ("row", _flat(base), ("op", "^"), ("fence", "(", ")", _flat(exponent)))
            return ("pow", _flat(base), _flat(exponent))
    return node


def _has_power(node: Node) -> bool:
    return node[0] == "pow" or any(_has_power(part) for part in node[1:] if isinstance(part, tuple))


def _bracketed(line: Line) -> Line:
    return (("fence", "(", ")", ("row", *line)),)


def _is_product(line: Line) -> bool:
    return not any(node in (("op", "+"), ("op", "−")) for node in line)


def _is_term(line: Line) -> bool:
    """Whether it can stand after a slash: one symbol, number, power or function, with any unit."""
    terms = [node for node in line if node[0] != "unit"]
    return len(terms) == 1 and (terms[0][0] != "row" or terms[0][1][0] == "fn")
