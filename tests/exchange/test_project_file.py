from dataclasses import replace

import pytest
from sites import EXAMPLE, bast, changed, everything, surveyed

import grundbau
from grundbau import InputError
from grundbau.exchange.files import replacing

TEXT = EXAMPLE.read_text(encoding="utf-8")


def load(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "Baugrube Süd.toml"
    path.write_bytes(text.encode(encoding))
    return grundbau.load(path)


@pytest.mark.parametrize(
    "project", [bast(), everything(), surveyed(), replace(bast(), title='a "b" \\ \n\x7f ü u\u0308 🙂')]
)
def test_round_trip(tmp_path, project):
    grundbau.save(project, tmp_path / "a.toml")
    assert grundbau.load(tmp_path / "a.toml") == project


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_files_as_windows_saves_them(tmp_path, encoding):
    loaded = load(tmp_path, TEXT.replace("Site traffic", "Straße").replace("\n", "\r\n"), encoding)
    assert loaded == changed(bast(), "uniform_loads", name="Straße")


def test_a_size_can_be_spelt_automatic(tmp_path):
    assert load(tmp_path, TEXT.replace('"Larssen 24"', '"automatic"')).sheet_pile_walls[0].profile is None


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("cohesion =", "cohesoin =", 'Soil "Glacial marl", cohesoin: unknown key; did you mean "cohesion"?'),
        ("grade =", "grde =", 'Sheet pile wall "Wall", steel.grde: unknown key; did you mean "grade"?'),
        ("[[anchor_rows]]", "[[anchor_row]]", 'did you mean "anchor_rows"?'),
        ("[[anchor_rows]]", "[anchor_rows]", "allowed is a list of tables"),
        ("spacing = 2.0", "", 'Anchor row "Anchors", spacing: is missing; it takes a number from 0.5 to 15 m'),
        ("spacing = 2.0", 'spacing = "2,0"', 'spacing: found "2,0"'),
        ("spacing = 2.0", "spacing = 2,0", "a number takes a decimal point"),
        ("spacing = 2.0", "spacing = 2000", "is it in mm? That would be 2 m"),
        ("bottom_level = -2.0", "bottom_level = -4100", "its levels span"),
        ("spacing = 2.0", "spacing = nan", "spacing: found nan"),
        ("spacing = 2.0", "spacing = " + "9" * 5000, "not valid TOML"),
        ("spacing = 2.0", "spacing = " + "9" * 400, "spacing: found 999"),
        ("spacing = 2.0", "spacing = " + "[" * 20 + "]" * 20, "nested more than 16 deep"),
        ("spacing = 2.0", "spacing = " + "[" * 5000, "nested more than 16 deep"),
        ("spacing = 2.0", "a." * 5000 + "a = 1", "nested more than 16 deep"),
        ("spacing = 2.0", "[[soils]]\n" * 5001, "allowed are up to 5000"),
        ('"Site traffic"', '"Site\\u0000"', "holds the control character U+0000"),
        ('"Site traffic"', f'"{"a" * 10_001}"', "has 10001 characters"),
        ("spacing = 2.0", "spacing = inf", "spacing: found inf"),
        ("bottom_level = -2.0", "bottom = -2.0", "Layer 1, bottom: unknown key"),
        ("format = 1", "format = 2", "comes from a newer Grundbau"),
        ("format = 1", "", "format: is missing"),
    ],
    ids=lambda text: text[:30],
)
def test_messages_name_file_part_and_key(tmp_path, old, new, message):
    with pytest.raises(InputError) as raised:
        load(tmp_path, TEXT.replace(old, new))
    assert message in str(raised.value)
    assert all("Baugrube Süd.toml" in line for line in str(raised.value).splitlines())


def test_no_value_of_any_type_crashes_the_reader(tmp_path):
    lines = TEXT.splitlines()
    for number in (n for n, line in enumerate(lines) if " = " in line and line[0].isalpha() and line[-1] != "["):
        for wrong in ("[[1]]", "{ a = 1 }", "2026-01-01", "[{ a = 1 }]"):
            key = lines[number].split(" = ")[0]
            with pytest.raises(InputError, match=key):
                load(tmp_path, "\n".join([*lines[:number], f"{key} = {wrong}", *lines[number + 1 :]]))


def test_a_failed_write_leaves_the_old_file_whole(tmp_path):
    path = tmp_path / "report.html"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("report.html", "old")]


def test_too_large_a_file_is_refused_unread(tmp_path):
    with (tmp_path / "a.toml").open("wb") as stream:
        stream.truncate(33_000_000)
    with pytest.raises(InputError, match="allowed are up to 32 MB"):
        grundbau.load(tmp_path / "a.toml")


@pytest.mark.parametrize(
    ("parts", "values", "message"),
    [
        ("soils", {"friction_angle": 0.52}, "looks like radians; give degrees (29.8)"),
        ("soils", {"unit_weight": 1900}, "is it in kg/m³? That would be 19 kN/m³"),
        ("soils", {"unit_weight": 1.9}, "is it in t/m³? That would be 19 kN/m³"),
        ("soils", {"buoyant_unit_weight": 1.1}, "is it in t/m³? That would be 11 kN/m³"),
        ("soils", {"stiffness_modulus": 80}, "is it in MPa? That would be 80000 kPa"),
        ("soils", {"unit_weight": 21, "elastic_modulus": 300}, "is it in MPa? That would be 300000 kPa"),
        ("anchor_rows", {"inclination": 0.35}, "looks like radians"),
        ("excavations", {"outline": ((0, 0), (6e4, 0), (6e4, 4e4))}, "spans 60000 m"),
        ("excavations", {"outline": tuple((n, n * n % 7) for n in range(1001))}, "has 1001 entries"),
    ],
)
def test_wrong_units_and_excesses_are_queried(parts, values, message):
    with pytest.raises(InputError) as raised:
        grundbau.design(changed(bast(), parts, **values))
    assert message in str(raised.value)
