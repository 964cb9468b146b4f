"""Every example in these pages runs against a real daemon, and prints what the page says."""

import re

import pytest

from docs.examples import Reader, blocks, matches
from support.program import ROOT, SANITIZED

HOW_TO = sorted(ROOT.glob("docs/how-to/*.md"))
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/start/*.md")), *HOW_TO,
         ROOT / "docs/reference/requests.md"]
NOT_SANITIZED = {"derivatives": "it takes minutes, and smaller tests cover its routes",
                 "own-code": "it links the library without the sanitizers"}


@pytest.fixture
def reader(start_daemon, tmp_path, monkeypatch):
    daemon = start_daemon()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PUNCTURED_URL", daemon.url)
    monkeypatch.delenv("PUNCTURED_TOKEN", raising=False)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    return Reader(daemon, tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if "```" in page.read_text()],
                         ids=lambda page: page.stem)
def test_page(reader, page):
    if SANITIZED and page.stem in NOT_SANITIZED:
        pytest.skip(NOT_SANITIZED[page.stem])
    found = blocks(page)
    assert 2 * len(found) == page.read_text().count("```")
    for line, language, text in found:
        if SANITIZED:  # which Python cannot load; client/test_local_sanitized.py makes up for it
            text = re.sub(r"punctured\.(solve|sweep)\(", r"punctured.Client().\1(", text)
        print(f"{page}:{line}")
        reader.follow(language, text)


@pytest.mark.parametrize("page", HOW_TO, ids=lambda page: page.stem)
def test_a_how_to_opens_with_an_example_that_runs(page):
    opening = page.read_text().split("\n## ")[0]
    assert re.findall(r"^```(\w+)", opening, re.MULTILINE)[:1] in (["sh"], ["python"], ["json"])


@pytest.mark.parametrize("language, text", [
    ("sh", "make no-such-target run"), ("sh", "pip install ./examples"),
    ("sh", "curl -s http://127.0.0.1:8787/v1/nothing | cat\ntrue"), ("json", "{}"),
    ("sh", "punctured serve --listen 0.0.0.0:8787 --no-such-option"), ("bash", "true")])
def test_a_broken_example_is_noticed(reader, language, text):
    with pytest.raises(AssertionError):
        reader.follow(language, text)


def test_output_is_compared_to_the_digits_shown():
    assert matches("mass 1.184, 2 holes ...", "mass  1.18479, 2 holes\nand more\n")
    assert not matches("mass 1.183", "mass 1.18479")
    assert not matches("mass 1.185, 2 holes", "mass 1.185, 3 holes")
    assert not matches("mass 1.185", "mass 1.185 and more")
