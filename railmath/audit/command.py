"""``railmath check``: audit a printed table of the user's own."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from railmath.cli.options import DecimalOption, JsonOption
from railmath.cli.outputs import check_outputs
from railmath.cli.terminal import print_json, progress
from railmath.errors import InputError
from railmath.files.text import quoted

__all__ = ["command"]

_LONG_TABLE = 1000


def _repeated(name: str, metavar: str, help: str, *other_names: str) -> Any:
    return typer.Option(name, *other_names, metavar=metavar, help=help)


def command(
    table: Annotated[
        str,
        typer.Argument(
            metavar="TABLE", help="A CSV, TSV, xlsx or text file, a YAML description, or an example's name."
        ),
    ],
    formulas: Annotated[
        list[str] | None, _repeated("--formula", "'y = ...'", "A column's formula; repeat it for others.", "-f")
    ] = None,
    constants: Annotated[
        list[str] | None, _repeated("--constant", "NAME=NUMBER", "A named number in the formulas.", "-c")
    ] = None,
    rounded: Annotated[
        list[str] | None, _repeated("--rounded", "NAMES", "Inputs that were rounded for printing: a,b or all.")
    ] = None,
    method: Annotated[
        list[str] | None,
        _repeated(
            "--method", "[COLUMN=]WORD", "How the author got the results: calculation (default), slide-rule or chart."
        ),
    ] = None,
    rounding: Annotated[
        list[str] | None,
        _repeated("--rounding", "[COLUMN=]WORD", "How the author rounded: nearest (default), down or up."),
    ] = None,
    step: Annotated[
        list[str] | None, _repeated("--step", "[COLUMN=]NUMBER", "What the author rounded to, such as 10, 0,5 or 1/16.")
    ] = None,
    significant: Annotated[
        list[str] | None, _repeated("--significant", "[COLUMN=]N", "How many digits count, if zeros fill up the rest.")
    ] = None,
    down: Annotated[
        str | None, typer.Option(metavar="NAME", help="In a two-way table, the variable that runs down the rows.")
    ] = None,
    across: Annotated[
        str | None, typer.Option(metavar="NAME", help="In a two-way table, the variable that runs across the columns.")
    ] = None,
    spec: Annotated[
        str | None, typer.Option(metavar="FILE", help="A YAML file with the formulas and options for TABLE.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet of a workbook.")] = None,
    decimal: DecimalOption = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a self-contained report.")] = None,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a row for each checked cell.")] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the errors and their sizes (svg, pdf, png).")
    ] = None,
    show_all: Annotated[bool, typer.Option("--all", help="List every check of a long table.")] = False,
    as_json: JsonOption = False,
    tolerance: Annotated[
        list[str] | None,
        _repeated(
            "--tolerance", "[COLUMN=]N", "Count a cell as approximate if it is off by up to N units of its last place."
        ),
    ] = None,
    fit: Annotated[list[str] | None, _repeated("--fit", "NAMES", "Constants to find from the table: a,b.")] = None,
    notation: Annotated[
        list[str] | None,
        _repeated(
            "--notation",
            "[COLUMN=]WORD",
            "For marks with two meanings: ft-in, deg-min, min-sec, h-min, lsd, s-d, miles-chains, "
            "sexagesimal, fraction, ratio, leading or decimal.",
        ),
    ] = None,
    unit: Annotated[
        list[str] | None,
        _repeated(
            "--unit",
            "[COLUMN=]UNIT",
            "The unit in which the formula gets a cell such as 2m 30s or 5 ft 3 in: s, min, in, ...",
        ),
    ] = None,
) -> None:
    """Check a printed table against its formulas.

    Every cell is recomputed, and the worst comes first, with what may have gone wrong. Cells may be written as printed:
    3½, 0;31,25, 3° 45′, 5 ft 3 in, £2 5s 6d, 2·65. The exit status is 1 if a cell is a discrepancy, which means that
    neither rounding nor the author's method accounts for it.

    \b
    Examples (the last brings its own formula):
      railmath check curves --formula 'w = 650/(R-55)'
      railmath check curves --formula 'w = a/(R-b)' --fit a,b
      railmath check boyle-1662
    """
    from railmath.audit.files import check_table
    from railmath.audit.files.terminal import print_audit

    if str(csv) == "-":
        raise InputError("--csv needs a file name; for standard output use --json")
    check_outputs([table, *filter(None, [spec])], html, csv, figures=[plot])
    words = {"method": method, "rounding": rounding, "step": step, "significant": significant}
    words |= {"tolerance": tolerance, "notation": notation, "unit": unit}
    ways: dict[str, Any] = {key: _by_name(f"--{key}", given) for key, given in words.items()}
    audit = check_table(
        table,
        formulas or (),
        constants=_by_name("--constant", constants, needs_name=True),
        rounded=[name.strip() for names in rounded or () for name in names.replace(";", ",").split(",") if name],
        down=down,
        across=across,
        decimal=decimal,
        sheet=sheet,
        spec=spec,
        track=_bar,
        fit=fit or (),
        **ways,
    )
    if plot:
        from railmath.audit.plots import plot_errors
        from railmath.plots.style import save_figure

        save_figure(plot_errors(audit), plot, inputs=audit.inputs)
    if html:
        audit.write_html(html)
    if csv:
        audit.write_csv(csv)
    if as_json:
        print_json(audit.to_dict())
    else:
        print_audit(audit, show_all)
    raise typer.Exit(0 if audit.passed else 1)


def _by_name(option: str, words: Sequence[str] | None, *, needs_name: bool = False) -> dict[str, str] | None:
    from railmath.audit.files.spec import EVERY_COLUMN

    values: dict[str, str] = {}
    for word in words or ():
        name, _, value = (part.strip() for part in word.rpartition("="))
        if needs_name and not name:
            raise InputError(f"{option} {quoted(word)} has no name; write it like {option} g=9,81")
        if (name := name or EVERY_COLUMN) in values:
            raise InputError(f"{option} is given twice for {quoted(name)}; keep one")
        values[name] = value
    return values or None


def _bar(items: Sequence[Any], stage: str) -> Iterable[Any]:
    return progress(items, stage, len(items)) if len(items) >= _LONG_TABLE else items
