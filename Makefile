# Any Python can run install.py, which looks for one that suits. PYTHON=path skips the search.
STARTER = $(or $(shell for each in python3 python python3.14 python3.13 python3.12 python3.11 py; do \
	$$each -c 'import sys; sys.exit(sys.version_info < (3, 6))' 2>/dev/null && echo $$each && break; done), \
	$(PYTHON), $(shell command -v uv >/dev/null && echo uv run --no-project --python 3.14), \
	$(error No Python was found. Install Python 3.14, or uv (https://docs.astral.sh/uv/)))
INSTALL = $(STARTER) install.py $(if $(PYTHON),--python "$(PYTHON)")
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
# Two processes fill two cores, and the linear algebra's own threads would only spin.
IN_PAIRS := OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1 $(BIN)/pytest --numprocesses 2
PYTEST := $(IN_PAIRS) --dist loadfile --no-loadscope-reorder
INSTALLED := .venv/installed

# Passed through the environment, so that spaces and quotes need no escaping.
export BUILD_INPUTS := $(value INPUTS)
export BUILD_VARS := $(value VARS)

.PHONY: build install install-spark test test-slow test-real test-spark test-install lint docs bench refit pins

build: $(INSTALLED)
	@$(BIN)/popwarehouse build $(if $(value INPUTS),"$$BUILD_INPUTS") $(if $(value VARS),--vars "$$BUILD_VARS")

install: $(INSTALLED)

$(INSTALLED): requirements.txt pyproject.toml
	$(INSTALL)
	touch $@

test: $(INSTALLED)
	$(PYTEST) -m 'not slow'

test-slow: $(INSTALLED)
	$(PYTEST) -m slow

test-real: $(INSTALLED)
	$(IN_PAIRS) tests/real

install-spark: $(INSTALLED)
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps -r requirements-spark.txt

test-spark: install-spark
	$(BIN)/pytest tests/spark

test-install: $(INSTALLED)
	$(BIN)/pytest tests/install

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	rm -rf target/lint && mkdir -p target/lint
	POPWAREHOUSE_INPUTS=tests/cases/quarterly_roll/inputs POPWAREHOUSE_DB=target/lint/lint.duckdb $(BIN)/sqlfluff lint analyses data_tests models
	$(BIN)/sqlfluff lint --templater jinja src/popwarehouse/publish

docs: $(INSTALLED)
	$(BIN)/python -m popwarehouse.inputs.reference

bench: $(INSTALLED)
	for file in benchmarks/bench_$(or $(ONLY),*).py; do PYTHONPATH=tests $(BIN)/python -m benchmarks.$$(basename $$file .py) || exit 1; done

refit: $(INSTALLED)
	PYTHONPATH=tests $(BIN)/python -m benchmarks.refit $(ONLY)

pins: $(INSTALLED)
	(head -n 1 requirements.txt; $(BIN)/uv pip compile --universal --python-version 3.11 --extra dev --no-annotate --no-header \
		pyproject.toml) > requirements.new
	mv requirements.new requirements.txt
