"""Source files as plain pages with an anchor on each line. Sphinx's own listings would double the time of a build."""

from collections.abc import Iterable
from pathlib import Path

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from book_parts import ROOT, write

PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name} - railmath</title>
<link rel="stylesheet" href="{top}_static/pygments.css">
<link rel="stylesheet" href="{top}_static/listing.css">
<body>
<script>document.body.dataset.theme = localStorage.getItem("theme") || "auto";</script>
<nav><a href="{top}index.html">railmath</a> / <a href="{top}api/index.html">API reference</a></nav>
<article><h1>{name}</h1>{code}</article>
</body>
</html>
"""


def write_listings(site: Path, files: Iterable[str]) -> None:
    lexer, formatter = PythonLexer(stripnl=False), HtmlFormatter(linespans="line")
    for name in files:
        code = highlight((ROOT / name).read_text(encoding="utf-8"), lexer, formatter)
        write(site / f"{name}.html", PAGE.format(name=name, top="../" * name.count("/"), code=code))
