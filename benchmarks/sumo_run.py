"""The same run in SUMO, as a subprocess on generated files."""

from __future__ import annotations

import re
import shutil
import subprocess
import sysconfig
import xml.etree.ElementTree as ET
from pathlib import Path

import numpy as np

from railmath.errors import InputError
from railmath.running import Line, Train
from railmath.units import KG_PER_T, KMH_PER_MS

__all__ = ["Sumo", "sumo_version"]


def sumo_version() -> str:
    """As SUMO states it."""
    return _call(Path.cwd(), "sumo", "--version").splitlines()[0].split()[-1]


class Sumo:
    """One train on one line in SUMO's rail model."""

    def __init__(self, train: Train, line: Line, folder: Path) -> None:
        self._folder = folder
        self._write_network(line)
        self._write_train(train, line)

    def simulate(self, step_s: float = 1.0) -> tuple[float, float]:
        """The running time, and the seconds that the simulation loop took by SUMO's own clock.

        Starting the program and loading the network are not counted.
        """
        report = _call(
            self._folder,
            "sumo",
            *("--net-file", "line.net.xml", "--route-files", "train.xml", "--tripinfo-output", "trip.xml"),
            *("--step-length", str(step_s), "--time-to-teleport", "-1", "--xml-validation", "never"),
            *("--max-depart-delay", "10", "--no-step-log", "--no-warnings", "--verbose"),
        )
        trip = ET.parse(self._folder / "trip.xml").find("tripinfo")
        factor = re.search(r"Real time factor: (\S+)", report)
        if trip is None or factor is None:
            raise InputError("SUMO did not run this train, or was too quick to time; give a longer line")
        # The duration is printed to 10 ms only; the real-time factor has the milliseconds.
        return float(trip.attrib["duration"]), float(trip.attrib["arrival"]) / float(factor[1])

    def _write_network(self, line: Line) -> None:
        lengths_m = np.abs(np.diff(line.positions_m))
        # SUMO's gravity acts through the sine of the slope; the curve resistance goes in as more gradient.
        sines = (line.gradients_permille + line.curve_resistances_permille()) / 1000
        xs, zs = (np.append(0, np.cumsum(lengths_m * share)) for share in (np.sqrt(1 - sines**2), sines))
        nodes, edges = ET.Element("nodes"), ET.Element("edges")
        for number, (x, z) in enumerate(zip(xs, zs, strict=True)):
            _add(nodes, "node", id=f"n{number}", x=x, y=0, z=z)
        limits_ms = np.minimum(line.speed_limits_kmh, 1000) / KMH_PER_MS
        for number, (length_m, limit) in enumerate(zip(lengths_m, limits_ms, strict=True)):
            ends = {"from": f"n{number}", "to": f"n{number + 1}", "spreadType": "center"}
            _add(edges, "edge", id=f"e{number}", length=length_m, speed=limit, allow="rail", **ends)
        ET.ElementTree(nodes).write(self._folder / "nodes.xml")
        ET.ElementTree(edges).write(self._folder / "edges.xml")
        _call(
            self._folder,
            "netconvert",
            *("--node-files", "nodes.xml", "--edge-files", "edges.xml", "--output-file", "line.net.xml"),
            *("--no-internal-links", "--precision", "6", "--geometry.max-grade.fix", "false"),
            *("--xml-validation", "never"),
        )

    def _write_train(self, train: Train, line: Line) -> None:
        top_kmh = min(train.max_speed_kmh, line.speed_limits_kmh.max())
        speeds_kmh = np.arange(top_kmh + 2)
        routes = ET.Element("routes")
        _add(
            routes,
            "vType",
            id="train",
            vClass="rail",
            carFollowModel="Rail",
            trainType="custom",
            speedTable=_words(speeds_kmh / KMH_PER_MS),
            tractionTable=_words(train.traction.force_n(speeds_kmh) / 1000),
            resistanceTable=_words(train.resistance_n(speeds_kmh) / 1000),
            mass=train.mass_t * KG_PER_T,
            massFactor=train.rotating_mass_factor,
            length=max(train.length_m, 0.1),
            decel=train.braking_ms2,
            speedDev=0,
            # At maxSpeed itself SUMO would hold the speed on any gradient.
            maxSpeed=(top_kmh + 1) / KMH_PER_MS,
            desiredMaxSpeed=top_kmh / KMH_PER_MS,
        )
        vehicle = _add(routes, "vehicle", id="run", type="train", depart=0, departPos=0, departSpeed=0, arrivalSpeed=0)
        posts_m = line.distance_at(line.positions_m)
        _add(vehicle, "route", edges=" ".join(f"e{number}" for number in range(len(posts_m) - 1)))
        for halt in line.halts:
            distance_m = float(line.distance_at(halt.position_m))
            edge = max(int(np.searchsorted(posts_m, distance_m)) - 1, 0)
            place = {"edge": f"e{edge}", "endPos": distance_m - posts_m[edge], "friendlyPos": "true"}
            _add(vehicle, "stop", duration=halt.dwell_s, **place)
        ET.ElementTree(routes).write(self._folder / "train.xml")


def _call(folder: Path, program: str, *words: str) -> str:
    path = shutil.which(program, path=sysconfig.get_path("scripts")) or shutil.which(program)
    if path is None:
        raise InputError(f"{program} is not installed; install it with: pip install -e '.[bench]'")
    try:
        done = subprocess.run([path, *words], cwd=folder, capture_output=True, text=True, timeout=300)
    except subprocess.TimeoutExpired:
        raise InputError(f"{program} did not finish in five minutes; give a shorter line") from None
    if done.returncode:
        raise InputError(f"{program} failed: {' '.join(done.stderr.splitlines()[:2])}")
    return done.stdout


def _add(parent: ET.Element, tag: str, **attributes: object) -> ET.Element:
    return ET.SubElement(parent, tag, {name: str(value) for name, value in attributes.items()})


def _words(values: np.ndarray) -> str:
    return " ".join(map(str, values.tolist()))
