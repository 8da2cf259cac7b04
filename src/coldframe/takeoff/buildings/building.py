"""A whole building, put together in the order that leaves the most room for what has the least choice."""

import numpy as np

from coldframe.buildings.building import Building
from coldframe.buildings.pieces.packing import cleat_thickness
from coldframe.model import Model
from coldframe.takeoff.buildings.bracing import Braces
from coldframe.takeoff.buildings.bridging import add_bridging, bridges_in
from coldframe.takeoff.buildings.cleats import Cleat, clusters_on
from coldframe.takeoff.buildings.fly_braces import add_fly_braces
from coldframe.takeoff.buildings.lines import Cladding, Crossing
from coldframe.takeoff.buildings.site import Site, view_of
from coldframe.takeoff.buildings.stations import Stations
from coldframe.takeoff.buildings.walls import Walls, post_heads
from coldframe.takeoff.frames.framing import Framing
from coldframe.takeoff.frames.layers import Layers
from coldframe.takeoff.frames.set_out import frame_set_out
from coldframe.takeoff.frames.webs import stitch_pairs
from coldframe.takeoff.parts.assembly import Assembly
from coldframe.takeoff.parts.pieces import Opening

SHARED_BOLTS = (
    "A cleat or a tee that stands at a joint goes on that joint's bolts. Put it in with the joint's plates, before the "
    "frame is raised."
)


def build_building(assembly: Assembly, model: Model, building: Building) -> tuple[Framing, ...]:
    if building.frame is None or (building.left_out and not building.frames_only):
        cause = "a building is drawn once it has its sizes; run `coldframe design`, and export the file that it writes"
        raise model.refuse(cause, building.left_out[0])
    layers = Layers(frame_set_out(building.frame), cleat_thickness(building))
    framings = tuple(Framing(assembly, layers, y, f"frame {n}") for n, y in enumerate(building.bays.frames, 1))
    if building.bracing is None:
        assembly.undesigned += ["purlins", "girts", "end walls", "bracing"]
        for framing in framings:
            framing.place()
            framing.bolt_up()
    else:
        site = Site(assembly, building, layers, framings)
        _clad(site, Braces(site, building.bracing, post_heads(site)))
    stitch_pairs(assembly)
    return framings


def _clad(site: Site, braces: Braces) -> None:
    assembly, building = site.assembly, site.building
    surfaces = (own for own in building.envelope.surfaces.values() if own.kind != "gable")
    claddings = [Cladding(site, Stations(site, own), lines) for own in surfaces if (lines := building.lines(own))]
    for cladding in claddings:
        site.layers.spaced.update(cladding.stations.in_the_way())
    for framing in site.framings:
        framing.place()
    for cladding in claddings:
        cladding.set_out()
        if cladding.lines.bearing:
            assembly.undesigned.append(
                f"the bearing of the {cladding.stations.surface.name.replace('_', ' ')} (drawn on cleats)"
            )
    braces.reserve_bolts()
    walls = Walls(site, braces, {name: span for own in claddings for name, span in own.rails.items()})
    walls.set_out()
    for cladding in claddings:
        cladding.place()
    cleats = [cleat for cladding in claddings for cleat in _cleats(cladding)]
    for cleat in (own for own in cleats if own.cluster.groups):
        cleat.go_on_groups()
    braces.add_feet()
    for framing in site.framings:
        framing.bolt_up()
    for cleat in (own for own in cleats if not own.cluster.groups):
        cleat.bolt_on()
    walls.place()
    braces.finish()
    for cladding in claddings:
        add_fly_braces(cladding)
        add_bridging(assembly, bridges_in(cladding), cladding.lines, view_of(cladding.stations.surface))
    assembly.notes.append(SHARED_BOLTS)
    for opening in (own for own in building.envelope.openings if not own.whole):
        wall = building.envelope.wall(opening.wall)
        assembly.openings.append(Opening(view_of(wall), np.array(wall.corners(opening.region))[:, [0, 2, 1]]))


def _cleats(cladding: Cladding) -> list[Cleat]:
    site, limb = cladding.site, cladding.stations.limb
    by_frame: list[list[Crossing]] = [[] for _ in site.framings]
    for crossing in cladding.crossings.values():
        by_frame[crossing.frame].append(crossing)
    return [
        Cleat(site, framing, limb, cluster)
        for framing, crossings in zip(site.framings, by_frame, strict=True)
        for cluster in clusters_on(framing, limb, crossings)
    ]
