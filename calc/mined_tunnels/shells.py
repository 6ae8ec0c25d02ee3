"""The shotcrete and the lining as sections of concrete, with their faces and zones."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from grundbau.calc.base.texts import Text
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.materials import Materials
from grundbau.calc.concrete.outcome import CM2
from grundbau.calc.mined_tunnels.ring import ROUND
from grundbau.calc.mined_tunnels.system import MinedSystem, Span

FACES = ("air", "rock")
FACE_NAMES = (Text("air"), Text("rock"))
FACES_IN_WORDS = (Text("air face"), Text("rock face"))
ALL_ROUND = "all_round"
"""The key of the shotcrete's only zone."""
ZONE_NAMES = {ALL_ROUND: Text("all round"), "crown": Text("crown"), "sides": Text("sides"), "invert": Text("invert")}
MESHES = [BarLayout(diameter, 150) for diameter in (6, 7, 8, 9, 10)]
"""Q188A to Q524A."""


@dataclass(frozen=True, kw_only=True)
class Shell:
    key: Literal["shotcrete", "lining"]
    name: Text
    materials: Materials
    height: float
    axis: float
    """Its offset from the inside of the lining."""
    zones: Mapping[str, list[Span]]
    least: float
    """Steel on each face."""

    @property
    def is_lining(self) -> bool:
        return self.key == "lining"

    @property
    def clear(self) -> float:
        return self.materials.concrete.clear


def shotcrete_of(system: MinedSystem) -> Shell:
    return Shell(
        key="shotcrete",
        name=Text("Shotcrete"),
        materials=system.shell_materials,
        height=system.profile.shotcrete,
        axis=system.profile.shell_axis,
        zones={ALL_ROUND: [(0.0, ROUND)]},
        least=MESHES[0].area,
    )


def lining_of(system: MinedSystem) -> Shell:
    return Shell(
        key="lining",
        name=Text("Lining"),
        materials=system.lining_materials,
        height=system.profile.lining,
        axis=system.profile.lining / 2,
        zones=system.profile.zones,
        least=system.analysis.least_steel / CM2,
    )
