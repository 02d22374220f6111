"""Two workers share the tests without splitting a chapter or proving a paper twice."""

from pathlib import Path
from types import SimpleNamespace
from unittest import mock

from tests.support.scheduling import LONGEST_FIRST, make_scheduler, place_in_queue

ROOT = Path(__file__).parents[1]


def test_every_path_in_the_order_exists():
    assert [start for start in LONGEST_FIRST if not any(ROOT.glob(f"{start}*"))] == []


def test_the_long_units_start_first_and_stay_whole():
    book = [f"tests/course/test_{name}.py::a" for name in ("book", "decks", "pdf")]
    proofs = ["tests/derivations/test_derivations.py::a", "tests/papers/test_verify.py::a", "tests/test_manual.py::a"]
    cells = [f"notebooks/01-tour.ipynb::Cell {n}" for n in range(4)]
    quick = [f"tests/audit/test_judge.py::test_{n}" for n in range(9)]
    ids = sorted([*quick, *cells, *reversed(proofs), *book], key=place_in_queue)
    config = SimpleNamespace(getvalue={"tx": ["2*popen"]}.get, option=SimpleNamespace(loadscopereorder=True))
    scheduler, workers = make_scheduler(config, None), [mock.Mock(shutting_down=False) for _ in range(2)]
    for worker in workers:
        scheduler.add_node(worker)
        scheduler.add_node_collection(worker, ids)
    scheduler.schedule()
    scheduler.mark_test_complete(workers[1], ids.index(proofs[0]))
    sent = [[[ids[n] for n in call.args[0]] for call in worker.send_runtest_some.call_args_list] for worker in workers]
    assert sent == [[book], [proofs, cells]]
