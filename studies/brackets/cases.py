"""Write the tables of cases: a Sobol sequence over the rule's range, so that any first part of a table covers it all.

python studies/brackets/cases.py
"""

import csv
from collections.abc import Iterator, Sequence
from math import copysign, cos, inf, radians, sin, tan
from pathlib import Path
from typing import Any

from scipy.stats import qmc

from coldframe.specimens.parts.meshing import ACROSS

FOLDER = Path(__file__).parent
DIMENSIONS = 23
COARSE = 5  # elements across a member's web
FALL, FALLS = 0.03, {635: 0.2}  # of the load, which ends a run; and by coarse case, where that was a passing dip
USUAL_BRACE = 3.0  # member depths past the bracket
# By a size's place in `case`: the part of its range that a usual joint has. They are t, h, the pitch, t_m, b and L_f.
USUAL_SHARES = {3: (0.1, 0.6), 4: (0.25, 0.9), 6: (0.15, 0.65), 8: (0.45, 0.95), 9: (0.0, 0.65), 10: (0.0, 0.75)}
MOST_GROWTH = 1.2  # of the moment along a member; with more, a case tests the member and not the bracket


def between(share: float, low: float, high: float) -> float:
    return low + share * (high - low)


def by_ratio(share: float, low: float, high: float) -> float:
    return float(low * (high / low) ** share)


def within(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def past(share: float, start: float) -> float:
    """Zero up to `start`, and then rising to one."""
    return max(share - start, 0.0) / (1 - start)


def turn_of(position: str, pitch: float) -> float:
    return {"apex": 2 * pitch, "eaves": 90 - pitch, "high-eaves": 90 + pitch}[position]


def bolts(shares: Iterator[float], h: float, t_m: float, a: float) -> dict[str, Any]:
    d = within(4 * round((by_ratio(next(shares), 0.8, 1.25) * (9 + h / 36)) / 4), 12, 20)
    length = a - min(between(next(shares), 3 * d, 150), 0.55 * a)
    depth = min(between(next(shares), 0.45, 0.85) * h, h - max(3 * d, 5 * t_m + 2 * d))
    return {
        "joint.bolts.size": f"M{d:g}",
        "joint.bolts.rows": min((2, 2, 3, 3, 4)[int(5 * next(shares))], max(2, int(depth / (3 * d)) + 1)),
        "joint.bolts.columns": min((2, 2, 3, 3, 4, 5)[int(6 * next(shares))], max(2, int(length / (3 * d)) + 1)),
        "joint.bolts.length [mm]": round(length),
        "joint.bolts.depth [mm]": round(depth),
    }


def case(point: Sequence[float], coarse: bool) -> dict[str, Any]:
    shares = iter(point)
    kind, sense, place = next(shares), next(shares), next(shares)
    paired, count = kind > 0.45, 1 + (kind > 0.65)
    position = "apex" if place < 0.45 else "eaves" if place < 0.85 else "high-eaves"
    t = round(by_ratio(next(shares), 1.5, 10), 2)
    h = round(between(next(shares), 89**0.5, 410**0.5) ** 2)
    a = round(between(next(shares) ** 1.2, 0.95, 3.6) * h)
    pitch = round(35 * next(shares) ** 1.3, 1)
    f_y = round(between(next(shares), 230, 550))
    t_m = round(within(by_ratio(next(shares), 0.25, 1.5) * t, h / 230, h / 30), 2)
    deeper = next(shares)
    b = round(h + 2 * t + 2 + h * (0.5 * past(deeper, 0.65) ** 2 if coarse else 0.25 * past(deeper, 0.65)), 2)

    braced = next(shares)
    clear = USUAL_BRACE if braced < 0.5 else by_ratio(past(braced, 0.5), 2.05, 26)
    tip = b / 2 * tan(radians(turn_of(position, pitch)) / 2) + a
    brace = tip + clear * h
    purlins = max(1, min(1 + int(3 * next(shares)), int(brace / (tip + 2 * h))))

    folded = next(shares)
    usual = max(65 if position == "apex" else 20, min(80, b / 4))
    stiffener = usual if folded < 0.45 else by_ratio(past(folded, 0.45), max(20, 0.12 * b), min(110, 0.55 * b))
    flange = max(35, (0.2 * h + 30) * between(next(shares), 0.55, 1.2))
    group = bolts(shares, h, t_m, a)

    opening_apex = position == "apex" and sense < 0.5  # its legs may buckle opposite ways, which one leg cannot show
    return {
        "joint.position": position,
        "joint.pitch [deg]": pitch,
        "joint.count": count,
        "joint.length [mm]": a,
        "joint.depth [mm]": b,
        "joint.thickness [mm]": t,
        "joint.stiffener_depth [mm]": round(max(stiffener, 3 * t)),
        "materials.bracket.fy [MPa]": f_y,
        "materials.bracket.fu [MPa]": round(0.77 * f_y + 130),
        **group,
        "sections.main.back_to_back": str(paired).lower(),
        "sections.main.depth [mm]": h,
        "sections.main.flange [mm]": round(flange),
        "sections.main.lip [mm]": round(max(0.27 * flange, 4 * t_m)),
        "sections.main.thickness [mm]": t_m,
        "sections.main.inside_radius [mm]": round(1.5 * t_m, 2),
        "actions.moment [kN*m]": 10.0 if sense < 0.5 else -10.0,
        "actions.axial [kN]": 0.0,
        "actions.shear [kN]": 0.0,
        "simulation.restraint.inner [mm]": round(brace),
        "simulation.restraint.outer [mm]": round(round(brace) / purlins, 3),
        "simulation.element_size [mm]": round((h - t_m) / COARSE + 0.005 if coarse else (h - t_m) / ACROSS, 2),
        "simulation.one_leg": str(not opening_apex).lower(),
    }


def usual(point: Sequence[float]) -> dict[str, Any]:
    """As sheds have them, and the whole range seldom does: a low pitch, and thin brackets like their members."""
    shares = list(point)
    for index, (low, high) in USUAL_SHARES.items():
        shares[index] = between(shares[index], low, high)
    return case(shares, coarse=True)


def whole(twin: dict[str, Any], points: Iterator[Sequence[float]]) -> dict[str, Any]:
    """The same joint with both its legs. Five in six carry axial force and shear too, mostly small."""
    per_depth = 1e4 / twin["sections.main.depth [mm]"] * (next(points)[0] > 1 / 6)
    while True:
        _, axial, shear = next(points)
        leaning = between(axial, -1.0, 0.8)
        N, V = round(2 * leaning * abs(leaning) * per_depth, 2) + 0.0, round(shear**2 * per_depth, 2)
        if growth(twin, N, V) <= MOST_GROWTH:
            return twin | {"actions.axial [kN]": N, "actions.shear [kN]": V, "simulation.one_leg": "false"}


def growth(joint: dict[str, Any], N: float, V: float) -> float:
    """The greater moment at the members' far ends, over the greater one at the bolts. In kN and mm."""
    M, a, h = 1e3 * joint["actions.moment [kN*m]"], joint["joint.length [mm]"], joint["sections.main.depth [mm]"]
    turn = radians(turn_of(joint["joint.position"], joint["joint.pitch [deg]"]))
    centre, V = joint["joint.depth [mm]"] / 2 * tan(turn / 2) + a / 2, copysign(V, M)
    past_bolts = min(joint["simulation.restraint.inner [mm]"] - centre, max(2 * M / V, a / 2 + 2 * h) if V else inf)
    across = V * cos(turn) - N * sin(turn)
    first = M + centre * (V + across)
    return max(abs(first + across * past_bolts), abs(M - V * past_bolts)) / max(abs(first), abs(M))


def sobol(dimensions: int, power: int, seed: int) -> list[list[float]]:
    return qmc.Sobol(dimensions, seed=seed).random_base2(power).tolist()


def on_coarse_mesh(twin: dict[str, Any]) -> dict[str, Any]:
    web = twin["sections.main.depth [mm]"] - twin["sections.main.thickness [mm]"]
    return twin | {"simulation.element_size [mm]": round(web / COARSE + 0.005, 2)}


def write(name: str, rows: list[dict[str, Any]]) -> None:
    with (FOLDER / f"{name}-cases.csv").open("w", newline="", encoding="utf-8") as file:
        table = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        table.writeheader()
        table.writerows(rows)


if __name__ == "__main__":
    write("converged", converged := [case(point, coarse=False) for point in sobol(DIMENSIONS, 8, seed=1)])
    write("coarsened", [on_coarse_mesh(twin) for twin in converged])
    coarse = [case(point, coarse=True) for point in sobol(DIMENSIONS, 11, seed=3)]
    write("coarse", [own | {"simulation.drop": FALLS.get(number, FALL)} for number, own in enumerate(coarse, 1)])
    write("usual", [usual(point) for point in sobol(DIMENSIONS, 8, seed=5)])
    actions = iter(sobol(3, 13, seed=4))
    write("whole", [whole(twin, actions) for twin in coarse[:256]])
