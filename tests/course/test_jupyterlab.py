"""`railmath lab`, used in a real browser as a student and a lecturer would."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time

import pytest

from railmath.workbook.files import copy_workbook

CHAPTER = "00-sympy.ipynb"
PATIENCE_S = 180
OFFLINE = {
    "LabApp": {
        "news_url": None,
        "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "extension_manager": "readonly",
        "expose_app_in_browser": True,
    },
    "ServerApp": {"jpserver_extensions": {"jupyter_lsp": False}},
}
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # or cells out of sight are not on the page
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


def save(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content))


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The address of a student's JupyterLab, which has the full edition in a folder below."""
    pytest.importorskip("jupyterlab")
    home, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    save(home / "config/jupyter_server_config.json", OFFLINE)
    for name, content in SETTINGS.items():
        save(home / f"config/lab/user-settings/@jupyterlab/{name}.jupyterlab-settings", content)
    copy_workbook(home / "course/full")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("RAILMATH")} | {
        "JUPYTER_CONFIG_DIR": str(home / "config"),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "IPYTHONDIR": str(home / "ipython"),
        "JUPYTER_PORT": str(port),
        "JUPYTER_TOKEN": token,
    }
    command, log = [sys.executable, "-m", "railmath", "lab", "course", "--student", "--no-browser"], home / "log"
    with log.open("w") as out, subprocess.Popen(command, cwd=home, env=environment, stdout=out, stderr=out) as server:
        try:
            deadline = time.monotonic() + PATIENCE_S
            while "is running at" not in log.read_text():
                assert server.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            yield f"http://localhost:{port}/doc/tree/{{}}?reset&token={token}"
        finally:
            server.terminate()


@pytest.fixture
def run_all(lab, browser):
    """Opens a chapter, chooses Run All Cells from the menu, and gives the page once the last cell has run."""
    page = browser.new_page(viewport={"width": 1200, "height": 1000})
    page.set_default_timeout(PATIENCE_S * 1000)

    def open_and_run(path):
        page.goto(lab.format(path))
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
        )
        page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
        page.wait_for_function(
            """() => {
                const cells = [...jupyterapp.shell.currentWidget.model.cells];
                return cells.at(-1).executionCount || cells.some(cell => cell.outputs?.toJSON().some(out => out.ename));
            }"""
        )
        assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").all_inner_texts() == []
        return page

    yield open_and_run
    page.close()


def answer(page, exercise, code):
    """Type into an exercise's empty cell, run it and the check with Shift+Enter, and give what the check says."""
    index = page.evaluate(
        "id => [...jupyterapp.shell.currentWidget.model.cells].findIndex(cell => cell.id == id)", f"answer-{exercise}"
    )
    own, check = (page.locator(".jp-Notebook .jp-Cell").nth(index + step) for step in (0, 1))
    count = f"jupyterapp.shell.currentWidget.model.cells.get({index + 1}).executionCount"
    before = page.evaluate(count)
    own.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(code)
    page.keyboard.press("Shift+Enter")
    page.locator(".jp-Cell.jp-mod-active", has_text=f"check your answer to exercise {exercise}").wait_for()
    page.keyboard.press("Shift+Enter")
    page.wait_for_function(f"{count} > {before}")
    return check.locator(".jp-OutputArea-output")


def test_a_student_gets_a_hint_then_a_tick_and_moves_a_slider(run_all):
    from playwright.sync_api import expect

    page = run_all(CHAPTER)
    shown = page.locator(".jp-Notebook").inner_text()
    assert "No answer yet" in shown and "Solution to exercise" not in shown and "Hint" not in shown

    # By the work of the brakes, v²/2 = b d. For 700 m and 0.5 m/s² that is √700 m/s, or 95.25 km/h.
    attempt = 'd = sp.Symbol("d")\nsight_speed = {}\nsight_speed_kmh = {}'
    said = answer(page, 1, attempt.format("2 * b * d", 26.46))
    expect(said).to_contain_text(["✗ Not yet: sight_speed. Hint:", "Look at the units"], timeout=PATIENCE_S * 1000)
    said = answer(page, 1, attempt.format("2 * d * (b / (2 * d)) ** 0.5", 95))
    expect(said).to_contain_text(["✓ Right: sight_speed.", "✓ Right: sight_speed_kmh."], timeout=PATIENCE_S * 1000)

    picture = page.locator("img.widget-image")
    before = picture.get_attribute("src")
    page.locator(".widget-slider", has_text="(N/kg)").locator(".noUi-handle").press("ArrowRight")
    expect(picture).not_to_have_attribute("src", before, timeout=PATIENCE_S * 1000)


def test_running_the_full_edition_gives_no_answer_away(run_all):
    page = run_all(f"full/{CHAPTER}")
    notebook = page.locator(".jp-Notebook")
    page.get_by_text("Show the result of exercise 3").wait_for()
    assert "# Solution to exercise 1" in notebook.inner_text()
    assert "95.2 km/h" not in notebook.inner_text() and "to_rest" not in notebook.inner_text()
    page.get_by_text("Show the result of exercise 1").click()
    assert "95.2 km/h" in notebook.inner_text()
