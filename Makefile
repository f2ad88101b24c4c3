PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench odds errata clean

demo: .venv/installed
	$(BIN)/replica diff examples/example-surveying.txt
	@mkdir -p out
	@$(BIN)/replica diff examples/example-surveying.txt -o out/page-report.html
	@$(BIN)/replica ledger legendre-1805 -o out/legendre-ledger.html
	@$(BIN)/replica diff legendre-1805 -o out/legendre-report.html
	@$(BIN)/replica handout legendre-1805 --kind worksheet --section III --key -o out/worksheet.pdf
	@echo "To paste a page of your own: $(BIN)/replica serve"

test: .venv/test-installed
	@$(BIN)/python -m tests.browser
	$(BIN)/python -m pytest -n auto

lint: .venv/test-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The peers pin old libraries, so they have an environment of their own.
bench: .venv/test-installed .venv-bench/installed
	$(BIN)/python -m tests.bench.faults
	$(BIN)/python -m tests.bench.crowded
	$(BIN)/python -m tests.bench.unseen
	$(BIN)/python -m tests.bench.orbits
	$(BIN)/python -m tests.bench.orbits --error 60
	$(BIN)/python -m tests.bench.page_speed
	$(if $(CASES),for name in sheets pages; do $(BIN)/python -m tests.bench.$$name $(CASES); done)
	$(BIN)/python -m tests.bench.speed --peers .venv-bench/bin/python

odds: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[fit]"
	$(BIN)/python -m tests.corpus.gather $(CLONES)
	$(BIN)/python -m tests.corpus.fit

errata: .venv/installed
	$(BIN)/python -m tests.errata > docs/errata.md

clean:
	rm -rf .venv .venv-bench out

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@$(BIN)/python -m compileall -q replica
	@touch $@

.venv/test-installed: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[test]"
	@touch $@

.venv-bench/installed: tests/bench/peers.txt
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python -m pip install --quiet --disable-pip-version-check -r $<
	@touch $@
