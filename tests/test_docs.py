import re
import runpy
from functools import partial

import pytest
from once import results_of

import grundbau
from grundbau import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_generated_pages_are_up_to_date(monkeypatch):
    """The last digit of a computed figure depends on the versions of numpy and scipy."""
    monkeypatch.setattr(grundbau, "design", partial(results_of, design=grundbau.design))
    figure = re.compile(r"(?<=\d \| )-?[\d.]+(?= \|)")
    for name, text in runpy.run_path(str(ROOT / "tools" / "write_docs.py"))["pages"]().items():
        stored = (ROOT / name).read_text(encoding="utf-8")
        if name == "docs/published.md":
            figures = [[float(found) for found in figure.findall(page)] for page in (stored, text)]
            assert figures[0] == pytest.approx(figures[1], rel=0.005), "run ./run docs"
            stored, text = figure.sub("", stored), figure.sub("", text)
        assert stored == text, "run ./run docs"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch):
    blocks = dict(re.findall(r"```(toml|python)\n(.*?)```", (ROOT / "docs" / "files.md").read_text("utf-8"), re.DOTALL))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pit.toml").write_text(blocks["toml"], encoding="utf-8")
    assert not grundbau.design(grundbau.load("pit.toml")).failed
    exec(blocks["python"], {})
    assert (tmp_path / "report.html").exists()
