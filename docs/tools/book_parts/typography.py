"""A Sphinx extension that sets the plain text of the manual and the docstrings as a printer would."""

import re
from collections.abc import Iterator

from docutils import nodes
from sphinx.application import Sphinx

from book_parts.figures import is_prose

UNITS = "%|‰|s|ms|min|h|mm|cm|m|km|t|kg|lb|ft|mph|N|kN|kgf|kW|kWh|MB"
BOUND_SPACE = re.compile(rf"(?<=\d)\s(?=(?:{UNITS}|\d{{3}})(?![A-Za-z\d]))|(?<=±)\s")
SCRIPT = re.compile(r"(?<=[\w)])(\^)(?:\(([^()]+)\)|(\w))|(?<=\b[A-Za-z])(_)([a-z])\b")


def set_text(app: Sphinx, page: nodes.document, name: str) -> None:
    if not name.startswith(("docs/", "api/")):
        return
    for paragraph in list(page.findall(nodes.paragraph)):
        for text in list(filter(is_prose, paragraph.findall(nodes.Text))):
            text.parent.replace(text, list(_with_scripts(BOUND_SPACE.sub("\N{NO-BREAK SPACE}", text))))
    for block in page.findall(nodes.literal_block):
        if block.rawsource.endswith("\n\n"):  # the empty line that ends a doctest
            block.rawsource = block.rawsource.rstrip()
            block[:] = [nodes.Text(block.rawsource)]


def _with_scripts(text: str) -> Iterator[nodes.Node]:
    """The text with its exponents raised, as in V^α, and its indices lowered, as in v_r."""
    done = 0
    for found in SCRIPT.finditer(text):
        yield nodes.Text(text[done : found.start()])
        yield nodes.superscript("", found[2] or found[3]) if found[1] else nodes.subscript("", found[5])
        done = found.end()
    yield nodes.Text(text[done:])


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-resolved", set_text)
    return {"parallel_read_safe": True}
