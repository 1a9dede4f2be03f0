"""Keep what is approved, place the rest, mend shortages, then polish what is not approved."""

from planning.optimizer.fit.effort import Effort
from planning.optimizer.fit.handovers import mend_undelivered
from planning.optimizer.fit.loading import keep_approved, load_waiting
from planning.optimizer.fit.overtime import mend_overtime
from planning.optimizer.fit.payroll import Payroll
from planning.optimizer.fit.rota import Rota
from planning.optimizer.fit.trades import polish_trips
from planning.optimizer.fit.yard import Yard, yards_of
from planning.optimizer.pins import check_pins
from planning.optimizer.plan import Pick, Plan
from planning.optimizer.problem import AREAS, Problem, Strategy
from planning.optimizer.reasons import undelivered

STEPS = 1_200_000


def fit(problem: Problem, strategy: Strategy) -> Plan:
    """Approved work moves only where it has become impossible, or to mend a shortage.

    Raises ContradictoryPins.
    """
    return fit_within(problem, strategy, Effort(STEPS))


def fit_within(problem: Problem, strategy: Strategy, effort: Effort) -> Plan:
    check_pins(problem)
    for_loads, for_picks = effort.share(2), effort.share(2)
    trips = tuple(trip for yard in _fit_loads(problem, strategy, for_loads) for trip in yard.trips())
    return Plan(strategy, _fit_picks(problem, strategy, for_picks), trips, undelivered(problem, trips))


def _fit_picks(problem: Problem, strategy: Strategy, effort: Effort) -> tuple[Pick, ...]:
    picks: list[Pick] = []
    for area in AREAS:
        rota = Rota(problem, strategy, area)
        rota.place_waiting()
        mend_overtime(rota, effort.share(2))
        rota.polish(effort.share(2))
        picks += rota.picks()
    return tuple(picks)


def _fit_loads(problem: Problem, strategy: Strategy, effort: Effort) -> list[Yard]:
    yards = yards_of(problem)
    payroll = Payroll(problem, strategy)
    for yard in yards:
        keep_approved(yard, payroll)
    cost_of_kept = payroll.cost
    # Promises are settled before a newer order is looked at, so that none loses its place to one.
    for promised_only in (True, False):
        for yard in yards:
            load_waiting(yard, payroll, promised_only=promised_only)
        short = [yard for yard in yards if yard.admitted(promised_only=promised_only)]
        for done, yard in enumerate(short):
            mend_undelivered(yard, payroll, effort.share(len(short) - done + 1), promised_only=promised_only)
    polish_trips(yards, payroll, cost_of_kept, effort)
    for yard in yards:
        load_waiting(yard, payroll, promised_only=False)
    return yards
