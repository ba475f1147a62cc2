# make            generate the kernels, compile them, and check them against the published values
# make test       lint, check types, check that generated/ is current, and run the tests
# make benchmark  time the kernels beside their peers
# make reference  rewrite docs/reference from the generated modules
# make clean      remove what these made, but for generated/

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Editable, so that regenerated code takes effect at once.
INSTALL := TEOSGEN_SKIP_COMPILE=1 $(BIN)/python -m pip install --quiet --editable

.PHONY: all test lint benchmark reference clean
.NOTPARALLEL:

all: $(VENV)/.installed
	$(BIN)/teosgen generate
	$(BIN)/python -m teoslib._build
	$(BIN)/teosgen check

test: lint
	$(BIN)/teosgen generate --check
	$(BIN)/python -m teoslib._build
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

lint: $(VENV)/.installed-test
	$(BIN)/ruff check .
	$(BIN)/mypy

benchmark: $(VENV)/.installed-test
	$(BIN)/python -m teoslib._build
	$(BIN)/python -m benchmarks

reference: $(VENV)/.installed
	$(BIN)/python docs/make_reference.py

clean:
	rm -rf .venv build dist *.egg-info generated/teoslib/*.so .hypothesis .mypy_cache .pytest_cache .ruff_cache

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml setup.py | $(BIN)/pip generated/teoslib
	$(INSTALL) .
	touch $@

$(VENV)/.installed-test: pyproject.toml setup.py | $(BIN)/pip generated/teoslib
	$(INSTALL) '.[test]'
	touch $@ $(VENV)/.installed

generated/teoslib:
	mkdir -p $@
