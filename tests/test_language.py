"""Marked texts, the catalogue, and the German of everything that a user is shown."""

import copy
import gettext
import pickle
import re
import subprocess
import sys
from dataclasses import replace

import pytest
import sites
from architect import whole_site
from once import results_of
from shown_texts import Proofreader, texts_of
from source_texts import marked_in, sources, templates, unmarked_in
from update_catalogue import po_text

import grundbau
from grundbau import ROOT, ReportOptions
from grundbau.calc.base.errors import InputError, Problem
from grundbau.calc.base.inputs import Kind, inputs_of
from grundbau.calc.base.results import Note
from grundbau.calc.base.rules import all_rules
from grundbau.calc.base.texts import Capitalised, Lowered, Text, joined, key_in_words
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.model.design.validation import problems_of
from grundbau.model.parts.project import Project, kinds_of, parts_of, replaced
from grundbau.report.document import document_of
from grundbau.report.language.catalogue import catalogue_of, entries_in, path_of, placeholders_agree, usable
from grundbau.report.language.language import LANGUAGES, Translator, translator
from grundbau.report.language.names import names_in
from grundbau.report.tables.summary import summary
from grundbau.report.typeset.blocks import Paragraph
from grundbau.report.typeset.html import html_of
from grundbau.report.typeset.text import Verbatim, Voice

SMALL = Translator(
    {
        "Wall": "Wand",
        "Anchor row": "Ankerlage",
        "full excavation": "Vollaushub",
        "above it": "über ihr",
        " or ": " oder ",
        "dug to {level:.2f}": "bis {level:.2f} ausgehoben",
        "from {source}": "aus {source}",
        "from {low} to {high}": "bis {high} ab {low}",
    }
)
WALL, DUG = Text("Wall"), Text("dug to {level:.2f}", level=-3.5)
NUMBER = re.compile(r"[-+−]?\d+(?:\.\d+)*(?:e[-+]\d+)?")
SYMBOL = re.compile(r"\w+_\w+")
PLACEHOLDER = re.compile(r"\{[^{}]*\}")
TRANSLATED = [language for language in LANGUAGES if language != "en"]
EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.toml") if path.stem != "corner-pit")
SITES = [*EXAMPLES, "everything", "surveyed", "meshed"]
INPUT_KEYS = {field.name for kind in kinds_of() for field in inputs_of(kind)}


def numbers(text):
    return sorted(NUMBER.findall(text))


def site(name):
    return sites.example(name) if name in EXAMPLES else getattr(sites, name)()


# Marked texts

COMPOSED = [
    (DUG, "dug to -3.50", "bis -3.50 ausgehoben"),
    (Text("from {source}", source=Text("full excavation")), "from full excavation", "aus Vollaushub"),
    (Text("from {low} to {high}", low=1.5, high=2.5), "from 1.5 to 2.5", "bis 2.5 ab 1.5"),
    (WALL + ": " + DUG, "Wall: dug to -3.50", "Wand: bis -3.50 ausgehoben"),
    ("1.35 × " + WALL + "", "1.35 × Wall", "1.35 × Wand"),
    (
        joined(Text(" or "), [WALL, "BS-T", DUG]),
        "Wall or BS-T or dug to -3.50",
        "Wand oder BS-T oder bis -3.50 ausgehoben",
    ),
    (joined(", ", []), "", ""),
    (Capitalised(Text("above it")), "Above it", "Über ihr"),
    (Lowered(Text("Anchor row")), "anchor row", "Ankerlage"),
    (key_in_words("full_excavation"), "full excavation", "Vollaushub"),
    (Note(DUG, unchecked=True), "dug to -3.50", "bis -3.50 ausgehoben"),
    (Text("from {source}", source=ValueError(WALL)), "from Wall", "aus Wand"),
    (str(InputError([Problem(WALL, "key", DUG)])), "Wall, key: dug to -3.50", "Wand, key: bis -3.50 ausgehoben"),
    (Text("no entry for {this}", this=WALL), "no entry for Wall", "no entry for Wand"),
]


@pytest.mark.parametrize(("text", "english", "german"), COMPOSED, ids=[english for _, english, _ in COMPOSED])
def test_a_composed_text_is_its_english_and_keeps_its_marks_when_copied(text, english, german):
    for same in (text, copy.copy(text), copy.deepcopy(text), pickle.loads(pickle.dumps(text))):
        assert (same, hash(same), type(same)) == (english, hash(english), type(text))
        assert (translator("en")(same), SMALL(same)) == (english, german)
    assert type(text.english) is str and SMALL(text.english) == english


def test_a_text_keeps_its_marks_on_its_way_from_another_process():
    code = (
        "import pickle, sys; from grundbau.calc.base.results import Note; from grundbau.calc.base.texts import Text; "
        "note = Note(Text('dug to {level:g}', level=3) + '; A', unchecked=True); "
        "sys.stdout.buffer.write(pickle.dumps(note))"
    )
    note = pickle.loads(subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout)
    translate = Translator({"dug to {level:g}": "Aushub bis {level:g}"})
    assert (note, translate(note), note.unchecked) == ("dug to 3; A", "Aushub bis 3; A", True)


@pytest.mark.parametrize("name", ["Wall", "full excavation", "from {source}", "{", "}}", "{0}", "{_0}", 'Pit "(north'])
def test_a_name_stays_even_if_it_has_braces_or_is_a_word_of_the_program(name):
    assert SMALL(name) == name
    assert SMALL(Text("from {source}", source=name)) == f"aus {name}"
    assert SMALL(name + WALL + name) == SMALL(joined(name, ["", WALL, ""])) == f"{name}Wand{name}"
    assert SMALL(Note(name)) == name


def test_a_voice_tells_a_name_from_an_equal_text_and_gives_it_no_subscript():
    voice = Voice(SMALL, ["A_1"])
    texts = ("Wall", WALL, "Wall", Text("from {source}", source="Wall"), Text("from {source}", source=WALL))
    assert [voice.plain(text) for text in texts] == ["Wall", "Wand", "Wall", "aus Wall", "aus Wand"]
    assert voice("E_a " + Text("from {source}", source="A_1")) == (("E", False), ("a", True), (" aus A_1", False))
    assert voice(Verbatim("c_u")) == (("c_u", False),)


def test_the_names_of_a_project():
    project = replace(sites.bast(), remarks=("Mind the sewer",))
    assert names_in(project) >= {project.title, "Mind the sewer", project.walls[0].name, project.soils[0].name}
    assert not names_in(project) & {project.code, project.situation, "automatic", ""}


# The catalogue

PO = r"""
msgid ""
msgstr "Language: de\n"

# A translator's comment
#: calc/file.py
#, python-brace-format
msgid ""
"a \"long\" "
"one\n{name}"
msgstr "ein \"langer\"\n"
"{name} \\ ä"

#, fuzzy, python-brace-format
msgid "unsure"
msgstr "unsicher"

msgid "empty"
msgstr ""

#~ msgid "obsolete"
#~ msgstr "veraltet"
"""


def test_a_catalogue_is_read_with_its_escapes_and_continued_lines():
    entries = entries_in(PO)
    assert entries == {'a "long" one\n{name}': 'ein "langer"\n{name} \\ ä', "unsure": "", "empty": ""}
    assert list(usable(entries)) == ['a "long" one\n{name}']
    assert entries_in(po_text("de", entries, {"empty": ["calc/file.py"]})) == entries


@pytest.mark.parametrize(
    "target", ["{a:.2f}", "{a:.1f} {b}", "{a} {b}", "{a:.2f} {b} {c}", "{a:.2f} {b} {", "{a:.2f} {b!r}"]
)
def test_an_entry_that_would_lose_or_change_a_number_is_not_used(target):
    assert usable({"{a:.2f} and {b}": target}) == {}
    assert usable({"{a:.2f} and {b}": "{b} und {a:.2f}"})


def test_the_translator_loads_no_package():
    code = "import sys, grundbau.report.language.language as l; l.translator('de'); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def entries_of(language):
    return entries_in(path_of(language).read_text("utf-8"))


@pytest.mark.parametrize("language", TRANSLATED)
def test_gnu_gettext_accepts_the_catalogue_and_reads_the_same_entries(language, tmp_path):
    compiled = tmp_path / "catalogue.mo"
    done = subprocess.run(["msgfmt", "--check", "-o", compiled, path_of(language)], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    with compiled.open("rb") as stream:
        theirs = gettext.GNUTranslations(stream)._catalog
    assert len(theirs) > 1000
    assert {source: text for source, text in theirs.items() if source} == catalogue_of(language)


@pytest.mark.parametrize("language", TRANSLATED)
def test_the_catalogue_has_every_template_and_no_other(language):
    needed = templates().keys()
    assert sorted(needed - catalogue_of(language).keys()) == []
    assert sorted(entries_of(language).keys() - needed) == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_entry_keeps_its_placeholders_numbers_symbols_and_quotations(language):
    def kept(text):
        return numbers(PLACEHOLDER.sub("#", text)), sorted(re.findall(r'"[^"]*"', text))

    def symbols(text):
        return set(SYMBOL.findall(PLACEHOLDER.sub("#", text)))

    entries = [(source, text) for source, text in entries_of(language).items() if text]
    assert entries
    assert [source for source, text in entries if not placeholders_agree(source, text)] == []
    assert [source for source, text in entries if kept(source) != kept(text)] == []
    assert [source for source, text in entries if symbols(source) - symbols(text)] == []


# The source

SOURCE = '''"""A docstring."""
def f(x) -> "Some result":
    a = Text("dug to {level} m", level=x) + "; with water"
    b = f"the {x} wall", Text(f"the {x} pit"), "Title"
    c = "key", "γ_G·E_ah,k", declare("Unit weight", "kN/m³", blank="that of water")
    d = "Not shown"  # no text
    raise TypeError("for programmers")
'''


def test_marked_and_unmarked_texts_are_found_in_the_source():
    assert sorted(marked_in(SOURCE)) == ["Unit weight", "dug to {level} m", "that of water"]
    found = set(unmarked_in(SOURCE))
    assert found >= {(3, "; with water"), (4, " wall"), (4, "Text(f'the {x} pit')"), (4, "Title")}
    assert {line for line, _ in found} == {3, 4}


def test_no_text_in_the_source_is_unmarked():
    assert [(path, *found) for path, source in sources() for found in unmarked_in(source, path)] == []


# What users see


def test_the_proofreader_finds_what_would_stay_english():
    read = Proofreader(["North wall"])
    assert read(Text("Result: {verdict}", verdict="North wall, 3.5 kN/m; γ_G")) == "Ergebnis: North wall, 3.5 kN/m; γ_G"
    assert read.english == {}
    read(Text("Result: {verdict}", verdict=f"({Text('passed')})") + Text("an unheard-of text"))
    assert set(read.english) == {"passed", "an unheard-of text"}


def test_rules_and_clauses_are_german():
    read = Proofreader()
    clauses = [clause for code in CODE_SETS.values() for clause in code.clauses.values()]
    for text in (*clauses, *(text for rule in all_rules() for text in (rule.clause, rule.method, rule.verified))):
        read(text)
    assert read.english == {}


@pytest.mark.parametrize("name", SITES)
def test_a_design_is_german_throughout_and_keeps_its_numbers(name):
    """In its results, its report, and the table of the command line."""
    results = results_of(site(name))
    names = names_in(results.project)
    read = Proofreader([*names, *CODE_SETS])
    pairs = {(text, read(text)) for text in texts_of(results)}
    summary(results, read)
    html_of(replace(document_of(results, ReportOptions()), voice=Voice(read, names)), lambda _: None)
    assert read.english == {}
    assert sum(text != shown for text, shown in pairs) > 100
    assert [(text, shown) for text, shown in pairs if numbers(text) != numbers(shown)] == []


def test_a_part_named_like_a_word_of_the_program_keeps_its_name_beside_that_word(tmp_path):
    results = results_of(sites.changed(sites.bast(), "anchor_rows", name="Result"))
    grundbau.save(results, tmp_path / "report.html", report=ReportOptions(language="de"))
    page = (tmp_path / "report.html").read_text("utf-8")
    assert "<caption>Result</caption><thead><tr><th>Ergebnis</th>" in page
    assert "<th>Wand</th>" in page and "<td>Wall</td>" in page
    assert "\nResult\n" in summary(results, translator("de"))


def test_a_note_stands_among_what_is_not_checked_by_its_flag_and_not_by_its_words():
    remark = "Not checked by the client yet."
    results = results_of(replace(sites.pit(sites.soil()), remarks=(remark,)))
    body = document_of(results, ReportOptions()).body
    styles = {block.text: block.style for block in body if isinstance(block, Paragraph)}
    assert styles['Not checked: "Pit" has no wall on edge 2, 3, 4.'] == "not_checked"
    assert styles[remark] == "item"


def test_the_messages_about_a_wrong_project_are_translated_but_for_names_and_keys():
    project = sites.changed(sites.bast(), "anchor_rows", wall="Wal", spacing=29.0)
    with pytest.raises(InputError) as caught:
        grundbau.design(project)
    assert sorted(translator("de")(str(caught.value)).splitlines()) == [
        'Ankerlage "Anchors", spacing: angegeben ist 29.0; zulässig ist eine Zahl von 0.5 bis 15 m',
        'Ankerlage "Anchors", wall: Wände: kein Eintrag heißt "Wal"; ist "Wall" gemeint?',
    ]


def slips(field):
    """Values that one input could wrongly get; some are within its range, and contradict other inputs."""
    if field.kind in (Kind.NUMBER, Kind.INTEGER) and field.limits:
        return (-30.0, 30.0) if field.place == "level" else (field.limits[1], "many")
    return {Kind.TEXT: ["?"], Kind.POINTS: [((0.0, 0.0),)], Kind.INTEGERS: [(99,)]}.get(field.kind, ())


def test_the_messages_about_a_slip_in_any_input_are_german():
    tried, messages, english = {Project}, set(), {}
    for project in map(site, SITES):
        read = Proofreader([*names_in(project), *INPUT_KEYS])
        for _, part in parts_of(project):
            for field in inputs_of(type(part)) if type(part) not in tried else ():
                for value in slips(field):
                    problems = problems_of(replaced(project, part, replace(part, **{field.name: value})))
                    messages |= {NUMBER.sub("", read(problem.message)) for problem in problems}
                    for problem in problems:
                        read(problem.where)
            tried.add(type(part))
        english |= read.english
    assert len(messages) > 100
    assert english == {}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("empty.toml", ""),
        ("newer.toml", "format = 99"),
        ("keys.toml", 'titel = "A"\n[[soils]]\nxyz = 1'),
        ("table.toml", 'format = 1\nborehole_table = "B.csv"'),
        ("packed.ifc", "PK"),
        ("schema.ifc", "ISO-10303-21; END-ISO-10303-21;"),
        ("model.dwg", ""),
    ],
)
def test_the_messages_about_an_unusable_file_are_german(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError) as caught:
        grundbau.load(tmp_path / name)
    read = Proofreader([str(tmp_path / name), "titel", "xyz", "format", *INPUT_KEYS])
    assert read(str(caught.value)) != str(caught.value)
    assert read.english == {}


def test_an_import_is_told_in_german_and_gives_its_parts_plain_names(tmp_path):
    model = whole_site()
    for element in model.file.by_type("IfcElement"):
        element.Name = None
    imported = grundbau.import_ifc(model.write(tmp_path / "site.ifc"))
    names = [part.name for _, part in parts_of(imported.project) if hasattr(part, "name")]
    assert {"Pit", "Wall", "Tunnel", "Roof", "Wall 1"} <= set(names)
    assert {type(name) for name in names} == {str}
    read = Proofreader([*names, *INPUT_KEYS])
    assert "Wall: eine Spundwand an Kante 1, 2, 3, 4" in read(imported.summary())
    assert read.english == {}
