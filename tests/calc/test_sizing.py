"""An automatic design, entered again as given, passes; one step smaller fails the check that was named."""

import pytest
from sites import automatic, bast, changed, designed, pit, soil, values

from grundbau import SheetPileSteel, StripLoad, WallAnalysis
from grundbau.model.parts.catalogue import SHEET_PILES

FREE = {"analysis": WallAnalysis(earth_support="free")}
SITES = {
    "embedment": automatic(bast()),
    "minimum_embedment": pit(soil(phi=35), anchor=1, wall=FREE),
    "hydraulic_heave": pit(soil(phi=42, buoyant=8), depth=8, anchor=1.5, water=0.0, wall=FREE),
    "sinking": pit(soil(skin_friction=30), depth=7, anchor=1, wall=FREE, row={"inclination": 40}),
    "slip_circle": pit(
        (soil(phi=35), -10.0),
        (soil("Clay", 0, 10), -11.5),
        soil("Gravel", 37.5),
        depth=6,
        anchor=1,
        wall=FREE,
        strip_loads=(StripLoad(name="Silo", excavation="Pit", distance=9, width=10, pressure=220),),
    ),
}


def as_given(project):
    wall = designed(project)
    sizes, row = values(wall), values(wall, "Anchors")
    project = changed(project, "sheet_pile_walls", profile=sizes["profile"], length=sizes["length"])
    return wall, changed(project, "anchor_rows", length=row["length"], strands=row["strands"])


def failing(project):
    return {check.id for check in designed(project).checks if check.status == "fail"}


@pytest.mark.parametrize("governing", SITES)
def test_wall_length(governing):
    wall, given = as_given(SITES[governing])
    assert wall.values["length"].governed_by == governing
    assert failing(given) == set()
    assert governing in failing(changed(given, "sheet_pile_walls", length=values(wall)["length"] - 0.1))


def test_anchor_length_and_strands():
    wall, given = as_given(automatic(bast()))
    row = wall.members["Anchors"]
    assert (row["length"].governed_by, row["strands"].governed_by) == ("deep_slip", "anchor_tendon")
    assert row["strands"].value == 3  # as published
    assert failing(changed(given, "anchor_rows", length=row["length"].value - 0.5)) == {"deep_slip"}
    assert failing(changed(given, "anchor_rows", strands=2)) == {"anchor_tendon", "anchor_test"}


def test_an_anchor_grows_until_its_grout_body_bears():
    layers = (soil("Silt", 27.5, grout_friction=20), -8.0), soil(phi=35, grout_friction=250)
    wall, given = as_given(pit(*layers, anchor=1, row={"inclination": 30, "least_in_layer": 50}))
    length = wall.members["Anchors"]["length"]
    assert length.governed_by == "anchor_pull_out"
    assert failing(changed(given, "anchor_rows", length=length.value - 0.5)) == {"anchor_pull_out"}


@pytest.mark.parametrize("shape", ["U", "Z"])
def test_no_lighter_profile_passes(shape):
    wall, given = as_given(changed(automatic(bast()), "sheet_pile_walls", steel=SheetPileSteel(pile_shape=shape)))
    chosen = SHEET_PILES[values(wall)["profile"]]
    lighter = [pile for pile in SHEET_PILES.values() if pile.shape == shape and pile.area < chosen.area]
    assert (chosen.shape, wall.values["profile"].governed_by) == (shape, "wall_steel")
    assert lighter
    for pile in sorted(lighter, key=lambda pile: -pile.plastic_modulus)[:4]:
        checks = designed(changed(given, "sheet_pile_walls", profile=pile.name, length=None)).checks
        assert any(check.id.startswith("wall_") and check.status != "pass" for check in checks)


def test_where_no_profile_is_enough_the_check_fails():
    wall = designed(pit((soil(), -80.0), depth=14, water=-2.0))
    assert wall.values["profile"].governed_by == "no size passes"
    assert any(check.id == "wall_steel" and check.status != "pass" for check in wall.checks)
