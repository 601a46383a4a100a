# Every target sets up .venv first, so a fresh clone needs only Python 3.11+ and make.
PYTHON ?= $(shell for p in python3 python3.13 python3.12 python3.11 python; do \
	$$p -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && { echo $$p; break; }; done)
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: demo test lint check install bench faults docs constraints clean

demo: .venv/.installed
	$(BIN)/closeout drill examples/rates-default/scenario.yaml --export out/demo.jsonl
	$(BIN)/closeout audit out/demo.jsonl --quiet

test: .venv/.installed-dev
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile $(ARGS)

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check: lint test

install: .venv/.installed

bench: .venv/.installed-dev
	$(BIN)/python -m benchmarks $(ARGS)

faults: .venv/.installed-dev
	$(BIN)/python -m tests.faults.run $(or $(ARGS),--faults 200 --seed 1)

docs: .venv/.installed
	$(BIN)/python -m desk.reference > docs/actions.md

# Pins whatever .venv holds. Upgrade there, run `make check`, then run this.
constraints:
	$(BIN)/python -m pip freeze --exclude-editable > constraints.txt

clean:
	rm -rf .venv out

$(BIN)/python:
	@test -n "$(PYTHON)" || { echo "Closeout needs Python 3.11 or later. Name one with: make PYTHON=/path/to/python"; exit 2; }
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) --editable .
	@touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) --editable '.[dev]'
	@touch $@ .venv/.installed
