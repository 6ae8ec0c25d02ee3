"""What has been stored in any format opens whole. The files stand for those of users, so they are never renewed."""

import json
import zipfile

import pytest

import grundbau
from grundbau import ROOT
from grundbau.model.parts.plain import to_plain
from grundbau.version import FORMAT

STORED = ROOT / "tests" / "stored"


def lost(stored, loaded, path=""):
    """A later version may have more inputs, but none fewer and none with another value."""
    if isinstance(stored, dict):
        return [miss for key, value in stored.items() for miss in lost(value, loaded.get(key), f"{path}.{key}")]
    if isinstance(stored, list) and isinstance(loaded, list) and len(stored) == len(loaded):
        return [miss for pair in zip(stored, loaded, strict=True) for miss in lost(*pair, path)]
    return [] if stored == loaded else [(path, stored, loaded)]


@pytest.mark.parametrize("archive", sorted(STORED.glob("*/*.zip")), ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_stored_project_opens_whole_in_each_format(archive, tmp_path):
    with zipfile.ZipFile(archive) as opened:
        opened.extractall(tmp_path)
    inputs = json.loads((tmp_path / "inputs.json").read_text("utf-8"))
    for suffix in ("toml", "ifc", "FCStd"):
        assert lost(inputs, to_plain(grundbau.load(tmp_path / f"{archive.stem}.{suffix}"))) == [], suffix


def test_the_present_format_is_stored_with_every_kind_of_part():
    lists = {
        key for key, value in to_plain(grundbau.Project(soils=(), ground=grundbau.Ground())).items() if value == []
    }
    for archive in STORED.glob(f"format-{FORMAT}/*.zip"):
        with zipfile.ZipFile(archive) as opened:
            lists -= {key for key, value in json.loads(opened.read("inputs.json")).items() if value}
    assert lists == {"remarks"}, "name an example that has it in tools/store_fixtures.py, and run that"
