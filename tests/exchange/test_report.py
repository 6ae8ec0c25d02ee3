"""What the report says, read from its HTML."""

import re
import xml.etree.ElementTree as ElementTree
from dataclasses import replace
from html import unescape

import pytest
from once import results_of
from sites import bast, changed, everything, surveyed

import grundbau
from grundbau import InputError, ReportOptions
from grundbau.calc.base.inputs import inputs_of
from grundbau.model.parts.project import is_part, parts_of
from grundbau.report.chapters.checks import precise
from grundbau.report.writing import report_bytes


def html_report(results, **options):
    return report_bytes(results, ".html", ReportOptions(**options)).decode()


def words(html):
    return unescape(re.sub(r"<[^>]+>", "", html.replace("<sub>", "_").replace("</td>", " ")))


def part(report, first, following):
    return words(report[report.index(f'id="section-{first}"') : report.index(f'id="section-{following}"')])


def checks_of(results):
    return [check for structure in results.structures for check in structure.checks]


@pytest.fixture(scope="module")
def results():
    return results_of(everything())


@pytest.fixture(scope="module")
def report(results):
    return html_report(results)


def test_it_is_one_file_with_pictures_and_its_links_lead_somewhere(report):
    pictures = re.findall("<svg.*?</svg>", report, re.DOTALL)
    assert len(pictures) == report.count("<figure") >= 16
    assert all(ElementTree.fromstring(picture).tag.endswith("svg") for picture in pictures)
    assert {address[1:] for address in re.findall('(?:src|href)="([^"]*)"', report)} == set(
        re.findall(' id="([^"]*)"', report)
    )


def test_the_chapters_come_in_the_order_of_a_calculation(results, report):
    chapters = [words(title) for title in re.findall(r"<h2 id.*?</span> (.*?)</h2>", report)]
    start = ["Summary", "Standards and rules", "Input", "Partial factors", "Site plan"]
    assert chapters == [*start, *(structure.name for structure in results.structures), "Quantities"]
    parts = re.findall(r'<h3 id="section-6.*?</span> (.*?)</h3>', report)
    assert parts == ["Drawings", "Loads and forces", "Checks", "Chosen design"]


def test_every_check_has_its_utilisation_and_the_governing_ones_their_formulas_and_analyses(results, report):
    text = words(report)
    for check in checks_of(results):
        assert check.clause in text
        assert check.reason in text
        assert check.utilisation is None or f"{check.utilisation:.3f}" in text
    for check in (c for structure in results.structures for c in structure.governing_checks if c.action):
        for step in (*check.steps, check.action, check.resistance):
            assert f"{step.symbol} {step.formula} {precise(step.value)} {step.unit}" in text
        assert not check.stage or f"</span> {check.section}</h4>" in report


@pytest.mark.parametrize("form", ["full", "short"])
def test_the_summary_lists_what_fails_and_all_that_is_not_checked(results, form):
    report = html_report(results, form=form)
    failed = [check for check in checks_of(results) if check.status == "fail"]
    unchecked = [check for check in checks_of(results) if check.status == "not_checked"]
    assert failed and unchecked
    assert all(check.title in part(report, "1.1", "1.2") for check in failed)
    assert all(check.reason in part(report, "1.2", "1.3") for check in unchecked)
    assert all(note in part(report, "1.3", "2") for structure in results.structures for note in structure.notes)


def test_an_edge_without_a_wall_is_listed_as_not_checked():
    report = html_report(grundbau.design(changed(bast(), "sheet_pile_walls", edges=(1, 3))), form="short")
    assert "has no wall on edge 2, 4" in part(report, "1.2", "1.3")


def test_the_short_form_keeps_the_input_and_the_governing_calculations(results, report):
    short = html_report(results, form="short")
    assert "All cases" in report and "All cases" not in short
    assert part(short, "3", "5") == part(report, "3", "5")
    text = words(short)
    assert all(c.action.formula in text for s in results.structures for c in s.governing_checks if c.action)
    bars = (table for section in results.structures[-1].sections for table in section.tables if "Bars" in table.columns)
    assert text.count("Main bars in") == len(list(bars)) == 2
    assert all(rule.method in text for s in results.structures for rule in s.rules if not rule.confirmed)


def test_every_input_override_and_unconfirmed_rule_is_printed(report):
    text = words(report + html_report(results_of(surveyed())))
    kinds = {type(part) for site in (everything, surveyed) for _, part in parts_of(site())}
    keys = {field.name for kind in kinds for field in inputs_of(kind) if not is_part(field) and not field.cosmetic} - {
        "name"
    }
    assert {key for key in keys if key not in text} == set()
    assert "1.25\u00a0‡" in text and "‡ Overridden" in text
    assert "Unconfirmed. Own generalisation" in text


def test_users_text_stays_text():
    name = "<script>alert(1)</script> $\\frac{$"
    project = changed(changed(bast(), "uniform_loads", name=name, action="variable"), "anchor_rows", name="<b> A_1")
    report = html_report(grundbau.design(replace(project, title="</title><img src=x>")))
    assert not re.search("<script|<b>|<img|&gt; A<sub>", report)
    assert "&lt;script&gt;" in report and "&lt;b&gt; A_1" in report


@pytest.mark.parametrize(
    ("value", "text"),
    [(0.0875, "0.0875"), (-0.0012346, "-0.001235"), (0.5, "0.500"), (1e-9, "0.000"), (12.345678, "12.35")],
)
def test_small_steps_keep_four_digits(value, text):
    assert precise(value) == text


def test_wrong_options_are_refused_together():
    with pytest.raises(InputError, match=r'(?s)language: found "fr".*form: found "long"'):
        ReportOptions(language="fr", form="long")
