"""Why Klein changes the units: trains that differ in km/h and seconds, and are alike in units of their own."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from railmath.display.sketches import parts
from railmath.ideal import KleinTrain, speed_after_time
from railmath.plots.labels import Labeller
from railmath.plots.style import COLOURS, DASHES, new_figure, styled

__all__ = ["sketch_crossings", "sketch_loads", "sketch_same_run"]

_MARKERS = "os^Dv"
_LONGEST_RUN_S = 600.0


def _look(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": DASHES[index % len(DASHES)]}


@styled
def sketch_loads(train: KleinTrain, loads_t: Sequence[float]) -> Figure:
    """One locomotive before ever longer trains, and how each of them gains speed on the level."""
    figure = new_figure(8, 3.6)
    yard, axes = figure.subplots(1, 2, width_ratios=(6, 5))
    width, pitch = 21 + 8.6 * 2 * (len(loads_t) - 1), 13.0
    parts.blank(yard, (-width, 1), (-pitch * (len(loads_t) - 1) - 3, 9))
    times, lines = np.linspace(0, _LONGEST_RUN_S, 61), []
    for index, load in enumerate(sorted(loads_t)):
        scales = train.scales(load)
        start = train.transition_kmh / scales.speed_kmh
        speeds = speed_after_time(start, times / scales.time_s, scales.ideal_gradient(0), train.alpha)
        lines += axes.plot(times, speeds * scales.speed_kmh, **_look(index))
    axes.set(xlabel="time t (s)", ylabel="speed V (km/h)", xlim=(0, times[-1]))
    axes.set_ylim(train.transition_kmh, train.max_speed_kmh)
    labeller = Labeller(axes, size=10)
    for index, (load, line) in enumerate(zip(sorted(loads_t), lines, strict=True)):
        labeller.along(line, f"{load:g} t", at=0.7)
        rail = -pitch * index
        kinds: list[parts.Kind] = ["locomotive", "tender"]
        kinds += ["wagon"] * (2 * index)
        parts.track(yard, (-width, 1), rail)
        parts.train(yard, (0, rail), kinds)
        parts.label(yard, (-width, rail + 4.8), f"load {load:g} t", "centre", colour=str(line.get_color())).set(
            ha="left", va="bottom"
        )
    return figure


@styled
def sketch_crossings(speeds_kmh: ArrayLike, motor_kgf: ArrayLike, air_kgf: Mapping[float, ArrayLike]) -> Figure:
    """The motor's term and each load's air term, and the same curves measured by the point where they cross.

    The speeds must reach beyond all crossings, and the terms be positive.
    """
    figure = new_figure(8, 3.6)
    real, scaled = figure.subplots(1, 2)
    speeds, motor = np.broadcast_arrays(speeds_kmh, motor_kgf)
    crossings, shares = [], np.linspace(0.2, 1.8, 81)
    for index, (load, air) in enumerate(air_kgf.items()):
        excess = np.log(np.asarray(air) / motor)
        order = np.argsort(excess)
        speed = float(np.exp(np.interp(0, excess[order], np.log(speeds[order]))))
        force = float(np.interp(speed, speeds, motor))
        crossings.append((speed, force))
        mark: dict[str, Any] = {**_look(index), "marker": _MARKERS[index % len(_MARKERS)], "markersize": 5}
        real.plot(speeds, air, **_look(index))
        real.plot(speed, force, **mark, zorder=3, label=f"air, {load:g} t")
        for term in (motor, air):
            ratios = np.interp(shares * speed, speeds, np.asarray(term)) / force
            scaled.plot(shares, ratios, **mark, linewidth=0.8, markevery=(3 * index, 3 * len(air_kgf)))
    real.plot(speeds, motor, "-", color="0.4", linewidth=2.2, label="motor")
    right, top = np.max(crossings, axis=0)
    real.set(xlim=(0, 1.5 * right), ylim=(0, 2.2 * top), xlabel="speed V (km/h)", ylabel="force (kgf)")
    real.set_title("The same units for all loads")
    figure.legend(*real.get_legend_handles_labels(), loc="outside lower center", ncols=5, frameon=False)
    scaled.set(xlim=(0, 1.8), ylim=(0, 2.6), xlabel="speed / speed at the crossing", xticks=(0, 0.5, 1, 1.5))
    scaled.set(ylabel="force / force at the crossing", title="Units of its own for each load")
    for name, term in (("motor", motor), ("air", air)):
        share = np.interp(1.3 * speed, speeds, np.asarray(term)) / force
        parts.label(scaled, (1.36, float(share) + 0.1), name, "right")
    return figure


@styled
def sketch_same_run(
    runs: Mapping[str, tuple[ArrayLike, ArrayLike]], units: Sequence[tuple[float, float]], longest_z: float
) -> Figure:
    """Named runs (seconds, km/h), and the same runs divided by their units of speed and time."""
    figure = new_figure(8, 3.6)
    real, ideal = figure.subplots(1, 2)
    for index, ((name, run), (speed_kmh, time_s)) in enumerate(zip(runs.items(), units, strict=True)):
        times, speeds = map(np.asarray, run)
        step = max(1, len(times) // (5 * len(runs)))
        mark: dict[str, Any] = {"marker": _MARKERS[index % len(_MARKERS)], "markersize": 5, **_look(index)}
        mark["markevery"] = (step * index, step * len(runs))
        real.plot(times, speeds, label=name.replace("-", "−"), **mark)
        ideal.plot(times / time_s, speeds / speed_kmh, linewidth=0.8, **mark)
    real.set(xlabel="time t (s)", ylabel="speed V (km/h)", title="Real units", xlim=(0, None))
    ideal.set(xlabel="ideal time z", ylabel="ideal speed u", title="Ideal units", xlim=(0, longest_z))
    real.legend(loc="lower right")
    return figure
