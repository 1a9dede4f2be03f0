"""Lays out the charts. Positions are texts in per cent: they fit any width, and no locale alters them."""

import math
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from studies.analysis.report import Cell, Chart, Exhibit, Quantity, Style, Unit, as_text

_BAR_ROOM = 74  # Per cent of the width. The rest is for the number at the bar's end.
_BAR_HEIGHT, _BAR_GAP = 15, 3
_PLOT_TOP, _PLOT_HEIGHT = 22, 170
_PLOT_LEFT, _PLOT_WIDTH = 2, 96
_MOST_DOTS = 45
_MOST_TICKS = 4


class Bar(NamedTuple):
    series: int
    x: str
    width: str
    y: int


class Label(NamedTuple):
    text: str
    x: str
    y: int
    anchor: str = "start"


class BarRow(NamedTuple):
    name: str
    remark: str
    bars: list[Bar]
    labels: list[Label]


@dataclass
class BarChart:
    legend: list[str]
    rows: list[BarRow]
    zero: str
    height: int  # Of each row.
    bar_height = _BAR_HEIGHT


def _value(cell: Cell) -> float:
    return cell.value if isinstance(cell, Quantity) else 0.0


def _legend(exhibit: Exhibit, chart: Chart) -> list[str]:
    return [exhibit.headings[column] for column in chart.columns]


def bar_chart(exhibit: Exhibit, chart: Chart) -> BarChart:
    table = [[row[column] for column in chart.columns] for row in exhibit.rows]
    is_stacked = chart.style is Style.STACKED
    ends = (
        [sum(map(_value, row)) for row in table] if is_stacked else [_value(c) for row in table for c in row]
    )
    low, high = min([0.0, *ends]), max([0.0, *ends])

    def length(amount: float) -> str:
        return f"{abs(amount) / ((high - low) or 1) * _BAR_ROOM:.2f}%"

    rows = []
    for row, cells in zip(exhibit.rows, table, strict=True):
        bars, labels, start, y = [], [], 0.0, _BAR_GAP
        for series, cell in enumerate(cells):
            if value := _value(cell):
                bars.append(Bar(series, length(min(start, start + value) - low), length(value), y))
            if is_stacked:
                start += value
            else:
                labels.append(Label(as_text(cell), length(max(0.0, value) - low), y + _BAR_HEIGHT - 3))
                y += _BAR_HEIGHT + _BAR_GAP
        if is_stacked:
            labels.append(Label(str(Quantity(start, Unit.EUROS)), length(start - low), y + _BAR_HEIGHT - 3))
        remark = "" if chart.remark is None else as_text(row[chart.remark])
        rows.append(BarRow(as_text(row[0]), remark, bars, labels))
    height = _BAR_GAP + (_BAR_HEIGHT + _BAR_GAP) * (1 if is_stacked else len(chart.columns))
    return BarChart(_legend(exhibit, chart), rows, length(low), height)


class Line(NamedTuple):
    path: str  # In a box that is 100 wide.
    dots: list[tuple[str, str]]


@dataclass
class LineChart:
    legend: list[str]
    lines: list[Line]
    ticks: list[Label]
    days: list[Label]
    height = _PLOT_TOP + _PLOT_HEIGHT + 24


def line_chart(exhibit: Exhibit, chart: Chart) -> LineChart:
    """For a table whose rows are days. Where a figure is missing, its line has a gap."""
    days = [day.toordinal() for day, *_ in exhibit.rows if isinstance(day, date)]
    span = days[-1] - days[0]
    xs = [_PLOT_LEFT + _PLOT_WIDTH * ((day - days[0]) / span if span else 0.5) for day in days]
    series = [[row[column] for row in exhibit.rows] for column in chart.columns]
    known = [cell for cells in series for cell in cells if isinstance(cell, Quantity)]
    unit = known[0].unit if known else Unit.COUNT
    highest = max((cell.value for cell in known), default=0.0) or 1.0
    step = max(_round_step(highest / _MOST_TICKS), 1 if unit is Unit.COUNT else 0.01)
    steps = math.ceil(highest / step)

    def y(value: float) -> int:
        return round(_PLOT_TOP + _PLOT_HEIGHT * (1 - value / (step * steps)))

    def line(cells: list[Cell]) -> Line:
        points = [
            (x, y(cell.value)) if isinstance(cell, Quantity) else None
            for x, cell in zip(xs, cells, strict=True)
        ]
        moves = (
            f"{'L' if before else 'M'}{point[0]:.2f} {point[1]}"
            for before, point in zip([None, *points], points, strict=False)
            if point
        )
        dots = [
            (f"{point[0]:.2f}%", str(point[1])) for point in points if point and len(points) <= _MOST_DOTS
        ]
        return Line("".join(moves), dots)

    anchors = {0: "start", len(days) - 1: "end"} if span else {}
    if (middle := min(range(len(xs)), key=lambda index: abs(xs[index] - 50))) not in anchors and 38 < xs[
        middle
    ] < 62:
        anchors[middle] = "middle"
    return LineChart(
        _legend(exhibit, chart),
        list(map(line, series)),
        [Label(str(Quantity(step * index, unit)), "0", y(step * index)) for index in range(steps + 1)],
        [
            Label(as_text(exhibit.rows[i][0]), f"{xs[i]:.2f}%", y(0) + 19, anchor)
            for i, anchor in anchors.items()
        ],
    )


def _round_step(least: float) -> float:
    """The first of 1, 2, 5, 10, 20… or their tenths that is large enough."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)
