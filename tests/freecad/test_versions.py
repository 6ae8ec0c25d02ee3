"""Documents that each version of FreeCAD has saved open whole in this one."""

import os
import shutil
from pathlib import Path

import FreeCAD
import pytest
from designing import design_document
from pytest import approx
from sites import example

from grundbau.objects.kinds import objects_of
from grundbau.objects.reading import Reading


def test_this_is_the_version_that_was_asked_for():
    """Debian's testing moves on."""
    version = ".".join(FreeCAD.Version()[:2])
    assert version == os.environ.get("GRUNDBAU_FREECAD", version) and version in ("0.20", "0.21", "1.0", "1.1")


@pytest.mark.parametrize("version", ["0.20", "1.0", "1.1"])
def test_a_saved_document_opens_with_its_inputs_results_and_solids(version, document, tmp_path):
    path = shutil.copy(Path(__file__).parents[1] / "stored" / f"saved-in-{version}.FCStd", tmp_path)
    opened = FreeCAD.openDocument(str(path))
    wall, row = opened.SoldierPileWall, opened.AnchorRow
    assert all(obj.Proxy for obj in objects_of(opened)) and wall.Shape.Solids and row.Shape.Solids
    assert Reading(opened).valid_project() == example("soldier-pile-anchored")
    assert wall.ResultMomentDesign_kNm_m == approx(121.7, rel=0.01)  # as published
    volume, row.Spacing_m = row.Shape.Volume, row.Spacing_m / 2
    assert wall.ResultStatus == "outdated"
    design_document(opened)
    assert wall.ResultStatus != "outdated" and row.Shape.Volume != approx(volume)
