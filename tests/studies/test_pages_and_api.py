import re
from io import BytesIO

import pytest
from openpyxl import load_workbook

from planning.optimizer.evaluate import evaluate
from planning.optimizer.files.plan_file import plan_from_json
from planning.optimizer.files.problem_file import problem_from_json
from studies.analysis.kinds import STUDIES
from studies.models import Study
from tests.factories import MONDAY, TUESDAY, order
from tests.planning.steps import draft
from tests.studies.steps import asked, finished, scenario, work_until_idle

DAYS = {"start": MONDAY.isoformat(), "days": 1}


@pytest.fixture(autouse=True)
def orders(warehouse):
    """T01 drives 22 and 42 km, and picking costs 8 an order: €80 in all."""
    order("A")
    order("=B", hour=11, region="R02")


@pytest.fixture
def browser(browser_of):
    return browser_of("supervisor")


@pytest.fixture
def api(api_of):
    return api_of("supervisor")


@pytest.mark.parametrize("kind", STUDIES)
def test_each_study_runs_from_its_button_and_has_every_table_in_its_workbook(browser, kind):
    url = browser.post("/what-if/", DAYS | {"kind": kind}).url
    assert "Waiting for a worker" in browser.get(url).text
    work_until_idle()
    assert browser.get(url, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    page = browser.get(url)
    assert page.text.count('class="chart"') >= 1
    book, exhibits = (
        load_workbook(BytesIO(browser.get(url, {"xlsx": 1}).content)),
        page.context["report"].exhibits,
    )
    assert [next(sheet.values) for sheet in book.worksheets[1 : len(exhibits) + 1]] == [
        tuple(each.headings) for each in exhibits
    ]


def test_a_scenario_shows_its_changes_its_draws_and_its_name_as_text(browser):
    fields = DAYS | {"name": "<b>Xmas", "pickup_percent": 100, "trucks_removed": ["T01"], "seed": 1234}
    url = browser.post("/what-if/scenario/", fields).url
    work_until_idle()
    page = browser.get(url).text
    for shown in ("&lt;b&gt;Xmas", "Pickup for 100% of orders; Without T01", "Seed 1234", "=B, A"):
        assert shown in page
    drawn = load_workbook(BytesIO(browser.get(url, {"xlsx": 1}).content)).worksheets[-1]
    assert (drawn["C2"].value, drawn["C2"].data_type) == ("=B", "s")
    again = browser.get(
        re.search(r'href="(/what-if/scenario/\?[^"]+)', page)[1].replace("&amp;", "&")
    ).context["form"]
    assert [again[name].value() for name in ("pickup_percent", "trucks_removed", "seed")] == [
        "100.0",
        ["T01"],
        "1234",
    ]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({}, "Change at least one thing."),
        ({"trucks_added": 0}, "Change at least one thing."),
        ({"demand_percent": -5}, "greater than or equal to 0"),
        ({"demand_percent": "nan"}, "Enter a number."),
        ({"demand_percent": 1}, "That would make 0 orders."),
        ({"pickup_percent": 140}, "less than or equal to 100"),
        ({"added_like": "T01"}, "Say how many trucks to add."),
        ({"pay_band": 1, "start": TUESDAY.isoformat()}, "There are no orders in"),
        ({"pay_band": 1, "plan": "9" * 30}, "Select a valid choice."),
    ],
)
def test_a_scenario_that_cannot_be_planned_is_refused(browser, fields, cause):
    assert cause in browser.post("/what-if/scenario/", DAYS | fields).text
    assert not Study.objects.exists()


def test_the_days_chosen_in_the_studio_carry_over_to_a_scenario(browser):
    form = browser.post("/what-if/", DAYS | {"kind": "scenario"}, follow=True).context["form"]
    assert (form["start"].value(), form["days"].value(), "pay_band" in form.fields) == (
        DAYS["start"],
        "1",
        True,
    )


def test_a_study_is_cancelled_before_it_can_be_deleted(browser):
    url = asked("fleet").get_absolute_url()
    assert "Cancel it first." in browser.post(f"{url}delete/", follow=True).text
    assert "This study was cancelled" in browser.post(f"{url}cancel/", follow=True).text
    assert "There is none yet." in browser.post(f"{url}delete/", follow=True).text


def test_the_answer_is_worded_when_it_is_read(browser):
    url = scenario(km_cost_percent=150).get_absolute_url()
    assert "That is €3,200 in a year of 100 working days." in browser.get(url, {"working_days": 100}).text
    spanish = browser.get(url, headers={"Accept-Language": "es"}).text
    assert "32,00" in spanish
    assert not re.findall(r' (?:x|y|width|height)="[^"]*,', spanish)


def test_plans_and_scenarios_go_side_by_side(browser, api):
    plan, cheap = draft(), scenario("Cheap fuel", km_cost_percent=50)
    chosen = {"plan": plan.pk, "scenario": [cheap.pk, scenario(trucks_removed=("T01", "T02")).pk]}
    assert (
        f"“Cheap fuel” costs €32.00 (40.0%) less than “{plan}”."
        in browser.get("/what-if/compare/", chosen).text
    )
    said = api.get("/api/v1/comparison/", chosen).json()
    assert (said["winner"], [row["cost"]["total"] for row in said["rows"]]) == (1, [80, 48, 16])
    assert 'alert-danger" role="alert">' not in browser.get("/what-if/compare/", {"plan": plan.pk}).text


@pytest.mark.parametrize(
    ("query", "status", "cause"),
    [
        ("plan=1&working_days=5", 400, "Choose from 2 to 8"),
        ("plan=7&plan=8", 404, "There is no plan 7."),
        ("scenario=7&variant=8", 404, "There is no finished scenario 7."),
        ("plan=x&plan=8", 400, "number"),
    ],
)
def test_a_comparison_of_nothing_says_so(browser, api, query, status, cause):
    assert cause in browser.get(f"/what-if/compare/?{query}").context["refusal"]
    assert api.get(f"/api/v1/comparison/?{query}").status_code == status


def test_the_api_runs_a_scenario_whose_files_reproduce_its_figures(api):
    started = api.post("/api/v1/studies/scenario/", DAYS | {"changes": {"demand_percent": 200}})
    url = f"/api/v1/studies/{started.json()['id']}/"
    assert (started.status_code, api.get(f"{url}result/").status_code) == (202, 409)
    work_until_idle()
    assert api.get(url).json().items() >= {"status": "done", "plans_made": 2, "plans_expected": 2}.items()
    row = api.get(f"{url}result/").json()["rows"][1]
    assert (row["drawn"], row["cost"]["total"]) == ({"copied": ["=B+1", "A+1"]}, 100)
    problem, plan = (api.get(f"/api/v1/variants/{row['id']}/{file}/").json() for file in ("problem", "plan"))
    assert (
        evaluate(problem_from_json(problem), plan_from_json(plan)).cost.total == plan["cost"]["total"] == 100
    )
    assert [api.post(f"{url}cancel/").status_code, api.delete(url).status_code] == [409, 204]


@pytest.mark.parametrize(
    ("body", "field"),
    [
        ({"changes": {"demand": 120}}, "changes.demand"),
        ({"changes": {"trucks_removed": ["T99"]}}, "trucks_removed"),
        ({"changes": {"hire_surcharge": 1}}, "changes.hire_surcharge"),
        ({"changes": {"pay_band": 1}, "plan": 1}, "plan"),
    ],
)
def test_the_api_names_the_field_at_fault(api, body, field):
    answer = api.post("/api/v1/studies/scenario/", DAYS | body)
    assert (answer.status_code, list(answer.json()["errors"])) == (400, [field])


def test_early_picking_and_pickup_default_to_minimization_and_the_rest_to_the_usual_strategy():
    defaults = {kind: asked(kind, strategy=None).strategy for kind in ("early-picking", "pickup", "fleet")}
    assert defaults == {"early-picking": "minimization", "pickup": "minimization", "fleet": "leveling"}


def test_the_search_for_the_smallest_fleet_is_not_shown_with_its_unreal_prices(api):
    study = finished("fleet")
    rows = api.get(f"/api/v1/studies/{study.pk}/result/").json()["rows"]
    assert [row["label"] for row in rows] == ["As it is", "Without T01", "Without T02"]
    compared = api.get("/api/v1/comparison/", {"variant": [row["id"] for row in rows[:2]]}).json()
    assert compared["answer"].startswith("“As it is” costs €64.00 (44.4%) less than “Without T01”.")
