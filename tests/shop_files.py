"""Makes the parts that an export describes, and puts them together, from its files alone.

Nothing here comes from coldframe. Shapes and holes are read from the DXF, thicknesses from the cut list, and places
from the list of places. Blanks are folded by the radius and K-factor in their notes.
"""

import csv
import re
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise

import ezdxf
import numpy as np
import shapely
from shapely import Point, Polygon

TOLERANCE = 0.35  # mm: two pieces of one mark may differ by 0.2, and the files are rounded
DRAWN_UP = 2.0  # mm: the gap that a bolt may close


def rows_of(path):
    """With each length in mm, under its heading without the unit."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    sizes = {"mm": 1.0, "in": 25.4}

    def cell(heading, text):
        name, _, unit = heading.removesuffix("]").partition(" [")
        return (name, float(text) * sizes[unit] if text else None) if unit in sizes else (heading, text)

    return [dict(cell(*pair) for pair in row.items()) for row in rows]


@dataclass
class Slab:
    """A polygon in the first two axes, and a thickness along the third."""

    origin: np.ndarray
    axes: np.ndarray
    polygon: Polygon
    thickness: float
    holes: list = field(default_factory=list)  # x, y and diameter
    piece: int = -1
    name: str = ""

    def moved(self, origin, axes, piece, name):
        return Slab(
            origin + self.origin @ axes, self.axes @ axes, self.polygon, self.thickness, self.holes, piece, name
        )

    def own(self, points):
        return (points - self.origin) @ self.axes.T


def figures_of(path):
    """What each viewport of each sheet looks at, as its entities by layer; and the size of the file's unit."""
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    entities = list(document.modelspace().query("LINE LWPOLYLINE CIRCLE TEXT"))
    points = np.array([_first_point(entity) for entity in entities])
    figures = []
    for layout in (own for own in document.layouts if own.name.endswith(("Members", "Plates"))):
        for viewport in layout.query('VIEWPORT[layer=="VIEWPORTS"]'):
            if viewport.dxf.status > 1:
                left, bottom, right, top = viewport.get_modelspace_limits()
                layers = defaultdict(list)
                for number in np.flatnonzero(((points >= (left, bottom)) & (points <= (right, top))).all(axis=1)):
                    layers[entities[number].dxf.layer].append(entities[number])
                figures.append(layers)
    return figures, {4: 1.0, 1: 25.4}[document.units]


def _first_point(entity):
    if entity.dxftype() == "LWPOLYLINE":
        return entity[0][:2]
    return entity.dxf.get({"LINE": "start", "CIRCLE": "center", "TEXT": "insert"}[entity.dxftype()]).vec2


def _points(entity, size):
    points = entity.vertices() if entity.dxftype() == "LWPOLYLINE" else (entity.dxf.start.vec2, entity.dxf.end.vec2)
    return np.array([tuple(point) for point in points]) * size


def _circles(entities, size, datum):
    circles = (own for own in entities if own.dxftype() == "CIRCLE")
    slots = (
        _points(own, size) - datum for own in entities if own.dxftype() == "LWPOLYLINE" and own.dxf.layer == "HOLES"
    )
    holes = [(*(np.array(own.dxf.center.vec2) * size - datum), 2 * own.dxf.radius * size) for own in circles]
    return holes + [(*own.mean(axis=0), np.ptp(own, axis=0).min()) for own in slots]


def _words(figure):
    texts = [own for layer in ("NOTES", "TEXT") for own in figure[layer] if own.dxftype() == "TEXT"]
    return " ".join(own.dxf.text for own in sorted(texts, key=lambda own: (-own.dxf.height, -own.dxf.insert.y)))


def _inches_or_mm(text):
    if not text.endswith('"'):
        return float(text)
    terms = (term.split("/") for term in text[:-1].split())
    return 25.4 * sum(float(term[0]) / float(term[1] if len(term) > 1 else 1) for term in terms)


def fold(figure, size, t):
    """A blank's slabs once it is bent up on each of its bend lines, and its holes as they were drawn."""
    [edge] = figure["CUT"]
    datum = _points(edge, size).min(axis=0)
    blank, holes = Polygon(_points(edge, size) - datum), _circles(figure["HOLES"], size, datum)
    assert blank.is_valid
    face, slabs = blank, []
    for line in figure["BEND"]:
        degrees, radius, k = re.search(r"up ([\d.]+)°.*?Inside radius (.+?), K ([\d.]+),", _words(figure)).groups()
        labels = [own for own in figure["MARKS"] if own.dxftype() == "TEXT" and own.dxf.text.startswith("Up ")]
        if labels:
            middle = line.dxf.start.lerp(line.dxf.end)
            degrees = min(labels, key=lambda own: own.dxf.align_point.distance(middle)).dxf.text[3:].partition("°")[0]
        radius, turn = _inches_or_mm(radius), np.radians(float(degrees))
        allowance, setback = turn * (radius + float(k) * t), (radius + t) * np.tan(turn / 2)
        start, end = _points(line, size) - datum
        length = np.hypot(*(end - start))
        along = (end - start) / length
        out = np.array([along[1], -along[0]])
        turned = shapely.affinity.affine_transform(blank, [*along, *out, -start @ along, -start @ out])
        beyond = shapely.get_parts(turned & shapely.box(0.01, 0, length - 0.01, 1e4))
        reach = min(beyond, key=lambda part: part.bounds[1]).bounds[3]
        rise, outside = setback - allowance / 2, start + out * (setback - allowance / 2)

        def strip(first, last, start=start, end=end, out=out, along=along):
            ends = start - along * 0.02, end + along * 0.02
            return Polygon([ends[0] + out * first, ends[1] + out * first, ends[1] + out * last, ends[0] + out * last])

        flap = strip(0, reach + 0.1)
        own = [
            ((p := np.array(h[:2]) - start) @ along, p @ out + rise, h[2]) for h in holes if flap.contains(Point(h[:2]))
        ]
        axes = np.array([[*along, 0], [*out * np.cos(turn), np.sin(turn)], [*out * np.sin(turn), -np.cos(turn)]])
        leg = shapely.box(0, t * np.tan(turn / 2), length, reach + rise)
        slabs.append(Slab(np.array([*outside, 0]) - axes[2] * t, axes, leg, t, own))
        face = (face - flap) | strip(-0.01, max(rise - t * np.tan(turn / 2), 0))
    face = max(shapely.get_parts(face.buffer(-0.05).buffer(0.05, join_style="mitre")), key=lambda part: part.area)
    on_face = [hole for hole in holes if face.contains(Point(hole[:2]))]
    assert len(on_face) + sum(len(slab.holes) for slab in slabs) == len(holes)
    return [Slab(np.zeros(3), np.eye(3), face, t, on_face), *slabs], holes


def roll(figure, section, size, t):
    """A member's slabs from its elevation and its section, and its holes as they were drawn."""
    outline = _points(figure["MEMBER"][0], size)
    datum = np.array([outline[:, 0].min(), _points(figure["GRID"][0], size)[0, 1]])
    outline, holes = outline - datum, _circles(figure["MEMBER_HOLES"], size, datum)
    bottom, top = outline[: len(outline) // 2], outline[len(outline) // 2 :][::-1]
    shape = _points(section["MEMBER"][0], size)
    web = max(pairwise(shape), key=lambda wall: abs(wall[1][1] - wall[0][1]) * (wall[1][1] > wall[0][1]))
    across, low, high = shape[:, 0] - web[0][0] + t / 2, shape[:, 1].min(), shape[:, 1].max()
    rings = []
    for (x_0, y_0), (x_1, y_1) in zip(bottom, top, strict=True):
        y = np.where(shape[:, 1] > (low + high) / 2, shape[:, 1] - high + y_1 - t / 2, shape[:, 1] - low + y_0 + t / 2)
        rings.append(np.column_stack([x_0 + (x_1 - x_0) * (y - y_0) / (y_1 - y_0), y, across]))
    slabs = []
    for wall in range(len(shape) - 1):
        near, far = [ring[wall] for ring in rings], [ring[wall + 1] for ring in rings]
        if abs(across[wall] - across[wall + 1]) < 1e-6:
            polygon = Polygon([point[:2] for point in near + far[::-1]])
            own = list({hole for hole in holes if polygon.contains(Point(hole[:2]))})
            is_web = abs(shape[wall, 1] - shape[wall + 1, 1]) > (high - low) / 2.5
            slabs.append(Slab(np.array([0, 0, across[wall] - t / 2]), np.eye(3), polygon, t, own * bool(is_web)))
            continue
        for one, other in zip(pairwise(near), pairwise(far), strict=True):
            corners = np.array([*one, *other[::-1]])
            first, normal = corners[1] - corners[0], np.cross(corners[1] - corners[0], corners[3] - corners[0])
            first, normal = first / np.linalg.norm(first), normal / np.linalg.norm(normal)
            axes = np.array([first, np.cross(normal, first), normal])
            slabs.append(Slab(corners[0] - normal * t / 2, axes, Polygon(((corners - corners[0]) @ axes.T)[:, :2]), t))
    return slabs, holes


def _rod(row):
    size = row["size"].removesuffix(" rod")
    diameter = float(size[1:]) if size.startswith("M") else _inches_or_mm(size.replace("-", " ").replace(" in", '"'))
    return [Slab(np.zeros(3), np.eye(3)[[1, 2, 0]], Point(0, 0).buffer(diameter / 2, 2), row["length"])]


class Site:
    """Everything in a folder of shop files, made and put in its place."""

    def __init__(self, folder):
        self.cut_list = {row["mark"]: row for row in rows_of(folder / "cut-list.csv") if row["mark"]}
        self.places = rows_of(folder / "places.csv")
        self.parts = {mark: _rod(row) for mark, row in self.cut_list.items() if row["group"] == "rod"}
        self.drawn_holes, self.words = {}, {}
        figures, size = figures_of(folder / "drawings.dxf")
        for figure, after in zip(figures, [*figures[1:], None], strict=True):
            if (mark := _words(figure).split()[0]) in self.cut_list:
                t, self.words[mark] = self.cut_list[mark]["thickness"], _words(figure)
                made = fold(figure, size, t) if figure["CUT"] else roll(figure, after, size, t)
                self.parts[mark], self.drawn_holes[mark] = made

    def faults(self):
        """Sentences; none if every hole has its bolt, every bolt its holes, and nothing collides."""
        slabs, bolts = [], []
        for number, row in enumerate(self.places):
            origin, first = np.array([row[axis] for axis in "XYZ"]), _direction(row, "x")
            if row["mark"] in self.parts:
                axes = np.array([first, second := _direction(row, "y"), np.cross(first, second)])
                name = f"{row['mark']} ({row['used in']})"
                slabs += [slab.moved(origin, axes, number, name) for slab in self.parts[row["mark"]]]
            else:
                bolts.append((number, row, origin, first))
        boxes = np.array([_box(slab) for slab in slabs])
        found, self.joined = _bolt_up(slabs, boxes, bolts)
        welded = [index for index, slab in enumerate(slabs) if "Welded into" in self._notes(slab)]
        for index in welded:
            touch = ((boxes[welded, 0] < boxes[index, 1] + 1) & (boxes[welded, 1] > boxes[index, 0] - 1)).all(axis=1)
            self.joined |= {frozenset((slabs[index].piece, slabs[own].piece)) for own in np.array(welded)[touch]}
        heads = [head for bolt in bolts for head in _heads(*bolt)]
        return found + _collisions(slabs + heads, self._nested)

    def _notes(self, slab):
        return self.cut_list.get(self.places[slab.piece]["mark"], {}).get("notes", "")

    def _nested(self, first, second):
        """Lapped zeds lie within each other, as their note says."""
        nest = "nest" in self._notes(first) and "nest" in self._notes(second)
        return nest and frozenset((first.piece, second.piece)) in self.joined

    def loose(self):
        """The marks of the pieces that no chain of bolts and welds joins to an anchor."""
        held = {number for number, row in enumerate(self.places) if row["mark"] == "anchor"}
        while more := {piece for pair in self.joined if pair & held for piece in pair} - held:
            held |= more
        return {
            row["mark"] for number, row in enumerate(self.places) if row["mark"] in self.parts and number not in held
        }


def _direction(row, name):
    return np.array([float(row[f"{name} along {axis}"]) for axis in "XYZ"])


def _corners(slab, inset=0.0):
    polygon = slab.polygon.buffer(-inset, join_style="mitre") if inset else slab.polygon
    flat = shapely.get_coordinates(polygon)
    levels = min(inset, slab.thickness / 2), max(slab.thickness - inset, slab.thickness / 2)
    return np.array([slab.origin + np.column_stack([flat, np.full(len(flat), z)]) @ slab.axes for z in levels]), polygon


def _box(slab):
    corners = _corners(slab)[0].reshape(-1, 3)
    return corners.min(axis=0), corners.max(axis=0)


def _bolt_up(slabs, boxes, bolts):
    found, used, joined = [], set(), set()
    for number, row, head, axis in bolts:
        ends, plies = np.array([head, head + axis * row["grip"]]), []
        for index in np.flatnonzero(((boxes[:, 0] < ends.max(0) + 1) & (boxes[:, 1] > ends.min(0) - 1)).all(axis=1)):
            slab = slabs[index]
            (x, y, first), (_, _, last) = slab.own(ends)
            middle = (slab.thickness / 2 - first) / (last - first) * row["grip"] if abs(last - first) > 1e-3 else -1
            if (
                abs(slab.axes[2] @ axis) < 0.999
                or not 0 < middle < row["grip"]
                or not slab.polygon.contains(Point(x, y))
            ):
                continue
            fits = (
                n
                for n, (u, v, d) in enumerate(slab.holes)
                if np.hypot(u - x, v - y) < TOLERANCE and d > row["diameter"] - 0.1
            )
            if (hole := next(fits, None)) is None:
                found.append(f"a bolt ({row['used in']}) finds no hole in {slab.name}")
            used.add((index, hole))
            plies.append((middle - slab.thickness / 2, middle + slab.thickness / 2, slab.piece))
        plies.sort()
        gaps = np.diff([0, *(face for ply in plies for face in ply[:2]), row["grip"]])[::2]
        if len(plies) < 2 - (row["mark"] == "anchor") or gaps.max() > DRAWN_UP + TOLERANCE:
            found.append(f"a bolt ({row['used in']}) has a gap of {gaps.max():.1f} mm, or nothing to hold")
        pieces = [number, *(ply[2] for ply in plies)]
        joined |= {frozenset((one, other)) for one in pieces for other in pieces}
    for index, slab in enumerate(slabs):
        found += [f"a hole in {slab.name} has no bolt" for hole in range(len(slab.holes)) if (index, hole) not in used]
    return found, joined


def _heads(number, row, head, axis):
    """A hexagon is at least 1.4 diameters across, and a head with its washer at least 0.7 thick."""
    d, first = row["diameter"], np.cross(axis, (0.6, 0.64, 0.48))
    axes = np.array([first := first / np.linalg.norm(first), np.cross(axis, first), axis])
    starts = [head + axis * row["grip"], *[head - axis * 0.7 * d] * (row["mark"] != "anchor")]
    ring = Point(0, 0).buffer(0.69 * d, 2)
    return [Slab(start, axes, ring, 0.7 * d, [], number, f"a bolt ({row['used in']})") for start in starts]


def _collisions(slabs, allowed):
    """Two solids meet only if an edge of one passes through the other."""
    shrunk = [_corners(slab, TOLERANCE / 2) for slab in slabs]
    boxes = np.array([(own.reshape(-1, 3).min(axis=0), own.reshape(-1, 3).max(axis=0)) for own, _ in shrunk])
    edges = [
        np.concatenate([np.stack([own[:, :-1], own[:, 1:]], 2).reshape(-1, 2, 3), own.transpose(1, 0, 2)])
        for own, _ in shrunk
    ]
    found = set()
    for index, slab in enumerate(slabs):
        near = np.flatnonzero(((boxes[:, 0] < boxes[index, 1]) & (boxes[:, 1] > boxes[index, 0])).all(axis=1))
        near = [other for other in near if slabs[other].piece != slab.piece]
        if not near:
            continue
        owners = np.repeat(near, [len(edges[other]) for other in near])
        start, end = slab.own(np.concatenate([edges[other] for other in near])).transpose(1, 0, 2)
        rise = np.where(np.abs(end[:, 2] - start[:, 2]) < 1e-9, 1e-9, end[:, 2] - start[:, 2])
        shares = np.sort(
            [(level - start[:, 2]) / rise for level in (TOLERANCE / 2, slab.thickness - TOLERANCE / 2)], axis=0
        )
        inside = (shares[0] < 1) & (shares[1] > 0)
        clipped = (start + np.clip(shares, 0, 1)[..., None] * (end - start))[:, inside, :2] + [[[0, 0]], [[1e-7, 0]]]
        hits = shapely.intersects(shrunk[index][1], shapely.linestrings(clipped.transpose(1, 0, 2)))
        for other in (slabs[number] for number in set(owners[inside][hits])):
            if not allowed(slab, other):
                found.add(" runs into ".join(sorted((slab.name, other.name))))
    return sorted(found)
