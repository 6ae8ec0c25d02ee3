"""The present against each release that tools/store_release.py has stored: its interface, and its results.

The results are the program's own output. They are a record of what the release gave, and no verification: they tell
that a number has changed, not which one is right.
"""

import json
from functools import cache

import interface
import numpy
import pytest
import scipy
from once import results_of
from pytest import approx

import grundbau
from grundbau import ROOT
from grundbau.model.parts.input_hash import fingerprint

RELEASES = sorted(path.name for path in (ROOT / "tests" / "stored").glob("release-*"))
_LOADS, _SPACE = "Loads and digging act on every structure within reach", "Every near pair of parts is measured"
CORRECTED = {
    ("release-0.1.0", "corner-pit", "South wall", "*"): "Buildings spread in plan",
    ("release-0.1.0", "surveyed", "Wall", "*"): "Buildings spread in plan",
    ("release-0.1.0", "everything", "Tunnel", "*"): _LOADS,
    ("release-0.1.0", "everything", "Panels", "check structure_clearance"): _SPACE,
    ("release-0.1.0", "tied-quay", "Quay wall", "check anchor_clearance"): _SPACE,
}
"""Results that differ from a release on purpose: {(release, project, structure, key): heading in docs/upgrading.md}.

The key is as in the release's results.json. A "*" stands for every structure or every key.
"""


@cache
def stored(release, name):
    return json.loads((ROOT / "tests" / "stored" / release / f"{name}.json").read_text("utf-8"))


def project_of(release, name):
    return grundbau.load(ROOT / "tests" / "stored" / release / "projects" / f"{name}.toml")


@cache
def designs_of(release):
    return {name: results_of(project_of(release, name)) for name in stored(release, "results")["projects"]}


PROJECTS = [(release, name) for release in RELEASES for name in stored(release, "results")["projects"]]


def broken(promised, present, path=""):
    """What the present lacks or has changed. It may have more, and a wider range."""
    if isinstance(promised, dict) and isinstance(present, dict):
        for key, value in promised.items():
            if key in ("least", "greatest") and key not in present:
                continue
            yield from broken(value, present[key], f"{path}/{key}") if key in present else [f"{path}/{key} is gone"]
    elif isinstance(promised, list) and isinstance(present, list):
        yield from (f"{path}/{name} is gone" for name in promised if name not in present)
    elif path.endswith(("/least", "/greatest")):
        if present > promised if path.endswith("/least") else present < promised:
            yield f"{path} was {promised} and is {present}"
    elif present != promised:
        yield f"{path} was {promised} and is {present}"


def newly_required(promised, present):
    for name, released in promised.items():
        for argument, now in present[name].get("arguments", {}).items():
            if argument not in released["arguments"] and "default" not in now and not now["kind"].startswith("var_"):
                yield f"{name}: {argument}"


def differences(recorded, present, tolerance):
    """Structure and key of each. A check may gain cases, as long as none of them is worse than the recorded worst."""

    def same(old, new):
        return old == (approx(new, rel=tolerance, abs=tolerance) if isinstance(new, float) else new)

    def kept(old, new):
        if not isinstance(old, list) or not isinstance(new, list):
            return same(old, new)
        rest = iter(new)
        in_order = all(any(same(entry, other) for other in rest) for entry in old if not isinstance(entry, str))
        statuses = all(old.count(entry) <= new.count(entry) for entry in old if isinstance(entry, str))
        return in_order and statuses and same(old[-1], new[-1]) and ("fail" in old) == ("fail" in new)

    for structure, record in recorded.items():
        for key, old in record.items():
            if not kept(old, new := present.get(structure, {}).get(key)):
                yield structure, key, old, new


def test_a_release_is_stored():
    assert "release-0.1.0" in RELEASES


@pytest.mark.parametrize(("release", "topic"), [(r, topic) for r in RELEASES for topic in stored(r, "interface")])
def test_the_interface_still_has_all_of_the_release(release, topic):
    assert list(broken(stored(release, "interface")[topic], interface.TOPICS[topic](designs_of(release)))) == []


@pytest.mark.parametrize("release", RELEASES)
def test_a_new_argument_input_or_flag_has_a_default(release):
    promised = stored(release, "interface")
    assert list(newly_required(promised["public_names"], interface.public_names())) == []
    flags = interface.flags()["design"]
    assert [flag for flag in flags.keys() - promised["flags"]["design"].keys() if flags[flag]["required"]] == []


@pytest.mark.parametrize(("release", "name"), PROJECTS)
def test_a_project_keeps_its_input_hash(release, name):
    assert fingerprint(project_of(release, name)) == stored(release, "results")["projects"][name]["input_hash"]


@pytest.mark.parametrize(("release", "name"), PROJECTS)
def test_values_and_utilisations_are_those_on_record(release, name):
    """The last digits depend on the versions of numpy and scipy; with others, the tolerance is that of the manual."""
    record = stored(release, "results")
    tolerance = 1e-6 if record["packages"] == {"numpy": numpy.__version__, "scipy": scipy.__version__} else 0.005
    present = interface.results_record(results_of(project_of(release, name)))
    found = differences(record["projects"][name]["structures"], present["structures"], tolerance)

    def is_corrected(structure, key):
        return any((release, name, s, k) in CORRECTED for s in (structure, "*") for k in (key, "*"))

    assert [difference for difference in found if not is_corrected(*difference[:2])] == []


def test_the_upgrade_page_explains_each_corrected_result():
    lines = (ROOT / "docs" / "upgrading.md").read_text("utf-8").splitlines()
    headings = {line.lstrip("# ") for line in lines if line.startswith("#")}
    assert {"Corrected results", *CORRECTED.values()} <= headings


@pytest.mark.parametrize(
    ("change", "count"),
    [
        ({"more": 1, "choices": ["b", "c", "a"], "least": -1, "greatest": 9}, 0),
        ({"choices": ["a"]}, 1),
        ({"default": "2"}, 1),
        ({"least": 1, "greatest": 4}, 2),
        ({"inner": {"renamed": "m"}}, 1),
    ],
)
def test_the_comparison_allows_additions_only(change, count):
    promised = {"choices": ["a", "b"], "default": "1", "least": 0, "greatest": 5, "inner": {"unit": "m"}}
    assert len(list(broken(promised, promised | change))) == count


@pytest.mark.parametrize(("added", "count"), [({"kind": "keyword_only"}, 1), ({"kind": "", "default": "0"}, 0)])
def test_the_comparison_finds_a_new_argument_without_a_default(added, count):
    assert len(list(newly_required({"f": {"arguments": {}}}, {"f": {"arguments": {"new": added}}}))) == count


@pytest.mark.parametrize(
    ("change", "keys"),
    [
        ({"more": 1.0, "check a": ["not_checked", 0.2, 0.3, 0.9]}, []),
        ({"length": 9.001}, ["length"]),
        ({"profile": "B"}, ["profile"]),
        ({"check a": ["not_checked", 0.21, 0.9]}, ["check a"]),
        ({"check a": ["not_checked", 0.2, 0.9, 1.1]}, ["check a"]),
        ({"check a": ["not_checked", "fail", 0.2, 0.9]}, ["check a"]),
        ({"check a": [0.2, 0.9]}, ["check a"]),
        ({"check a": None}, ["check a"]),
    ],
)
def test_the_comparison_finds_a_changed_result(change, keys):
    recorded = {"length": 9.0, "profile": "A", "check a": ["not_checked", 0.2, 0.9]}
    assert [key for _, key, *_ in differences({"Wall": recorded}, {"Wall": recorded | change}, 1e-6)] == keys
