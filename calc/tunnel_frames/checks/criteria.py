"""The criteria of the main bars at the points of a frame, with its minimum steel."""

from collections.abc import Iterator, Mapping

import numpy as np

from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bending import cracking_moment_steel
from grundbau.calc.concrete.criteria import BarArrays, Criteria
from grundbau.calc.concrete.demands import SERVICE_ARMS, ULTIMATE_ARMS, Demands
from grundbau.calc.concrete.materials import YIELD_STRENGTH
from grundbau.calc.concrete.outcome import CM2, Criterion
from grundbau.calc.concrete.restraint import watertight_minimum
from grundbau.calc.concrete.shear import Detail
from grundbau.calc.tunnel_frames.analysis.combinations import ULTIMATE
from grundbau.calc.tunnel_frames.analysis.envelopes import Envelope, crack_kind
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.system.system import TunnelSystem


def crack_limits(system: TunnelSystem, mesh: FrameMesh) -> np.ndarray:
    """For each face and zone, in mm."""
    earth = np.array([[False] * len(mesh.zones), [zone.kind != "inner_wall" for zone in mesh.zones]])
    return np.where(earth, system.materials.crack_limit(earth=True), system.materials.crack_limit(earth=False))


def demands_of(system: TunnelSystem, envelopes: Mapping[str, Envelope]) -> dict[str, Demands]:
    """By the kind of combination. Under DIN 1045, cracks and service stresses are not checked."""
    service = () if system.code.concrete.family == "din" else (crack_kind(system), "characteristic")
    arms = dict.fromkeys(ULTIMATE, ULTIMATE_ARMS) | dict.fromkeys(service, SERVICE_ARMS)
    return {kind: envelopes[kind].for_bending(arms[kind]) for kind in arms if kind in envelopes}


class FrameCriteria(Criteria):
    def __init__(
        self, system: TunnelSystem, mesh: FrameMesh, demands: Mapping[str, Demands], points: np.ndarray, bars: BarArrays
    ) -> None:
        super().__init__(
            system.materials,
            {kind: system.materials.law(system.factors(kind).factors) for kind in ULTIMATE if kind in demands},
            {kind: found.at(points) for kind, found in demands.items()},
            bars,
            height=mesh.height[points, None, None],
            limit=crack_limits(system, mesh)[:, mesh.zone[points], None, None],
            crack_kind=crack_kind(system),
        )

    def outcomes(self) -> Iterator[Criterion]:
        yield from super().outcomes()
        yield self._minimum_outcome()

    def minimum_steel(self) -> np.ndarray:
        """In m²/m: that of watertight concrete (ZTV-ING 5-2, 3.3.2), and that for the cracking moment.

        a_s,min = max(min(0.002·h; 12 cm²/m); f_ctm·h² / (6·0.9·d·f_yk)); DIN 1045 has only the first.
        """
        cracking = cracking_moment_steel(self._materials, self.height, self._near)
        if self._materials.code.family == "din":
            cracking = np.zeros_like(cracking)
        return np.maximum(watertight_minimum(self.height), cracking) * np.ones((2, 1, 1, 1))

    def _minimum_outcome(self) -> Criterion:
        formula = Text("0.2 % of h, at most 12 cm²/m; and, except under DIN 1045, f_ctm·h² / (6·0.9·d·f_yk)")
        action = Detail("a_s,min", self.minimum_steel() * CM2, "cm²/m", formula)
        details = [
            Detail("h", self.height, "m", Text("thickness")),
            Detail("d_1", self._near, "m", Text("face to the bars")),
            Detail("d", self.height - self._near, "m", "h − d_1"),
            Detail("f_ctm", self._materials.tensile_strength / 1e3, "MPa", self._materials.name),
            Detail("f_yk", YIELD_STRENGTH / 1e3, "MPa", Text("the bars")),
        ]
        return Criterion("minimum_steel", Text("Minimum steel"), details, action, self.provided, (Rule.DETAILING,))
