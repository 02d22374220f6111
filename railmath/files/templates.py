"""HTML from templates, in which a user's text stays text."""

from jinja2 import Environment, PackageLoader, StrictUndefined

__all__ = ["template_environment"]


def template_environment(package: str, folder: str) -> Environment:
    """The templates in a folder of a package, with everything escaped and a misspelt name an error."""
    return Environment(
        loader=PackageLoader(package, folder),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
