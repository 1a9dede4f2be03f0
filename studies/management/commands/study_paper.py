from datetime import date
from typing import Any

from django.core.management import CommandParser

from fleet.commands import CrateplanCommand
from planning.management.arguments import add_search_arguments
from planning.optimizer.options import Options
from planning.optimizer.problem import Area, Strategy
from planning.optimizer.solve import solve
from planning.optimizer.synthetic import PAPER_RULES, Shape, generate
from studies.analysis.changes import Changes
from studies.analysis.figures import Figures
from studies.analysis.report import Exhibit
from studies.analysis.sweep import DEFAULT_GAP, Variants, run_to_the_end

_ANY_MONDAY = date(2030, 3, 11)
_AMPLE_SECONDS = 600  # So that the gap ends each search, on any machine.


def _variants() -> Variants:
    yield Changes()
    yield Changes(strategy=Strategy.LEVELING)
    yield Changes(advance_hours=0)
    yield Changes(pickup_percent=60)
    yield Changes(pickup_percent=80)


class Command(CrateplanCommand):
    help = "Sets the paper's findings beside those for a generated day of its shape. Needs no database."
    needs_tables = False

    def add_arguments(self, parser: CommandParser) -> None:
        add_search_arguments(parser, time_limit=_AMPLE_SECONDS, gap=DEFAULT_GAP)

    def handle(self, *, time_limit: float, gap: float, seed: int, **options: Any) -> None:
        day = generate(Shape(rules=PAPER_RULES), seed=seed, first_day=_ANY_MONDAY)
        limits = Options(time_limit, gap, seed)
        done = run_to_the_end(
            _variants, day, Strategy.MINIMIZATION, seed, lambda half, strategy: solve(half, strategy, limits)
        )
        rows = _findings(*(outcome.figures for outcome, _ in done))
        self.stdout.write(Exhibit(day.name, ["Finding", "Paper", "Here"], rows).as_plain_text())


def _findings(
    hired: Figures, leveled: Figures, on_time: Figures, sixty: Figures, eighty: Figures
) -> list[list[str]]:
    """As in the paper, picking and transport are without availability costs."""

    def less(after: float, before: float) -> str:
        return f"{1 - after / before:.1%}"

    def windows(area: Area) -> str:
        return f"{leveled.windows_used(area)} to {hired.windows_used(area)}"

    return [
        ["Picking saved by picking early", "about 7%", less(hired.cost.picking, on_time.cost.picking)],
        ["Transport saved at 60% pickup", "2.5%", less(sixty.transport_cost, hired.transport_cost)],
        ["Transport saved at 80% pickup", "6.6%", less(eighty.transport_cost, hired.transport_cost)],
        ["Dry windows, leveling to minimization", "6 to 4", windows(Area.DRY)],
        ["Frozen windows, leveling to minimization", "6 to 4", windows(Area.FROZEN)],
        ["Trucks, leveling to minimization", "12 to 10", f"{leveled.trucks_used} to {hired.trucks_used}"],
        ["Minimization dearer in total", "4.25%", f"{hired.cost.total / leveled.cost.total - 1:.1%}"],
        ["Minimization cheaper on shared terms", "2%", less(hired.shared_cost, leveled.shared_cost)],
        ["Pickup orders before any promotion", "54", str(hired.pickups)],
        ["Leveling, picking cost", "€1,789", f"€{leveled.cost.picking:,.0f}"],
        ["Leveling, transport cost", "€3,406", f"€{leveled.transport_cost:,.0f}"],
    ]
