"""Build the chapters, the manual, the errata and the API reference into one site."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from book_parts import ROOT, chapters, write
from sphinx.cmd.build import build_main


def gather(source: Path) -> None:
    """Lay out the sources as the repository does, so that links between them hold in both places."""
    # These take seconds to import, which a build of single chapters need not wait for.
    from book_parts.reference import write_reference

    from railmath.audit.errata import errata_markdown
    from railmath.papers import PAPER_NAMES, audit_paper

    shutil.copytree(ROOT / "docs", source / "docs", ignore=shutil.ignore_patterns("book", "tools", "lectures"))
    write(source / "errata.md", errata_markdown([audit_paper(name) for name in PAPER_NAMES]))
    write_reference(source, (source / "public-modules.txt").read_text().split())


def build(site: Path, only: list[str] | None = None) -> int:
    with tempfile.TemporaryDirectory() as scratch:
        source, work = Path(scratch, "source"), Path(scratch, "work")
        shutil.copytree(ROOT / "docs/book", source)
        for path in chapters.notebooks(only):
            chapters.write_chapter(path, source)
        options = ["--quiet", "--fail-on-warning", "-d", str(work / "trees")]
        if only:
            write(source / "index.md", "# railmath\n\n```{toctree}\n:maxdepth: 1\n:glob:\n\nnotebooks/*\n```\n")
            options += ["-D", "suppress_warnings=myst.xref_missing,figure"]
        else:
            gather(source)
        status = build_main([*options, str(source), str(work / "html")])
        shutil.copytree(work / "html", site, dirs_exist_ok=True)
    if status == 0:
        print(f"The book is at {site / 'index.html'}")
    return status


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", nargs="+", metavar="NN", help="build just the pages of these chapters")
    given = parser.parse_args()
    sys.exit(build(given.folder, given.only))
