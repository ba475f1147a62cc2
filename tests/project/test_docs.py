"""The manual: its snippets run, its links lead somewhere, and its reference pages are current."""

import re
import runpy
import shlex
import shutil
import sys
import tomllib

import pytest
import yaml

from teosgen.products import output
from tools import ROOT, run

MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *MANUAL]
# test_cli.py runs the worked example, and compares what it prints.
RUN_ELSEWHERE = {"new-equation-of-state.md"}
SLOW_TO_RUN = ("jax-numba-julia.md", "replacing-gsw.md")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, id=page.name, marks=[pytest.mark.slow] if page.name in SLOW_TO_RUN else [])
        for page in PAGES
        if page.name not in RUN_ELSEWHERE
    ],
)
def test_snippets_run(page, tmp_path):
    for folder in ("coefficients", "examples"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    if python := blocks(page, "python"):
        run(sys.executable, "-W", "error::RuntimeWarning", "-c", "\n".join(python), cwd=tmp_path)
    interpreter = shlex.quote(sys.executable)
    prelude = f'set -e\npython() {{ {interpreter} "$@"; }}\nteosgen() {{ {interpreter} -m teosgen "$@"; }}\n'
    for script in blocks(page, "sh"):
        run("sh", "-c", prelude + script, cwd=tmp_path)
        for picture in re.findall(r"\S+\.png", script):
            assert (tmp_path / picture).read_bytes().startswith(b"\x89PNG")


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.is_file(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_every_place_for_figures_is_filled():
    assert [empty for page in PAGES for empty in re.findall(r"<!-- begin .* -->\s*<!-- end", page.read_text())] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    # The site's first page is the README itself.
    assert [page.name for page in MANUAL if f"(docs/{page.name})" not in readme] == ["index.md"]


def test_the_site_lists_every_page():
    navigation = (ROOT / "zensical.toml").read_text(encoding="utf-8")
    assert [page.name for page in MANUAL if f'"{page.name}"' not in navigation] == []


def test_every_table_has_one_row_among_the_sources():
    first_cells = re.findall(r"^\| (`.*?) \|", (ROOT / "docs" / "sources.md").read_text(encoding="utf-8"), re.MULTILINE)
    listed = re.findall(r"`(\w+)`", " ".join(first_cells))
    assert sorted(listed) == sorted(path.stem for path in ROOT.glob("coefficients/*.yaml"))


def test_the_citation_describes_this_release():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    shared = ("version", "license", "authors")
    assert [citation[key] for key in shared] == [project[key] for key in shared]


def test_the_reference_is_current():
    pages = runpy.run_path(str(ROOT / "docs" / "make_reference.py"))["pages"]()
    folder = ROOT / "docs" / "reference"
    assert output.changed(pages, folder) + output.left_over(pages, folder, ".") == [], "run `make reference`"
