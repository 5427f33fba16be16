PYTHON ?= python3
BIN := .venv/bin

.PHONY: install demo test lint docs

install: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable ".[dev,postgres]"
	touch $@

demo: install
	$(BIN)/fyke demo

test: install
	$(BIN)/pytest --numprocesses 2 --dist loadgroup

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 2 --disable-progress-bar models analyses tests/dbt

# Rewrites the generated pages of docs/, and pins any new public names.
docs: install
	FYKE_UPDATE_DOCS=1 $(BIN)/pytest tests/test_dictionary.py tests/test_contract.py tests/published
