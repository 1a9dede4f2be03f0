"""Fills an empty site with a fleet, its people and a week in force. Runs inside the site."""

from collections.abc import Sequence
from datetime import date
from itertools import cycle
from typing import Any

from django.conf import settings
from django.core.management import call_command
from django.db import connection, transaction
from django.db.models import CharField, Value
from django.db.models.functions import Cast, Concat
from django.test import Client

from benchmarks.live.phone import Fields
from benchmarks.live.visitor import Login
from fleet import accounts, clock
from fleet.models import Area, PlanningRules, Role, Truck, User, WeeklyWindow
from floor.models import Action, Duty, LoadedBox, Tap
from orders.models import Order
from planning.models import Housekeeping, Picked, Plan, Run, RunStatus
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.fit import fit
from planning.optimizer.problem import Strategy
from planning.optimizer.synthetic import Shape, generate
from planning.services import approval, problem_loading, runs, storing

_ONE_IN = 10  # Pickers, is on no roster and so sees a whole area's list.


def set_up(shape: Shape, pickers: int, first_day: date, seed: int) -> None:
    call_command("migrate", verbosity=0, skip_checks=True)
    problem_loading.load_problem(generate(shape, seed=seed, first_day=first_day), first_day)
    PlanningRules.objects.update(daily_draft_at=None)
    number = Cast("id", CharField())
    Order.objects.update(
        customer=Concat(Value("Customer "), number),
        address=Concat(Value("Harbour Road "), number),
        postcode="36201",
        phone="555 0100",
    )
    _hire(pickers)


@transaction.atomic
def _hire(pickers: int) -> None:
    for role in (Role.SUPERVISOR, Role.SHOP, Role.ADMIN):
        User.objects.create_user(role.value, role=role)
    for truck in Truck.objects.all():
        truck.driver = User.objects.create_user(f"driver-{truck.code}", role=Role.DRIVER)
        truck.save()
    windows = list(WeeklyWindow.objects.all())
    for number, area in zip(range(1, pickers + 1), cycle(Area), strict=False):
        picker = User.objects.create_user(f"picker-{number}", role=Role.PICKER, area=area)
        if number % _ONE_IN:
            Duty.objects.bulk_create(
                Duty(picker=picker, weekday=window.weekday, start=window.start, area=area)
                for window in windows
            )


def put_in_force(first_day: date, days: int) -> Plan:
    """A first plan, without a search and without a worker."""
    supervisor = User.objects.get(role=Role.SUPERVISOR)
    run = runs.request_run(by=supervisor, start=first_day, days=days)
    Run.objects.filter(pk=run.pk).update(status=RunStatus.DONE)
    problem = problem_from_json(run.problem_file.data)
    plan = storing.store_plan(run, storing.Priced(problem, fit(problem, Strategy(run.strategy))))
    approval.approve(plan, by=supervisor, accept_shortages=True)
    return plan


def log_in(user: User) -> Login:
    (client := Client()).force_login(user)
    token = accounts.issue_token(user) if user.takes_orders else ""
    return Login(user.pk, user.role, client.cookies[settings.SESSION_COOKIE_NAME].value, token)


def analyse() -> None:
    """As PostgreSQL does by itself within a minute of such a change. SQLite never does."""
    if connection.vendor == "postgresql":
        connection.cursor().execute("VACUUM ANALYZE")


def ready_for_tomorrow(shape: Shape, pickers: int, seed: int) -> list[Login]:
    set_up(shape, pickers, clock.tomorrow(), seed)
    put_in_force(clock.tomorrow(), shape.days)
    analyse()
    return [log_in(user) for user in User.objects.order_by("id")]


def workers_answer() -> bool:
    return Housekeeping.current().worker_is_alive


def orders_to_copy() -> list[dict[str, Any]]:
    """As a shop would post them, for after tomorrow: those days' cut-offs have not passed."""
    return [
        {"date": f"{order.date}", "start": f"{order.start:%H:%M}", "region": order.region.code}
        | {"mode": order.mode, "customer": order.customer, "address": order.address, "phone": order.phone}
        | {"boxes": {area.value: boxes for area, boxes in order.boxes.items()}}
        for order in Order.objects.filter(date__gt=clock.tomorrow()).select_related("region")
    ]


def count_lost(taps: Sequence[Fields], orders: Sequence[str]) -> tuple[int, int]:
    """A tap is there if both its own row and what it reported are."""
    keys = {key.hex for key in Tap.objects.values_list("key", flat=True)}
    work = {
        Action.PICK.value: set(Picked.objects.exclude(by=None).values_list("order__reference", "area")),
        Action.LOAD.value: set(LoadedBox.objects.values_list("order__reference", "area")),
    }
    kept = [t for t in taps if t["key"] in keys and (t["reference"], t["area"]) in work[t["action"]]]
    return len(taps) - len(kept), len(set(orders) - set(Order.objects.values_list("reference", flat=True)))
