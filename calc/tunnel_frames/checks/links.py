"""Shear in a block: the struts, and the links of each zone."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from grundbau.calc.base.results import Step
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import Links, link_grids
from grundbau.calc.concrete.links import SHEAR_RULES, lightest_grid, shear_outcomes, widest_spacings
from grundbau.calc.concrete.shear import ShearSection, shear_design
from grundbau.calc.tunnel_frames.analysis.combinations import ULTIMATE
from grundbau.calc.tunnel_frames.analysis.envelopes import Envelope
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.checks.given_bars import given_bars
from grundbau.calc.tunnel_frames.checks.main_steel import MainSteel
from grundbau.calc.tunnel_frames.checks.outcomes import FrameCheck, Samples, worst_checks
from grundbau.calc.tunnel_frames.system.system import TunnelSystem


class ShearSteel:
    """V_Ed ≤ V_Rd,max everywhere, and links where V_Ed > V_Rd,c (DIN EN 1992-2, 6.2).

    Arrays have one entry for each zone; links are in m²/m².
    """

    def __init__(
        self, system: TunnelSystem, mesh: FrameMesh, envelopes: Mapping[str, Envelope], main: MainSteel
    ) -> None:
        self._system, self._mesh = system, mesh
        points = np.flatnonzero(mesh.for_bending)
        points = points[np.argsort(mesh.zone[points], kind="stable")]
        self._clear = mesh.for_shear[points, None, None]
        """False next to a support, where only the struts are checked."""
        self._samples = Samples(points, zones := mesh.zone[points])
        height = mesh.height[points, None, None]
        depth = np.maximum(height - main.bars.near[:, zones, None, None], 0.6 * height)
        self._designs, levers = [], main.lever_arms()[zones, None, None]
        kinds = [kind for kind in ULTIMATE if kind in envelopes]
        self._factors = [system.factors(kind) for kind in kinds]
        for kind in kinds:
            demands = envelopes[kind].for_shear().at(points)
            section = ShearSection(
                shear=demands.shear[..., None],
                normal=demands.normal[..., None],
                height=height,
                depth=depth,
                steel=main.bars.area[:, zones, None, None],
                lever=levers,
            )
            design = shear_design(section, system.materials, system.factors(kind).factors)
            self._designs.append((demands, section, replace(design, links=design.links * self._clear)))

        self.required = self._by_zone([design.links for _, _, design in self._designs])
        self.least = self._designs[0][2].least_links
        self.strut_share = self._by_zone([s.shear / design.crushing * self._clear for _, s, design in self._designs])
        self.grids = [self._choose(zone) for zone in range(len(mesh.zones))]

    def _by_zone(self, arrays: list[np.ndarray]) -> np.ndarray:
        values = np.max([array.max(axis=(0, 2, 3)) for array in arrays], axis=0)
        return self._samples.by_zone(values[None], len(self._mesh.zones))[0]

    def closed(self, zone: int) -> bool:
        """Whether the links must enclose the bars; under less shear, hooks suffice."""
        return bool(self.strut_share[zone] > self._system.code.concrete.hooks_suffice_below)

    def _widest(self, zone: int) -> tuple[float, float]:
        """The greatest spacings along the span and across it, in mm."""
        height = self._mesh.height[self._mesh.zone == zone].min()
        return widest_spacings(self._system.materials, height, self.strut_share[zone])

    def _choose(self, zone: int) -> Links | None:
        bars = given_bars(self._system, self._mesh, "links", zone, None)
        sizes = bars.diameter, bars.spacing, bars.spacing_across
        if not self.required[zone] and None in sizes:
            return None
        return lightest_grid(link_grids(*sizes), self._widest(zone), max(self.required[zone], self.least))

    def checks(self) -> Iterator[FrameCheck]:
        zones, bars = self._samples.zones, [self.grids, self.grids]
        provided = np.array([grid.area if grid else 0.0 for grid in self.grids])[zones, None, None]
        struts_only = (self.required[zones, None, None] > 0) | ~self._clear
        for found, factors in zip(self._designs, self._factors, strict=True):
            for outcome in shear_outcomes(
                self._system.materials, factors, *found, struts_only=struts_only, provided=provided
            ):
                for entry in worst_checks(self._system, self._mesh, outcome, self._samples, bars):
                    if outcome.id == "shear" or (entry.check.action and entry.check.action.value):
                        yield entry
        yield from self._spacing_checks()

    def _spacing_checks(self) -> Iterator[FrameCheck]:
        """Chosen links keep the limits, so only given ones can fail."""
        formula = Text("along: 0.7·h, less under high shear, at most 300; across: h")
        for number, (zone, grid) in enumerate(zip(self._mesh.zones, self.grids, strict=True)):
            if not (grid and self.required[number]):
                continue
            for spacing, limit in zip((grid.spacing, grid.spacing_across), self._widest(number), strict=True):
                if spacing > limit:
                    check = self._system.check(
                        "links",
                        Text("Spacing of the links"),
                        member=zone.member,
                        action=Step("s", spacing, "mm", Text("{zone}, with {links}", zone=zone.name, links=grid)),
                        resistance=Step("s_max", limit, "mm", formula),
                        rules=SHEAR_RULES,
                    )
                    yield FrameCheck(check, "spacing")
