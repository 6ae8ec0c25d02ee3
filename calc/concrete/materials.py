"""Material values of concrete and bars under each family of codes. Stresses are in kPa."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from grundbau.calc.codes.concrete_code import ConcreteCode
from grundbau.calc.concrete.options import Concrete
from grundbau.calc.ground.soil import given

STEEL_MODULUS, YIELD_STRENGTH = 200e6, 500e3
UNIT_WEIGHT, THERMAL_EXPANSION = 25.0, 1e-5
PEAK_STRAIN, CRUSHING_STRAIN = 0.002, 0.0035

_BY_CUBE_STRENGTH = {20: "B25", 25: "B25", 30: "B35", 35: "B45", 40: "B45", 45: "B55", 50: "B55"}


class Class1988(NamedTuple):
    """The values of one class of DIN 1045:1988."""

    strength: float
    """β_R"""
    modulus: float
    """E_b"""
    shear_without_links: float
    """τ_011 for staggered bars."""
    greatest_shear: float
    """τ_02"""


_DIN_1045 = {
    "B25": Class1988(17.5e3, 30e6, 350.0, 1800.0),
    "B35": Class1988(23e3, 34e6, 400.0, 2400.0),
    "B45": Class1988(27e3, 37e6, 500.0, 2700.0),
    "B55": Class1988(30e3, 39e6, 550.0, 3000.0),
}
_ENV_SHEAR_STRENGTH = {20: 260.0, 25: 300.0, 30: 340.0, 35: 370.0, 40: 410.0, 45: 440.0, 50: 480.0}


@dataclass(frozen=True, kw_only=True)
class DesignLaw:
    """Parabola-rectangle (2.0 / 3.5 ‰) and a bilinear steel, as design values."""

    concrete: float
    yield_stress: float
    ultimate_stress: float
    ultimate_strain: float
    depth_limit: float
    """The x/d beyond which compression steel is added."""
    brittle_factor: float = 1.0
    """A further factor on the forces of a section that has no tension steel."""


@dataclass(frozen=True)
class Materials:
    concrete: Concrete
    code: ConcreteCode

    @property
    def strength(self) -> float:
        """f_ck"""
        return 1e3 * self._class

    @property
    def _class(self) -> int:
        return int(self.concrete.strength_class[1:3])

    @property
    def name(self) -> str:
        if self.code.family != "din":
            return self.concrete.strength_class
        return self.concrete.class_1988 or _BY_CUBE_STRENGTH[self._class]

    @property
    def tensile_strength(self) -> float:
        """f_ctm = 0.3·f_ck^⅔, from f_ck in MPa and rounded to 0.1 MPa."""
        return 1e3 * round(0.3 * self._class ** (2 / 3), 1)

    @property
    def cracking_strength(self) -> float:
        return 1e3 * given(self.concrete.cracking_strength, self.tensile_strength / 1e3)

    @property
    def early_strength(self) -> float:
        """f_ct,eff under early restraint."""
        return self.concrete.early_strength_ratio * self.tensile_strength

    @property
    def modulus(self) -> float:
        """E_cm by the rule of the code, from f_cm = f_ck + 8 MPa and rounded to 100 MPa."""
        if self.code.modulus_rule == "din":
            return self.class_1988.modulus
        mean = self._class + 8
        tangent = 9500 * mean ** (1 / 3)
        rules = {"en": 22000 * (mean / 10) ** 0.3, "fachbericht": (0.8 + 0.2 * mean / 88) * tangent, "env": tangent}
        return 1e3 * round(rules[self.code.modulus_rule], -2)

    @property
    def modular_ratio(self) -> float:
        """α_e = E_s/E_cm; 15 under the older codes."""
        return STEEL_MODULUS / self.modulus if self.code.family == "en" else 15.0

    @property
    def basic_shear_strength(self) -> float:
        """τ_Rd of ENV 1992-1-1."""
        return _ENV_SHEAR_STRENGTH[self._class]

    @property
    def class_1988(self) -> Class1988:
        """Only under DIN 1045:1988."""
        return _DIN_1045[self.name]

    def crack_limit(self, *, earth: bool) -> float:
        """In mm."""
        own = self.concrete.crack_limit_earth if earth else self.concrete.crack_limit_air
        against_soil, in_air = self.code.crack_limits
        return given(own, against_soil if earth else in_air)

    def law(self, factors: Mapping[str, float]) -> DesignLaw:
        """f_cd = 0.85·f_ck/γ_c and f_yd = f_yk/γ_s, or β_R and β_S of DIN 1045:1988."""
        concrete, steel = factors["gamma_concrete"], factors["gamma_bars"]
        limit = YIELD_STRENGTH / steel
        if self.code.family == "din":  # the global factor of 1.75 is on the forces; it is 2.1 without warning cracks
            return DesignLaw(
                concrete=self.class_1988.strength / concrete,
                yield_stress=limit,
                ultimate_stress=limit,
                ultimate_strain=0.005,
                depth_limit=3.5 / 6.5,
                brittle_factor=2.1 / 1.75,
            )
        hardens = self.code.family == "en"
        return DesignLaw(
            concrete=0.85 * self.strength / concrete,
            yield_stress=limit,
            ultimate_stress=525e3 / steel if hardens else limit,
            ultimate_strain=0.025 if hardens else 0.020,
            depth_limit=0.45,
        )
