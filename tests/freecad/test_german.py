"""What a document stores in English is shown in the user's language."""

import zipfile
from dataclasses import replace

import FreeCAD
import pytest
from designing import design_document
from sites import bast, changed

from grundbau import ROOT, InputError
from grundbau.objects.building import add_project
from grundbau.objects.editing import require_sound
from grundbau.objects.kinds import objects_of
from grundbau.objects.preferences import preferences, save_preferences, tr, translate
from grundbau.objects.write_back import status_in_words


@pytest.fixture(autouse=True)
def german():
    before = preferences()
    save_preferences(replace(before, language="de"))
    yield
    save_preferences(before)


def test_a_literal_is_translated_and_a_name_is_not():
    assert (tr("Wall"), translate("Wall")) == ("Wand", "Wall")
    assert tr("Edit {label}", label="Wall") == "Wall bearbeiten"


def test_the_status_is_that_of_the_stored_results(document):
    add_project(document, changed(bast(), "sheet_pile_walls", length=9.0))
    assert translate(status_in_words(document.Project)) == "noch nicht bemessen"
    design_document(document)
    designed = [obj for obj in objects_of(document) if hasattr(obj, "ResultStatus")]
    assert [status_in_words(obj) for obj in designed] == [obj.ResultStatus for obj in designed]
    assert translate(status_in_words(document.Project)).startswith(f"nicht erfüllt: {len(document.Project.Failed)} von")
    document.SheetPileWall.Length_m = 10
    assert translate(status_in_words(document.Project)) == "veraltet"


def test_a_document_without_the_number_of_its_checks_has_a_status_too(document, tmp_path):
    with zipfile.ZipFile(ROOT / "tests" / "stored" / "format-1" / "everything.zip") as archive:
        project = FreeCAD.openDocument(archive.extract("everything.FCStd", tmp_path)).Project
    assert not hasattr(project, "DesignedChecks")
    failed, unchecked = len(project.Failed), len(project.NotChecked)
    assert translate(status_in_words(project)) == f"nicht erfüllte Nachweise: {failed}, {unchecked} nicht geführt"


def test_the_problems_of_a_part_are_stored_in_english_and_shown_in_german(document):
    add_project(document, changed(bast(), "anchor_rows", spacing=29.0))
    document.recompute()
    assert "allowed is a number from 0.5 to 15 m" in document.AnchorRow.Problems[0]
    with pytest.raises(InputError) as caught:
        require_sound(document.AnchorRow)
    assert "zulässig ist eine Zahl von 0.5 bis 15 m" in translate(str(caught.value))
