"""``railmath verify``: run the proofs and check the printed numbers."""

from __future__ import annotations

import os
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from railmath.audit import Precisions, Verdict
from railmath.audit.errata.terminal import print_checks, print_findings, print_proofs, print_summary
from railmath.audit.precision import USUAL
from railmath.cli.options import JsonOption
from railmath.cli.outputs import check_outputs
from railmath.cli.terminal import complain, print_json, progress, say
from railmath.errors import InputError, InputWarning, blaming
from railmath.files.numbers import parse_number
from railmath.files.output import write_file

if TYPE_CHECKING:
    from railmath.audit import PaperAudit

__all__ = ["command"]


def command(
    papers: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PAPER|DIR]...",
            help="Any of klein, braeuler, kother, resistance, hartmann, leibbrand, behr; by default all. "
            "Or the folder of a paper of your own: this runs the folder's Python, so name only one that you trust.",
        ),
    ] = None,
    table: Annotated[bool, typer.Option("--table", "--all", help="List every check.")] = False,
    verdicts: Annotated[
        list[Verdict] | None, typer.Option("--verdict", help="List only the checks with this verdict; may be repeated.")
    ] = None,
    findings: Annotated[
        bool, typer.Option("--findings", help="Give each finding's cause, evidence and effect.")
    ] = False,
    proofs: Annotated[bool, typer.Option("--proofs", help="List every proof.")] = False,
    csv: Annotated[
        Path | None, typer.Option("--csv", metavar="FILE", help="Write the checks as CSV; - is standard output.")
    ] = None,
    html: Annotated[
        Path | None, typer.Option("--html", metavar="FILE", help="Write the errata and all checks as one page.")
    ] = None,
    as_json: JsonOption = False,
    slide_rule: Annotated[
        str | None, typer.Option("--slide-rule", metavar="N%", help="The precision of a slide rule; by default 0.5%.")
    ] = None,
    chart: Annotated[
        str | None, typer.Option("--chart", metavar="N%", help="The precision of reading a chart; by default 3%.")
    ] = None,
) -> None:
    """Prove the papers' formulas and recompute their numbers.

    A discrepancy is a printed number that neither rounding nor the author's instruments account for, and a finding
    explains it. The exit status is 1 if a proof fails or a discrepancy has no finding. `railmath new-paper` starts a
    paper of your own; verifying its folder runs the Python in it.

    Example: railmath verify klein --findings
    """
    from railmath.audit.errata import audit_csv, audit_record, errata_page

    csv_to_stdout = csv is not None and str(csv) == "-"
    if csv_to_stdout and as_json:
        raise InputError("--json and --csv - both write to standard output; give --csv a file name")
    sources = list(dict.fromkeys(map(_source, papers or ())))
    inputs = [path for source in sources if isinstance(source, Path) for path in _own_files(source)]
    check_outputs(inputs, None if csv_to_stdout else csv, html)
    precisions = Precisions(
        _fraction("--slide-rule", slide_rule, USUAL.slide_rule), _fraction("--chart", chart, USUAL.chart)
    )
    audits = _audits(sources, precisions)
    wanted = set(verdicts or Verdict)

    if html is not None:
        write_file(html, errata_page(audits))
    if csv is not None and not csv_to_stdout:
        write_file(csv, audit_csv(audits, wanted))
    if as_json:
        print_json(audit_record(audits, wanted))
    elif csv_to_stdout:
        print(audit_csv(audits, wanted), end="")
    else:
        if proofs:
            print_proofs(audits)
        if table or verdicts:
            print_checks(audits, wanted)
        if findings:
            print_findings(audits)
        print_summary(audits, headlines=not (proofs or table or verdicts or findings))
        for target in filter(None, (csv, html)):
            say(f"Wrote {target}")
    _insist_on(audits)


def _source(word: str) -> str | Path:
    """The name of a built-in paper, or else a folder."""
    from railmath.papers import load_paper
    from railmath.papers.own.folder import ENTRY

    folder = Path(os.path.expanduser(word))
    try:
        name = load_paper(word).name
    except InputError as error:
        if os.path.isdir(folder):
            return folder
        if os.path.exists(folder):
            raise InputError(
                f"{word}: is a file; name the paper's folder, or use `railmath check` on a table"
            ) from None
        raise InputError(f"{error}, or name a folder") from None
    if os.path.isfile(folder / ENTRY):
        warnings.warn(f"{word} is the built-in paper; for the folder, write ./{word}", InputWarning, stacklevel=1)
    return name


def _own_files(folder: Path) -> list[Path]:
    """What a report must not replace. An earlier report in the folder may go."""
    return [path for pattern in ("*.py", "*.ipynb", "printed.*") for path in folder.glob(pattern)]


def _audits(sources: list[str | Path], precisions: Precisions) -> list[PaperAudit]:
    from railmath.papers.own import audit_folder
    from railmath.papers.registry import PAPER_NAMES, audit_papers

    sources = sources or list(PAPER_NAMES)
    done: dict[str | Path, PaperAudit] = {s: audit_folder(s, precisions) for s in sources if isinstance(s, Path)}
    names = [source for source in sources if isinstance(source, str)]
    done.update(zip(names, progress(audit_papers(names, precisions), "Proving and checking", len(names)), strict=True))
    audits = [done[source] for source in sources]
    for index, audit in enumerate(audits):
        if any(other.paper == audit.paper for other in audits[:index]):
            raise InputError(f"two papers are called {audit.paper!r}; give one another name, or verify them apart")
    return audits


def _fraction(option: str, text: str | None, usual: float) -> float:
    if text is None:
        return usual
    with blaming(option):
        percent = parse_number(text.strip().removesuffix("%"))
        if percent and "%" not in text:
            raise InputError(f"{text} may be per cent or a fraction; write {percent:g}% or {100 * percent:g}%")
    return percent / 100


def _insist_on(audits: list[PaperAudit]) -> None:
    for audit in audits:
        for proof in audit.proofs:
            if not proof.holds:
                complain(f"{audit.paper}: the proof {proof.id} fails: {proof.statement}")
        for check in audit.unrecorded():
            bound = "" if check.bounds is None else "at least " if check.computed == check.bounds[0] else "at most "
            fault = f"is {bound}{check.computed_text}, not {check.printed}"
            complain(f"{audit.paper}: {check.id} {fault}, and has no finding")
        for finding, check in audit.outdated():
            quoted = f"quotes {check.id} as {finding.cells[check.id]}, but {check.printed} is printed"
            complain(f"{audit.paper}: the finding {finding.id} {quoted}")
    if not all(audit.passed for audit in audits):
        raise typer.Exit(1)
