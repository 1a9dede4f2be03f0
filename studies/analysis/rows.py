"""Plans and reports as plain JSON, for the command and the API."""

from typing import Any

from studies.analysis.figures import Figures
from studies.analysis.knobs import label
from studies.analysis.report import Report, as_value
from studies.analysis.sweep import Outcome


def figures_json(name: str, figures: Figures) -> dict[str, Any]:
    cost = figures.cost._asdict() | {"total": figures.cost.total}
    return {
        "label": name,
        "strategy": figures.strategy,
        "cost": {part: round(euros, 6) for part, euros in cost.items()},
        "lower_bound": None if figures.lower_bound is None else round(figures.lower_bound, 6),
        "orders": figures.orders,
        "undelivered": figures.undelivered,
        "overtime_boxes": figures.overtime_boxes,
        "band_excess": {band: round(by, 6) for band, by in figures.band_excess._asdict().items()},
        "trucks_used": figures.trucks_used,
        "km": round(figures.km, 6),
    }


def outcome_json(outcome: Outcome) -> dict[str, Any]:
    return figures_json(label(outcome), outcome.figures) | {
        "changes": outcome.changes.to_json(),
        "drawn": outcome.draws,
    }


def report_json(report: Report) -> dict[str, Any]:
    tables = [
        {
            "title": each.title,
            "headings": each.headings,
            "rows": [list(map(as_value, row)) for row in each.rows],
        }
        for each in report.exhibits
    ]
    return {"answer": report.answer, "warnings": report.warnings, "tables": tables}
