.PHONY: demo test lint build build-tools test-binaries test-tools

CARGO ?= cargo
PYTHON := .venv/bin/python
INSTALLED := .venv/installed.txt
PYTHON_SOURCES := benches

demo: build
	target/release/slotsat solve examples/campus.xml --time-limit 10 -o campus.solution.xml
	target/release/slotsat view examples/campus.xml campus.solution.xml -o campus.solution.html

build: build-tools
	$(CARGO) build --release --locked

test:
	@$(MAKE) --no-print-directory -j2 test-binaries test-tools
	$(CARGO) test --workspace --locked
	$(PYTHON) -m pytest -q -rs tests/tools

lint: build-tools $(INSTALLED)
	$(CARGO) fmt --check
	$(CARGO) clippy --workspace --all-targets -- -D warnings
	$(PYTHON) -m ruff check $(PYTHON_SOURCES) tests
	$(PYTHON) -m ruff format --check $(PYTHON_SOURCES) tests
	$(PYTHON) -m mypy $(PYTHON_SOURCES)

build-tools:
	@scripts/setup.sh build

test-binaries: build-tools
	MAKEFLAGS= $(CARGO) test --workspace --locked --no-run

test-tools: build-tools $(INSTALLED)
	@scripts/setup.sh test

$(INSTALLED): requirements-dev.txt | build-tools
	@scripts/setup.sh python
	python3 -m venv .venv
	$(PYTHON) -m pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	@cp requirements-dev.txt $@
