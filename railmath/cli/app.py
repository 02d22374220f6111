"""Assembles the commands, and turns errors into messages and exit statuses."""

import atexit
import gc
import importlib
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated

import typer

from railmath.cli.groups import flattened
from railmath.cli.terminal import complain
from railmath.errors import InputError, InputWarning, NegativeResult

__all__ = ["command_names", "main"]

# Each of these modules has a function ``command``, and imports what is heavy only when that runs.
_COMMANDS = {
    "chart": "railmath.papers.command.chart",
    "check": "railmath.audit.command",
    "coastdown": "railmath.coastdown.command",
    "fit": "railmath.fitting.command",
    "gradient": "railmath.gradient.command",
    "hump": "railmath.hump.command",
    "lab": "railmath.workbook.command",
    "new-paper": "railmath.papers.command.new_paper",
    "run": "railmath.running.command.run",
    "station": "railmath.station.command",
    "sweep": "railmath.running.command.sweep",
    "verify": "railmath.papers.command.verify",
}


def command_names() -> list[str]:
    """The commands, in alphabetical order."""
    return sorted(_COMMANDS)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"railmath {version('railmath')}")
        raise typer.Exit


def _overview(
    _: Annotated[
        bool, typer.Option("--version", help="Print the version.", callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    """Classic German railway dynamics: audit the papers, and run their methods on your own data.

    Each command has a --help of its own. In its options, a number may carry any unit, as in --load '400 long tons'.

    Example: railmath run klein klein --load 400
    """


def _build(names: Sequence[str]) -> typer.Typer:
    app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
    app.callback(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})(_overview)
    for name in names:
        app.command(name)(flattened(importlib.import_module(_COMMANDS[name]).command))
    return app


@contextmanager
def _plain_warnings() -> Iterator[None]:
    """Show each warning once, as a line for the user without Python's file name and source line."""
    with warnings.catch_warnings():
        warnings.simplefilter("default", InputWarning)
        warnings.showwarning = lambda message, *_, **__: complain(f"warning: {message}")
        yield


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status: 0 done, 1 a negative result, 2 bad input."""
    if arguments is None:
        # As a program of its own, it would spend much of a short run searching fresh modules for garbage.
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    words = list(sys.argv[1:] if arguments is None else arguments) or ["--help"]
    names = command_names()
    # Loading only the command that is asked for keeps each one's start quick.
    app = _build([words[0]] if words[0] in names else names)
    try:
        with _plain_warnings():
            status = app(words, prog_name="railmath", standalone_mode=False)
        sys.stdout.flush()
    except InputError as error:
        complain(f"error: {error}")
        return 2
    except NegativeResult as result:
        complain(str(result))
        return 1
    except typer.Abort:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again at exit
        return 0
    except Exception as error:
        # Typer keeps the class of its usage errors private.
        if not hasattr(error, "format_message"):
            raise
        help_call = f"railmath {words[0]} --help" if words[0] in names else "railmath --help"
        complain(f"error: {error.format_message()}\nSee `{help_call}`.")
        return 2
    return status if isinstance(status, int) else 0
