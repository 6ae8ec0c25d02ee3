"""What must hold between the fields of a mined tunnel, with its profile and with its ground."""

import math

import numpy as np

from grundbau.calc.base.errors import Findings, InputError
from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.subsoil import elastic_modulus
from grundbau.calc.mined_tunnels.ring import AnglesError, Ring
from grundbau.calc.mined_tunnels.system import Profile
from grundbau.model.parts.project import Project
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel, TunnelProfile
from grundbau.model.site.ground_model import ground_model
from grundbau.model.structures.mined_tunnels.placing import axis_of, crown_level, profile_of, profiles_of

_SMALLEST, _LARGEST, _LEAST_COVER, _THINNEST_PART, _STEEPEST = 1.5, 30.0, 1.0, 0.5, 0.15


def profile_findings(project: Project, profile: TunnelProfile) -> Findings:
    try:
        ring = Ring.closed(profile.radii, profile.angles)
    except InputError as error:
        yield "angles" if isinstance(error, AnglesError) else "radii", Text("{error}", error=error)
        return
    if not (min(ring.width, ring.height) >= _SMALLEST and max(ring.width, ring.height) <= _LARGEST):
        yield (
            "radii",
            Text(
                "the profile is {width:.2f} m wide and {height:.2f} m high; allowed are 1.5 m to 30 m",
                width=ring.width,
                height=ring.height,
            ),
        )


def tunnel_findings(project: Project, tunnel: MinedTunnel) -> Findings:
    profiles = profiles_of(project, tunnel)
    if len(profiles) != 1:
        yield "", Text("it has {count} tunnel profiles, and needs one", count=len(profiles))
    elif found := [*_axis(tunnel), *_driving(tunnel), *_concrete(tunnel)]:
        yield from found
    elif not any(profile_findings(project, profiles[0])):
        profile = profile_of(project, tunnel)
        yield from _floors(profile)
        yield from _ground(project, tunnel, profile)


def _axis(tunnel: MinedTunnel) -> Findings:
    if len(tunnel.axis) != 2 or (length := math.dist(*tunnel.axis)) < 1:
        yield "axis", Text("takes two points, at least 1 m apart; a bent tunnel is several tunnels")
        return
    if (gradient := abs(crown_level(tunnel, length) - tunnel.crown_level) / length) > _STEEPEST:
        yield "end_crown_level", Text("gives a gradient of {gradient:.0%}; allowed are up to 15%", gradient=gradient)
    if max(tunnel.analysis.stations, default=0) > length + 1e-3:
        yield (
            "analysis.stations",
            Text(
                "{stations:g} m lies beyond the end, at {length:.2f} m",
                stations=max(tunnel.analysis.stations),
                length=length,
            ),
        )


def _driving(tunnel: MinedTunnel) -> Findings:
    driving = tunnel.driving
    if (driving.relaxation is None) == (driving.rock_pressure is None):
        yield "driving.relaxation", Text("give either the relaxation or a rock_pressure to calibrate it to")
    if driving.bench_height is not None and driving.heading_height is None:
        yield "driving.bench_height", Text("needs a heading_height")


def _concrete(tunnel: MinedTunnel) -> Findings:
    if tunnel.concrete.crack_combination:
        yield (
            "concrete.crack_combination",
            Text("has no choice here: cracks take the variable loads and ψ_2 on temperature"),
        )
    shells = (
        ("lining_thickness", tunnel.lining_thickness, tunnel.concrete.cover + tunnel.concrete.outer_layer),
        ("shotcrete.thickness", tunnel.shotcrete.thickness, tunnel.shotcrete.cover),
    )
    for key, thickness, clear in shells:
        if thickness < (least := 2.5 * (clear + 5) / 1e3):
            yield (
                key,
                Text(
                    "{thickness:g} m leaves no room for bars; their cover needs at least {least:g} m",
                    thickness=thickness,
                    least=least,
                ),
            )


def _floors(profile: Profile) -> Findings:
    lowest, above = profile.ring.height + 2 * profile.lining - _THINNEST_PART, 1.5
    for key, height in zip(("heading_height", "bench_height"), profile.heights, strict=False):
        if not above + _THINNEST_PART <= height <= lowest:
            yield (
                f"driving.{key}",
                Text(
                    "found {height:g}; this profile allows {above:g} to {lowest:.2f} m",
                    height=height,
                    above=above + _THINNEST_PART,
                    lowest=lowest,
                ),
            )
        above = height


def _ground(project: Project, tunnel: MinedTunnel, profile: Profile) -> Findings:
    ground, axis = ground_model(project), axis_of(tunnel)
    stations = axis.stations(max(axis.length / 200, 1.0))
    roof = profile.ring.arc(-math.pi, math.pi, profile.outside, 15)
    crowns = crown_level(tunnel, stations)
    covers = np.min([ground.surface(axis.in_plan(stations, x)) - crowns - y for x, y in roof], axis=0)
    if covers.min() < _LEAST_COVER - 1e-6:
        yield (
            "crown_level",
            Text(
                "leaves a cover of {cover:.2f} m at station {station:.0f} m; it needs 1 m",
                cover=covers.min(),
                station=stations[covers.argmin()],
            ),
        )
    if (invert := crowns.min() - profile.ring.height - profile.outside) < ground.bottom:
        yield (
            "crown_level",
            Text(
                "the tunnel reaches down to {invert:.2f}, but the layers end at {bottom:g}",
                invert=invert,
                bottom=ground.bottom,
            ),
        )
    if lacking := [f'"{soil.name}"' for soil in dict.fromkeys(ground.soils) if elastic_modulus(soil) is None]:
        yield (
            "",
            Text("its ground needs an elastic_modulus or a stiffness_modulus in {lacking}", lacking=", ".join(lacking)),
        )
