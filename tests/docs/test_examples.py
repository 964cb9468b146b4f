"""Every example in these pages runs against a real daemon, and prints what the page says."""

import re

import pytest

from docs.examples import Reader, blocks, matches
from support.program import ROOT, SANITIZED


@pytest.fixture
def reader(start_daemon, tmp_path, monkeypatch):
    daemon = start_daemon()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PUNCTURED_URL", daemon.url)
    monkeypatch.delenv("PUNCTURED_TOKEN", raising=False)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    return Reader(daemon, tmp_path)


@pytest.mark.parametrize("page", [
    "README.md", "docs/tutorial.md", "docs/python.md",
    pytest.param("docs/derivatives.md", marks=pytest.mark.skipif(
        SANITIZED, reason="it takes minutes, and smaller tests cover its routes"))])
def test_page(reader, page):
    found = blocks(ROOT / page)
    assert 2 * len(found) == (ROOT / page).read_text().count("```") > 0
    for line, language, text in found:
        if SANITIZED:  # which Python cannot load; client/test_local_sanitized.py makes up for it
            text = re.sub(r"punctured\.(solve|sweep)\(", r"punctured.Client().\1(", text)
        print(f"{page}:{line}")
        reader.follow(language, text)


@pytest.mark.parametrize("language, text", [
    ("sh", "make no-such-target run"), ("sh", "pip install ./examples"),
    ("sh", "curl -s http://127.0.0.1:8787/v1/nothing | cat\ntrue"), ("json", "{}"),
    ("bash", "true")])
def test_a_broken_example_is_noticed(reader, language, text):
    with pytest.raises(AssertionError):
        reader.follow(language, text)


def test_output_is_compared_to_the_digits_shown():
    assert matches("mass 1.184, 2 holes ...", "mass  1.18479, 2 holes\nand more\n")
    assert not matches("mass 1.183", "mass 1.18479")
    assert not matches("mass 1.185, 2 holes", "mass 1.185, 3 holes")
    assert not matches("mass 1.185", "mass 1.185 and more")
