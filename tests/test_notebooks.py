"""What nbval cannot see: that each chapter is stored executed, derives in its cells and can be taught from."""

import ast
import itertools
import re
from difflib import get_close_matches
from pathlib import Path

import nbformat
import pytest

from railmath.display.exercises import unseal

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
    assert re.match(r"# \D", cells[0].source), "the book adds the chapter's number"
    assert "Learning objectives" in cells[0].source


def test_has_three_exercises_with_solutions_that_assert(cells):
    exercises = [c for c in cells if c.cell_type == "markdown" and re.search(r"\*\*Exercise \d", c.source)]
    solutions = code(cells, "solution")
    assert len(exercises) == len(solutions) >= 3
    assert all(re.search(r"assert |same\(", cell.source) and "hide-cell" in cell.metadata.tags for cell in solutions)


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_every_figure_has_its_number_a_caption_and_an_alternative_text(path):
    cells = nbformat.read(path, as_version=4).cells
    pictures = [o for cell in code(cells) for o in cell.outputs if "image/png" in o.get("data", {})]
    figures = [picture.metadata.figure for picture in pictures]
    numbers = [f"{int(path.name[:2])}.{count}" for count in range(1, len(figures) + 1)]
    assert figures and [figure.number for figure in figures] == numbers
    prose = " ".join(" ".join(cell.source for cell in cells if cell.cell_type == "markdown").split())
    assert set(re.findall(rf"[Ff]igure ({int(path.name[:2])}\.\d+)", prose)) <= set(numbers)
    sentences = re.split(r"(?<=[.?:]) ", prose)
    for figure in figures:
        assert len(figure.caption.split()) >= 5 and len(figure.alt.split()) >= 15 and "$" not in figure.alt
        assert not get_close_matches(figure.caption, [figure.alt, *sentences], cutoff=0.8), figure.number


def test_a_picture_comes_before_the_first_derived_formula(cells):
    shown = [output.get("data", {}) for cell in code(cells) for output in cell.outputs]
    before = itertools.takewhile(lambda data: "image/png" not in data, shown)
    assert not [data for data in before if "text/latex" in data or data.get("text/markdown", "").startswith("$$")]


def test_each_slider_follows_its_figure_and_is_labelled_in_words(cells):
    executed = code(cells)
    for cell in code(cells, "slider"):
        assert has_picture(executed[executed.index(cell) - 1])
        ranges = ast.parse(cell.source).body[-1].value.keywords
        assert 1 <= len(ranges) <= 2
        for given in ranges:
            label = ast.unparse(given.value.elts[4])
            assert len(label.split()) >= 2 and given.arg != label.strip("'")


def test_keeps_drawing_code_out_of_the_cells(cells):
    assert not [cell.source for cell in code(cells) if re.search(r"matplotlib|\bplt\.|\.subplots\(", cell.source)]


def test_derives_in_plain_sympy_and_folds_its_checks(cells):
    shown = [cell for cell in code(cells) if not {"check", "solution"} & set(cell.metadata.get("tags", []))]
    assert sum(len(re.findall(r"\bsp\.|\.subs\(|\.diff\(", cell.source)) for cell in shown) >= 5
    assert any("typeset_formulas(" in cell.source for cell in shown)
    assert code(cells, "law") and code(cells, "check")
    assert all(cell.metadata.jupyter.source_hidden for cell in code(cells, "check"))


def test_no_assertion_can_stop_a_reader_who_edits_a_law(cells):
    def unguarded(node):
        if isinstance(node, ast.With) and ast.unparse(node.items[0]).startswith("check("):
            return []
        if isinstance(node, ast.Assert) or (isinstance(node, ast.Call) and ast.unparse(node.func) == "same"):
            return [ast.unparse(node)]
        return [found for child in ast.iter_child_nodes(node) for found in unguarded(child)]

    assert not [found for cell in code(cells) for found in unguarded(ast.parse(cell.source))]


def test_two_solutions_do_algebra_and_no_first_line_gives_one_away(cells):
    solutions = [cell.source for cell in code(cells, "solution")]
    assert sum(bool(re.search(r"\bsp\.|\.subs\(|\.diff\(", source)) for source in solutions) >= 2
    assert [source.splitlines()[0] for source in solutions] == [
        f"# Solution to exercise {number}" for number in range(1, len(solutions) + 1)
    ]


def test_a_solution_shows_nothing_but_one_folded_box(cells):
    for number, cell in enumerate(code(cells, "solution"), start=1):
        (output,) = cell.outputs
        assert output.data["text/markdown"].startswith('<details class="solution">')
        assert output.metadata.exercise.number == number


def test_each_exercise_asks_for_new_names_and_its_stored_key_has_the_hints_of_its_solution(cells):
    others = [ast.parse(cell.source) for cell in code(cells) if "solution" not in cell.metadata.get("tags", [])]
    taken = {node.id for tree in others for node in ast.walk(tree) if isinstance(node, ast.Name)}
    for cell in code(cells, "solution"):
        keys = unseal(cell.outputs[0].metadata.exercise.key)
        assert keys and all(name.isidentifier() for name in keys) and not taken & set(keys)
        taken |= set(keys)
        written = [node.value for node in ast.walk(ast.parse(cell.source)) if getattr(node, "arg", "") == "hint"]
        hints = {key["hint"] for key in keys.values()}
        assert {hint.value for hint in written if isinstance(hint, ast.Constant)} <= hints
        assert all(len(hint.split()) >= 4 for hint in hints)


def test_links_to_its_source(cells):
    links = re.findall(r"\]\(\.\./(derivations/[^)]*\.py)\)", cells[0].source)
    assert links and all((CHAPTERS[0].parents[1] / link).is_file() for link in links)
