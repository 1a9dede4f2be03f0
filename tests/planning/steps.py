"""What a supervisor, a worker and the clock do, in one line each. The solver is real, in this process."""

from datetime import datetime, time
from zoneinfo import ZoneInfo

from django.utils import timezone

from fleet.models import PlanningRules, User, WeeklyWindow
from orders.models import Order
from planning.models import Load, Run, RunStatus
from planning.optimizer.files.problem_file import problem_from_json
from planning.optimizer.options import Options
from planning.optimizer.problem import Strategy
from planning.optimizer.solve import solve
from planning.services import approval
from planning.services.in_force import open_picks
from planning.services.runs import request_run
from planning.services.storing import Priced, store_plan
from tests import factories
from tests.factories import MONDAY


def at(day, hour, minute=0):
    return datetime.combine(day, time(hour, minute), ZoneInfo("Europe/Madrid"))


def supervisor():
    return User.objects.filter(role="supervisor").first() or factories.user("supervisor")


def set_rules(**values):
    PlanningRules.objects.filter(pk=PlanningRules.current().pk).update(**values)


def make_cheap(day, hour):
    """So that dry boxes are picked in this window whenever they may be."""
    WeeklyWindow.objects.filter(weekday=day.weekday(), start=time(hour)).update(dry_cost=0)


def problem_of(run):
    return problem_from_json(run.problem_file.data)


def snapshot(start=MONDAY, days=1, **options):
    return problem_of(request_run(by=supervisor(), start=start, days=days, **options))


def finish(run, seconds=20):
    problem = problem_of(run)
    priced = Priced(problem, solve(problem, Strategy(run.strategy), Options(seconds, run.target_gap)))
    Run.objects.filter(pk=run.pk).update(status=RunStatus.DONE, finished_at=timezone.now())
    return store_plan(run, priced)


def draft(start=MONDAY, days=1, strategy="minimization", **options):
    return finish(request_run(by=supervisor(), start=start, days=days, strategy=strategy, **options))


def approve(plan, **options):
    approval.approve(plan, by=supervisor(), **options)
    return plan


def approved(*args, accept_shortages=False, **options):
    return approve(draft(*args, **options), accept_shortages=accept_shortages)


def trucks_of(plan):
    return dict(Load.objects.filter(window__plan=plan).values_list("order__reference", "trip__truck__code"))


def still_to_pick(area="dry"):
    picks = open_picks(Order.objects.all())
    return {
        pick.reference: (pick.slot.day, pick.slot.start.hour, pick.boxes)
        for pick in picks
        if pick.area == area
    }


def status_of(reference):
    return Order.objects.get(reference=reference).status
