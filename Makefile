PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/uv pip install --quiet --python $(BIN)/python --constraint constraints.txt --editable

# uv installs no bytecode. Where Python may write none either, every kernel and subprocess compiles SymPy anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: verify test lint book pdf slides benchmarks formulas notebooks constraints

verify: $(VENV)/.core
	@$(BIN)/railmath verify

test: $(VENV)/.all
	$(BIN)/pytest --nbval --nbval-current-env --numprocesses auto --maxprocesses 4 --dist loadscope

lint: $(VENV)/.all
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

book: $(VENV)/.all
	rm -rf build/book
	$(BIN)/python docs/tools/build_book.py build/book

pdf: $(VENV)/.all
	$(BIN)/python docs/tools/build_pdf.py build/railmath.pdf

slides: $(VENV)/.all
	$(BIN)/python docs/tools/build_slides.py build/slides

benchmarks: $(VENV)/.all
	$(INSTALL) '.[bench]'
	$(BIN)/python -m benchmarks

formulas: $(VENV)/.core
	$(BIN)/python -m derivations.generate railmath/formulas

notebooks: $(VENV)/.all
	$(BIN)/python docs/tools/refresh_notebooks.py notebooks/*.ipynb

constraints: $(BIN)/uv
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate \
		pyproject.toml --output-file constraints.txt

$(BIN)/uv:
	$(PYTHON) -c 'import sys; sys.exit("railmath needs Python 3.11 or later" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet uv

$(VENV)/.core: pyproject.toml constraints.txt | $(BIN)/uv
	$(INSTALL) .
	@touch $@

$(VENV)/.all: pyproject.toml constraints.txt | $(BIN)/uv
	$(INSTALL) '.[fast,jupyter,book,test,lint]'
	@touch $@ $(VENV)/.core
