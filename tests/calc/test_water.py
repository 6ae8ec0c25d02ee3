"""Seepage, hydraulic heave and uplift."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from scipy.optimize import brentq
from scipy.sparse.linalg import spsolve
from sites import bast, changed, check, designed, example, pit, soil, steps

from grundbau import EarthPressure, WallAnalysis
from grundbau.calc.base.diagram import Diagram
from grundbau.calc.water.seepage import SeepageDomain, solve_seepage


def domain(**more):
    half_space = {"toe": 5, "base": 500, "outer_top": 0, "inner_top": 0, "half_width": 1000, "outer_width": 1000}
    return SeepageDomain(**{"permeability": Diagram([-1e3, 1e3], [1e-5])} | half_space | more)


def test_a_wall_in_a_half_space_converges_to_the_closed_form():
    """The head is arcsin(t / s) / π in confocal coordinates; Terzaghi's mean over t/2 is 0.354."""
    x = (np.arange(4000) + 0.5) / 4000 * 2.5
    exact = (np.arcsin((np.hypot(x, 10) - x) / 10) / np.pi).mean()
    coarse, usual, fine = (abs(solve_seepage(domain(), g).mean_head(5, 2.5) - exact) for g in (1.6, 1.25, 1.12))
    assert exact == approx(0.354, abs=0.001)
    assert fine < usual < coarse
    assert usual < 0.002


def test_a_narrow_pit_in_layers_is_a_chain_of_resistances():
    layers = Diagram([-1e3, 2, 1e3], [1e-8, 1e-3])
    assert solve_seepage(domain(permeability=layers, half_width=2)).mean_head(2, 1) == approx(1, abs=1e-3)
    layers = Diagram([-1e3, 2, 4, 1e3], [1e-8, 3e-8, 1e-1])
    assert solve_seepage(domain(permeability=layers, half_width=2)).mean_head(2, 1) == approx(0.75, abs=1e-3)


def seepage_force_by_finite_differences(half_width, cell=0.1):
    """The BASt wall, 14.7 m long, on a plain square grid that is closed 30 m behind the wall and at z = 30 m."""
    x, z = np.arange(-half_width, 30, cell) + cell / 2, np.arange(1, 30, cell) + cell / 2
    k, soil_at = np.where(z < 2, 1e3, 1.0)[:, None], ~((x < 0) & (z < 8.0)[:, None])
    index = np.arange(soil_at.size).reshape(soil_at.shape)
    across, down = k * (soil_at[:, 1:] & soil_at[:, :-1]), 2 / (1 / k[1:] + 1 / k[:-1]) * (soil_at[1:] & soil_at[:-1])
    across[z < 14.7, (x < 0).sum() - 1] = 0
    pairs = np.append(index[:, 1:], index[1:]), np.append(index[:, :-1], index[:-1])
    links = sparse.coo_matrix((np.append(across, down), pairs), shape=(index.size, index.size))
    links, source, sink = links + links.T, np.zeros(index.shape), np.zeros(index.shape)
    source[0], sink[np.searchsorted(z, 8.0)] = 2e3 * (x > 0), 2.0 * (x < 0)
    diagonal = np.asarray(links.sum(axis=1)).ravel() + (source + sink + ~soil_at).ravel()
    heads = spsolve((sparse.diags(diagonal) - links).tocsc(), source.ravel()).reshape(index.shape)
    toe = np.searchsorted(z, 14.7)
    return 70.5 * 3.575 * heads[toe - 1 : toe + 1, (x < 0) & (x > -3.575)].mean()


@pytest.mark.parametrize("width", [10, 20])
def test_a_narrow_pit_raises_the_seepage_force(width):
    """Our domain is open far behind the wall, which gives a little more."""
    project = changed(bast(), "excavations", outline=((0, 0), (60, 0), (60, width), (0, width)))
    force = steps(check(designed(changed(project, "sheet_pile_walls", length=14.7)), "hydraulic_heave"))["S_k"]
    assert 1 <= force / seepage_force_by_finite_differences(width / 2) <= 1.04


def clay_over_gravel(clay_bottom):
    clay, gravel = soil("Clay", 25, 20, 20, 10, permeability=1e-9), soil("Gravel", 37.5, permeability=1e-3)
    return pit((clay, clay_bottom), gravel, depth=6, anchor=1, water=-1.0, wall={"length": 12.0})


def test_a_tight_layer_above_the_toe_takes_the_whole_head():
    found = check(designed(clay_over_gravel(-9.0)), "hydraulic_heave")
    assert (found.utilisation, found.status) == (approx(1.9 * 50 / (0.95 * 9 * 3), rel=0.005), "fail")


def test_flow_under_the_wall_lightens_the_earth_support():
    """The toe stands in gravel, so the whole head of 2 m is lost evenly in the 6 m of silt under the floor."""
    same = {"active_coefficient": 0.3, "passive_coefficient": 5, "wall_friction_passive": -15}
    layers = (soil("Silt", permeability=1e-9, **same), -12.0), soil("Gravel", permeability=1e-2, **same)
    options = {"earth_pressure": EarthPressure(redistribution="none"), "analysis": WallAnalysis(earth_support="free")}
    wall = designed(pit(*layers, depth=6, anchor=1, water=-4.0, wall=options | {"length": 14.0}))

    def moment_about_anchor(t):
        z = (np.arange(4000) + 0.5) * (6 + t) / 4000
        earth, water = 0.3 * np.interp(z, [0, 4, 14], [0, 72, 172]), np.interp(z, [4, 6, 12], [0, 20, 0])
        return (1.2 * (earth + water) - 5 * (10 - 20 / 6) * np.maximum(z - 6, 0) / 1.3) @ (z - 1)

    assert wall.sections[-1].name == "edge 1, full excavation, with seepage"
    assert wall.values["embedment"].value == approx(brentq(moment_about_anchor, 1, 6), rel=0.002)


def test_in_the_bast_wall_hydrostatic_pressure_governs_as_the_publication_says():
    wall = designed(bast())
    assert not any("seepage" in section.name for section in wall.sections)
    assert any("hydrostatic water pressure is worse" in note for note in wall.notes)


def test_a_tight_layer_below_the_toe_is_checked_for_uplift():
    assert check(designed(clay_over_gravel(-14.0)), "uplift").utilisation == approx(1.05 * 130 / (0.95 * 19 * 8))


def test_heave_in_several_soils_needs_their_permeabilities():
    found = check(designed(changed(clay_over_gravel(-9.0), "soils", permeability=None)), "hydraulic_heave")
    assert (found.status, found.utilisation) == ("not_checked", None)
    assert "permeability of Clay" in found.reason
    wall = designed(changed(clay_over_gravel(-14.0), "soils", permeability=None))
    assert {"earth_support", "uplift"} <= {c.id for c in wall.checks if c.status == "not_checked"}


def test_a_soil_is_unfavourable_unless_it_is_declared_otherwise():
    def factor(**more):
        return steps(check(designed(pit(soil(**more), anchor=1, water=-2.0)), "hydraulic_heave"))["γ_H"]

    assert (factor(), factor(favourable_in_heave=True)) == (1.90, 1.45)


def test_no_heave_without_a_difference_of_the_water_levels():
    assert "hydraulic_heave" not in {found.id for found in designed(pit(water=-7.0)).checks}


def test_a_wall_that_seepage_sizes_passes_with_its_length_given_and_fails_a_step_shorter():
    project = example("deep-pit")
    length = designed(project).values["length"]
    assert "with seepage" in length.where
    for given, status in ((length.value, "pass"), (round(length.value - 0.1, 1), "fail")):
        assert check(designed(changed(project, "diaphragm_walls", length=given)), "embedment").status == status
