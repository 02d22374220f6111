"""The parts that ``build_book.py`` and ``build_pdf.py`` put together."""

from pathlib import Path

ROOT = Path(__file__).parents[3]


def write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
