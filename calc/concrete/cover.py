"""The least cover and the least class of concrete. Covers and diameters are in mm."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grundbau.calc.base.results import Check, Step
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.codes import CodeSet
from grundbau.calc.concrete.bars import BarLayout
from grundbau.calc.concrete.materials import Materials


class Exposure(NamedTuple):
    """What a kind of member needs, whatever its bars."""

    cover: float
    """The least c_nom."""
    strength: float
    """The least f_ck, in MPa."""
    of: Text
    rule: Rule


TUNNEL = Exposure(55, 30, Text("of a tunnel against earth"), Rule.COVER)
TUNNEL_IN_FIRE = Exposure(60, 30, Text("of a tunnel that must resist fire"), Rule.COVER)
RETAINING_WALL = Exposure(55, 25, Text("of a retaining wall against earth"), Rule.COVER)
CAST_IN_THE_GROUND = Exposure(50, 20, Text("of concrete that is cast in the ground"), Rule.COVER_OTHERS)
SHOTCRETE = Exposure(20, 20, Text("of shotcrete"), Rule.COVER_OTHERS)
_UNDER_OLDER_CODES = Exposure(30, 20, Text("of concrete against earth"), Rule.COVER_OTHERS)


def _allowance(materials: Materials) -> float:
    """Δc, which a bar needs beyond its diameter. The older codes take the least Δh of ENV 1992-1-1."""
    return 10.0 if materials.code.family == "en" else 5.0


def covered(layouts: Sequence[BarLayout], materials: Materials) -> list[BarLayout]:
    """Those whose bars have their least cover; all, if none has."""
    thickest = materials.concrete.clear - _allowance(materials)
    return [layout for layout in layouts if layout.diameter <= thickest] or list(layouts)


def cover_checks(
    code: CodeSet, materials: Materials, exposure: Exposure, diameters: Iterable[float], member: str = ""
) -> Iterator[Check]:
    """c_nom ≥ the least of the exposure, Ø + Δc over each of the main bars, and f_ck ≥ the least (EN 1992-1-1, 4.4.1).

    Only what fails is listed: a cover that is just enough would read as a utilisation of 1, and hide that of the loads.
    """
    if code.concrete.family != "en":
        exposure = _UNDER_OLDER_CODES
    concrete, thickest = materials.concrete, max(diameters)
    least_cover = Step("c_nom,min", exposure.cover, "mm", exposure.of)
    cover, rule = Step("c_nom", concrete.cover, "mm", Text("given")), exposure.rule
    if (of_the_bars := thickest + _allowance(materials)) / concrete.clear > exposure.cover / concrete.cover:
        least_cover = Step("c_nom,min", of_the_bars, "mm", f"Ø + Δc = {thickest:g} + {_allowance(materials):g}")
        cover, rule = Step("c", concrete.clear, "mm", Text("face to the main bars")), Rule.COVER_OTHERS
    if cover.value < least_cover.value:
        yield code.check(
            "concrete_cover",
            Text("Concrete cover"),
            member=member,
            reason=Text("The cover must be at least {least:g} mm.", least=least_cover.value),
            action=least_cover,
            resistance=cover,
            rules=(rule,),
        )
    if materials.strength / 1e3 < exposure.strength:
        yield code.check(
            "concrete_class",
            Text("Class of the concrete"),
            member=member,
            reason=Text("To last, the concrete needs f_ck of at least {least:g} MPa.", least=exposure.strength),
            action=Step("f_ck,min", exposure.strength, "MPa", exposure.of),
            resistance=Step("f_ck", materials.strength / 1e3, "MPa", materials.name),
            rules=(Rule.LEAST_CLASS,),
        )
