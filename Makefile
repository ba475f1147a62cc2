# make             generate the kernels, compile them, and run the tables' check values
# make test-quick  test each stage briefly
# make test        lint, check that generated/ is current, and run all tests but the slow ones
# make test-slow   run the slow ones
# make test-windows  cross-compile every kernel for Windows, and check it under wine
# make lint        check style, layout and types
# make docs        build the manual into build/site
# make reference   rewrite docs/reference from the generated modules
# make benchmark   time the kernels beside their peers
# make clean       remove what these made, but for generated/
# V=1 shows the commands.

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# Editable, so that regenerated code takes effect at once.
INSTALL := TEOSGEN_SKIP_COMPILE=1 $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable
PYTEST := $(BIN)/python -m pytest --quiet --numprocesses 2 --dist loadfile
# From each stage, tests that compile little or nothing. The last three run the products through the commands.
QUICK := tests/tables/test_samples.py tests/calculus tests/physics/test_derivatives.py \
    tests/libraries/test_eos80.py tests/runtime/test_errstate.py \
    tests/graph/test_graph.py tests/languages/test_python.py \
    tests/commands/test_cli.py::test_generate_gives_a_package_that_runs \
    tests/commands/test_cli.py::test_stale_check_values_fail_check_and_block_nothing_else

.PHONY: all compiled test-quick test test-slow test-windows lint docs reference benchmark clean
.NOTPARALLEL:
ifndef V
.SILENT:
endif

all: $(VENV)/.installed
	$(BIN)/teosgen generate
	$(BIN)/python -m teoslib._build
	$(BIN)/teosgen check --summary

compiled: $(VENV)/.installed-test
	$(BIN)/python -m teoslib._build

test-quick: compiled
	$(PYTEST) -m 'not slow' $(QUICK)

test: lint compiled
	$(BIN)/teosgen generate --check
	$(PYTEST) -m 'not slow'

test-slow: compiled
	$(PYTEST) -m 'slow and not wine'

test-windows: compiled
	CI=true $(BIN)/python -m pytest --quiet -m wine tests/systems

lint: $(VENV)/.installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: $(VENV)/.installed-docs
	$(BIN)/zensical build --clean --strict

reference: $(VENV)/.installed
	$(BIN)/python docs/make_reference.py

benchmark: compiled $(VENV)/.installed-benchmark
	$(BIN)/python -m benchmarks

clean:
	rm -rf .venv build dist *.egg-info generated/teoslib/*.so .cache .hypothesis .mypy_cache .pytest_cache .ruff_cache

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml setup.py | $(BIN)/pip generated/teoslib
	echo "installing teosgen into $(VENV)"
	$(INSTALL) .
	touch $@

# With one of the extras of pyproject.toml.
$(VENV)/.installed-%: pyproject.toml setup.py | $(BIN)/pip generated/teoslib
	echo "installing teosgen[$*] into $(VENV)"
	$(INSTALL) '.[$*]'
	touch $@ $(VENV)/.installed

generated/teoslib:
	mkdir -p $@
