"""Each page of the manual opens with its task and something to run, and shows what that really prints."""

import re
import shlex
from itertools import pairwise
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *(page for page in sorted(ROOT.glob("docs/*.md")) if page.stem != "bibliography")]
FOR_A_CLONE = ("benchmarks", "contributing")  # they open with a target of the Makefile
BLOCK = re.compile(r"^```(?P<kind>\w+)\n(?P<code>.*?)^```$|(?P<prose>(?:^[^\n]+\n)+)", re.S | re.M)
FILE_TO_SAVE = re.compile(r"[Ss]ave\b.* as\s`([\w.-]+)`:$", re.S)

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


def blocks(page):
    """The page as pairs of kind and text. The kind is a fence's language, "heading" or "prose"."""
    found = BLOCK.finditer(page.read_text(encoding="utf-8"))
    return [(m["kind"] or ("heading" if m[0][0] == "#" else "prose"), (m["code"] or m[0]).strip("\n")) for m in found]


def opening(page):
    """What stands between the title and the first subheading."""
    rest = [*blocks(page)[1:], ("heading", "")]
    return rest[: [kind for kind, _ in rest].index("heading")]


def commands(text, program="railmath"):
    lines = [shlex.split(line, comments=True) for line in text.replace("\\\n", "").splitlines()]
    return [words[1:] for words in lines if words[:1] == [program]]


def trials(page):
    """The commands to run, with what each is said to print: those of the opening, and any with an output."""
    found, first_heading = blocks(page), 1 + len(opening(page))
    for index, ((kind, text), (next_kind, next_text)) in enumerate(zip(found, [*found[1:], ("", "")], strict=True)):
        if kind == "console" and (index < first_heading or next_kind == "output"):
            *earlier, last = commands(text) or [None]
            yield from ((words, None) for words in earlier)
            if last:
                yield last, next_text if next_kind == "output" else None


def is_excerpt(shown, printed):
    """Whether the lines were printed, in this order, with gaps only at the ends and where a line is `...`."""
    lines = [r"(?:.*\n)*" if line == "..." else re.escape(line.rstrip()) + r" *\n" for line in shown.splitlines()]
    return re.search("^" + "".join(lines), printed, re.M) is not None


def test_an_excerpt_may_leave_lines_out_but_not_change_them():
    assert is_excerpt("b 2\n...\nd 4", "a 1\nb 2  \nc 3\nd 4\ne 5\n")
    assert not any(is_excerpt(shown, "a 1\nb 25\nc 3\n") for shown in ("b 2", "a 1\nc 3", "c 3\n...\na 1"))


@every_page
def test_a_page_opens_with_its_task_and_then_with_something_that_the_tests_run(page, pytestconfig):
    (first_kind, task), *rest = opening(page)
    assert first_kind == "prose" and len(task.split()) >= 12 and task[0] not in "|!-<"
    console = "\n".join(text for kind, text in rest if kind == "console")
    if page.stem in FOR_A_CLONE:
        targets = re.findall(r"^(\w+):", (ROOT / "Makefile").read_text(), re.M)
        assert commands(console, "make") and all(words[0] in targets for words in commands(console, "make"))
    elif commands(console):
        assert commands(console)[0] in [words for words, _ in trials(page)]
    else:
        assert any(kind == "python" and text.startswith(">>> ") for kind, text in rest)
        assert "--doctest-glob=*.md" in pytestconfig.getini("addopts") and "docs" in pytestconfig.getini("testpaths")


@pytest.mark.parametrize("page", [page for page in PAGES if any(trials(page))], ids=lambda page: page.stem)
def test_the_commands_of_a_page_run_in_an_empty_folder_and_print_what_it_shows(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "120")  # as wide as the manual shows it
    found = blocks(page)
    for (kind, lead_in), (_, content) in pairwise(found):
        if kind == "prose" and (name := FILE_TO_SAVE.search(lead_in)):
            Path(name[1]).write_text(content + "\n", encoding="utf-8")
    for words, shown in trials(page):
        outcome = cli(*words, *["--no-start"] * (words[0] == "lab"))
        # The examples of `check` are tables with errors in them, and finding one is status 1.
        assert outcome.status == (1 if words[0] == "check" else 0), (words, outcome.err)
        assert shown is None or is_excerpt(shown, outcome.out), (words, outcome.out)


@every_page
def test_a_figure_has_a_file_an_alternative_text_a_number_and_a_caption(page):
    texts = [text for _, text in blocks(page)]
    for text, below in zip(texts, [*texts[1:], ""], strict=True):
        assert "<img" not in text
        if picture := re.search(r"!\[(.*)\]\((.*)\)", text, re.S):
            assert (page.parent / picture[2]).is_file() and 15 <= len(picture[1].split()) <= 70
            assert re.match(r"\*\*Figure (M\.)?\d+\.\*\* \S", below)


def test_the_figures_are_numbered_through_in_the_order_of_the_book():
    pages = re.findall(r"^docs/\S+$", (ROOT / "docs/book/index.md").read_text(encoding="utf-8"), re.M)
    manual = "".join((ROOT / f"{page}.md").read_text(encoding="utf-8") for page in pages)
    numbers = [int(number) for number in re.findall(r"^\*\*Figure M\.(\d+)\.", manual, re.M)]
    assert numbers and numbers == list(range(1, len(numbers) + 1))
