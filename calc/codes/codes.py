"""Code sets as data: partial factors, clauses and the few rules that differ."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal, Unpack

from grundbau.calc.base.inputs import declare
from grundbau.calc.base.results import Check, CheckDetails, Step
from grundbau.calc.base.texts import Text
from grundbau.calc.codes.concrete_code import ConcreteCode

Clauses = Mapping[str, tuple[str, str]]
"""By the id of a check: its clause with Eurocode 7, and under DIN 1054:2005."""
SITUATIONS = ("BS-P", "BS-T", "BS-T/A", "BS-A", "BS-E")
_TABLED = ("BS-P", "BS-T", "BS-A")
_OF_MATERIALS = ("gamma_M", "gamma_concrete", "gamma_bars")
"""These keep their values of BS-A in an earthquake; all others are 1."""

FACTORS = {
    "gamma_G": ("γ_G", Text("STR, GEO-2: permanent actions, water included")),
    "gamma_G_E0": ("γ_G,E0", Text("STR, GEO-2: permanent at-rest pressure")),
    "gamma_Q": ("γ_Q", Text("STR, GEO-2: unfavourable variable actions")),
    "gamma_R_e": ("γ_R,e", Text("GEO-2: passive resistance and deep slip plane")),
    "gamma_R_v": ("γ_R,v", Text("GEO-2: bearing resistance and base heave")),
    "gamma_b": ("γ_b", Text("GEO-2: vertical resistance of a wall from empirical values")),
    "gamma_R_h": ("γ_R,h", Text("GEO-2: sliding")),
    "gamma_t_tested": ("γ_t", Text("GEO-2: piles in compression, from load tests")),
    "gamma_st_tested": ("γ_s,t", Text("GEO-2: piles in tension, from load tests")),
    "gamma_t_empirical": ("γ_t", Text("GEO-2: piles in compression, from empirical values")),
    "gamma_st_empirical": ("γ_s,t", Text("GEO-2: piles in tension, from empirical values")),
    "gamma_G_water_reduced": ("γ_G,red", Text("EAU, only if chosen: water pressure")),
    "gamma_R_e_reduced": ("γ_R,e,red", Text("EAU, only if chosen: passive resistance, for the bending moment")),
    "gamma_a": ("γ_a", Text("GEO-2: pull-out of grouted anchors")),
    "gamma_Q_GEO3": ("γ_Q", Text("GEO-3: unfavourable variable actions")),
    "gamma_phi": ("γ_φ", "GEO-3: tan φ′"),
    "gamma_c": ("γ_c", Text("GEO-3: cohesion")),
    "gamma_G_dst": ("γ_G,dst", Text("UPL: destabilising permanent actions")),
    "gamma_G_stb": ("γ_G,stb", Text("HYD, UPL: stabilising permanent actions")),
    "gamma_Q_dst": ("γ_Q,dst", Text("UPL: destabilising variable actions")),
    "gamma_G_dst_EQU": ("γ_G,dst", Text("EQU: unfavourable permanent actions")),
    "gamma_G_stb_EQU": ("γ_G,stb", Text("EQU: favourable permanent actions")),
    "gamma_Q_EQU": ("γ_Q", Text("EQU: unfavourable variable actions")),
    "gamma_H_favourable": ("γ_H", Text("HYD: seepage force in favourable soil")),
    "gamma_H_unfavourable": ("γ_H", Text("HYD: seepage force in unfavourable soil")),
    "gamma_M_tendon": ("γ_M", Text("Anchor tendon")),
    "gamma_M0": ("γ_M0", Text("Steel: cross-sections")),
    "gamma_M1": ("γ_M1", Text("Steel: members that can buckle")),
    "gamma_M_timber": ("γ_M", Text("Timber")),
    "gamma_G_structure": ("γ_G", Text("Frames: self-weight, fill and own permanent loads")),
    "gamma_G_inf": (
        "γ_G,inf",
        Text("Frames: fill, own permanent loads and active pressure where they relieve; tension piles: compression"),
    ),
    "gamma_Q_traffic": ("γ_Q", Text("Frames: road traffic")),
    "gamma_Q_temperature": ("γ_Q", Text("Frames: temperature")),
    "gamma_concrete": ("γ_c", Text("Concrete")),
    "gamma_bars": ("γ_s", Text("Reinforcement")),
}
"""By the name of each partial factor: its symbol and its meaning."""


@dataclass(frozen=True, kw_only=True)
class Factor:
    """A partial factor that replaces the one of the code set."""

    factor: str = declare("Which factor", choices=tuple(FACTORS))
    situation: str = declare("The design situation in which it is replaced", choices=(*_TABLED, "BS-E"))
    value: float = declare("The value to use", "", (0.5, 5))


@dataclass(frozen=True)
class Situation:
    """The partial factors of one design situation, by the names in ``FACTORS``."""

    label: str
    factors: Mapping[str, float]

    def __getitem__(self, name: str) -> float:
        return self.factors[name]

    def step(self, name: str) -> Step:
        """A factor as a line of a calculation."""
        symbol, _ = FACTORS[name]
        return Step(symbol, self.factors[name], "", self.label)


CHARACTERISTIC = Situation(Text("characteristic"), dict.fromkeys(FACTORS, 1.0))


@dataclass(frozen=True, kw_only=True)
class TrafficModel:
    """Road traffic on lanes of 3 m."""

    name: Text
    vehicles: tuple[float, ...]
    """The whole vehicle in each lane, in kN."""
    lane_loads: tuple[float, ...]
    """In kPa, as is the load on the remaining area."""
    remaining_load: float
    vehicle_length: float
    vehicle_width: float
    impact: float
    dynamic: bool = False

    def dynamic_factor(self, span: float, cover: float) -> float:
        """φ = 1.4 − 0.008·l − 0.1·h ≥ 1 (DIN 1072), for span and cover in m. Load model 1 has it built in."""
        return max(1.4 - 0.008 * span - 0.1 * cover, 1.0) if self.dynamic else 1.0


@dataclass(frozen=True, kw_only=True)
class CodeSet:
    name: str
    title: Text
    factors: Mapping[str, tuple[float, ...]]
    """Values for BS-P, BS-T and BS-A."""
    unconfirmed: frozenset[tuple[str, str]]
    """(factor, situation) that no publication at hand prints."""
    situation_labels: Mapping[str, str]
    clauses: Mapping[str, str]
    """By the id of the check."""
    concrete: ConcreteCode
    traffic: TrafficModel
    combination_factors: Mapping[str, tuple[float, float, float]]
    """ψ_0, ψ_1 and ψ_2 of each variable action."""
    geotechnical: bool = True
    """Without geotechnical rules, a set serves frames only, and takes their uplift as net buoyancy."""
    plastic_steel: bool = True
    """EN 1993 if true, else elastic-elastic to DIN 18800."""
    eurocode_7: bool = True
    """False for DIN 1054:2005, which has no EQU and rules of its own for piles."""
    overrides: tuple[Factor, ...] = ()

    def check(self, check_id: str, title: Text, own: Clauses | None = None, **details: Unpack[CheckDetails]) -> Check:
        """With its clause, from the table of a family of structures if that has it."""
        if own and check_id in own:
            with_eurocode, under_2005 = own[check_id]
            clause = with_eurocode if self.eurocode_7 else under_2005
        else:
            clause = self.clauses[check_id]
        return Check(id=check_id, title=title, clause=clause, **details)

    def value(self, factor: str, situation: str) -> float:
        """A partial factor, the user's if it is overridden. BS-T/A takes the mean of BS-T and BS-A."""
        if situation == "BS-T/A":
            return (self.value(factor, "BS-T") + self.value(factor, "BS-A")) / 2
        given = [o.value for o in self.overrides if (o.factor, o.situation) == (factor, situation)]
        if situation == "BS-E" and not given:
            return self.value(factor, "BS-A") if factor.startswith(_OF_MATERIALS) else 1.0
        return given[0] if given else self.factors[factor][_TABLED.index(situation)]

    def origin(self, factor: str, situation: str) -> Literal["overridden", "unconfirmed", ""]:
        """A key for where a value comes from; empty for a confirmed value of the code."""
        cells = {(factor, name) for name in (("BS-T", "BS-A") if situation == "BS-T/A" else (situation,))}
        if any((o.factor, o.situation) in cells for o in self.overrides):
            return "overridden"
        return "unconfirmed" if situation == "BS-E" or cells & self.unconfirmed else ""

    def situation(self, name: str) -> Situation:
        return Situation(self.situation_labels[name], {factor: self.value(factor, name) for factor in self.factors})

    def overridden(self, overrides: Iterable[Factor]) -> "CodeSet":
        return replace(self, overrides=tuple(overrides))
