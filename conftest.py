"""What holds for every test, doctest and chapter. Workers, kernels and subprocesses inherit the environment."""

import gc
import os

import pytest

from tests.support.scheduling import make_scheduler, place_in_queue

os.environ["RAILMATH_STRICT_CHECKS"] = "1"

# Each worker has one core, on which the threads of a linear algebra library would only wait for each other.
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")

# Chapters and papers are derived again and again with one law altered, and SymPy keeps only 1000 results by default.
os.environ.setdefault("SYMPY_CACHE_SIZE", "100000")

# As in the command line: searching SymPy's many small objects for cycles at Python's usual rate takes a tenth of a run.
gc.set_threshold(100_000)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: place_in_queue(item.nodeid))


def pytest_collection_finish():
    gc.freeze()


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_make_scheduler(config, log):
    return make_scheduler(config, log) if config.getvalue("dist") == "loadscope" else None
