"""The plan file."""

from typing import Any

from planning.optimizer.evaluate import Evaluation
from planning.optimizer.files.reading import FORMAT, Fields
from planning.optimizer.plan import Pick, Plan, Trip, Undelivered
from planning.optimizer.problem import Area, Strategy

_DECIMALS = 6
_MAX_COST = 10**24


def plan_to_json(plan: Plan, evaluation: Evaluation) -> dict[str, Any]:
    cost = evaluation.cost._asdict() | {"total": evaluation.cost.total}
    file = {
        "format": FORMAT,
        "strategy": plan.strategy,
        "cost": _rounded(cost),
        "lower_bound": None if plan.lower_bound is None else round(plan.lower_bound, _DECIMALS),
        "picks": [{"order": pick.order, "area": pick.area, "window": pick.window} for pick in plan.picks],
        "trips": [
            {"window": trip.window, "truck": trip.truck, "region": trip.region, "orders": list(trip.orders)}
            for trip in plan.trips
        ],
        "undelivered": [{"order": item.order, "reason": item.reason} for item in plan.undelivered],
        "overtime": [
            {"window": window, "area": area, "boxes": boxes}
            for (window, area), boxes in evaluation.overtime.items()
        ],
        "band_excess": _rounded(evaluation.band_excess._asdict()),
    }
    if plan.cost_without_bands is not None:
        file["cost_without_bands"] = round(plan.cost_without_bands, _DECIMALS)
    return file


def _rounded(figures: dict[str, float]) -> dict[str, float]:
    return {name: round(value, _DECIMALS) for name, value in figures.items()}


def plan_from_json(data: Any) -> Plan:
    """Reads the decisions alone: the figures are the evaluator's to give. Raises BadFile."""
    file = Fields(data)
    file.check_format()
    return Plan(
        strategy=file.choice("strategy", Strategy),
        picks=tuple(
            Pick(pick.text("order"), pick.choice("area", Area), pick.text("window"))
            for pick in file.children("picks")
        ),
        trips=tuple(
            Trip(trip.text("window"), trip.text("truck"), trip.text("region"), trip.texts("orders"))
            for trip in file.children("trips")
        ),
        undelivered=tuple(
            Undelivered(item.text("order"), item.text("reason")) for item in file.children("undelivered")
        ),
        lower_bound=_optional_cost(file, "lower_bound"),
        cost_without_bands=_optional_cost(file, "cost_without_bands"),
    )


def _optional_cost(file: Fields, key: str) -> float | None:
    return file.number(key, -_MAX_COST, _MAX_COST) if key in file else None
