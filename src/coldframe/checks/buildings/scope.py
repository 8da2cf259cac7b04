"""What the check of a building assumes, and what it leaves to the engineer."""

from collections.abc import Iterator, Sequence
from math import inf

from coldframe.buildings.building import Building
from coldframe.buildings.pieces.eaves import GUTTER, PAST_WALL
from coldframe.buildings.pieces.faces import Faces
from coldframe.buildings.rows import widest_gap
from coldframe.checks.buildings.items import Item
from coldframe.checks.purlins import scope as of_lines
from coldframe.checks.verdicts import Verdict
from coldframe.sections.anatomy import anatomy
from coldframe.standards.protocol import Standard

NOT_CHECKED = (
    "The sheeting and its screws, the doors and their tracks, and the flashings.",
    "Earthquake, fire, fatigue and durability.",
    "Erection, before the bracing and the sheeting are fixed.",
    "The slip that packers and cleats add to a joint, and the bending of a tee's fin where it narrows to pass a strut.",
    "The load that a post takes from its end frame past the service load, once the slots at its head have closed.",
)
# The starts of what a lone frame lists as not checked, and a whole building checks or says in its own words.
_OF_A_LONE_FRAME = (
    "Purlins, girts",
    "Web crippling under",
    "Fatigue, fire",
    "The purlins, girts and flanges where the fly braces",
    "Torsion and bending about the minor axis from loads out of",
)


def not_checked(building: Building, frames: Sequence[Verdict]) -> Iterator[str]:
    yield from NOT_CHECKED
    if building.frames_only:
        yield "The purlins, girts, end walls and bracing, and the forces that they put into the frames and their bases."
    yield from (item for own in frames for item in own.not_checked if not item.startswith(_OF_A_LONE_FRAME))


def assumptions(building: Building, standard: Standard, items: Sequence[Item]) -> Iterator[str]:
    if building.frames_only:
        return
    yield from _of_lines(building, standard, items)
    yield (
        "Each post stands just outside its end frame, and spans from its base to the bracing in the roof. Its head has "
        "slotted holes, so it takes no load from the roof. Girts hold the outer flange of a post or a jamb, and its "
        "inner one as far as its web is stiff enough."
    )
    if building.walls.headers:
        yield "A shut door passes its wind to the posts, jambs or columns at its sides."
    yield (
        "Of two crossed diagonals, only the one in tension acts. The braced bays of a wall share its force by their "
        "stiffness. The purlins and girts bring it the wind's friction and the forces that hold the frames sideways, "
        "and are not checked for these small axial forces."
    )
    yield (
        "The welds of the bracing's tees, and of the lug on each braced base, are as strong as the plates that they "
        "join."
    )
    if building.bracing and building.bracing.diagonal.rod:
        yield "Each rod's turnbuckle, and its welds to the lugs, are as strong as the rod."
    braced = building.braced_bays
    if bool(braced.left) != bool(braced.right):
        yield (
            f"The {'right' if braced.left else 'left'} wall has no bracing. The other takes all the wind along the "
            "building, and the frames resist the twist that this gives the roof."
        )
    yield (
        "A post or a jamb within 1 m of a column has its footing cast with the column's, which takes its force. Any "
        "other footings that touch are cast as one, and each is checked by itself."
    )


def _of_lines(building: Building, standard: Standard, items: Sequence[Item]) -> Iterator[str]:
    lines = [item.line.line for item in items if item.line]
    yield from (sentence for line in lines for sentence in of_lines.restraint_assumptions(line, standard))
    yield "Each purlin and girt carries the sheeting halfway to the next, under the envelope of the local wind."
    if building.purlins and (building.purlins.lap or building.purlins.continuous):
        snow = ", and half of the snow," * bool(building.snow)
        yield f"On a continuous line the imposed load{snow} is also taken off some spans."
    yield (
        "The sheeting carries what acts in its own plane, such as the load down the slope and the girts' weight, to "
        "the cleats. No standard covers those cleats, so they are checked by mechanics."
    )
    for name, kind in (("roof", "roof"), ("side walls", "side wall")):
        each = [building.rows(own) for own in building.envelope.surfaces.values() if own.kind == kind]
        if gaps := [widest_gap(rows) for rows in each if len(rows) > 1]:
            yield f"The sheeting of the {name} can span {max(gaps):.0f} mm between its supports."
    if building.end_girts:
        yield f"The sheeting of the end walls can span {building.end_girts.spacing:.0f} mm between its supports."
    yield from _at_eaves(building)
    if all(own and own.bearing is None for own in (building.purlins, building.girts)):
        yield (
            "Purlins and girts stand clear of the frames on cleats that are bolted to the webs, so they do not bear on "
            "a flange, and cannot cripple a frame's web."
        )
    if any(own and (own.fly_braces or own.lean_to_fly_braces) for own in (building.purlins, building.girts)):
        yield (
            "A fly brace is a strap to each side of the frame. Where its row runs to one side only, as at an end "
            "frame, the strap is folded to a channel. The row is checked for the brace's moment by itself."
        )


def _at_eaves(building: Building) -> Iterator[str]:
    if not (building.frame and building.purlins):
        return
    faces = Faces(building, building.frame)
    yield f"The sheeting of the side walls can stand {round(faces.wall_upstand, -1):.0f} mm above its top girt."
    if building.purlins.eaves_purlin:
        yield (
            f"An eaves purlin carries the roof's sheeting to {PAST_WALL:.0f} mm past the face of the wall, and a "
            f"full gutter of {GUTTER:g} kN/m (10 lb/ft). It does not hold the frames or the wall's sheeting."
        )


def cautions(building: Building, frames: Sequence[Verdict]) -> Iterator[str]:
    """What the bolts' slip would do is told only of the frame that deflects most."""

    def deflection(frame: Verdict) -> float:
        return max((own.utilisation or 0.0 for own in frame.checks if own.id.endswith(".deflection")), default=0.0)

    yield from max(frames, key=deflection).cautions
    yield from (own for frame in frames for own in frame.cautions if not own.startswith("If the bolts slip"))
    if values := building.overrides.values:
        listed = ", ".join(f"{key} = {value:g}" for key, value in values.items())
        yield f"The file overrides these coefficients: {listed}."
    for name, lines in (("purlins", building.purlins), ("girts", building.girts)):
        if lines and lines.lap and lines.bearing is None and anatomy(lines.section).family == "channel":
            yield (
                f"The {name} are lapped channels, which lie back to back, so the flange of every second one is in the "
                "way of the cleats. Zeds nest in each other, and have no such clash."
            )
    for name, lines, kind in (("purlins", building.purlins, "roof"), ("girts", building.girts, "side wall")):
        surfaces = (own for own in building.envelope.surfaces.values() if own.kind == kind)
        gap = max(widest_gap(building.rows(own)) for own in surfaces)
        if lines and gap > max(lines.spacing, lines.lean_to_spacing or 0.0) + 1:
            yield (
                f"A row of {name} stands aside so that its fly braces clear the bracing or a brace, which leaves "
                f"{gap:.0f} mm between two rows. That is more than their spacing: confirm that the sheeting spans it."
            )
    yield from _fly_braces_on_no_row(building)
    yield from _without_eaves_purlin(building)
    typed = [own for own in building.frame.members if own.role != "prop"] if building.frame else []
    if building.purlins and any(min(map(_is_free, (own.restraint.outer, own.restraint.inner))) == 0 for own in typed):
        yield (
            "The spacings in the frame's `restraint` are not used. The frames are held where the purlins and girts "
            "are, with fly braces at the rows that `fly_braces` names."
        )


def _without_eaves_purlin(building: Building) -> Iterator[str]:
    if building.frame and building.purlins and not building.purlins.eaves_purlin:
        overhang = round(Faces(building, building.frame).roof_overhang, -1)
        yield (
            f"The roof's sheeting overhangs its outermost purlin by about {overhang:.0f} mm, and nothing carries a "
            "gutter. Give eaves_purlin = true in [purlins], or confirm the overhang with the sheeting's maker."
        )


def _fly_braces_on_no_row(building: Building) -> Iterator[str]:
    for name, lines, kind in (("purlins", building.purlins, "roof"), ("girts", building.girts, "side wall")):
        rows = (row for own in building.envelope.surfaces.values() if own.kind == kind for row in building.rows(own))
        most = max((row.number for row in rows if not row.inward), default=0)
        for key in ("fly_braces", "lean_to_fly_braces") if lines else ():
            braced = getattr(lines, key)
            if isinstance(braced, tuple) and (missing := [str(row) for row in braced if row > most]):
                yield (
                    f"{name}.{key} names row {', '.join(missing)}, but no {kind} has more than {most} rows of {name}. "
                    "No fly brace is counted or drawn there."
                )


def _is_free(flange: float | tuple[float, ...]) -> bool:
    return flange in (inf, ())
