.PHONY: demo test lint build wheel build-tools test-binaries test-tools test-ranks

CARGO ?= cargo
PYTHON := .venv/bin/python
INSTALLED := .venv/installed.txt
PYTHON_SOURCES := benches examples python
export PYTHONPATH := $(CURDIR)/python

demo: build
	target/release/slotsat solve examples/campus.xml --time-limit 10 -o campus.solution.xml
	target/release/slotsat view examples/campus.xml campus.solution.xml -o campus.solution.html

build: build-tools
	$(CARGO) build --release --locked

wheel: build-tools $(INSTALLED)
	$(PYTHON) -m maturin build --release --out dist

test:
	@$(MAKE) --no-print-directory -j2 test-binaries test-tools
	$(CARGO) test --workspace --locked
	$(PYTHON) -m pytest -q -rs tests/tools tests/python
	$(PYTHON) -m mypy.stubtest --mypy-config-file pyproject.toml slotsat._native
	@$(MAKE) --no-print-directory test-ranks

# The feature `mpi` needs Open MPI to build at all.
test-ranks:
	@if command -v mpicc >/dev/null; then $(CARGO) test --workspace --locked --features slotsat/mpi --test ranks; \
	else echo "skipped: the tests of --mpi need Open MPI"; fi

lint: build-tools $(INSTALLED)
	$(CARGO) fmt --check
	$(CARGO) clippy --workspace --all-targets -- -D warnings
	$(PYTHON) -m ruff check $(PYTHON_SOURCES) tests
	$(PYTHON) -m ruff format --check $(PYTHON_SOURCES) tests
	$(PYTHON) -m mypy $(PYTHON_SOURCES)

build-tools:
	@scripts/setup.sh build

# One build gives the tests and the Python module, so that they share every dependency.
test-binaries: build-tools
	MAKEFLAGS= $(CARGO) build --workspace --locked --lib --bins --tests --examples
	install $${CARGO_TARGET_DIR:-target}/debug/libslotsat_native.so python/slotsat/_native.abi3.so

test-tools: build-tools $(INSTALLED)
	@scripts/setup.sh test

$(INSTALLED): requirements-dev.txt | build-tools
	@scripts/setup.sh python
	python3 -m venv .venv
	$(PYTHON) -m pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	@cp requirements-dev.txt $@
