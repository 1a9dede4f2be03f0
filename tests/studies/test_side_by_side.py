import json
from dataclasses import replace

import pytest
from django.template import Context, Template

from planning.optimizer.plan import Undelivered
from studies.analysis.figures import Figures, Part, figures_of
from studies.analysis.report import Chart, Exhibit, Style, as_value, eur
from studies.analysis.side_by_side import compare
from studies.analysis.verdict import Named, doubt, winner
from studies.charts import bar_chart, line_chart
from tests.factories import MONDAY, TUESDAY, WEDNESDAY
from tests.optimizer.builders import order, pick, plan, problem, region, trip, truck, window


def costing(name, euros, bound, *, capacity=4):
    """One order of two dry boxes, on a trip of 10 km."""
    week = problem(window(capacity=capacity), region(km=10), truck(km=euros / 10, previous=7), order(dry=2))
    return Named(name, figures_of(week, replace(plan(pick(), trip("A")), lower_bound=bound)))


@pytest.mark.parametrize(
    ("cheap_bound", "dear_bound", "is_proven"),
    [(99, 103, True), (90, 105, False), (100, 99, False), (100, None, False)],
)
def test_a_difference_within_either_gap_is_not_proven(cheap_bound, dear_bound, is_proven):
    plans = [costing("Dear", 105, dear_bound), costing("Cheap", 100, cheap_bound)]
    report = compare(plans, 300)
    assert winner(plans) == (plans[1] if is_proven else None)
    assert ("not proven" in report.answer, "€1,500 in a year" in report.answer) == (not is_proven, is_proven)
    assert report.exhibits[0].rows[1][-1] == ("" if is_proven else "not proven")


def test_the_winner_must_be_clear_of_every_other_plan():
    plans = [costing("A", 100, 100), costing("B", 101, 101), costing("C", 120, 90)]
    assert winner(plans) is None
    assert "not proven" in compare(plans, 300).answer


def test_a_half_in_common_adds_no_doubt():
    common = Part("same picking", 50, 10)
    one, other = (replace(costing("", 1, 1).figures, parts=(common, Part(key, 50, 49))) for key in "ab")
    assert doubt(one, other) == 1


def test_neither_delivering_less_nor_overtime_ever_wins():
    left_behind = figures_of(problem(order(dry=2)), plan(pick(), Undelivered("A", "No room")))
    plans = [Named("Nothing", left_behind), costing("Rushed", 1, 1, capacity=1), costing("Sound", 900, 0)]
    assert winner(plans).name == "Sound"
    assert "“Rushed” needs more overtime, so it cannot win" in compare(plans, 300).answer


def test_fewer_orders_do_not_win_either():
    quiet = Named("Quiet", figures_of(problem(), plan()))
    assert winner([quiet, costing("Busy", 10, 10)]) is None
    assert "none wins on its total" in compare([quiet, costing("Busy", 10, 10)], 300).answer


def test_the_tables_hold_the_plans_figures():
    report = compare([costing("A", 20, 20), costing("B", 30, 30, capacity=8)], 250)
    tables = {
        each.title: {row[0]: list(map(as_value, row[1:])) for row in each.rows} for each in report.exhibits
    }
    assert tables["Key figures"]["Cost per order"] == [20, 30]
    assert tables["Key figures"]["In a year of 250 working days"] == [5000, 7500]
    assert tables["Key figures"]["Kilometres"] == [10, 10]
    assert tables["Key figures"]["Picking windows used: Frozen"] == [0, 0]
    assert tables["Occupancy by time of day: Dry"] == {"09:00": [0.5, 0.25]}
    assert tables["Pay per truck, in these days"] == {"T1": [20, 30]}
    assert tables["Pay per truck, with previous pay"] == {"T1": [27, 37]}


def test_figures_survive_storage():
    figures = costing("", 10, 9).figures
    assert Figures.from_json(json.loads(json.dumps(figures.to_json()))) == figures


def test_bars_grow_from_zero_in_both_directions():
    chart = Chart(Style.BARS, [1])
    drawn = bar_chart(Exhibit("", ["", ""], [["up", eur(30)], ["down", eur(-10)], ["none", None]]), chart)
    assert drawn.zero == "18.50%"
    assert [[(bar.x, bar.width) for bar in row.bars] for row in drawn.rows] == [
        [("18.50%", "55.50%")],
        [("0.00%", "18.50%")],
        [],
    ]


def test_a_line_breaks_where_a_day_has_no_figure():
    rows = [[MONDAY, eur(40)], [TUESDAY, None], [WEDNESDAY, eur(20)]]
    drawn = line_chart(Exhibit("", ["", ""], rows), Chart(Style.LINES, [1]))
    heights = {tick.text: tick.y for tick in drawn.ticks}
    assert drawn.lines[0].path == f"M2.00 {heights['€40.00']}M98.00 {heights['€20.00']}"


@pytest.mark.parametrize(
    ("cap", "missed_by", "best"), [(None, 9, "Dear"), (0.1, 9, "Cheap"), (0.1, 0, "Dear")]
)
def test_missing_a_capped_pay_band_by_less_is_not_worth_any_price(cap, missed_by, best):
    def missing(name, euros, pay):
        figures = costing(name, euros, euros).figures
        rules = replace(figures.rules, max_leveling_premium=cap)
        return Named(name, replace(figures, rules=rules, band_excess=figures.band_excess._replace(pay=pay)))

    assert winner([missing("Cheap", 100, 10), missing("Dear", 105, missed_by)]).name == best


def test_remarks_may_wrap_but_figures_may_not():
    exhibit = Exhibit("", ["", "", ""], [["A", eur(-1234), "not proven"]])
    html = Template("{% load exhibits %}{% show_exhibit exhibit %}").render(Context({"exhibit": exhibit}))
    assert '<td>−€1,234.00</td><td class="words">not proven</td>' in html
