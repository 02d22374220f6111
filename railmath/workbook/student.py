"""The student edition of a chapter, made from the full one."""

import textwrap
from typing import Any

__all__ = ["is_student_edition", "student_edition"]

Notebook = dict[str, Any]

_TASK = "Work in the empty cell and set {wanted}. Then run the check below it.\n\n"
_RUN_FIRST = "\n\nThe exercises use the chapter's variables, so run it first: *Run → Run All Cells*."
_CHECK = '''# Run this cell to check your answer to exercise {number}.
from railmath.display import check_answers

check_answers(globals(), """
{key}
""")'''


def student_edition(notebook: Notebook) -> Notebook:
    """Each solution gives way to what is asked for, an empty cell, and a check that needs no solution."""
    cells: list[dict[str, Any]] = []
    for cell in notebook["cells"]:
        cells += _in_place_of(cell) if "solution" in cell["metadata"].get("tags", []) else [cell]
    return {**notebook, "cells": cells, "metadata": {**notebook["metadata"], "railmath": {"edition": "student"}}}


def is_student_edition(notebook: Notebook) -> bool:
    return bool(notebook["metadata"].get("railmath", {}).get("edition") == "student")


def _in_place_of(solution: dict[str, Any]) -> list[dict[str, Any]]:
    (exercise,) = (out["metadata"]["exercise"] for out in solution["outputs"] if "exercise" in out.get("metadata", {}))
    number, asks = exercise["number"], exercise["asks"]
    wanted = "this variable" if len(asks) == 1 else "these variables"
    task = _TASK.format(wanted=wanted) + "\n".join(f"- {ask}" for ask in asks)
    if number == 1:
        task += _RUN_FIRST
    check = _CHECK.format(number=number, key=textwrap.fill(exercise["key"], 100))
    return [
        {"cell_type": "markdown", "id": f"asked-{number}", "metadata": {}, "source": task},
        _code_cell(f"answer-{number}", "", {"tags": ["answer"]}),
        _code_cell(f"answer-check-{number}", check, {"tags": ["answer-check"], "jupyter": {"source_hidden": True}}),
    ]


def _code_cell(id: str, source: str, metadata: dict[str, Any]) -> dict[str, Any]:
    return {
        "cell_type": "code",
        "execution_count": None,
        "id": id,
        "metadata": metadata,
        "outputs": [],
        "source": source,
    }
