# `make demo` and `make test` set up all they need in .venv and build/.
PYTHON ?= python3
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
# CI sets CI=true, which turns compiler warnings into errors.
WERROR := $(if $(CI),ON,OFF)

BIN := $(CURDIR)/.venv/bin
export PATH := $(BIN):$(PATH)
export CMAKE_BUILD_PARALLEL_LEVEL := $(JOBS)

CPP_FILES := $(shell find cpp tests/package -name '*.[ch]pp' -o -name '*.[ch]')
# The build compiles whole folders as one unit, and clang-tidy reads the same units.
TIDY_FILES := $$(sed -n 's/^ *"file": "\(.*\)".*/\1/p' build/python/compile_commands.json)

.PHONY: demo test install install-dev lint test-python test-cpp test-package test-manual \
  test-lowest test-git-install docs format

demo: install
	$(BIN)/errorfloor search tanner155 --seed 1

# Each of these leaves a core idle for a good part of its time, so two run at once.
test: .venv/build-tools
	$(MAKE) --no-print-directory --jobs 2 test-python test-cpp test-package lint docs

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/build-tools: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet "scikit-build-core>=0.11" "pybind11>=3.0" highsbox==1.15.1 cmake ninja \
	  build
	touch $@

.venv/dev-tools: requirements-dev.txt | $(BIN)/pip
	$(BIN)/pip install --quiet -r $<
	touch $@

install: .venv/build-tools
	$(BIN)/pip install --quiet --no-build-isolation --editable . \
	  --config-settings=build-dir=build/python \
	  --config-settings=cmake.define.CMAKE_EXPORT_COMPILE_COMMANDS=ON \
	  --config-settings=cmake.define.ERRORFLOOR_WERROR=$(WERROR)

# Two pips must not change one environment at once.
install-dev: install
	$(MAKE) --no-print-directory .venv/dev-tools

lint: install-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/clang-format --dry-run --Werror $(CPP_FILES)
	echo $(TIDY_FILES) | xargs -n 1 -P $(JOBS) $(BIN)/clang-tidy --quiet -p build/python

# Many tests start a Python of their own, which without cached bytecode compiles the package again.
test-python: install-dev
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --quiet --numprocesses $(JOBS) --dist loadgroup

test-cpp: .venv/build-tools
	$(BIN)/cmake -S . -B build/sanitized -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None \
	  -DERRORFLOOR_TESTS=ON -DERRORFLOOR_SANITIZE=ON -DERRORFLOOR_WERROR=$(WERROR)
	$(BIN)/cmake --build build/sanitized
	build/sanitized/cpp/tests/errorfloor_tests

test-package: install-dev
	tests/package/embedding.sh
	tests/package/installs.sh wheel

# `make test` leaves out the examples that the manual marks as slow, and this runs them too.
test-manual: install-dev
	ERRORFLOOR_SLOW_EXAMPLES=1 $(BIN)/pytest --quiet tests/package/test_manual.py

# Takes several minutes, so it is not part of `make test`.
test-lowest: install
	tests/package/lowest_versions.sh

# Needs a commit, and takes another full build, so it is not part of `make test`.
test-git-install: .venv/build-tools
	tests/package/installs.sh git

# Builds the manual as a site in build/site. Any warning, such as a broken link, is an error.
docs: install-dev
	$(BIN)/mkdocs build --strict
	$(BIN)/pytest --quiet tests/package/built_site.py

format: .venv/dev-tools
	$(BIN)/ruff check --fix .
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(CPP_FILES)
