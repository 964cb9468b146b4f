"""The manual's links resolve, and so does every mention of a page or an equation in the code."""

import re

import pytest

from docs.examples import FENCE
from support.program import ROOT

MANUAL = sorted(ROOT.glob("docs/**/*.md"))
FOLDERS = "cli clients core examples formats migrations packaging schema server tests".split()
SOURCES = [path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*"))
           if path.is_file() and not path.is_symlink() and not
           {"node_modules", "build", "corpus", "__pycache__"} & set(path.relative_to(ROOT).parts)
           and path.suffix in {"", ".c", ".h", ".hpp", ".py", ".js", ".html", ".json", ".md", ".mk",
                               ".sh", ".txt", ".ccl", ".sql", ".awk"}]
PAGE = re.compile(r"\bdocs/[\w/-]+\.md(?:#[\w-]+)?")


def prose(page):
    return FENCE.sub("", page.read_text())


def resolves(link, start):
    path, _, anchor = link.partition("#")
    target = (start.parent / path) if path else start
    if not anchor or not target.exists():
        return target.exists()
    titles = re.findall(r"^#+ (.*)", prose(target), re.MULTILINE)
    return anchor in (re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles)


def links(page):
    return re.findall(r"\]\((?!https?:)([^)\s]+)\)", re.sub(r"`[^`]*`", "", prose(page)))


def equations(page):
    return set(re.findall(r"^    .* \((\d+)\)$", page.read_text(), re.MULTILINE))


def test_a_broken_link_is_noticed():
    page = ROOT / "docs/method/validation.md"
    assert resolves("#the-kerrnewman-model", page) and resolves("flat.md#targets", page)
    assert not resolves("flat.md#no-such-title", page) and not resolves("no-such.md", page)


@pytest.mark.parametrize("page", [*sorted(ROOT.glob("*.md")), *MANUAL],
                         ids=lambda page: str(page.relative_to(ROOT)))
def test_links_resolve(page):
    broken = [link for link in links(page) if not resolves(link, page)]
    assert broken == []


def test_the_index_lists_every_page():
    index = ROOT / "docs/README.md"
    assert set(MANUAL) - {index.parent / link for link in links(index)} == {index}


def test_the_pages_that_the_code_names_exist():
    named = [(source, page) for source in SOURCES
             for page in PAGE.findall(source.read_text(errors="replace"))]
    assert named
    assert [(source, page) for source, page in named if not resolves(page, ROOT / "Makefile")] == []


def test_the_equations_that_the_code_cites_exist():
    """A file cites the method's page that it names; in core/curved/, that of Kerr-Newman data."""
    cited = []
    for source in ROOT.glob("core/*/*.[ch]"):
        text = source.read_text()
        pages = set(re.findall(r"docs/method/(?:flat|kerr-newman)\.md", text))
        if source.parent.name == "curved":
            pages.add("docs/method/kerr-newman.md")
        if pages:
            known = set().union(*(equations(ROOT / page) for page in pages))
            comments = " ".join(re.findall(r"/\*.*?\*/", text, re.DOTALL))
            cited += [(source, number, number in known)
                      for number in re.findall(r" \((\d+)\)", comments)]
    assert cited and [(source, number) for source, number, known in cited if not known] == []


def test_the_library_page_gives_every_function_its_contract():
    def arity(arguments):
        return 0 if arguments in ("", "void") else arguments.count(",") + 1

    header = (ROOT / "core/include/puncture.h").read_text()
    declared = re.findall(r"^PUNC_API [^(]*?(punc_\w+)\(([^)]*)\);", header, re.MULTILINE)
    assert len(declared) == header.count("\nPUNC_API ")
    page = (ROOT / "docs/reference/library.md").read_text()
    described = re.findall(r"`(punc_\w+)\(([^)]*)\)`\s+\w", page)
    assert ({name: arity(arguments) for name, arguments in described} ==
            {name: arity(arguments) for name, arguments in declared})
