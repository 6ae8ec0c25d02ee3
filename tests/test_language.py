"""The translator on a small catalogue, and the German one on everything that a design shows."""

import re
import subprocess
import sys
from dataclasses import replace

import list_untranslated
import pytest
import sites
from shown_texts import texts_of
from source_texts import texts_in

import grundbau
from grundbau import ROOT
from grundbau.calc.base.rules import all_rules
from grundbau.calc.codes.code_sets import CODE_SETS
from grundbau.report.language.catalogue import PLACEHOLDER, Catalogue, catalogue_of, files_of, placeholders_agree
from grundbau.report.language.language import LANGUAGES, Translator, translator
from grundbau.report.language.names import names_in

SMALL = Catalogue(
    {
        "Wall": "Wand",
        "Level": "Kote",
        "Anchor row": "Ankerlage",
        "full excavation": "Vollaushub",
        "above it": "über ihr",
        "dug to {0}": "bis {0} ausgehoben",
        "from {0}": "aus {0}",
        "from {0} to {1}": "bis {1} ab {0}",
        "edges {0}": "an {0} entlang",
        "allowed are {0}": "zulässig sind {0!}",
        'it has no "{0}"{1}': 'es fehlt "{0}"{1}',
        "The wall is too short for {0}.": "Die Wand ist für {0} zu kurz.",
        "loses {0} and {1}": "verliert {0}",
        "not yet": "",
    }
)
NUMBER = re.compile(r"[-+−]?\d+(?:\.\d+)*(?:e[-+]\d+)?")
SYMBOL = re.compile(r"\w+_\w+")
TRANSLATED = [language for language in LANGUAGES if language != "en"]
EXAMPLES = sorted(path.stem for path in (ROOT / "examples").glob("*.toml") if path.stem != "corner-pit")
SOURCES = ["calc", "model", "exchange", "report", "objects", "commands", "grundbau/api.py"]  # --help is English


def numbers(text):
    return sorted(NUMBER.findall(text))


def german(project=None):
    return Translator(catalogue_of("de"), names_in(project) if project else ())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("dug to -3.50", "bis -3.50 ausgehoben"),
        ("from full excavation", "aus Vollaushub"),
        ("from 1.5 to 2.5", "bis 2.5 ab 1.5"),
        ("Dug to 3", "Bis 3 ausgehoben"),
        ("Above it", "Über ihr"),
        ("anchor row", "Ankerlage"),
        ("dug to 3; BS-T: G", "bis 3 ausgehoben; BS-T: G"),
        ("dug to 3, full excavation", "bis 3 ausgehoben, Vollaushub"),
        ("edges 1, 2, 3", "an 1, 2, 3 entlang"),
        ("Wall (dug to 3). Level [m]:\n  Wall…", "Wand (bis 3 ausgehoben). Kote [m]:\n  Wand…"),
        ("1.35 × full excavation + 1.5 × Wall", "1.35 × Vollaushub + 1.5 × Wand"),
        ("Level -2.50", "Kote -2.50"),
        ("η_a·R_A,k / max(γ_R,e; tan φ) in kN/m", "η_a·R_A,k / max(γ_R,e; tan φ) in kN/m"),
        ("", ""),
    ],
)
def test_a_composed_text_is_translated_piece_by_piece(text, expected):
    assert Translator(SMALL)(text) == expected


@pytest.mark.parametrize(
    ("names", "text", "expected"),
    [
        (["Wall"], "Wall", "Wall"),
        (["Wall"], "from Wall; Level", "aus Wall; Kote"),
        (["Wall, full excavation"], "Wall, full excavation, dug to 3", "Wall, full excavation, bis 3 ausgehoben"),
        (["dug to 3"], "from dug to 3", "aus dug to 3"),
        (["Pit (north"], "from Pit (north", "aus Pit (north"),
        (["{0}"], "from {0} to 7", "bis 7 ab {0}"),
        ([], 'Anchor row "Wall; Level"', 'Ankerlage "Wall; Level"'),
        ([], 'it has no "Wall"; from "Level"', 'es fehlt "Wall"; aus "Level"'),
    ],
)
def test_names_and_quotations_stay(names, text, expected):
    assert Translator(SMALL, names)(text) == expected


def test_keys_of_the_project_file_stay():
    assert Translator(SMALL)("allowed are Wall, Level") == "zulässig sind Wall, Level"
    assert german()('Anchor row "A", wall: is empty') == 'Ankerlage "A", wall: ist leer'
    assert german()("Ground, soil: unknown key; allowed are wall, spacing") == (
        "Baugrund, soil: unbekannter Schlüssel; zulässig sind wall, spacing"
    )


def test_what_has_no_translation_stays_english_and_is_told():
    translate = Translator(SMALL)
    assert translate("Wall; from here on it is unknown; not yet") == "Wand; from here on it is unknown; not yet"
    assert translate("The wall is too short for this load.") == "Die Wand ist für this load zu kurz."
    assert translate.untranslated == {"from here on it is unknown", "not yet", "this load"}


def test_an_entry_that_would_lose_a_number_is_not_used():
    assert Translator(SMALL)("loses 1 and 2") == "loses 1 and 2"


def test_english_stays_as_it_is():
    assert translator("en")("dug to 3") == "dug to 3"
    assert translator("de")("dug to 3") == "Aushub bis 3"


def test_the_translator_loads_no_package():
    code = "import sys, grundbau.report.language.language as l; l.translator('de'); sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_names_of_a_project():
    project = replace(grundbau.load(ROOT / "examples" / "sheet-pile-wall.toml"), remarks=("Mind the sewer",))
    assert names_in(project) >= {project.title, "Mind the sewer", project.walls[0].name, project.soils[0].name}
    assert not names_in(project) & {project.code, project.situation, "automatic", ""}


def test_texts_are_found_in_the_source(tmp_path):
    path = tmp_path / "source.py"
    path.write_text(
        '"""A docstring."""\n'
        'def f(x) -> "Result":\n'
        '    a = f"dug to {x:.2f} m" + "; with water" * wet\n'
        "    b = f\"the {'left' if x else 'right'} wall\"\n"
        '    c = values["Some key"], "key", "γ_G·E_ah,k", x == "Other key"\n'
        '    d = "Not shown"  # no text\n',
        "utf-8",
    )
    assert set(texts_in(path)) == {"dug to {0} m", "with water", "the left wall", "the right wall"}


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_entry_keeps_its_placeholders_numbers_symbols_and_quotations(language):
    def kept(text):
        text = PLACEHOLDER.sub("#", text)
        return numbers(text), sorted(re.findall(r'"[^"]*"', text))

    entries = [entry for entries in files_of(language).values() for entry in entries.items()]
    assert entries
    assert [source for source, text in entries if not text or not placeholders_agree(source, text)] == []
    assert [source for source, text in entries if kept(source) != kept(text)] == []
    assert [source for source, text in entries if set(SYMBOL.findall(source)) - set(SYMBOL.findall(text))] == []


@pytest.mark.parametrize("language", TRANSLATED)
def test_every_template_puts_each_number_in_its_place(language):
    """No other template may capture the text and pair its numbers differently."""

    def filled(template):
        return PLACEHOLDER.sub(lambda found: f"{71 + int(found[1])}.5", template)

    catalogue = catalogue_of(language)
    translate = Translator(catalogue)
    templates = {filled(source): filled(text) for source, text in catalogue.entries.items() if "{0}" in source}
    assert templates
    assert {source: translate(source) for source in templates} == templates


@pytest.mark.parametrize("language", TRANSLATED)
def test_the_sources_and_the_declared_inputs_have_no_text_without_a_translation(language):
    assert list_untranslated.untranslated(language, SOURCES) == {}
    assert list_untranslated.contradictions(language) == {}


def test_rules_and_clauses_are_translated():
    translate = german()
    clauses = [clause for code in CODE_SETS.values() for clause in code.clauses.values()]
    ids = [key.replace("_", " ") for code in CODE_SETS.values() for key in code.clauses]
    for text in (*clauses, *ids, *(text for rule in all_rules() for text in (rule.clause, rule.method, rule.verified))):
        translate(text)
    assert translate.untranslated == set()


@pytest.mark.parametrize("name", [*EXAMPLES, "everything", "surveyed", "meshed"])
def test_a_design_is_german_throughout_and_keeps_its_numbers_and_names(name):
    project = grundbau.load(ROOT / "examples" / f"{name}.toml") if name in EXAMPLES else getattr(sites, name)()
    translate = german(project)
    pairs = [(text, translate(text)) for text in texts_of(grundbau.design(project))]
    assert translate.untranslated == set()
    assert sum(text != shown for text, shown in pairs) > 100
    assert [(text, shown) for text, shown in pairs if numbers(text) != numbers(shown)] == []
    for own in names_in(project):
        alone = re.compile(rf"(?:^|(?<=; )){re.escape(own)}(?=;|$)")
        assert [text for text, shown in pairs if alone.search(text) and own not in shown] == []


def test_the_messages_about_a_wrong_project_are_translated():
    project = grundbau.load(ROOT / "examples" / "sheet-pile-wall.toml")
    wrong = replace(project, anchor_rows=(replace(project.anchor_rows[0], wall="Wal", spacing=29.0),))
    with pytest.raises(grundbau.InputError) as caught:
        grundbau.design(wrong)
    assert sorted(german(wrong)(str(caught.value)).splitlines()) == [
        'Ankerlage "Anchors", spacing: angegeben ist 29.0; zulässig ist eine Zahl von 0.5 bis 15 m',
        'Ankerlage "Anchors", wall: Wände: kein Eintrag heißt "Wal"; ist "Wall" gemeint?',
    ]
