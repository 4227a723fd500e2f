PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test test-all lint verify bench compose-test

# Options for `judge serve` go in ARGS: make run ARGS="--port 9000"
run: .venv/judge-installed
	@exec $(BIN)/judge serve $(ARGS)

test: .venv/tools-installed
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile -m "not slow" $(ARGS)

test-all: .venv/tools-installed
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: .venv/tools-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

verify: .venv/judge-installed
	$(BIN)/judge verify $(ARGS)

# BASELINES is the folder of the published C++ programs; see docs/performance.md.
bench: .venv/tools-installed
	$(BIN)/python -m benchmarks $(if $(BASELINES),--baselines "$(BASELINES)") $(ARGS)

compose-test:
	$(PYTHON) -m tests.compose.check

.venv/judge-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

.venv/tools-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[dev]"
	@touch $@ .venv/judge-installed

$(BIN)/pip:
	$(PYTHON) tools/make_environment.py .venv
