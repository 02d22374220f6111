"""A chapter's figures, each with a number, a caption and a text for readers who cannot see it."""

from __future__ import annotations

import base64
import html
import io
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from railmath.display.mathematics import emit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["show_figure"]

DRAWN_DPI, SHOWN_DPI = 165, 110
"""A picture has more pixels than a page shows of it, so that it stays sharp on a projector and in print."""


def show_figure(figure: Figure, number: str, *, caption: str, alt: str) -> None:
    """Display a figure with its number and its caption, which is Markdown.

    ``alt`` tells a reader who cannot see the picture what it shows.
    """
    emit(_Picture(figure, number, caption, alt))
    emit(_Caption(number, caption, alt))


def compact_png(figure: Figure) -> bytes:
    """A PNG of 256 colours, which are plenty for a drawing and take a third of the space."""
    from PIL import Image

    from railmath.plots.style import figure_bytes

    picture, buffer = Image.open(io.BytesIO(figure_bytes(figure, "png", dpi=DRAWN_DPI))), io.BytesIO()
    indexed = picture.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)
    # The paper is averaged with the faintest ink, and would come out a shade off white.
    indexed.putpalette([255 if level > 252 else level for level in indexed.getpalette() or []])
    indexed.save(buffer, "png")
    return buffer.getvalue()


@dataclass(frozen=True, repr=False)
class _Picture:
    figure: Figure
    number: str
    caption: str
    alt: str

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return {"image/png": base64.b64encode(compact_png(self.figure)).decode()}, {
            "image/png": {"alt": self.alt, "width": round(SHOWN_DPI * self.figure.get_figwidth())},
            "figure": {"number": self.number, "caption": self.caption, "alt": self.alt},
        }

    def __repr__(self) -> str:
        return f"<Figure {self.number}>"


@dataclass(frozen=True, repr=False)
class _Caption:
    number: str
    caption: str
    alt: str

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        # JupyterLab gives a picture no alternative text, so it stands here.
        described = f"<details><summary>The picture in words</summary>{html.escape(self.alt, quote=False)}</details>"
        markdown = f"**Figure {self.number}.** {self.caption}\n\n{described}"
        return {"text/markdown": markdown}, {"caption_of": self.number}

    def __repr__(self) -> str:
        return f"Figure {self.number}. {self.caption}"
