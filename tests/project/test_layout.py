"""The source keeps the shape that docs/architecture.md describes."""

import ast
import graphlib
import importlib.util
import re

import pytest

from teosgen.languages import LANGUAGES
from tools import ROOT, c_of

# A stage may import those before it. All may import the helpers, which import no stage.
STAGES = ["tables", "calculus", "physics", "libraries", "graph", "languages", "products", "pipeline", "commands", "cli"]
HELPERS = ["errors", "locations", "runtime"]
SOURCE = ROOT / "generator"


def module_name(path):
    return ".".join(["teosgen", *path.relative_to(SOURCE).with_suffix("").parts]).removesuffix(".__init__")


PATHS = {module_name(path): path for path in sorted(SOURCE.rglob("*.py"))}
TREES = {name: ast.parse(path.read_text(encoding="utf-8")) for name, path in PATHS.items()}


def imports_of(name):
    """(module, name) for all that a module takes from teosgen, inside functions and for type checking too."""
    package = name if PATHS[name].name == "__init__.py" else name.rpartition(".")[0]
    for node in ast.walk(TREES[name]):
        if isinstance(node, ast.Import):
            yield from ((alias.name, None) for alias in node.names if alias.name in PATHS)
        elif isinstance(node, ast.ImportFrom):
            source = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names if source in PATHS else ():
                yield (f"{source}.{alias.name}", None) if f"{source}.{alias.name}" in PATHS else (source, alias.name)


def part_of(name):
    return name.split(".")[1] if "." in name else None


@pytest.mark.parametrize("part", STAGES + HELPERS)
def test_imports_point_one_way(part):
    allowed = {part} if part in HELPERS else {*HELPERS, *STAGES[: STAGES.index(part) + 1]}
    modules = [name for name in PATHS if part_of(name) == part]
    assert modules
    assert [(name, used) for name in modules for used, _ in imports_of(name) if part_of(used) not in allowed] == []


def test_every_part_has_its_place():
    assert set(map(part_of, PATHS)) == {None, "__main__", *STAGES, *HELPERS}


def test_no_imports_form_a_circle():
    graphlib.TopologicalSorter({name: {used for used, _ in imports_of(name)} for name in PATHS}).prepare()


def test_what_another_file_uses_says_what_it_is_for():
    shared = {pair for name in PATHS for pair in imports_of(name)}
    bare = [name for name, tree in TREES.items() if not ast.get_docstring(tree)]
    for name, tree in TREES.items():
        definitions = [node for node in tree.body if isinstance(node, ast.ClassDef | ast.FunctionDef)]
        bare += [f"{name}.{d.name}" for d in definitions if (name, d.name) in shared and not ast.get_docstring(d)]
    assert bare == []


def test_templates_holds_only_templates():
    assert {path.suffix for path in (ROOT / "templates").rglob("*") if path.is_file()} == {".jinja"}
    assert {path.name for path in (ROOT / "templates").iterdir()} == {"common", *LANGUAGES}


def test_nothing_asks_which_language_it_has():
    question = re.compile(rf"""language\S* (==|!=|in) \(?["']({"|".join(LANGUAGES)})["']|isinstance\(language""")
    files = [*PATHS.values(), *(ROOT / "templates").rglob("*.jinja")]
    assert [path for path in files if question.search(path.read_text(encoding="utf-8"))] == []


def test_the_line_of_c_that_the_manual_follows_is_generated():
    (line,) = re.findall(r"```c\n(.*)\n", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"))
    assert line in c_of("gsw75")
