"""The order in which the workers take the tests, and which tests stay together on one worker.

A file is never split, since a chapter's cells share a kernel and a module's tests their fixtures.
"""

COURSE, WITHOUT_THE_BOOK = "tests/course/", "tests/course/test_jupyterlab.py"
"""The course's tests read one built book. A second worker would only stand idle until that is ready."""

PROOFS = (
    "tests/derivations/test_derivations.py",
    "tests/derivations/test_",
    "tests/papers/test_",
    "tests/test_manual.py",
)
"""These need the papers' steps and audits, which a process works out once. The first does so for the others, and for
the processes that `verify` forks."""

LONGEST_FIRST = (COURSE, *PROOFS, "tests/chapters/", "tests/cli/", "notebooks/", "tests/")
"""Beginnings of paths. What takes long starts early, so that no worker is left to finish it alone."""


def place_in_queue(test_id):
    return next((place for place, start in enumerate(LONGEST_FIRST) if test_id.startswith(start)), len(LONGEST_FIRST))


def unit_of_work(test_id):
    path = test_id.partition("::")[0]
    if path.startswith(COURSE) and path != WITHOUT_THE_BOOK:
        return "book"
    return "proofs" if path.startswith(PROOFS) else path


def make_scheduler(config, log):
    from xdist.scheduler import LoadScopeScheduling

    class InOrder(LoadScopeScheduling):
        def _split_scope(self, nodeid):
            return unit_of_work(nodeid)

    config.option.loadscopereorder = False  # it would put the units with the most tests first, which are quick ones
    return InOrder(config, log)
