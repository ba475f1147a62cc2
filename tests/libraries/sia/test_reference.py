"""teoslib.sia against the values and the interface of the Fortran library."""

import csv
import inspect
import json
from collections import defaultdict

import pytest

from teoslib import sia
from tools import ROOT

DATA = ROOT / "tests" / "data" / "sia"
with (DATA / "functions.csv").open() as file:
    FUNCTIONS = list(csv.DictReader(file))


def reference_calls():
    calls = defaultdict(lambda: defaultdict(list))
    for path in sorted(DATA.glob("*.jsonl")):
        for line in map(json.loads, path.read_text().splitlines()):
            calls[line["function"]][tuple(line["args"])].append(line)
    return calls


CALLS = reference_calls()


def test_every_function_is_there_with_its_arguments_and_fields():
    assert len(FUNCTIONS) == 310
    for row in FUNCTIONS:
        function = getattr(sia, row["name"])
        assert row["name"] in sia.__all__
        assert list(inspect.signature(function).parameters) == [*row["arguments"].split(), "out", "kwargs"]
        if row["fields"]:
            record = getattr(sia, inspect.signature(function).return_annotation)
            assert set(row["fields"].split()) <= set(record._fields), row["name"]


@pytest.mark.parametrize("name", CALLS)
def test_reference_values(name, backend):
    misses = []
    for arguments, lines in CALLS[name].items():
        result = getattr(sia, name)(*arguments)
        for line in lines:
            got = getattr(result, line["field"]) if "field" in line else result
            if not abs(got - line["value"]) <= line["atol"] + line["rtol"] * abs(line["value"]):
                misses.append((arguments, line.get("field"), float(got), line["value"]))
    assert not misses
