import openpyxl
import pytest


@pytest.fixture
def save(tmp_path):
    """Write text or bytes to a file, and return its path."""

    def write(content, name="input.csv", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write


@pytest.fixture
def save_workbook(tmp_path):
    """Write sheets of rows; a cell is a value, or a value and its number format."""

    def write(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for number, row in enumerate(rows, 1):
                for index, content in enumerate(row, 1):
                    value, number_format = content if isinstance(content, tuple) else (content, None)
                    cell = sheet.cell(number, index, value)
                    cell.number_format = number_format or cell.number_format
        book.save(tmp_path / "input.xlsx")
        return tmp_path / "input.xlsx"

    return write
