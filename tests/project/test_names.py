"""Every function that the manual names exists."""

import importlib
import inspect
import re
import warnings

import gsw
import pytest

import teosgen
import teoslib
from tools import ROOT

with warnings.catch_warnings():
    warnings.simplefilter("ignore")  # it announces its own retirement
    import seawater

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]
LIBRARY = {name: importlib.import_module(f"teoslib.{name}") for name in teoslib._module_names()}
MODULES = {**LIBRARY, "teosgen": teosgen, "teoslib": teoslib, "seawater": seawater}
DOTTED = re.compile(rf"(?<![\w./-])(?:{'|'.join(MODULES)})(?:\.(?!(?:yaml|md|py|c)\b)[A-Za-z]\w*)+")
_SIA_STEMS = ["expansion", "lapserate", "ice_air", "liq_air", "liq_ice_air", "sea_air"]
# What a page may name besides teoslib's own: things of the library that it compares with, or of another language.
FOREIGN = {
    "coming-from-gsw.md": dir(gsw),
    "coming-from-seawater.md": dir(seawater),
    "coming-from-sia.md": [*_SIA_STEMS, "set_X_eq_at_Y", "X_eq_at_Y", "value"],
    "jax-numba-julia.md": ["DomainError", "__pycache__"],
    "replacing-gsw.md": ["gsw_sa_from_sp", "libgsw"],
    "vendoring.md": ["Bool", "NAME_pair"],
}
# These are about the library alone. The others also name keys of tables, options and parts of the generator.
LIBRARY_PAGES = {"coming-from-gsw.md", "coming-from-seawater.md", "coming-from-sia.md", "speed.md", "water-column.md"}


def resolves(dotted):
    """Whether `module.function` exists. What follows a function, such as a field of its result, is not looked up."""
    first, *rest = dotted.split(".")
    found = MODULES[first]
    for name in rest:
        if inspect.ismodule(found):
            found = getattr(found, name, None)
    return found is not None


@pytest.fixture(scope="module")
def library_names():
    """Modules, functions, constants, arguments and fields, and the functions' names when vendored."""
    names = {*MODULES, *teoslib.__all__}
    for prefix, module in LIBRARY.items():
        for name in module.__all__:
            member = getattr(module, name)
            names |= {name, f"{prefix}_{name}", f"teos_{prefix}_{name}", f"teos_{prefix}_{name}_n"}
            if callable(member):
                names |= set(inspect.signature(member).parameters)
                names |= set(re.findall(r"^ +(\w+): ", member.__doc__ or "", re.MULTILINE))  # its results
    return names


@pytest.fixture(scope="module")
def source_words():
    folders = ("coefficients", "examples", "generator", "templates")
    files = [path for folder in folders for path in (ROOT / folder).rglob("*")] + [ROOT / "pyproject.toml"]
    texts = [
        path.read_text(encoding="utf-8") for path in files if path.suffix in (".py", ".h", ".jinja", ".toml", ".yaml")
    ]
    return set(re.findall(r"\w+", "\n".join(texts)))


def unknown_bare_names(text, known):
    """Those in code spans such as `rho` and `rho(SA, CT, p)`. One like `_exact` or `rho_` must end or start a name."""
    spans = re.findall(r"`([^`]+)`", re.sub(r"```.*?```", "", text, flags=re.DOTALL))
    names = {match[1] for span in spans if (match := re.fullmatch(r"([A-Za-z_]\w*)([(\[].*)?", span, re.DOTALL))}
    return [
        name
        for name in sorted(names - known)
        if not (name.startswith("_") and any(whole.endswith(name) for whole in known))
        and not (name.endswith("_") and any(whole.startswith(name) for whole in known))
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_dotted_names_resolve(page):
    assert [name for name in DOTTED.findall(page.read_text(encoding="utf-8")) if not resolves(name)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_bare_names_are_known(page, library_names, source_words):
    others = {*FOREIGN.get(page.name, []), *(() if page.name in LIBRARY_PAGES else source_words)}
    assert unknown_bare_names(page.read_text(encoding="utf-8"), {*library_names, *others}) == []


def test_names_that_do_not_exist_are_found(library_names):
    text = "`gsw.rho`, `teoslib.gsw.density.rhoo`, `gsw75.yaml`, `sigma0`, `sigma9(SA, CT)`, `_exact` and `_exakt`"
    assert [name for name in DOTTED.findall(text) if not resolves(name)] == ["teoslib.gsw.density.rhoo"]
    assert unknown_bare_names(text, library_names) == ["_exakt", "sigma9"]
