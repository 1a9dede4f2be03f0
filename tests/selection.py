"""Which tests run on which database, and in what order when several processes share them out."""

from pathlib import Path

import pytest

from tests import services

_FOLDER = Path(__file__).parent
# Begun first, so that no process is left with one of them while the others have finished.
_LONGEST = ["faults", "browser", "benchmarks", "config", "optimizer/solver", "planning/test_two_weeks.py"]


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as failed")


def pytest_itemcollected(item):
    folder = item.path.relative_to(_FOLDER).parts[0]
    # A benchmark makes a database of its own.
    if folder in ("optimizer", "benchmarks") and not item.get_closest_marker("services"):
        item.add_marker("once")
    # With --dist loadgroup, tests that share a running product stay in one process.
    item.add_marker(
        pytest.mark.xdist_group("faults" if folder == "faults" else str(item.path.relative_to(_FOLDER)))
    )


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    def place(item):
        path = str(item.path.relative_to(_FOLDER))
        return next((n for n, start in enumerate(_LONGEST) if path.startswith(start)), len(_LONGEST)), path

    items.sort(key=place)


def pytest_runtest_setup(item):
    if item.get_closest_marker("services") and not (services.ON_POSTGRESQL and services.REDIS_URL):
        pytest.skip("Needs PostgreSQL and Redis: set DATABASE_URL and REDIS_URL.")
    if item.get_closest_marker("sqlite") and services.ON_POSTGRESQL:
        pytest.skip("Is about SQLite: leave DATABASE_URL unset.")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("no_skips"):
        report.outcome, report.longrepr = "failed", f"It was skipped: {report.longrepr}"
    return report
