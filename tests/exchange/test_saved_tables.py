"""Every kind of table, in the forms in which people and spreadsheets save it."""

import re
import unicodedata
import zipfile

import openpyxl
import pytest
from sites import bast, example

import grundbau
from grundbau import InputError

TABLES = {
    "boreholes": (
        "borehole,x [m],y [m],level [m],soil,depth [m]",
        "Bohrung,Rechtswert [m],Hochwert [m],Ansatzhöhe [m],Bodenart,Tiefe [m]",
        ["BK Süd,4460010.25,5330020.5,35.2,Löß,1.5", "BK Süd,4460010.25,5330020.5,35.2,Sand,12.75"],
    ),
    "survey": ("x [m],y [m],z [m]", "Ostwert [m],Nordwert [m],Höhe [m]", ["1010.25,2020.5,35.125", "1050,2025.5,-0.8"]),
    "pile_tests": (
        "test,settlement [mm],resistance [kN]",
        "Versuch,Setzung [mm],Last [kN]",
        ["Pfahl Süd,2.5,480", "Pfahl Süd,10.25,1320"],
    ),
    "readings": (
        "reading,stage,level [m],deflection [mm]",
        "Messung,Bauzustand,Kote [m],Verschiebung [mm]",
        ["März,full excavation,-1.5,4.25", "März,full excavation,-4.5,12.5"],
    ),
}


def found(kind, path):
    if kind == "pile_tests":
        test = grundbau.load_pile_tests(example("pile-foundation"), path).pile_load_tests[-1]
        return test.name, test.settlements, test.resistances
    project = getattr(grundbau, f"load_{kind}")(bast(), path)
    if kind == "survey":
        return project.surveys[0].points, project.surveys[0].levels
    if kind == "readings":
        return project.readings[0].name, project.readings[0].levels, project.readings[0].values
    (hole,) = project.boreholes
    return hole.name, hole.position, hole.soils, hole.bottom_levels


EXPECTED = {
    "boreholes": ("BK Süd", ((4460010.25, 5330020.5),), ("Löß", "Sand"), (33.7, 22.45)),
    "survey": (((1010.25, 2020.5), (1050, 2025.5)), (35.125, -0.8)),
    "pile_tests": ("Pfahl Süd", (2.5, 10.25), (480, 1320)),
    "readings": ("März, full excavation", (-1.5, -4.5), (4.25, 12.5)),
}


def german(text):
    return text.replace(",", ";").replace(".", ",")


def grouped(text, separator):
    return re.sub(r"\d{4,}", lambda number: f"{int(number[0]):,}".replace(",", separator), text)


def with_a_row_of_units(text):
    header, rest = text.split("\n", 1)
    units = ",".join("".join(re.findall(r"\[.*\]", title)) for title in header.split(","))
    return "\n".join([re.sub(r" \[.*?\]", "", header), units, rest])


FORMS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: german(text).replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: unicodedata.normalize("NFD", text).replace("\n", "\r").encode(),
    "title and empty rows": lambda text: ("Baugrube, Los 2\n\n" + text.replace("\n", "\n,,\n\n")).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "spaced thousands": lambda text: grouped(german(text), "\u202f").encode(),
    "units after in": lambda text: re.sub(r"\[(.*?)\]", r"in \1", text).encode(),
    "units after a stroke": lambda text: re.sub(r"\[(.*?)\]", r"/ \1", text).encode(),
    "a row of units": lambda text: with_a_row_of_units(text).encode(),
}


@pytest.mark.parametrize("kind", TABLES)
@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_result(kind, form, tmp_path):
    english, in_german, rows = TABLES[kind]
    for header in (english, in_german.upper()):
        (path := tmp_path / "Tabelle Süd.csv").write_bytes(FORMS[form]("\n".join([header, *rows])))
        assert found(kind, path) == EXPECTED[kind]


@pytest.mark.parametrize("kind", TABLES)
def test_a_workbook_gives_the_clean_result(kind, tmp_path):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Data")
    for row in ("Title", "", TABLES[kind][1], *TABLES[kind][2]):
        sheet.append([float(cell) if re.fullmatch(r"[-\d.]+", cell) else cell for cell in row.split(",")])
    book.save(tmp_path / "a.xlsx")
    assert found(kind, tmp_path / "a.xlsx") == EXPECTED[kind]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("2,5;1.320,5", 1320.5),
        ("2,5;1,320", 1.32),
        ("2.5;1.320", 1.32),
        ("2.5;1,320.5", 1320.5),
        ("2,5;1320 kN", 1320),
        ("2,5;1.320", 'line 2, resistance: "1.320" is ambiguous'),
        ("2;1.320", "is ambiguous"),
        ("2.5;1,320", "is ambiguous"),
        ("2;1_320", 'found "1_320"'),
        ("2;1,3 MN", 'found "1,3 MN"'),
        ("2;1e999", 'found "1e999"'),
        ("2;NaN", 'found "NaN"'),
        ("2;100\nSumme;100", 'line 3 is headed "Summe"'),
    ],
)
def test_a_number_is_read_only_if_it_is_beyond_doubt(rows, expected, tmp_path):
    (path := tmp_path / "a.csv").write_text(f"s [mm];R [kN]\n{rows}")
    if isinstance(expected, str):
        with pytest.raises(InputError, match=expected):
            found("pile_tests", path)
    else:
        assert found("pile_tests", path)[2] == (expected,)


def test_too_many_rows_and_too_large_a_workbook_are_refused(tmp_path):
    (tmp_path / "a.csv").write_text("x,y,z\n" + "1,2,3\n" * 200_001)
    with pytest.raises(InputError, match="more than 200000 rows"):
        found("survey", tmp_path / "a.csv")
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101_000_000))
    with pytest.raises(InputError, match="unpacked, it has 101 MB"):
        found("survey", tmp_path / "a.xlsx")


def test_hidden_sheets_are_passed_over_and_several_visible_ones_are_refused(tmp_path):
    book = openpyxl.Workbook()
    for name, load in (("Old", 100), ("New", 700)):
        for row in (["s [mm]", "R [kN]"], [5, load]):
            (book[name] if name in book else book.create_sheet(name)).append(row)
    book.save(path := tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="2 of its sheets"):
        found("pile_tests", path)
    book["Old"].sheet_state = "hidden"
    book.save(path)
    assert found("pile_tests", path)[2] == (700,)
    book["New"].append([7.5, "1.320"])
    book.save(path)
    with pytest.raises(InputError, match="ambiguous"):
        found("pile_tests", path)


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        ("survey", 'x;y;z;Bem\n0;0;35;"Rohr\n1;0;35;\n0;1;35;', "line 2 opens a quotation"),
        ("survey", "x,y,z,\n10,20,35,2", "more cells than the header"),
        ("boreholes", "name;x;y;z;soil;depth;WSp [m NHN]\nB;0;0;35;Sand;9;31", '"WSp .m NHN." is ambiguous'),
        ("pile_tests", "s [mm];R [kN];Art\n5;700;Zug", '"Art" seems to give the direction'),
        ("readings", "Bauzustand;Anker;Kraft [kN/m]\nfull excavation;Anchors;200", "is in kN/m; allowed are kN,"),
        ("readings", "stage;level;deflection;force\nfull excavation;-1;5;950", "both a deflection and a force"),
        ("readings", "edge;stage;level;deflection\n1,7;full excavation;-1;5", "takes a whole number"),
    ],
)
def test_nothing_that_matters_is_dropped_in_silence(kind, text, message, tmp_path):
    (path := tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        found(kind, path)
