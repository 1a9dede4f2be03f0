import gzip
import json
import subprocess
import sys
from dataclasses import replace
from datetime import date, timedelta

import pytest
from django.conf import settings
from django.core.management import CommandError, call_command

from fleet import clock
from fleet.models import Region, Truck, User
from orders.models import Order
from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.files.problem_file import problem_to_json
from planning.optimizer.problem import NO_BOXES, Boxes
from planning.optimizer.synthetic import PAPER_RULES, Shape, generate
from tests import factories
from tests.factories import MONDAY
from tests.planning.steps import snapshot

SMALL = generate(Shape(12, regions=2, trucks=3), first_day=date(2027, 3, 1))


@pytest.fixture
def file_of(tmp_path):
    def write(problem, edit=lambda data: None):
        edit(data := problem_to_json(problem))
        (path := tmp_path / "problem.json.gz").write_bytes(gzip.compress(json.dumps(data).encode()))
        return str(path)

    return write


def manage(*arguments):
    command = [sys.executable, settings.BASE_DIR / "manage.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_solve_needs_no_database(file_of, tmp_path, monkeypatch):
    monkeypatch.setenv("CRATEPLAN_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.delenv("DATABASE_URL", raising=False)
    out = tmp_path / "plan.json"
    to_file = manage("solve", file_of(SMALL), "--strategy", "minimization", "--gap", "0", "--out", out)
    written = json.loads(out.read_text())
    assert evaluate(SMALL, plan_from_json(written)).cost.total == pytest.approx(written["lower_bound"])
    assert f"Cost {written['cost']['total']:.2f}" in to_file.stdout
    assert json.loads(
        manage("solve", file_of(SMALL), "--strategy", "leveling", "--time-limit", "0.1").stdout
    )["trips"]
    assert not list(tmp_path.glob("data/*.sqlite3"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], 'orders[3].region (O00004): there is no region "R99"'),
        (["--time-limit", "nan"], "'nan' is not a number"),
        (["--out", "no/such/folder/plan.json"], "cannot be written"),
    ],
)
def test_solve_refuses_bad_input_without_a_traceback(file_of, arguments, message):
    broken = file_of(SMALL, lambda data: data["orders"][3].update(region="R99"))
    result = manage("solve", broken, "--strategy", "leveling", *arguments)
    assert (result.returncode != 0, result.stdout, "Traceback" in result.stderr) == (True, "", False)
    assert message in result.stderr


def in_plain_terms(problem):
    """Without what loading may change: the windows' names, dates and offsets."""
    first_day = problem.windows[0].start.date()
    when = {w.id: (w.start.date() - first_day, w.start.time()) for w in problem.windows}
    return (
        problem.rules,
        problem.regions,
        [(when[w.id], w.picking_capacity, w.picking_cost, w.availability_cost) for w in problem.windows],
        [(replace(t, capacity_in={}), [t.room(w.id) for w in problem.windows]) for t in problem.trucks],
        [replace(order, window=when[order.window]) for order in problem.orders],
    )


@pytest.mark.parametrize(
    "first_day", [MONDAY + timedelta(days=3), date(2090, 3, 24)], ids=["plain", "across DST"]
)
def test_planning_a_loaded_problem_gives_that_problem(db, file_of, first_day):
    problem = generate(Shape(12, days=9, regions=2, trucks=3, rules=PAPER_RULES), first_day=date(2027, 3, 1))
    windows = list(problem.windows)
    windows[45] = replace(windows[45], picking_capacity=Boxes(1, 0, 3), availability_cost=0.125)
    dropped = windows.pop(50).id
    workshop = dict.fromkeys((window.id for window in windows[6:12]), NO_BOXES) | {
        windows[0].id: Boxes(5, 0, 2)
    }
    odd = replace(problem.trucks[0], capacity_in=workshop, availability_cost=100.0)
    problem = replace(
        problem,
        windows=tuple(windows),
        trucks=(odd, *problem.trucks[1:]),
        orders=tuple(order for order in problem.orders if order.window != dropped),
    )
    factories.truck("from before")
    factories.region("R01", round_trip_km=999)
    call_command("load_problem", file_of(problem), "--start", first_day.isoformat())
    assert in_plain_terms(snapshot(first_day, 9)) == in_plain_terms(problem)


def test_load_problem_stores_nothing_when_it_refuses(db, file_of):
    with pytest.raises(CommandError, match=r"order x+: reference: Ensure this value has at most 64"):
        call_command("load_problem", file_of(SMALL, lambda data: data["orders"][-1].update(id="x" * 65)))
    assert not Region.objects.exists()
    call_command("load_problem", file_of(SMALL))
    with pytest.raises(CommandError, match="already has orders"):
        call_command("load_problem", file_of(SMALL))
    assert (Order.objects.count(), Order.objects.first().date) == (12, clock.tomorrow())


def test_the_demo_is_a_week_from_tomorrow_with_working_logins(db, capsys):
    call_command("load_demo")
    logins = dict(line.split() for line in capsys.readouterr().out.splitlines()[1:])
    assert all(User.objects.get(username=name).check_password(password) for name, password in logins.items())
    colleagues = User.objects.exclude(username__in=logins)
    assert [(each.has_usable_password(), each.duties.exists()) for each in colleagues] == [(False, True)] * 9
    assert not Order.objects.filter(mode="home", latitude=None).exists()
    assert not Region.objects.filter(store_latitude=None).exists()
    assert len(set(logins.values())) == 18
    assert sorted(set(Order.objects.values_list("date", flat=True))) == clock.days_from(clock.tomorrow(), 7)
    assert [truck.code for truck in Truck.objects.exclude(driver=None)] == [f"T{n:02}" for n in range(1, 13)]
    assert Region.objects.get(postcodes__code="36210").code == "R10"
    assert [window.start.hour for window in snapshot(clock.tomorrow(), 7).windows] == [
        9,
        11,
        13,
        15,
        17,
        19,
    ] * 7
    with pytest.raises(CommandError, match="needs an empty database"):
        call_command("load_demo")
