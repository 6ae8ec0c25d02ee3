"""Lengths that are measured in space, and the checks that are made of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from grundbau.calc.base.results import Check, Step, Table
from grundbau.calc.base.rules import Rule
from grundbau.calc.base.texts import Text, joined
from grundbau.calc.codes.codes import CodeSet
from grundbau.model.structures.walls.anchors import Anchor

LOOKED_AT = 3.0
"""What lies this much further off than it must is not measured."""


@dataclass(frozen=True)
class Measure:
    id: str
    title: Text
    how: Text
    unit: str = "m"
    rule: Rule = Rule.CLEARANCES


@dataclass(frozen=True)
class Gap:
    measure: Measure
    structure: str
    member: str
    between: str
    needed: float
    found: float
    point: Sequence[float]
    anchor: Anchor | None = None
    other: tuple[str, str] | None = None
    """The structure and the member that a failure concerns too."""
    doubt: str = ""
    """Why it is not checked, although it is too small."""

    @property
    def fails(self) -> bool:
        return self.share < 1 and not self.doubt

    def doubted(self, reason: str) -> "Gap":
        return replace(self, doubt=reason)

    @property
    def share(self) -> float:
        """Of what is needed; rounded, so that the place of the site on the map decides nothing."""
        return round(max(self.found, 0), 5) / round(self.needed, 5)


def of_anchor(measure: Measure, anchor: Anchor, other: str, needed: float, found: float, point: Sequence[float]) -> Gap:
    between = joined(Text(" and "), filter(None, (anchor.name, other)))
    return Gap(measure, anchor.structure, anchor.row.name, between, float(needed), float(found), point, anchor)


def checks_of(gaps: Iterable[Gap], code: CodeSet) -> Iterator[tuple[str, Check]]:
    """For each structure, member and measure the worst gap, with a list of all that are too small."""
    groups: dict[tuple[str, str, Measure], list[Gap]] = {}
    doubts: dict[tuple[str, str, Measure, str], None] = {}
    for gap in gaps:
        if gap.doubt:
            doubts[gap.structure, gap.member, gap.measure, gap.doubt] = None
            continue
        groups.setdefault((gap.structure, gap.member, gap.measure), []).append(gap)
        if gap.other and gap.fails:
            groups.setdefault((*gap.other, gap.measure), []).append(gap)
    for (structure, member, measure), own in groups.items():
        worst, short, unit = min(own, key=lambda gap: gap.share), [gap for gap in own if gap.fails], measure.unit
        rows = tuple((gap.between, gap.needed, max(gap.found, 0.0)) for gap in short)
        table = Table(
            Text("Where it fails"),
            (Text("Place"), Text("Least [{unit}]", unit=unit), Text("Found [{unit}]", unit=unit)),
            rows,
            long=True,
        )
        symbol = "a" if unit == "m" else "R"
        check = Check(
            id=measure.id,
            title=measure.title,
            clause=code.clauses[measure.id],
            member=member,
            reason=Text(
                "It fails in {count} place(s); the worst is {between}.", count=len(short), between=worst.between
            )
            if short
            else Text("The worst is {between}.", between=worst.between),
            action=Step(f"{symbol}_min", round(worst.needed, 5), unit, Text("the least that is needed")),
            resistance=Step(
                symbol,
                round(max(worst.found, 0.0), 5),
                unit,
                Text("{between}: {how}", between=worst.between, how=measure.how),
            ),
            tables=(table,) if short else (),
            spots=tuple((float(gap.point[0]), float(gap.point[1]), float(gap.point[2])) for gap in short),
            rules=(measure.rule,),
        )
        yield structure, check
    for structure, member, measure, reason in doubts:
        clause = code.clauses[measure.id]
        yield structure, Check(id=measure.id, title=measure.title, clause=clause, member=member, reason=reason)
