"""Sliding and overturning on logarithmic spirals through the feet of both walls (EAU E 100).

Friction on a spiral passes through its pole. A positive opening angle gives an arch with the pole below it, and a
negative one a trough. Points are complex numbers x + i·z.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from grundbau.calc.base.errors import NoSolutionError
from grundbau.calc.base.progress import checkpoint
from grundbau.calc.base.results import Check, Figure, Step, Table
from grundbau.calc.base.texts import Text
from grundbau.calc.cofferdams.loads import Loads, moment_about
from grundbau.calc.cofferdams.rules import CofferdamRule
from grundbau.calc.ground.ground import mean_between

_ALONG = np.linspace(0, 1, 121)
_FLAT = 0.1
"""The opening angle that stands for a plane, in degrees."""
_CLEAR = 1e-4
"""Keeps a flat spiral on its own side of a layer boundary at the toes, in m."""


@dataclass(eq=False)
class Spirals:
    """Evaluated on creation. Moments are characteristic, in kNm/m. Those that leave the dam get a utilisation of −1."""

    loads: Loads
    openings: np.ndarray
    """In degrees."""

    def __post_init__(self) -> None:
        checkpoint()
        self._find_shapes()
        self._find_moments()
        f = self.loads.dam.factors
        self.driving = f["gamma_G"] * (self.of_water + self.of_earth) + f["gamma_Q"] * self.of_variable
        self.resisting = (self.of_weight + self.of_cohesion) / f["gamma_R_h"] + self.of_passive / f["gamma_R_e"]
        self.utilisation = self._utilisation()

    def _find_moments(self) -> None:
        """About the poles, each positive in the sense in which it usually acts."""
        dam, water, passive = self.loads.dam, self.loads.water, self.loads.passive
        sense, pole_x, pole_z = np.sign(self.openings), self.poles.real, self.poles.imag
        middles, steps = (self.points[:, 1:] + self.points[:, :-1]) / 2, np.diff(self.points)
        arms = middles - self.poles[:, None]
        columns = water.effective_stress(middles.real, middles.imag) * steps.real
        seepage = (water.inner_excess(middles.real, middles.imag) * steps.imag * arms.imag).sum(axis=1)
        earth, drag = self.loads.outer_earth
        cohesion = self._along(soil.cohesion for soil in dam.inside.strata.soils)

        self.weight = columns.sum(axis=1)
        self.of_weight = sense * (columns * arms.real).sum(axis=1)
        self.of_cohesion = (cohesion * np.abs(arms) ** 2).mean(axis=1) * np.abs(np.radians(self.openings))
        self.of_water = sense * (moment_about(self.loads.net_water, pole_z) + seepage)
        self.of_earth = sense * (moment_about(earth, pole_z) - drag.area() * (dam.width - pole_x))
        in_front = moment_about(passive.horizontal, pole_z) + passive.vertical.area() * pole_x
        self.of_passive = np.maximum(sense * in_front, 0)
        edge = np.where(sense > 0, 0.0, dam.width)  # the crest drives between this edge and the pole
        loaded = (pole_x - edge) ** 2 - (pole_x - np.clip(pole_x, 0, dam.width)) ** 2
        self.of_variable = dam.surcharge * loaded / 2 + np.maximum(sense * dam.push * (pole_z - dam.push_depth), 0)

    def _utilisation(self) -> np.ndarray:
        ratio = np.where(
            self.resisting > 0,
            np.maximum(self.driving, 0) / np.maximum(self.resisting, 1e-9),
            np.where(self.driving > self.resisting, np.inf, -1.0),
        )
        within = (np.diff(self.points).real.min(axis=1) >= 0) & (self.points.imag.min(axis=1) >= 0)
        return np.where(within, ratio, -1.0)

    def _along(self, values: Iterable[float]) -> np.ndarray:
        """A property of the layers on each piece."""
        profile = self.loads.dam.inside.strata.profile(values)
        depths = self.points.imag - _CLEAR * np.sign(self.openings)[:, None]
        return mean_between(profile, depths[:, :-1], depths[:, 1:])

    def _find_shapes(self) -> None:
        """Each spiral has the mean friction of the layers that it passes, which depend on its shape."""
        dam, angles = self.loads.dam, np.radians(self.openings)
        frictions = np.tan(np.radians([soil.friction_angle for soil in dam.inside.strata.soils]))
        self.friction = np.full(len(angles), frictions.min())
        for count in range(100):
            growth = angles * (self.friction + 1j)
            to_air_foot = dam.width / np.expm1(growth)
            self.poles = 1j * dam.toe - to_air_foot
            self.points = self.poles[:, None] + to_air_foot[:, None] * np.exp(growth[:, None] * _ALONG)
            lengths = np.abs(np.diff(self.points))
            mean = (self._along(frictions) * lengths).sum(axis=1) / lengths.sum(axis=1)
            if count > 8:  # one that grazes a layer may swing between two values; it keeps the lower
                mean = np.minimum(mean, self.friction)
            if np.abs(mean - self.friction).max() < 1e-5:
                return
            self.friction = mean
        raise NoSolutionError(Text("the friction along the logarithmic spiral does not converge"))


def _openings(loads: Loads) -> np.ndarray:
    """Rock leaves only the arches and the plane on top of it."""
    arches = np.append(_FLAT, np.arange(4.0, 180, 4))
    return np.append([-_FLAT] if loads.dam.on_rock else -arches[::-1], arches)


def worst_spiral(coarse: Spirals) -> Spirals:
    """Searched between the neighbours of the worst of some."""
    at = int(coarse.utilisation.argmax())
    near = coarse.openings[max(at - 1, 0) : at + 2]
    near = near[near * coarse.openings[at] > 0]
    fine = Spirals(coarse.loads, np.append(np.linspace(near[0], near[-1], 33), coarse.openings[at]))
    return Spirals(coarse.loads, fine.openings[[fine.utilisation.argmax()]])


def _table_of(coarse: Spirals) -> Table:
    dam = coarse.loads.dam
    columns = (coarse.openings, coarse.poles.real, dam.top_level - coarse.poles.imag, coarse.driving, coarse.resisting)
    tried = np.column_stack([*columns, coarse.utilisation])[np.isfinite(coarse.utilisation) & (coarse.utilisation >= 0)]
    return Table(
        Text("Spirals that were tried"),
        ("θ [°]", "x_P [m]", "z_P [m]", "M_E,d [kNm/m]", "M_R,d [kNm/m]", "M_E,d / M_R,d"),
        tuple(map(tuple, tried[::2].tolist())),
        long=True,
    )


def sliding_check(loads: Loads) -> Check:
    """Moments about the pole of the worst spiral, in kNm/m (EAU E 100, E 101).

    γ_G·(M_W,k + M_a,k) + γ_Q·M_Q,k ≤ (M_G,k + M_c,k) / γ_R,h + M_p,k / γ_R,e
    """
    dam, coarse = loads.dam, Spirals(loads, _openings(loads))
    s = worst_spiral(coarse)
    pole, passive = complex(s.poles[0]), loads.passive
    return dam.check(
        "sliding",
        Text("Sliding and overturning (logarithmic spiral)"),
        steps=(
            Step("b′", dam.width, "m", Text("design width")),
            Step("θ", s.openings[0], "°", Text("opening angle of the worst spiral; positive if it arches upwards")),
            Step("tan φ", s.friction[0], "", Text("mean along the slip surface")),
            Step("x_P", pole.real, "m", Text("its pole, from the air-side wall")),
            Step("z_P", dam.level(pole.imag), "m", Text("its level")),
            Step("G′_k", s.weight[0], "kN/m", Text("effective weight above the spiral")),
            Step("M_G,k", s.of_weight[0], "kNm/m", Text("its moment about the pole")),
            Step("M_c,k", s.of_cohesion[0], "kNm/m", "∫ c′·r² dθ"),
            Step("W_k", loads.net_water.area(), "kN/m", Text("net water pressure on both walls")),
            Step("M_W,k", s.of_water[0], "kNm/m", Text("its moment, with that of the seepage across the spiral")),
            Step("E_ah,k", loads.outer_earth.horizontal.area(), "kN/m", Text("active force on the loaded wall")),
            Step("M_a,k", s.of_earth[0], "kNm/m", Text("its moment, with wall friction")),
            Step("E_ph,k", passive.horizontal.area(), "kN/m", Text("passive force on the air side")),
            Step("M_p,k", s.of_passive[0], "kNm/m", Text("its moment, with wall friction")),
            Step("M_Q,k", s.of_variable[0], "kNm/m", Text("variable loads, where they are unfavourable")),
            dam.factors.step("gamma_G"),
            dam.factors.step("gamma_Q"),
            dam.factors.step("gamma_R_h"),
            dam.factors.step("gamma_R_e"),
        ),
        action=Step("M_E,d", s.driving[0], "kNm/m", "γ_G·(M_W,k + M_a,k) + γ_Q·M_Q,k"),
        resistance=Step("M_R,d", s.resisting[0], "kNm/m", "(M_G,k + M_c,k) / γ_R,h + M_p,k / γ_R,e"),
        tables=(_table_of(coarse),),
        figures=(
            Figure("slip", dam.elevated(*((p.real, p.imag) for p in s.points[0, ::3])), Text("Logarithmic spiral")),
        ),
        rules=(CofferdamRule.SPIRAL, CofferdamRule.SPIRAL_DETAILS),
    )
