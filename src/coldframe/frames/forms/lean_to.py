"""A lean-to: a rafter that is pinned to a main column, and falls from there to a column of its own."""

from math import tan
from typing import Literal

from coldframe.errors import InputError
from coldframe.frames.graph import Axis, DeflectionPoint, Graph, Node, Support, eaves_junction

SHORTEST_COLUMN = 300.0  # mm


def with_lean_to(
    graph: Graph,
    key: str,
    side: Literal["left", "right"],
    span: float,
    pitch: float,
    drop: float,
    base_stiffness: float,
) -> Graph:
    """Its rafter starts `drop` below the main eaves. Its parts are the `rafter` and the `column` under `key`."""
    name, on_right = f"{side}_lean_to", side == "right"
    if f"{name}_rafter" in graph.numbers:
        raise InputError(f"the frame has a lean-to on the {side} already", "side")
    main_eaves = graph.eaves[on_right]
    main_column, _ = graph.meeting_at(main_eaves.name)
    head = main_column.node_from(main_eaves, drop, f"{name}_head") if drop else main_eaves
    x, height = head.point[0] + (span if on_right else -span), head.point[1] - span * tan(pitch)
    if height < SHORTEST_COLUMN:
        raise InputError("its roof would reach the ground; give it less span, pitch or drop", "span")
    eaves, base = Node(f"{name}_eaves", (x, height)), Node(f"{name}_base", (x, 0.0))
    rafter_ends, column_ends = ((head, eaves), (eaves, base)) if on_right else ((eaves, head), (base, eaves))
    rafter = Axis(f"{name}_rafter", "rafter", f"{key}.rafter", *rafter_ends, mirrored=on_right)
    column = Axis(f"{name}_column", "column", f"{key}.column", *column_ends, mirrored=on_right)
    return graph.adding(
        *((rafter, column) if on_right else (column, rafter)),
        eaves_junction(eaves, "lean_to", column, rafter, pitch, span),
        Support(name, base, column.name, "lean_to_base", base_stiffness),
        DeflectionPoint(rafter.name, "vertical", span),
        DeflectionPoint(eaves.name, "horizontal", graph.span, height),
    )
