"""The closed frame before it is backfilled, when nothing holds it sideways."""

import math

import numpy as np

from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.demands import SectionForces
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis
from grundbau.calc.tunnel_frames.analysis.loading import Loading
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.system.cross_section import FrameWall
from grundbau.calc.tunnel_frames.system.system import TunnelSystem

_CRACKED_SLABS = 0.5
"""The share of their stiffness that restrains the walls."""


class BareFrame(SectionForces):
    """Its one combination is γ_G times its own weight."""

    def __init__(self, system: TunnelSystem, mesh: FrameMesh, analysis: BlockAnalysis) -> None:
        self._system, self._mesh, section = system, mesh, system.section
        weight = next(number for number, case in enumerate(analysis.cases) if case.action == "structure")
        forces = system.factors("persistent")["gamma_G_structure"] * analysis.loaded.forces[weight]
        normal, shear, moment = forces.T[..., None]
        super().__init__(normal, shear, moment, mesh.height)
        load = sum(self._thrust(wall) for wall in section.walls)
        self.critical_factor = math.pi**2 / 12 * (section.roof_axis - section.base_axis) / (self._sway(analysis) * load)
        """α_cr = π²/12·l / (δ·ΣN): exact for rigid slabs, and too low for others."""

    def name(self, combination: int) -> str:
        return Text("own weight, before the backfill")

    def _thrust(self, wall: FrameWall) -> float:
        return max(-float(self.normal[2 * self._mesh.of(wall.name)].min()), 1.0)

    def _sway(self, analysis: BlockAnalysis) -> float:
        """δ = ∫M²/EI + ∫p²/k_s in m, under a force of 1 kN/m along the roof."""
        system, mesh, section = self._system, self._mesh, self._system.section
        push = Loading(mesh, "", "variable", "")
        push.nodal[mesh.node_at(section.walls[0].offset, section.roof_axis), 0] = 1.0
        pushed = analysis.loaded.frame.load([push])
        first, last = pushed.forces[0, :, 2].reshape(-1, 2).T
        stiffness = system.materials.modulus * mesh.stiff_height**3 / 12
        stiffness[mesh.of(section.roof.name, section.base.name)] *= _CRACKED_SLABS
        sway = (first**2 + first * last + last**2) / 3 / stiffness @ mesh.lengths
        if modulus := system.analysis.subgrade_modulus:
            squares = pushed.pressure[0] ** 2
            sway += (squares[1:] + squares[:-1]) / 2 @ np.diff(pushed.frame.base_x) / modulus
        return float(sway)

    def buckling_length(self, wall: FrameWall) -> float:
        """l_0 = π·√(EI / (α_cr·N)) in m (EN 1992-1-1, 5.8.3.2)."""
        stiffness = self._system.materials.modulus * wall.thickness**3 / 12
        return math.pi * math.sqrt(stiffness / (self.critical_factor * self._thrust(wall)))
