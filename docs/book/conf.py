"""Sphinx settings of the book. `docs/tools/build_book.py` gathers its sources."""

from importlib.metadata import version as installed_version

project = html_title = "railmath"
author = "The railmath developers"
release = installed_version("railmath")

extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx-mathjax-offline", "book_parts.figures"]
myst_enable_extensions = ["attrs_inline", "dollarmath"]
myst_heading_anchors = 3
smartquotes = False  # it would turn the dashes of an option into one

nb_execution_mode = "off"  # the tests execute the chapters
nb_ipywidgets_js = {}
nb_render_markdown_format = "myst"

autodoc_default_options = {"members": True, "undoc-members": True}
autodoc_member_order = "bysource"
python_use_unqualified_type_names = True

html_theme = "furo"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_show_copyright = False
html_copy_source = False
html_scaled_image_link = False
