"""A Sphinx extension: a picture with its caption becomes a figure, and "figure 7.2" a link to it.

The source form reads well on a code host too: the picture in a paragraph of its own, then a paragraph that begins with
``**Figure 7.2.**``. A figure that ``sliders.json`` lists shows its slider on the screen, and its picture in print.
"""

import json
import re
from collections.abc import Iterator

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

NUMBER = r"(?:\d+|[A-Z])\.\d+"
CAPTION = re.compile(rf"Figure ({NUMBER})\.")
MENTION = re.compile(rf"\b[Ff]igures?\s+{NUMBER}(?:(?:,|,?\s+and|\s+to|\s+or)\s+{NUMBER})*")


def anchor(number: str) -> str:
    return "figure-" + number.replace(".", "-").lower()


def make_figures(app: Sphinx, page: nodes.document) -> None:
    sliders = json.loads((app.srcdir / "sliders.json").read_bytes())
    for image in list(page.findall(nodes.image)):
        holder = image.parent
        caption = holder.next_node(descend=False, siblings=True)
        start = CAPTION.match(caption.astext()) if isinstance(caption, nodes.paragraph) else None
        if start is None or not isinstance(holder, nodes.paragraph):
            continue
        caption.parent.remove(caption)
        figure = nodes.figure("", image, nodes.caption("", "", *caption.children), ids=[anchor(start[1])])
        if start[1] in sliders:
            image["classes"].append("print-only")
            figure.insert(0, nodes.raw("", f'<div class="web-only">{sliders[start[1]]}</div>', format="html"))
        holder.replace_self(figure)
        app.env.metadata[app.env.docname].setdefault("figures", []).append(start[1])


def link_mentions(app: Sphinx, page: nodes.document, name: str) -> None:
    homes = {number: home for home, facts in app.env.metadata.items() for number in facts.get("figures", [])}
    for text in list(page.findall(nodes.Text)):
        if MENTION.search(text) and is_prose(text):
            text.parent.replace(text, list(_linked(app, str(text), name, homes)))


def is_prose(text: nodes.Text) -> bool:
    if isinstance(text.parent, nodes.strong) and CAPTION.fullmatch(text):
        return False
    node = text.parent
    while node is not None:
        if isinstance(node, nodes.reference | nodes.literal | nodes.FixedTextElement | nodes.title | nodes.math):
            return False
        node = node.parent
    return True


def _linked(app: Sphinx, text: str, name: str, homes: dict[str, str]) -> Iterator[nodes.Node]:
    done = 0
    for mention in MENTION.finditer(text):
        for found in re.finditer(rf"(?:[Ff]igures?\s+)?({NUMBER})", mention[0]):
            if found[1] not in homes:
                logging.getLogger(__name__).warning(f"there is no figure {found[1]}", location=name, type="figure")
                continue
            address = f"{app.builder.get_relative_uri(name, homes[found[1]])}#{anchor(found[1])}"
            yield nodes.Text(text[done : mention.start() + found.start()])
            yield nodes.reference("", found[0], internal=True, refuri=address)
            done = mention.start() + found.end()
    yield nodes.Text(text[done:])


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", make_figures)
    app.connect("doctree-resolved", link_mentions)
    return {"parallel_read_safe": True}
