"""From a mined tunnel on the site to its plane sections, and what they leave out."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from shapely import Polygon

from grundbau.calc.base.results import Check, SectionResult, StructureResult
from grundbau.calc.base.texts import Text
from grundbau.calc.continuum.subsoil import Subsoil, elastic_modulus
from grundbau.calc.ground.soft_soil import has_undrained_strength
from grundbau.calc.ground.soil import given
from grundbau.calc.mined_tunnels.cross_section import cross_section
from grundbau.calc.mined_tunnels.system import BELOW, MinedSite, MinedSystem, Profile
from grundbau.model.account.influences import Pressure, overlaps
from grundbau.model.parts.project import Project, code_set
from grundbau.model.parts.requirements import require_packages
from grundbau.model.parts.structures.mined_tunnels import MinedTunnel
from grundbau.model.site.ground_model import ground_model, water_levels
from grundbau.model.site.surcharges import uniform_entries, uniform_totals
from grundbau.model.structures.mined_tunnels.loads import ALIKE, TunnelLoads, added_stresses, overburden
from grundbau.model.structures.mined_tunnels.placing import axis_of, crown_level, profile_of
from grundbau.model.structures.mined_tunnels.reach import ground_entries, half_width_of_mesh, trough_of, tunnel_reach
from grundbau.model.traits import DesignContext, Idealised, Location

_ACROSS, _ALONG = 41, 40
"""At so many points varying ground is looked at."""


def _site(project: Project, tunnel: MinedTunnel, profile: Profile, station: float) -> MinedSite:
    ground, axis, crown = ground_model(project), axis_of(tunnel), float(crown_level(tunnel, station))
    point = axis.at(station, 0, 0)
    half = half_width_of_mesh(profile, ground.level_at(point) - crown)
    x = np.linspace(-half, half, _ACROSS if ground.varies else 2)
    surface, bottoms = (np.round(at(axis.in_plan(station, x)) - crown, 5) for at in (ground.surface, ground.bottoms))
    lowest, usual, highest = (
        round(given(level, -math.inf) - crown, 5)
        for level in (water_levels(project, point)[0], ground.water_at(point), water_levels(project, point)[1])
    )
    finals = (
        {lowest: Text("lowest water"), highest: Text("highest water")}
        if lowest != highest
        else {highest: Text("groundwater")}
    )
    return MinedSite(
        name=Text("station {station:g} m", station=round(station, 1)),
        crown_level=crown,
        subsoil=Subsoil(
            ground.soils, tuple(x.tolist()), tuple(surface.tolist()), tuple(map(tuple, bottoms.T[:-1].tolist()))
        ),
        bottom=ground.bottom - crown,
        water=usual,
        final_waters=tuple((name, level) for level, name in finals.items()),
    )


def _hazards(site: MinedSite, profile: Profile) -> list[float]:
    """Logarithms of what makes a section worse: depth, shallowness, water, softness, weakness and cross fall."""
    subsoil, ring = site.subsoil, profile.ring
    round_it = np.vstack([ring.arc(0, 2 * math.pi, profile.outside + reach, 15) for reach in (0.5, profile.width / 4)])
    depth, head = float(subsoil.level(0)), max(level for _, level in site.final_waters) + ring.height + profile.outside
    pressure = subsoil.vertical_stress(round_it, site.water)
    strength = subsoil.at(round_it, lambda soil: soil.cohesion) + pressure * subsoil.at(
        round_it, lambda soil: math.tan(math.radians(soil.friction_angle))
    )
    softness = subsoil.at(round_it, lambda soil: 1 / (elastic_modulus(soil) or 1.0)).mean()
    fall = abs(float(subsoil.level(profile.width) - subsoil.level(-profile.width)))
    return np.log(
        [depth, 1 / depth, max(head, 0) + 5, softness, pressure.sum() / strength.sum(), 1 + fall / depth]
    ).tolist()


def _load_hazards(site: MinedSite, profile: Profile) -> list[float]:
    """Likewise of its loads: the most, the least, the most from the sides, the most one-sided and the most variable;
    and the most with the overburden, as such, on soft ground and on weak ground."""
    vertical, lateral = added_stresses(site, profile, site.strips)
    variable = added_stresses(site, profile, [strip for strip in site.strips if strip.variable]).max()
    most, one_sided, aside, changing = np.log1p(
        [vertical.max(), abs(vertical[0] - vertical[-1]), lateral.max(), variable]
    ).tolist()
    _, _, _, softness, weakness, _ = _hazards(site, profile)
    whole = most + math.log(overburden(site, profile))
    return [most, -most, aside, one_sided, changing, whole, whole + softness, most + weakness]


def _candidates(project: Project, tunnel: MinedTunnel, loads: TunnelLoads) -> list[float]:
    axis, loaded = axis_of(tunnel), loads.stations()
    bored = (axis.local(borehole.position[0])[0] for borehole in project.boreholes)
    along = [axis.length / 2, 0.0, axis.length, *(station for station in bored if 0 < station < axis.length), *loaded]
    return along + (axis.stations(axis.length / _ALONG).tolist() if loaded or ground_model(project).varies else [])


def _sites_at(
    project: Project, tunnel: MinedTunnel, loads: TunnelLoads, stations: Iterable[float]
) -> dict[float, MinedSite]:
    profile = profile_of(project, tunnel)
    sites = {at: _site(project, tunnel, profile, at) for at in dict.fromkeys(round(at, 1) for at in stations)}
    return {at: replace(site, strips=loads.strips(at, site)) for at, site in sites.items()}


def _loads_on(project: Project, tunnel: MinedTunnel, pressures: Iterable[Pressure]) -> TunnelLoads:
    return TunnelLoads(tunnel, profile_of(project, tunnel), pressures, tunnel_reach(project, tunnel))


def sites_of(project: Project, tunnel: MinedTunnel, pressures: Iterable[Pressure] = ()) -> dict[float, MinedSite]:
    """By their stations: those given, or the worst in each respect unless one that is taken is nearly as bad."""
    profile, loads = profile_of(project, tunnel), _loads_on(project, tunnel, pressures)
    if stations := tunnel.analysis.stations:
        return _sites_at(project, tunnel, loads, sorted(stations))
    sites = _sites_at(project, tunnel, loads, _candidates(project, tunnel, loads))
    hazards, taken = np.array([_hazards(site, profile) for site in sites.values()]), list[int]()
    if any(site.strips for site in sites.values()):
        hazards = np.hstack([[_load_hazards(site, profile) for site in sites.values()], hazards])
    for values in hazards.T:
        if not any(values[taken] >= values.max() - ALIKE):
            taken.append(int(values.argmax()))
    return dict(sorted((list(sites.items())[number] for number in taken), key=lambda entry: entry[0]))


def idealise(project: Project, tunnel: MinedTunnel, sites: Iterable[MinedSite] = ()) -> MinedSystem:
    """Without sites, at those that the ground alone calls for."""
    permanent, variable = uniform_totals(project)
    return MinedSystem(
        name=tunnel.name,
        code=code_set(project),
        profile=profile_of(project, tunnel),
        sites=tuple(sites) or tuple(sites_of(project, tunnel).values()),
        permanent_load=permanent,
        variable_load=variable,
        shotcrete=tunnel.shotcrete,
        concrete=tunnel.concrete,
        driving=tunnel.driving,
        actions=tunnel.actions,
        analysis=tunnel.analysis,
        bars=tunnel.bars,
    )


def _omissions(project: Project, tunnel: MinedTunnel, system: MinedSystem) -> Iterator[Check]:
    profile = system.profile
    below = min(-profile.ring.height - profile.outside - site.bottom for site in system.sites)
    if below < BELOW * profile.width:
        reason = Text(
            "The layers end {below:.1f} m below the tunnel; the model takes the lowest to continue for two widths.",
            below=below,
        )
        yield system.check("ground_model", Text("Ground below the tunnel"), reason=reason)
    trough = trough_of(project, tunnel)
    for building in (building for building in project.buildings if overlaps(trough, Polygon(building.outline))):
        reason = Text('"{building}" stands over the trough. Its damage is not examined.', building=building.name)
        yield system.check("settlement", Text('Damage to "{building}"', building=building.name), reason=reason)
    for name in dict.fromkeys(
        soil.name for soil in ground_model(project).soils if soil.soft or has_undrained_strength(soil)
    ):
        reason = Text('"{name}" is taken with its drained strength only.', name=name)
        yield system.check("ground_model", Text("Undrained ground"), reason=reason)


def located_tunnel(project: Project, tunnel: MinedTunnel, context: DesignContext) -> list[Idealised[MinedSystem]]:
    axis, pressures = axis_of(tunnel), context.of_kind(Pressure)
    sites, loads = sites_of(project, tunnel, pressures), _loads_on(project, tunnel, pressures)
    places = {site.name: axis.part(station - 1, station + 1) for station, site in sites.items()}
    others = _sites_at(project, tunnel, loads, loads.stations() if tunnel.analysis.stations else ())
    entries = [*uniform_entries(context), *loads.entries(sites, others), *ground_entries(project, tunnel, context)]
    return [Idealised(idealise(project, tunnel, sites.values()), Location(places), entries)]


def calculate_tunnel(system: MinedSystem) -> StructureResult:
    require_packages("skfem")
    from grundbau.calc.mined_tunnels.design import design_tunnel

    return design_tunnel(system)


def with_omissions(
    project: Project, tunnel: MinedTunnel, idealised: Idealised[MinedSystem], result: StructureResult
) -> StructureResult:
    return replace(result, checks=(*result.checks, *_omissions(project, tunnel, idealised.system)))


def preview(project: Project, tunnel: MinedTunnel) -> list[SectionResult]:
    profile = profile_of(project, tunnel)
    return [
        SectionResult(name=s.name, place=s.name, drawings=(cross_section(profile, s),), graphs=(), tables=(), rules=())
        for s in sites_of(project, tunnel).values()
    ]
