"""What a design returns. Report, tree and 3D view display this data and know no particular check."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Self, TypedDict

import numpy as np

from grundbau.calc.base.inputs import Point
from grundbau.calc.base.rules import AnyRule, all_rules
from grundbau.calc.base.texts import Text, Wrapped

ROUND_OFF = 1e-9


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    NOT_CHECKED = "not_checked"


class Note(Wrapped):
    """A note on the whole design. If it is ``unchecked``, it names what is due and not covered, and stands out."""

    unchecked: bool

    def __new__(cls, text: str, *, unchecked: bool = False) -> Self:
        note = super().__new__(cls, text)
        note.unchecked = unchecked
        return note


@dataclass(frozen=True)
class Step:
    """One line of a calculation."""

    symbol: str
    value: float
    unit: str
    formula: str


@dataclass(frozen=True)
class Table:
    title: Text
    columns: tuple[str, ...]
    rows: tuple[tuple[float | str, ...], ...]
    long: bool = False
    """For look-up; a report sets it smaller."""
    reinforcement: bool = False
    """A report shows it with the chosen design, and not with the analysis of its section."""


@dataclass(frozen=True)
class Figure:
    """A line or an area in the plane of a section, as (x, level) points. ``role`` decides how it is drawn."""

    role: str
    points: tuple[Point, ...]
    label: str = ""
    closed: bool = False


@dataclass(frozen=True, kw_only=True)
class Check:
    """One verification. Without action and resistance it is not checked, and ``reason`` says why."""

    id: str
    title: Text
    clause: str
    action: Step | None = None
    resistance: Step | None = None
    steps: tuple[Step, ...] = ()
    reason: str = ""
    combination: str = ""
    stage: str = ""
    section: str = ""
    member: str = ""
    """Name of the part that is checked, if that is not the structure itself."""
    figures: tuple[Figure, ...] = ()
    spots: tuple[tuple[float, float, float], ...] = ()
    """Where it fails, in the coordinates of the site."""
    tables: tuple[Table, ...] = ()
    rules: tuple[AnyRule, ...] = ()

    @property
    def kind(self) -> tuple[str, str]:
        """The same for one verification in all sections and stages. Several kinds can share an id."""
        return self.id, self.title

    @property
    def severity(self) -> float:
        """The utilisation, for ranking: infinite without any resistance, and -1 if not checked."""
        if self.action is None or self.resistance is None:
            return -1.0
        if self.resistance.value <= 0 or not math.isfinite(self.action.value + self.resistance.value):
            return math.inf
        return max(float(self.action.value / self.resistance.value), 0.0)

    @property
    def utilisation(self) -> float | None:
        return self.severity if 0 <= self.severity < math.inf else None

    @property
    def status(self) -> Status:
        if self.severity < 0:
            return Status.NOT_CHECKED
        return Status.PASS if self.severity <= 1 + ROUND_OFF else Status.FAIL


class CheckDetails(TypedDict, total=False):
    """The fields of a ``Check`` beyond id, title and clause, for whoever passes them on: ``Unpack[CheckDetails]``."""

    action: Step | None
    resistance: Step | None
    steps: tuple[Step, ...]
    reason: str
    combination: str
    stage: str
    section: str
    member: str
    figures: tuple[Figure, ...]
    spots: tuple[tuple[float, float, float], ...]
    tables: tuple[Table, ...]
    rules: tuple[AnyRule, ...]


class Working(TypedDict):
    """The calculation of a ``Check``, from a method that several structures share."""

    steps: tuple[Step, ...]
    action: Step
    resistance: Step


def governing(*checks: Check) -> Check:
    return max(checks, key=lambda check: check.severity)


@dataclass(frozen=True)
class Value:
    """A headline result."""

    label: Text
    value: float | int | str
    unit: str = ""
    governed_by: str = ""
    """Of a size, the key of what decides it, as in ``sizing.Size``. ``sizing.origin_in_words`` gives its text."""
    detail: bool = False
    """Left out of summaries."""
    where: str = ""
    """The section and stage that decide it."""


@dataclass(frozen=True, eq=False)
class Curve:
    label: str
    levels: np.ndarray
    values: np.ndarray
    style: str = "area"
    """Or "line", "limit" or "points"."""
    role: str = ""
    """Of a limit: "threshold", "action" or "alarm". It decides the colour."""


@dataclass(frozen=True)
class Graph:
    """Curves of one quantity over the level."""

    title: str
    """A text, a symbol or the name of a stage."""
    unit: str
    curves: tuple[Curve, ...]


@dataclass(frozen=True)
class Drawing:
    title: Text
    figures: tuple[Figure, ...]
    in_model: tuple[str, ...] = ()
    """The roles of the figures that the 3D view shows too."""


@dataclass(frozen=True, kw_only=True, eq=False)
class SystemMember:
    """A straight member of a static system, between two (x, level) points."""

    name: str
    start: Point
    end: Point
    bending_stiffness: float
    moments: np.ndarray
    """Rows of (distance from the start, least M_d, greatest M_d); positive stretches its right-hand side."""
    loads: Mapping[str, np.ndarray] = field(default_factory=dict)
    """By load case: rows of (distance from the start, characteristic pressure towards its right-hand side)."""
    bedding: float = 0.0


@dataclass(frozen=True)
class SystemSupport:
    name: str
    point: Point
    stiffness: tuple[float, float, float]
    """Against horizontal and vertical movement, and against rotation: 0 is free, infinite is rigid."""


@dataclass(frozen=True, kw_only=True)
class StaticSystem:
    members: tuple[SystemMember, ...]
    supports: tuple[SystemSupport, ...] = ()
    variable_cases: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class SectionResult:
    """The idealised system of one section and its analysis, which the checks build on."""

    name: str
    place: str
    """Where it lies; several cases can share a place."""
    case: str = ""
    """What tells it from the others of its place, such as a stage, if its name is too long for that."""
    system: StaticSystem | None = None
    drawings: tuple[Drawing, ...]
    """The figures of the checks join the first."""
    graphs: tuple[tuple[Graph, ...], ...]
    """Rows of graphs that stand side by side."""
    tables: tuple[Table, ...]
    rules: tuple[AnyRule, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Prediction:
    """What monitoring should find at one place in one stage: characteristic values, in mm and in kN or kN/m."""

    place: str
    stage: str
    levels: np.ndarray
    deflections: np.ndarray
    forces: Mapping[str, tuple[float, float]]
    """By the name of the support: its level, and the force of one anchor or strut, or of a metre of slab."""


@dataclass(frozen=True)
class AppliedInfluence:
    """Something of the site that is in the design of a structure."""

    part: str
    what: Text
    how: Text


@dataclass(frozen=True, kw_only=True)
class StructureResult:
    name: str
    kind: str
    part: str = ""
    """The name of the wall or frame; one wall can have several segments."""
    extent: str = ""
    """Where a wall or segment runs."""
    values: Mapping[str, Value]
    checks: tuple[Check, ...]
    sections: tuple[SectionResult, ...]
    members: Mapping[str, Mapping[str, Value]] = field(default_factory=dict)
    """The values of the parts that belong to the structure, such as anchor rows, by name."""
    notes: tuple[str, ...] = ()
    influences: tuple[AppliedInfluence, ...] = ()
    predictions: tuple[Prediction, ...] = ()
    layout: Mapping[str, object] = field(default_factory=dict)
    """What the solids need beyond the values, as plain lists and numbers."""

    @property
    def rules(self) -> list[AnyRule]:
        """The rules that this design rests on."""
        used = {rule for check in self.checks for rule in check.rules}
        used |= {rule for section in self.sections for rule in section.rules}
        return [rule for rule in all_rules() if rule in used]

    @property
    def governing_checks(self) -> list[Check]:
        """Of each kind of check, the worst over all members, sections and situations; failures first.

        Checks that were not made have no worst one, so each is listed, and only repetitions are left out.
        """
        kinds: dict[tuple[str, str], list[Check]] = {}
        for check in self.checks:
            kinds.setdefault((check.id, check.title if check.severity < 0 else ""), []).append(check)
        return sorted((governing(*checks) for checks in kinds.values()), key=lambda c: c.status is not Status.FAIL)
