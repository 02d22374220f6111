import re
from dataclasses import replace

import pytest

import railmath
from derivations import StepList
from derivations.klein import steps
from railmath.display import show_checks, show_proved, show_table, slider
from railmath.papers.klein.figures import plot_branches
from railmath.running import PointOfInterest


def cells(shown):
    return re.findall(r"<t[dh] [^>]*>(.*?)</t[dh]>", shown._repr_html_())


def test_a_run_shows_its_time_phases_and_passings_with_text_as_text():
    line = replace(railmath.read_line("klein"), points=[PointOfInterest(900, "<script>", "front")])
    shown = cells(railmath.run(railmath.read_train("klein"), line, load_t=400))
    assert {"running time [s]", "910.994", "brake", "&lt;script&gt;"} <= set(shown)


def test_an_audit_shows_its_findings_and_chosen_checks():
    audit = railmath.audit_paper("klein", prove=False)
    assert "time-scale" in cells(audit)
    assert cells(show_checks(audit, "scale.t*"))[-5:] == [
        "220",
        "207.70",
        "+12.3 (+5.9\N{NO-BREAK SPACE}%)",
        "slide rule",
        "discrepancy",
    ]
    with pytest.raises(KeyError, match="no check matches"):
        show_checks(audit, "nothing.*")


def test_a_column_keeps_its_decimals_unless_its_sizes_are_far_apart():
    rows = [(183.0, 123456.789, None), (292.94, 0.00123456, "x"), (-0.0, 1.0, 2)]
    assert cells(show_table("abc", rows, digits=4))[3:] == [
        "183.0",
        "123500",
        "",
        "292.9",
        "0.001235",
        "x",
        "0.0",
        "1",
        "2",
    ]


def test_only_a_proved_step_is_typeset():
    assert r"\frac{du}{dz} = u^{\alpha} - u^{2} + g_{2}" in show_proved(steps(), "eq16a")._repr_markdown_()
    step = steps().get("eq16a")
    with pytest.raises(railmath.NegativeResult, match="eq16a"):
        show_proved(StepList([replace(step, result=-step.result)]))


def test_a_slider_redraws_and_reports_what_it_cannot_draw():
    _, alpha, message, picture = slider(plot_branches, g2=(0, -1, 1, 0.1), alpha=(1, -2, 2, 0.5)).children
    before = bytes(picture.value)
    alpha.value = -1
    assert bytes(picture.value) != before and not message.value
    alpha.value = 2
    assert "degenerates" in message.value
