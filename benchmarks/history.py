"""The main pages with a year behind them, beside the same pages with one week."""

import statistics
import time
from contextlib import ExitStack, closing
from dataclasses import dataclass
from typing import NamedTuple

from benchmarks.cases import RECIPES
from benchmarks.live.databases import Engine, installed_engines
from benchmarks.live.phone import stamp_of
from benchmarks.live.site import Site, zone_where_it_is_noon
from benchmarks.live.visitor import Visitor
from benchmarks.processes import JobFailed
from benchmarks.settings import Settings
from benchmarks.table import Table, ratio
from planning.optimizer.synthetic import Shape


class Page(NamedTuple):
    path: str
    role: str = "supervisor"
    is_poll: bool = False


PAGES = {
    "home": Page("/"),
    "orders": Page("/orders/"),
    "an order": Page("/orders/{order}/"),
    "plans": Page("/runs/"),
    "a plan": Page("/plans/{plan}/"),
    "Today": Page("/today/"),
    "picks": Page("/picks/", "picker"),
    "trips": Page("/trips/", "driver"),
    "an unchanged poll": Page("/picks/", "picker", is_poll=True),
    "pay": Page("/pay/"),
    "a week's history": Page("/history/?first_day={week_ago}&last_day={yesterday}"),
    "audit trail": Page("/audit/"),
    "API: orders": Page("/api/v1/orders/", "shop"),
    "API: a day's orders": Page("/api/v1/orders/?date={today}", "shop"),
    "API: an order": Page("/api/v1/orders/{reference}/", "shop"),
    "API: slots": Page("/api/v1/slots/?region={region}&date={later}", "shop"),
}
_NOTE = (
    "Two sites have the same week in force. Behind it one has a week, and the other {weeks} weeks: "
    "{Order:,} orders and {all:,} rows in all. Median of {repeats} requests, which alternate between the two."
)


@dataclass(frozen=True, slots=True)
class Size:
    shape: Shape = RECIPES["fleet-week-4900"].shape
    pickers: int = 30
    weeks: int = 52
    repeats: int = 45


@dataclass(frozen=True, slots=True)
class Served:
    visitors: dict[str, Visitor]  # By role.
    names: dict[str, object]  # For the pages' addresses.
    rows: dict[str, int]  # By model.

    def seconds_for(self, page: Page) -> float:
        visitor, path = self.visitors[page.role], page.path.format(**self.names)
        for _ in range(3):  # A stamp runs out once a minute.
            stamp = stamp_of(visitor.get(path)) if page.is_poll else ""
            started = time.perf_counter()
            answer = visitor.get(path, stamp)
            if answer.status == (204 if page.is_poll else 200):
                return time.perf_counter() - started
            if not (page.is_poll and answer.status == 200):
                break
        raise JobFailed(f"{path} answered {answer}")


def run(settings: Settings, size: Size = Size(), engines: dict[str, Engine] | None = None) -> None:
    for name, engine in (engines or installed_engines()).items():
        with engine() as new_database, ExitStack() as stack:
            zone, served = zone_where_it_is_noon(), []
            for weeks in (1, size.weeks):
                site = stack.enter_context(Site(new_database(), zone))
                built = site.call("past.build", size.shape, size.pickers, weeks, settings.seed)
                port = stack.enter_context(site.running("serve"))
                visitors = {
                    role: stack.enter_context(closing(Visitor(port, login)))
                    for role, login in built["logins"].items()
                }
                served.append(Served(visitors, built["names"], built["rows"]))
            compare(name, served, size)


def compare(engine: str, sites: list[Served], size: Size) -> None:
    rows = sites[-1].rows
    note = _NOTE.format(weeks=size.weeks, repeats=size.repeats, all=sum(rows.values()), **rows)
    table = Table(f"History on {engine}", note, {"page": -19, "a week": 9, "a year": 9, "ratio": 6})
    for label, page in PAGES.items():
        _first, *pairs = ([site.seconds_for(page) for site in sites] for _ in range(size.repeats + 1))
        week, year = (statistics.median(times) for times in zip(*pairs, strict=True))
        table.row(label, f"{week * 1000:.1f} ms", f"{year * 1000:.1f} ms", ratio(year, week))
