"""The floor and a shop at work, first undisturbed and then while the week is being planned."""

import math
import time
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from typing import Any

from benchmarks.cases import RECIPES
from benchmarks.live.databases import Engine, installed_engines
from benchmarks.live.phone import SECONDS_BETWEEN_POLLS, Request
from benchmarks.live.site import Site, wait_for, zone_where_it_is_noon
from benchmarks.live.traffic import Rates, Traffic
from benchmarks.live.visitor import Visitor
from benchmarks.processes import JobFailed
from benchmarks.settings import Settings
from benchmarks.table import NOTHING, Table, ratio, seconds
from planning.optimizer.synthetic import Shape

_KINDS = ("polls", "polls, unchanged", "polls, redrawn", "taps", "shop")
_NOTE = (
    "{phones} phones poll every {beat} s and tap {taps:g} times a minute between them; a shop posts "
    "{sales:g} orders a minute. A: no run, {quiet:.0f} s. B: {orders:,} orders are planned, from the "
    "request to the stored plan, {busy:.0f} s. Times count from when a request was due."
)


@dataclass(frozen=True, slots=True)
class Size:
    shape: Shape = RECIPES["fleet-week-4900"].shape
    phones: int = 200  # One for each truck. The rest are pickers'.
    rates: Rates = Rates(taps=1, orders=0.5)  # noqa: RUF009 (it is frozen)
    seconds: float = 60  # Of each phase: a run's usual time limit.


@dataclass(frozen=True, slots=True)
class _Measured:
    log: list[Request]
    phases: tuple[float, float, float]  # The start of A, the start of B and the end of B.
    solver_seconds: float
    approval: float
    until_the_last_list: float


def run(settings: Settings, size: Size = Size(), engines: dict[str, Engine] | None = None) -> None:
    for name, engine in (engines or installed_engines()).items():
        with engine() as new_database, Site(new_database(), zone_where_it_is_noon()) as site:
            pickers = size.phones - size.shape.trucks
            logins = site.call("warehouse.ready_for_tomorrow", size.shape, pickers, settings.seed)
            by_role = {login.role: login for login in logins}
            crew = [login for login in logins if login.role in ("picker", "driver")]
            orders = site.call("warehouse.orders_to_copy")
            with site.running("start") as port, closing(Visitor(port, by_role["supervisor"])) as supervisor:
                wait_for("the workers", lambda: site.call("warehouse.workers_answer"))
                with Traffic(port, crew, by_role["shop"], settings.seed) as traffic:
                    measured = _measure(site, supervisor, traffic, size, orders)
            taps, sold = traffic.taps_acknowledged, traffic.orders_acknowledged
            lost_taps, lost_orders = site.call("warehouse.count_lost", taps, sold)
        _report(name, size, measured)
        print(f"Lost: {lost_taps} of {len(taps)} acknowledged taps, {lost_orders} of {len(sold)} orders.")


def _measure(
    site: Site, supervisor: Visitor, traffic: Traffic, size: Size, orders: list[dict[str, Any]]
) -> _Measured:
    traffic.wait_until_in_step()
    traffic.start_work(size.rates, orders)
    quiet = time.monotonic()
    time.sleep(size.seconds)
    solver_before, busy = site.solver_seconds(), time.monotonic()
    while (left := busy + size.seconds - time.monotonic()) > 0:  # A search that proves its plan ends early.
        _plan(supervisor, size, time_limit=left)
    end, solver_seconds = time.monotonic(), site.solver_seconds() - solver_before
    # That draft is out of date, since trucks were loaded meanwhile. This one moves work about again.
    traffic.stop_work()
    plan = _plan(supervisor, size, time_limit=size.seconds / 20)
    asked = time.monotonic()
    supervisor.api(f"plans/{plan}/approve/", {"accept_shortages": True})
    approved = time.monotonic()
    last_list = traffic.wait_for_lists(as_of=approved)
    return _Measured(traffic.log, (quiet, busy, end), solver_seconds, approved - asked, last_list - asked)


def _plan(supervisor: Visitor, size: Size, time_limit: float) -> int:
    asked = {"days": size.shape.days, "time_limit": max(time_limit, 0.1), "afresh": True}
    started = supervisor.api("runs/", asked)

    def stored_plan() -> int | None:
        state = supervisor.api(f"runs/{started['id']}/")
        if state["error"]:
            raise JobFailed(f"The run failed: {state['error']}")
        plan: int | None = state["plan"]
        return plan

    return wait_for("the plan", stored_plan, pause=0.5)


def percentile(values: Sequence[float], share: float) -> float:
    """By nearest rank, so it is a time that was measured."""
    return sorted(values)[math.ceil(share * len(values)) - 1]


def _report(engine: str, size: Size, measured: _Measured) -> None:
    quiet, busy, end = measured.phases
    note = _NOTE.format(
        phones=size.phones,
        beat=SECONDS_BETWEEN_POLLS,
        taps=size.rates.taps * 60,
        sales=size.rates.orders * 60,
        orders=size.shape.orders_per_day * size.shape.days,
        quiet=busy - quiet,
        busy=end - busy,
    )
    columns = {"requests": -16, "in A": 6, "in B": 6, "p95 A": 8, "p95 B": 8, "ratio": 6}
    table = Table(f"Load on {engine}", note, columns | {"slowest A": 9, "slowest B": 9})
    for kind in (*_KINDS, ""):
        a, b = phases = [
            [
                each.seconds
                for each in measured.log
                if each.kind.startswith(kind) and since <= each.due < until
            ]
            for since, until in ((quiet, busy), (busy, end))
        ]
        p95s, slowest = (
            [f"{percentile(times, share) * 1000:,.0f} ms" if times else NOTHING for times in phases]
            for share in (0.95, 1)
        )
        growth = ratio(percentile(b, 0.95), percentile(a, 0.95)) if a and b else NOTHING
        table.row(kind or "all", f"{len(a):,}", f"{len(b):,}", *p95s, growth, *slowest)
    print(f"\nIn B the solver used {measured.solver_seconds / (end - busy):.2f} cores.")
    print(
        f"An approval took {seconds(measured.approval)}. "
        f"The last phone had its new list {seconds(measured.until_the_last_list)} after the click."
    )
    errors = Counter(f"{each.kind}: {each.error}" for each in measured.log if each.error)
    print(f"Errors, from the first request to the last: {errors.total()} of {len(measured.log):,}.")
    for error, times in errors.most_common(5):
        print(f"- {times} × {error!r}")
