"""What nbval cannot see: that each chapter is stored executed, asserts its results and can be taught from."""

import ast
import re
from pathlib import Path

import nbformat
import pytest

CHAPTERS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


@pytest.fixture(params=CHAPTERS, ids=lambda path: path.stem)
def cells(request):
    return nbformat.read(request.param, as_version=4).cells


def code(cells, tag=None):
    return [c for c in cells if c.cell_type == "code" and (tag is None or tag in c.metadata.get("tags", []))]


def has_picture(cell):
    return any("image/png" in output.get("data", {}) for output in cell.get("outputs", []))


def test_was_executed_from_top_to_bottom(cells):
    assert [cell.execution_count for cell in code(cells)] == list(range(1, len(code(cells)) + 1))
    assert not [
        o for cell in code(cells) for o in cell.outputs if o.output_type == "error" or o.get("name") == "stderr"
    ]


def test_opens_with_a_title_and_objectives(cells):
    assert cells[0].source.startswith("# ")
    assert "Learning objectives" in cells[0].source


def test_has_three_exercises_with_solutions_that_assert(cells):
    exercises = [c for c in cells if c.cell_type == "markdown" and re.search(r"\*\*Exercise \d", c.source)]
    solutions = code(cells, "solution")
    assert len(exercises) == len(solutions) >= 3
    assert all("assert " in cell.source and "hide-cell" in cell.metadata.tags for cell in solutions)


def test_shows_a_figure_and_one_beside_each_slider(cells):
    executed = code(cells)
    assert any(has_picture(cell) for cell in executed)
    for cell in code(cells, "slider"):
        assert has_picture(executed[executed.index(cell) - 1])


def test_defines_no_logic_of_its_own(cells):
    trees = [ast.parse(cell.source) for cell in code(cells)]
    assert not [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.FunctionDef | ast.ClassDef)]
