PYTHON ?= python3
VENV ?= .venv
PORT ?= 8000
BIN := $(VENV)/bin
VIEW := build/lint

.PHONY: demo test test-solr lint docs screenshots

demo: $(VENV)/.installed
	$(BIN)/qilue demo --port $(PORT)

test: $(VENV)/.installed-dev
	$(BIN)/pytest

test-solr: $(VENV)/.installed-dev
	$(BIN)/pytest --solr -m solr

docs: $(VENV)/.installed-dev
	$(BIN)/python -m tests.manual.option_tables

screenshots: $(VENV)/.installed-dev
	$(BIN)/python -m tests.manual.screenshots

# mypy and import-linter do not follow package-dir, so they read the installed shape through links.
lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	mkdir -p $(VIEW)/qilue
	find $(VIEW) -type l -delete
	ln -s $(foreach each,$(wildcard qilue/*) indexer search web sample_data,"$(CURDIR)/$(each)") $(VIEW)/qilue
	ln -s "$(CURDIR)/benchmarks" "$(CURDIR)/tests" $(VIEW)
	cd $(VIEW) && "$(abspath $(BIN))/mypy" --config-file ../../pyproject.toml -p qilue -p benchmarks
	cd $(VIEW) && "$(abspath $(BIN))/lint-imports" --no-cache ../../pyproject.toml

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Qilue needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
