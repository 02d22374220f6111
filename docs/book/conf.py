"""Sphinx settings of the book. `docs/tools/build_book.py` gathers its sources."""

import json
from functools import cache
from importlib.metadata import version as installed_version
from pathlib import Path

project = html_title = "railmath"
author = "The railmath developers"
release = installed_version("railmath")

extensions = ["myst_nb", "sphinx.ext.linkcode", "sphinx-mathjax-offline", "book_parts.figures", "book_parts.typography"]
myst_enable_extensions = ["attrs_block", "attrs_inline", "dollarmath"]
myst_heading_anchors = 3
smartquotes = False  # it would turn the dashes of an option into one

nb_execution_mode = "off"  # the tests execute the chapters
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"
nb_ipywidgets_js = {}
nb_render_markdown_format = "myst"

add_module_names = False
toc_object_entries = False  # the theme would copy all of them for every page, which triples the time of a build
python_maximum_signature_line_length = 330
python_use_unqualified_type_names = True

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["slider.css", "book.css"]
html_js_files = ["slider.js"]
html_show_copyright = False
html_copy_source = False
html_scaled_image_link = False


@cache
def source_links() -> dict[str, str]:
    return json.loads(Path(__file__).with_name("source-links.json").read_bytes())


def linkcode_resolve(domain: str, entry: dict[str, str]) -> str:
    return source_links()[f"{entry['module']}.{entry['fullname']}"]
