"""Build the chapters, the lectures, the manual, the errata and the API reference into one site."""

import argparse
import gc
import json
import shutil
import sys
import tempfile
from pathlib import Path

import build_slides
from book_parts import ROOT, chapters, write
from book_parts.downloads import write_downloads
from book_parts.front import write_front_page
from book_parts.reference import write_reference
from frames import sliders_of
from sphinx.cmd.build import build_main

from railmath.audit.errata import errata_markdown
from railmath.papers import PAPER_NAMES, audit_paper

CHAPTERS_ALONE = "# railmath\n\n```{toctree}\n:maxdepth: 1\n:glob:\n\nnotebooks/*\n```\n"
ERRATA_OPENING = """Can you trust a number that [one of the papers](docs/bibliography.md) prints? This page lists those
that do not follow from the author's own inputs, each with its likely cause and its effect. `railmath verify --findings`
computes the list again, and [the manual](docs/audit.md) explains the method.
"""


def gather(source: Path, site: Path, *, prove: bool) -> None:
    """Lay out all but the chapters as the repository does, so that links between them hold in both places."""
    shutil.copytree(ROOT / "docs", source / "docs", ignore=shutil.ignore_patterns("book", "tools", "lectures"))
    heading, errata = errata_markdown([audit_paper(name, prove=prove) for name in PAPER_NAMES]).split("\n", 1)
    write(source / "errata.md", f"{heading}\n\n{ERRATA_OPENING}\n{errata}")
    write_front_page(source)
    write_reference(source, site)


def build(
    site: Path, only: list[str] | None = None, *, few_frames: bool = False, for_print: bool = False, prove: bool = True
) -> int:
    """Write the site, and give Sphinx's exit status: a warning is an error."""
    with tempfile.TemporaryDirectory() as scratch:
        source, html = Path(scratch, "source"), Path(scratch, "html")
        shutil.copytree(ROOT / "docs/book", source)
        shutil.copytree(ROOT / "docs/tools/static", source / "static", dirs_exist_ok=True)
        sliders = {}
        for path in chapters.notebooks(only):
            chapters.write_chapter(path, source)
            if few_frames or not (only or for_print):
                sliders |= sliders_of(path, site / "slides/frames", "../slides/frames", few=few_frames)
        write(source / "sliders.json", json.dumps(sliders))
        options = ["--quiet", "--fail-on-warning", "-d", str(Path(scratch, "trees"))]
        if only:
            write(source / "index.md", CHAPTERS_ALONE)
            options += ["-D", "suppress_warnings=myst.xref_missing,figure"]
        else:
            gather(source, site, prove=prove)
        status = build_main([*options, str(source), str(html)])
        shutil.copytree(html, site, dirs_exist_ok=True)
    if not (only or for_print):
        build_slides.build(site / "slides", few_frames=few_frames)
        write_downloads(site / "downloads")
    return status


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument(
        "--only", nargs="+", metavar="NN", help="build just the pages of these chapters, without sliders"
    )
    parser.add_argument("--few-frames", action="store_true", help="give each slider two settings, also with --only")
    parser.add_argument("--no-proofs", action="store_true", help="let the errata count no proofs, which is quicker")
    given = parser.parse_args()
    gc.set_threshold(200_000)  # the pages are large trees, which the collector would search again and again
    if status := build(given.folder, given.only, few_frames=given.few_frames, prove=not given.no_proofs):
        sys.exit(status)
    print(f"The book is at {given.folder / 'index.html'}")
