"""``railmath chart``: the lost plates of Klein, Kother and Bräuler, redrawn for any locomotive."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from railmath.cli.options import JsonOption, gradient_option, number_option
from railmath.cli.outputs import check_outputs, input_files
from railmath.cli.terminal import print_json, print_table, say
from railmath.errors import InputError
from railmath.running.command import journey

__all__ = ["command"]

_PNG_DPI = 200


class _Paper(StrEnum):
    A4 = "A4"
    A3 = "A3"


class _Branch(StrEnum):
    ACCELERATING = "accelerating"
    SLOWING = "slowing"


def _amount(name: str, help: str, metavar: str) -> Any:
    return number_option(name, help, metavar, sign="non-negative")


def command(
    *,
    name: Annotated[
        str | None,
        typer.Argument(
            metavar="[NAME]", help="A chart from --list; or klein, kother or braeuler for all charts of that author."
        ),
    ] = None,
    source: Annotated[
        str | None,
        typer.Argument(
            metavar="[TRAIN]", help="A train as a YAML or JSON file, or an example's name; by default the author's own."
        ),
    ] = None,
    out: Annotated[Path | None, typer.Option("--out", "-o", metavar="FILE", help="A .svg, .pdf or .png file.")] = None,
    list_charts: Annotated[bool, typer.Option("--list", help="List the charts.")] = False,
    paper: Annotated[_Paper, typer.Option(case_sensitive=False, help="The size of the page.")] = _Paper.A4,
    load_t: Annotated[
        float | None, _amount("--load", "The load that the chart is for; by default the train's own.", "T")
    ] = None,
    heaviest_load_t: Annotated[
        float | None, _amount("--heaviest-load", "Klein: the heaviest load on the scales.", "T")
    ] = None,
    branch: Annotated[
        _Branch | None,
        typer.Option(case_sensitive=False, help="Klein: give the whole page to gaining speed, or to losing it."),
    ] = None,
    reading: Annotated[bool, typer.Option("--reading", help="Draw in an example of how to read the chart.")] = False,
    speed_kmh: Annotated[
        float | None, _amount("--speed", "Klein: draw in a reading of your own, entering at this speed.", "KMH")
    ] = None,
    distance_m: Annotated[
        float | None, _amount("--distance", "Klein: the length of that reading's section.", "M")
    ] = None,
    gradient_permille: Annotated[
        float | None,
        gradient_option(
            "--gradient", "Klein: that reading's gradient. Kother: the gradient on which the train starts."
        ),
    ] = None,
    reading_load_t: Annotated[
        float | None, _amount("--reading-load", "Klein: that reading's load; by default --load.", "T")
    ] = None,
    blank: Annotated[
        bool, typer.Option("--blank", help="Kother: leave out the dots that mark the train's steps.")
    ] = False,
    train_options: journey.TrainOptions,
    as_json: JsonOption = False,
) -> None:
    """Draw a chart of Klein, Kother or Bräuler, for use with a ruler.

    The sheets are reconstructions from the papers' equations, for the author's train or for yours. If a train does not
    follow Klein's law, his charts use the closest such law and state its error. Several sheets go into one PDF.

    \b
    Examples:
      railmath chart --list
      railmath chart klein-working --reading --out working.svg
      railmath chart klein-working steam-express --speed 60 --distance 2500 --gradient 1:200 --out mine.pdf
      railmath chart braeuler --paper A3 --out braeuler.pdf
    """
    from railmath.files.output import write_file
    from railmath.papers.command.chart_sheets import Request, draw_sheets
    from railmath.papers.plates import find_charts
    from railmath.plots.style import figure_format, pdf_bytes, save_figure

    if list_charts or (name is None and out is None):
        _print_list(as_json)
        return
    if name is None:
        raise InputError("name a chart, such as klein-working; `railmath chart --list` names them all")
    entries = find_charts(name)
    if out is None:
        raise InputError(f"say where the chart goes: --out {name.lower()}.pdf")
    inputs = [*input_files(trains=[source], locomotives=[source]), *train_options.files]
    check_outputs(inputs, figures=[out])
    if len(entries) > 1 and figure_format(out) != "pdf":
        raise InputError(f"{out}: {len(entries)} sheets need a PDF; end the name in .pdf, or ask for {entries[0].name}")
    request = Request(
        source=source,
        choice=train_options.choice,
        paper=paper.value,
        reading=reading,
        options={
            "--load": load_t,
            "--heaviest-load": heaviest_load_t,
            "--branch": branch,
            "--speed": speed_kmh,
            "--distance": distance_m,
            "--gradient": gradient_permille,
            "--reading-load": reading_load_t,
            "--blank": blank or None,
        },
    )
    drawn = draw_sheets(entries, request)
    if len(drawn.figures) > 1:
        write_file(out, pdf_bytes(drawn.figures), inputs=inputs)
    else:
        save_figure(drawn.figures[0], out, inputs=inputs, dpi=_PNG_DPI)
    if as_json:
        print_json({"file": str(out), "paper": paper.value, **drawn.record})
        return
    what = entries[0].name if len(entries) == 1 else f"{len(entries)} sheets"
    say(f"{out}: {what} for {drawn.record['train']}, on {paper.value}. Print at 100 %.")
    for line in drawn.notes:
        say(line)


def _print_list(as_json: bool) -> None:
    from railmath.papers.plates import CHARTS

    rows = [(entry.name, entry.source, entry.shows) for entry in CHARTS.values()]
    headers = ("name", "source", "shows")
    if as_json:
        print_json({"charts": [dict(zip(headers, row, strict=True)) for row in rows]})
    else:
        print_table(headers, rows, left=(0, 1, 2))
        say("An author's name (klein, kother, braeuler) gives all his charts in one PDF.")
