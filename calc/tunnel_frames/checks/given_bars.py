"""Which of the bars that the user gives hold for a zone."""

from grundbau.calc.tunnel_frames.analysis.mesh import FrameMesh
from grundbau.calc.tunnel_frames.analysis.zones import FACES, Zone
from grundbau.calc.tunnel_frames.system.options import GivenBars
from grundbau.calc.tunnel_frames.system.system import TunnelSystem


def covers(bars: GivenBars, zone: Zone) -> bool:
    named = bars.member in ("", zone.member) and bars.zone.replace(" ", "_") in ("", zone.key)
    return named and bars.place in ("all", zone.kind, zone.place)


def given_bars(system: TunnelSystem, mesh: FrameMesh, purpose: str, zone: int, face: int | None) -> GivenBars:
    """The narrowest entry that covers a face of a zone; one with nothing given if there is none."""
    places = ("all", mesh.zones[zone].kind, mesh.zones[zone].place)
    faces = ("both", *(FACES if face is None else [FACES[face]]))
    entries = [b for b in system.bars if b.purpose == purpose and b.face in faces and covers(b, mesh.zones[zone])]
    return max(
        entries,
        key=lambda bars: (bool(bars.zone), bool(bars.member), places.index(bars.place), bars.face != "both"),
        default=GivenBars(name=""),
    )
