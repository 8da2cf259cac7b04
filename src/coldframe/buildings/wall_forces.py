"""What each load puts on the heads and the feet of the posts and the jambs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np

from coldframe.actions.envelope import Region, Surface, X, Y, Z
from coldframe.actions.patches import Loading
from coldframe.buildings.pieces.rim import Rim
from coldframe.buildings.posts import Upright
from coldframe.buildings.walls import Walls
from coldframe.sections.mesh import Floats


@dataclass(frozen=True, eq=False)
class WallForces:
    """Each array runs over the loads. A force is square to its wall: to the right, or toward the back.

    The columns and the posts are loaded by their whole strips of wall. What a jamb takes straight to the ground is
    therefore taken off the feet of the two beside it, which is statically the same as passing it the load.
    """

    heads: dict[str, Floats]  # by post
    feet: dict[str, Floats]  # by post and by jamb
    weights: dict[str, Floats]  # downward, by post
    off_columns: dict[str, Floats]  # by the name of a column, such as frame_2.left_column
    on_rim: Floats  # of the gables. It is among the posts' forces too


def wall_forces(walls: Walls, loadings: Sequence[Loading], rim: Rim | None = None) -> WallForces:
    heads, feet, weights, off_columns = {}, {}, {}, dict[str, Floats]()
    on_rim = np.zeros(len(loadings))
    for post in walls.posts:
        total, moment, weights[post.name] = _on_strip(post, Region(x=post.strip), loadings)
        beside, above = _rim_of(post, rim) if rim else (0.0, 0.0)
        heads[post.name] = (1 + beside) * moment / post.height + above * total
        feet[post.name] = (1 + beside) * (total - moment / post.height)
        on_rim += (beside + above) * total
    for jamb in walls.jambs:
        heights = 0.0, jamb.height
        strip = Region(x=jamb.strip, y=heights) if jamb.surface.kind == "gable" else Region(y=heights, z=jamb.strip)
        total, moment, _ = _on_strip(jamb, strip, loadings)
        feet[jamb.name] = total - moment / jamb.height
        panel = walls.panels[jamb.carried_by]
        far = (jamb.at - panel.extent[0]) / (panel.extent[1] - panel.extent[0])
        for support, share in zip(panel.supports, (1 - far, far), strict=True):
            if support in feet:
                feet[support] = feet[support] - share * feet[jamb.name]
            else:
                off_columns[support] = off_columns.get(support, 0.0) + share * feet[jamb.name]
    return WallForces(heads, feet, weights, off_columns, on_rim)


def _rim_of(post: Upright, rim: Rim) -> tuple[float, float]:
    """The areas beside its strip and above it, as shares of that strip."""
    width, beside = post.strip[1] - post.strip[0], rim.beside(post.surface, post.strip)
    return beside / width, (width + beside) * rim.above / post.surface.area(Region(x=post.strip))


def _on_strip(upright: Upright, strip: Region, loadings: Sequence[Loading]) -> Floats:
    """(3, loads): the force square to the wall, its moment about the floor, and the weight."""
    wall, found = upright.surface, np.zeros((3, len(loadings)))
    normal = Z if wall.kind == "gable" else X
    for column, loading in enumerate(loadings):
        for patch in (own for own in loading.patches if own.surface is wall):
            area, moment = _area_and_moment(wall, patch.region.overlap(strip))
            if area:
                traction = patch.traction
                found[:, column] += traction[normal] * area, traction[normal] * moment, -traction[Y] * area
    return found


@lru_cache(maxsize=4096)
def _area_and_moment(wall: Surface, region: Region) -> tuple[float, float]:
    """The second is about the floor."""
    along = X if wall.kind == "gable" else Z
    corners = wall.corners(region)
    edges = [(a[along] * b[Y] - b[along] * a[Y], a[Y] + b[Y]) for a, b in pairwise([*corners, *corners[:1]])]
    return abs(sum(cross for cross, _ in edges)) / 2, abs(sum(cross * heights for cross, heights in edges)) / 6
