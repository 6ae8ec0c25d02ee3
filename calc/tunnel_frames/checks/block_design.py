"""The design of one block from the analyses of its ends."""

from collections.abc import Iterator, Sequence

from grundbau.calc.base.results import Check
from grundbau.calc.base.texts import Text
from grundbau.calc.tunnel_frames.analysis.envelopes import BlockAnalysis, Envelope
from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.checks.links import ShearSteel
from grundbau.calc.tunnel_frames.checks.longitudinal import longitudinal_bars, longitudinal_checks
from grundbau.calc.tunnel_frames.checks.main_steel import MainSteel
from grundbau.calc.tunnel_frames.checks.stability import deflection_checks, ductility_checks, slenderness_checks
from grundbau.calc.tunnel_frames.system.system import Block, TunnelSystem


class BlockDesign:
    def __init__(self, system: TunnelSystem, mesh: FrameMesh, block: Block, analyses: Sequence[BlockAnalysis]) -> None:
        self.system, self.mesh, self.block, self.analyses = system, mesh, block, analyses
        self.envelopes = {kind: Envelope(kind, analyses, mesh.height) for kind in analyses[0].responses}
        self.main = MainSteel(system, mesh, self.envelopes)
        self.shear = ShearSteel(system, mesh, self.envelopes, self.main)
        self.longitudinal = longitudinal_bars(system, mesh, self.main)
        self.governing = [[self.main.governing(face, zone) for zone in range(len(mesh.zones))] for face in (0, 1)]

    def checks(self) -> Iterator[Check]:
        yield from self.main.checks()
        yield from self.shear.checks()
        yield from longitudinal_checks(self.system, self.longitudinal)
        yield from slenderness_checks(self.system, self.mesh, self.envelopes["persistent"])
        yield from deflection_checks(self.system, self.mesh, self.main)
        yield from ductility_checks(self.system, self.mesh, self.main)

    def cause(self, face: int, zone: int) -> str:
        """The criterion and the combination that decide the main bars of a face."""
        _, criterion, demands, combination = self.governing[face][zone]
        return (
            Text("{criterion}; {envelope}", criterion=criterion, envelope=demands.envelope.name(combination))
            if demands
            else criterion
        )
