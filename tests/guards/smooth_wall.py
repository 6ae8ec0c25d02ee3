"""A wall whose forces follow from Rankine's pressures, under partial factors that all differ from each other.

A factor that is dropped, swapped for another or taken from the wrong situation then changes the result.
"""

import math

import numpy as np
from pytest import approx
from scipy.optimize import brentq
from sites import pit, steps, with_wall

import grundbau
from grundbau import EarthPressure, Factor, WallAnalysis

K_A, K_P, K_0 = 1 / 3, 3.0, 0.5
"""Of the usual sand, with φ′ = 30° and γ = 18 kN/m³."""
AREA, INERTIA, W_PL = 187.2e-4, 59720e-8, 3070e-6
"""Of a metre of AZ 26-700, from the maker's catalogue."""
WEIGHT = 78.5 * AREA

_TRANSIENT = {
    **{"G": 1.23, "G_E0": 1.12, "Q": 1.47, "G_water_reduced": 1.06, "R_e": 1.34, "R_e_reduced": 1.16, "R_v": 1.39},
    **{"R_h": 1.09, "b": 1.43, "a": 1.18, "Q_GEO3": 1.28, "phi": 1.21, "c": 1.52, "G_dst": 1.08, "G_stb": 0.88},
    **{"H_favourable": 1.37, "H_unfavourable": 1.73, "M_tendon": 1.26, "M0": 1.04, "M1": 1.14, "M_timber": 1.32},
    **{"concrete": 1.57, "bars": 1.19},
}
_SCALES = {"BS-P": 1.05, "BS-T": 1.0, "BS-A": 0.97, "BS-T/A": 0.985, "BS-E": 0.95}


def gamma(name, situation="BS-T"):
    return _TRANSIENT[name] * _SCALES[situation]


FACTORS = tuple(
    Factor(factor=f"gamma_{name}", situation=situation, value=gamma(name, situation))
    for name in _TRANSIENT
    for situation in ("BS-P", "BS-T", "BS-A", "BS-E")
)


def site(*layers, depth=5.0, t=4.0, pressure=None, analysis=None, wall=None, kind=None, **more):
    """Smooth sheet piles with a free foot ``t`` below the floor, in one stage; without ``t`` it is automatic."""
    smooth = {"active_friction_ratio": 0.0, "passive_friction_ratio": 0.0, "redistribution": "none"}
    smooth |= {"passive_factor": 1.0, "passive_cohesion_factor": 1.0}
    free = {"earth_support": "free", "embedment": t, "construction_stages": False, "seepage": False}
    common = {
        "length": t and depth + t,
        "segments": 1,
        "earth_pressure": EarthPressure(**smooth | (pressure or {})),
        "analysis": WallAnalysis(**free | (analysis or {})),
    }
    if kind:
        return with_wall(pit(*layers, depth=depth, factors=FACTORS, **more), kind, **common | (wall or {}))
    return pit(*layers, depth=depth, wall=common | {"profile": "AZ 26-700"} | (wall or {}), factors=FACTORS, **more)


def slab(depth=1.0, name="Slab"):
    return grundbau.SupportSlab(name=name, wall="Wall", level=-depth, thickness=0.3)


def propped(*layers, prop=1.0, **more):
    return site(*layers, support_slabs=(slab(prop),), **more)


def cantilever(*layers, analysis=None, **more):
    return site(*layers, analysis={"earth_support": "fixed"} | (analysis or {}), **more)


def anchored(*layers, row=None, **more):
    """Anchors 1 m deep and 2 m apart, at 20°."""
    sizes = {"length": 18.0, "strands": 4, "waling_profile": "2 UPN300"}
    return site(*layers, anchor=1.0, row=sizes | (row or {}), **more)


def surcharge(pressure=20.0, action="variable", name="Traffic", **more):
    return grundbau.UniformLoad(name=name, pressure=pressure, action=action, **more)


def on_head(name="Deck", **values):
    return grundbau.HeadLoad(name=name, excavation="Pit", **values)


def checks(structure, check_id, title=""):
    return [check for check in structure.checks if check.id == check_id and title in str(check.title)]


def sides(check):
    return check.action.value, check.resistance.value


def close(expected):
    """To the accuracy of ``Beam``."""
    return approx(expected, rel=3e-4)


def earth(surcharge=0.0, situation="BS-T"):
    """The design pressure of the usual sand and a variable surcharge, over the depth."""
    return lambda z: K_A * (gamma("G", situation) * 18 * z + gamma("Q", situation) * surcharge)


def integral(function, upper, lower):
    height = (lower - upper) / 9000
    return float(np.sum(function(upper + height * (np.arange(9000) + 0.5))) * height)


class Beam:
    """On one support, and on a soil reaction that grows linearly from the floor unless it has another shape."""

    def __init__(self, pressure, *, prop=1.0, floor=5.0, foot=9.0, head=0.0, couple=0.0, shape=None):
        z = np.arange(0.0005, foot, 0.001)
        loads, reaction = pressure(z) * 0.001, (z > floor) * (shape(z) if shape else z - floor)
        reaction = reaction / reaction.sum()
        self.soil = (loads @ (z - prop) - head * prop - couple) / (reaction @ (z - prop))
        self.support = loads.sum() + head - self.soil
        self.depths = z
        self.shear = self.support * (z > prop) - head - np.cumsum(loads - self.soil * reaction)
        self.moment = np.cumsum(self.shear) * 0.001 - couple


def free_embedment(pressure, passive=lambda z: K_P * 18 * (z - 5) / gamma("R_e"), floor=5.0, prop=1.0):
    """At which the design pressures have no moment about the support."""

    def unbalanced(t):
        pushing = integral(lambda z: pressure(z) * (z - prop), 0, floor + t)
        return pushing - integral(lambda z: passive(z) * (z - prop), floor, floor + t)

    return brentq(unbalanced, 0.5, 20)


def reduction(slenderness, imperfection):
    """χ of EN 1993-1-1, 6.3.1.2."""
    phi = (1 + imperfection * (slenderness - 0.2) + slenderness**2) / 2
    return min(1.0, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


def bishop(found, level, weight, *, pore=lambda x, z: 0 * x, cohesion=lambda z: 0, variable=(0, 0, 0.0), moment=None):
    """The utilisation of a check's circle in soil with φ′ = 30°, by 4000 slices (DIN 4084).

    ``level(x)`` is the surface, ``weight(x, z)`` the total stress at the level z, and ``moment(z_M)`` what else drives.
    ``variable`` is a characteristic pressure between two distances; it is tried from every fiftieth slice on.
    """
    centre_x, centre_z, radius = (steps(found)[symbol] for symbol in ("x_M", "z_M", "r"))
    angles = (np.arange(4000) + 0.5) / 4000 * math.pi - math.pi / 2
    x, z = centre_x + radius * np.sin(angles), centre_z - radius * np.cos(angles)
    inside = z < level(x)
    x, z, sin, cos = (values[inside] for values in (x, z, np.sin(angles), np.cos(angles)))
    width, tan = radius * cos * math.pi / 4000, math.tan(math.radians(30)) / gamma("phi")
    near, far, pressure = variable

    def utilisation(start):
        loads, share = weight(x, z) + gamma("Q_GEO3") * pressure * ((max(start, near) < x) & (x < far)), 0.5
        strength = ((loads - pore(x, z)) * tan + cohesion(z) / gamma("c")) * width
        driving = (loads * width) @ sin + (moment(centre_z) if moment else 0) / radius
        for _ in range(12):
            share = driving / (strength / (cos + share * tan * sin)).sum()
        return share

    return max(map(utilisation, x[::50] if pressure else x[:1]))
