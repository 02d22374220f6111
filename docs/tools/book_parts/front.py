"""The front page: its picture and its course plan."""

import csv
import math
import re
from pathlib import Path

import nbformat
from matplotlib.figure import Figure

from book_parts import write
from book_parts.chapters import notebooks
from railmath.display.figures import compact_png
from railmath.display.sketches.parts import BLUE, RED, blank, track, train
from railmath.plots.style import new_figure, styled
from railmath.running import klein_line, klein_train, run

WORKBOOKS = """{.web-only}
You can also download all the chapters with their examples and proofs, as the
[student edition](downloads/railmath-student.zip){.external} or
[with solutions](downloads/railmath-full.zip){.external}.
"""
KM_PER_M_OF_HEIGHT = 0.035


def write_front_page(source: Path) -> None:
    page = (source / "index.md").read_text(encoding="utf-8")
    page = page.replace("<!-- course plan -->", course_plan(source / "course-plan.csv"))
    write(source / "index.md", page.replace("<!-- workbooks -->", WORKBOOKS))
    write(source / "front.png", compact_png(plot_front()))


def course_plan(plan: Path) -> str:
    rows = ["{.course-plan}", "| Week | Chapter and question | Lecture | Exercises |", "|--:|---|---|---|"]
    for entry in csv.DictReader(plan.read_text(encoding="utf-8").splitlines()):
        (path,) = notebooks([entry["chapter"]])
        prose = "\n".join(cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "markdown")
        title, exercises = prose.splitlines()[0].lstrip("# "), len(re.findall(r"^\*\*Exercise \d", prose, re.MULTILINE))
        chapter = f"notebooks/{path.name}"
        rows.append(
            f"| {entry['week']} | [{entry['chapter']}\\. {title}]({chapter})<br>{entry['question']}"
            f" | [Slides](slides/{path.stem}.html){{.external}} | [1 to {exercises}]({chapter}#exercises) |"
        )
    return "\n".join(rows)


@styled
def plot_front() -> Figure:
    """Klein's two runs above the line that they cross."""
    line, figure = klein_line(), new_figure(9.0, 4.1, constrained=False)
    speed = figure.add_axes((0.07, 0.45, 0.91, 0.53))
    for load_t, colour, dashes in ((100, BLUE, "-"), (400, RED, "--")):
        fastest = run(klein_train(), line, load_t=load_t)
        states, (minutes, seconds) = fastest.trace(), divmod(round(fastest.running_time_s), 60)
        name = f"{load_t} t: {minutes} min {seconds} s"
        speed.plot(states.position_m / 1000, states.speed_kmh, dashes, color=colour, linewidth=2.2, label=name)
    posts_km, heights = line.positions_m / 1000, KM_PER_M_OF_HEIGHT * line.heights_m
    speed.set(xlim=(0, posts_km[-1]), ylim=(0, 130), xlabel="distance (km)", ylabel="speed (km/h)")
    speed.legend(loc="lower left", bbox_to_anchor=(0.12, 0.03), frameon=False)

    land = blank(figure.add_axes((0.07, 0, 0.91, 0.38)), (0, posts_km[-1]), (-0.45, 2.6))
    track(land, posts_km, heights, ground_to=-0.45)
    slope = (heights[6] - heights[3]) / (posts_km[6] - posts_km[3])
    vehicles = ("locomotive", "tender", "coach", "coach")
    train(land, (posts_km[6], heights[6]), vehicles, scale=0.118, angle_deg=math.degrees(math.atan(slope)))
    return figure
