import json
import re
from pathlib import Path

import nbformat
import pytest

from railmath.display import check_answers
from railmath.errors import InputError
from railmath.workbook.files import copy_workbook

CHAPTERS = sorted((Path(__file__).parents[2] / "notebooks").glob("*.ipynb"))


@pytest.fixture(scope="module")
def handed_out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    copy_workbook(folder, student=True)
    return folder


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


@pytest.mark.parametrize("path", CHAPTERS, ids=lambda path: path.stem)
def test_each_solution_gives_way_to_an_empty_cell_and_a_check_that_runs(handed_out, path, capsys):
    full, student = (nbformat.read(each, as_version=4) for each in (path, handed_out / path.name))
    nbformat.validate(student)
    solutions, text = tagged(full, "solution"), json.dumps(student)
    assert len(student.cells) == len(full.cells) + 2 * len(solutions)
    assert [cell.source for cell in tagged(student, "answer")] == [""] * len(solutions)
    assert not [trace for trace in ("with solution(", "hint=", "result of exercise") if trace in text]
    for cell in tagged(student, "answer-check"):
        exec(cell.source, {})
        said = capsys.readouterr().out.splitlines()
        assert said and all(line.startswith("○ No answer yet") for line in said)


def test_every_link_leads_to_a_file_in_the_folder(handed_out):
    cells = [cell for path in handed_out.glob("*.ipynb") for cell in nbformat.read(path, as_version=4).cells]
    prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    links = re.findall(r"\]\((?!https?:)([^)#\s]+\.\w+)[^)]*\)", prose)
    assert links and not [link for link in links if not (handed_out / link).is_file()]


def test_a_second_hand_out_keeps_a_students_work(cli, tmp_path):
    cli("lab", tmp_path, "--student", "--no-start")
    chapter = tmp_path / CHAPTERS[0].name
    chapter.write_bytes(worked := chapter.read_bytes().replace(b'"source": ""', b'"source": "mine = 1"'))
    assert cli("lab", tmp_path, "--student", "--json").json["kept"] == [chapter.name]
    assert chapter.read_bytes() == worked


@pytest.mark.parametrize(
    ("first", "then", "told"), [([], ["--student"], "has its solutions"), (["--student"], [], "add --student")]
)
def test_the_editions_do_not_share_a_folder(cli, tmp_path, first, then, told):
    cli("lab", tmp_path, "--no-start", *first)
    (tmp_path / CHAPTERS[0].name).unlink()
    outcome = cli("lab", tmp_path, "--no-start", *then)
    assert outcome.status == 2 and told in outcome.err
    assert not (tmp_path / CHAPTERS[0].name).exists()


def test_a_damaged_check_says_so():
    with pytest.raises(InputError, match="damaged"):
        check_answers({}, "eNp9UFtu")
