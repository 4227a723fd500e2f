PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile

.PHONY: run test test-all soak lint verify mutants bench compose-test

# Options for `judge serve` go in ARGS: make run ARGS="--port 9000"
run: .venv/judge-installed
	@exec $(BIN)/judge serve $(ARGS)

test: .venv/tools-installed
	$(PYTEST) -m "not slow and not soak" $(ARGS)

test-all: .venv/tools-installed
	$(PYTEST) -m "not soak" $(ARGS)

soak: .venv/tools-installed
	$(BIN)/pytest -m soak -s $(ARGS)

lint: .venv/tools-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

verify: .venv/judge-installed
	$(BIN)/judge verify $(ARGS)

# make mutants ARGS="pathxor --seed 7"
mutants: .venv/judge-installed
	$(BIN)/judge verify --mutants 60 $(ARGS)

# BASELINES is the folder of the published C++ programs, and DMOJ is the path of dmoj-cli. See
# docs/performance.md.
bench: .venv/tools-installed
	$(BIN)/python -m benchmarks $(if $(BASELINES),--baselines "$(BASELINES)") \
		$(if $(DMOJ),--dmoj "$(DMOJ)") $(ARGS)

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
