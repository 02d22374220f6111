"""Draw the manual's figures again: ``python docs/tools/draw_manual_figures.py``."""

import contextlib
import io
import re
import shlex
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure

from railmath.cli import main
from railmath.display.sketches.forces import plot_balance, plot_forces
from railmath.display.sketches.hump import sketch_hump
from railmath.display.sketches.marks import measured_track
from railmath.display.sketches.throat import sketch_throat
from railmath.display.sketches.valley import two_routes
from railmath.gradient import cheapest_gradient, read_locomotive
from railmath.hump import read_yard
from railmath.papers.hartmann import run_7
from railmath.plots.style import save_figure
from railmath.running import read_train

DOCS = Path(__file__).parents[1]
FIGURES = DOCS / "figures"


def balance() -> Figure:
    train = read_train("klein").with_load(400)
    speeds_kmh = np.linspace(0, 130, 261)
    level_kgf = train.resistance.force_n(speeds_kmh) / train.gravity_ms2
    resistances = {"resistance on the level": level_kgf, "on a climb of 10 ‰": level_kgf + 10 * train.mass_t}
    return plot_balance(speeds_kmh, train.traction.force_n(speeds_kmh) / train.gravity_ms2, resistances)


def valley() -> Figure:
    best = cheapest_gradient(read_locomotive("braeuler"), 30)
    cost_per_km = best.cost * best.load_t / best.ratio
    return two_routes({ratio: float(ratio * cost_per_km / best.curve.cost(ratio)) for ratio in (40, 100)})


def sketches() -> dict[str, Figure]:
    return {
        "forces": plot_forces(),
        "balance": balance(),
        "valley": valley(),
        "marks": measured_track(run_7().distances_m[1:], run_7().times_s[1:]),
        "yard": sketch_hump(read_yard("profile-iii")),
        "throat": sketch_throat({"3": "passenger train (3a)", "8": "van (8a)", "2": "goods train (2)"}),
    }


def run_commands(page: Path) -> None:
    """Where a page shows the file that one of its commands writes, let that very command write it."""
    text = page.read_text(encoding="utf-8").replace("\\\n", "")
    for command, name in re.findall(r"^railmath (.* --plot (\S+))$", text, re.M):
        if f"(figures/{name})" in text:
            with contextlib.chdir(FIGURES), contextlib.redirect_stdout(io.StringIO()):
                if main(shlex.split(command)):
                    raise SystemExit(f"{page.name}: `railmath {command}` failed")


if __name__ == "__main__":
    for name, figure in sketches().items():
        save_figure(figure, FIGURES / f"{name}.svg")
    for page in sorted(DOCS.glob("*.md")):
        run_commands(page)
