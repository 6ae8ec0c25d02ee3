"""The loads of the site as strips in the sections of a mined tunnel."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from grundbau.calc.base.texts import Text
from grundbau.calc.ground.soil import given
from grundbau.calc.mined_tunnels.strips import GroundStrip, share_of_endless_load
from grundbau.calc.mined_tunnels.system import MinedSite, Profile
from grundbau.model.account.influences import Pressure, Reach
from grundbau.model.account.ledger import Entry, left_out
from grundbau.model.account.spreading import Patch, patches_of, seen_from
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel
from grundbau.model.structures.mined_tunnels.placing import axis_of, crown_level

ALIKE = 0.03
"""Sections that differ by less than this share in every respect stand for each other."""
_CLEAR, _LEAST_PRESSURE = 0.5, 0.01
"""A load keeps this far from the shotcrete, in m; and a strip carries at least this, in kPa."""
_HALVINGS = 4


class TunnelLoads:
    """The pressures within reach of a tunnel."""

    def __init__(self, tunnel: MinedTunnel, profile: Profile, loads: Iterable[Pressure], reach: Reach) -> None:
        self._tunnel, self._profile, self._axis = tunnel, profile, axis_of(tunnel)
        self._patches: dict[Pressure, list[Patch]] = {}
        self._refused: list[Entry] = []
        for load in (load for load in loads if load.bears_on(reach)):
            # Each rectangle carries the full pressure, as a mean would thin out a narrow wing of a building.
            patches = [patch._replace(share=1.0) for patch in patches_of(seen_from(self._axis, load.plan), _HALVINGS)]
            if load.occurrence.situation:
                self._refused.append(left_out(load, Text("A mined tunnel is designed for BS-P only.")))
            elif load.level is not None and any(self._meets(load.level, patch) for patch in patches):
                self._refused.append(
                    left_out(
                        load, Text("It acts in the line of the tunnel and at its level, where a section has no ground.")
                    )
                )
            else:
                self._patches[load] = patches

    def _meets(self, level: float, patch: Patch) -> bool:
        """Of a patch beyond an end too, as the nearest section would have it there."""
        ring, margin = self._profile.ring, self._profile.outside + _CLEAR
        crowns = crown_level(self._tunnel, np.clip([patch.first, patch.last], 0, self._axis.length))
        beside = patch.far < ring.sides[0] - margin or patch.near > ring.sides[1] + margin
        return not beside and crowns.min() - ring.height - margin < level < crowns.max() + margin

    def stations(self) -> list[float]:
        """Under the middle of each load, and of each of its pieces."""
        middles = [(patch.first + patch.last) / 2 for patches in self._patches.values() for patch in patches]
        middles += [self._axis.local(load.plan.centroid.coords[0])[0] for load in self._patches]
        return np.clip(middles, 0, self._axis.length).tolist()

    def strips(self, station: float, site: MinedSite) -> tuple[GroundStrip, ...]:
        return tuple(strip for load in self._patches for strip in self._strips_of(load, station, site))

    def _strips_of(self, load: Pressure, station: float, site: MinedSite) -> Iterator[GroundStrip]:
        """Each stresses the tunnel as much as its patch does, at the nearest point or a height further."""
        ring, subsoil = self._profile.ring, site.subsoil
        outline = shapely.LineString(ring.arc(0, 2 * math.pi, self._profile.outside, 15))
        for patch in self._patches[load]:
            left, right = max(patch.near, subsoil.x[0]), min(patch.far, subsoil.x[-1])
            surface = float(subsoil.level([left, (left + right) / 2, right]).min())
            level = min(round(given(load.level, math.inf) - site.crown_level, 4), surface)
            nearest = max(outline.distance(shapely.LineString([(left, level), (right, level)])), _CLEAR)
            ends = patch.first - station, patch.last - station
            share = patch.share * max(share_of_endless_load(*ends, r) for r in (nearest, nearest + ring.height))
            pressure, across = share * load.pressure, share * float(np.dot(load.horizontal, self._axis.outward))
            if right > left and pressure + abs(across) >= _LEAST_PRESSURE:
                yield GroundStrip(
                    name=load.owner,
                    left=left,
                    right=right,
                    pressure=round(pressure, 3),
                    horizontal=round(across, 3),
                    level=level if level < surface else None,
                    variable=load.variable,
                )

    def entries(self, taken: dict[float, MinedSite], others: dict[float, MinedSite]) -> Iterator[Entry]:
        """``others`` are the sections that were passed over. Given stations may miss a load."""
        yield from self._refused
        for load in self._patches:
            if self._tunnel.analysis.stations and self._stress(load, others) > self._stress(load, taken) + ALIKE:
                yield left_out(load, Text("It loads the tunnel most where none of the given stations lies."))
            found = [(site, strip) for at, site in taken.items() for strip in self._strips_of(load, at, site)]
            if found:
                site, _ = max(found, key=lambda entry: entry[1].pressure)
                yield from (Entry(load, _in_words(site, strip)) for own, strip in found if own is site)
            else:
                yield Entry(load, Text("in no section; those that are analysed are at least as bad"))

    def _stress(self, load: Pressure, sites: dict[float, MinedSite]) -> float:
        """The greatest that it adds at the tunnel, over the overburden."""
        alone = (replace(site, strips=tuple(self._strips_of(load, at, site))) for at, site in sites.items())
        return max(float(added_stresses(site, self._profile, site.strips).max()) for site in alone)


def added_stresses(site: MinedSite, profile: Profile, strips: Sequence[GroundStrip]) -> np.ndarray:
    """Rows of σ_z and σ_x at the left side, the crown and the right side, over the overburden at half the height."""
    ring, subsoil = profile.ring, site.subsoil
    x, y = np.array([ring.sides[0], 0.0, ring.sides[1]]), np.array([-ring.height / 2, 0.0, -ring.height / 2])
    found = np.zeros((2, 3))
    for strip in strips:
        found += strip.stresses(x, np.abs(given(strip.level, float(subsoil.level((strip.left + strip.right) / 2))) - y))
    return found / overburden(site, profile)


def overburden(site: MinedSite, profile: Profile) -> float:
    return float(site.subsoil.vertical_stress(np.array([[0.0, -profile.ring.height / 2]]), site.water)[0])


def _in_words(site: MinedSite, strip: GroundStrip) -> Text:
    return Text(
        "{pressure:.1f} kPa from {left:.2f} to {right:.2f} m right of the axis, at level {level:.2f}; {section}",
        pressure=strip.pressure,
        left=strip.left,
        right=strip.right,
        level=site.crown_level + given(strip.level, float(site.subsoil.level((strip.left + strip.right) / 2))),
        section=site.name,
    )
