import pytest

from planning.optimizer.files.problem_file import SIZE_LIMITS, problem_from_json, problem_to_json
from planning.optimizer.files.reading import BadFile
from planning.optimizer.problem import Assignment, OccupancyScope, Replan, Rules
from planning.optimizer.synthetic import PAPER_WEEK, generate
from tests.optimizer.builders import MONDAY, order, truck, window
from tests.optimizer.files.samples import MISSING, PROBLEM, changed, problem_file


def test_every_field_survives_the_round_trip():
    read = problem_from_json(problem_file())
    assert read == PROBLEM
    assert read.windows[0].start.isoformat() == "2030-03-11T09:00:00+01:00"


def test_a_plain_problem_is_written_without_the_optional_extras():
    file = problem_to_json(generate(PAPER_WEEK, first_day=MONDAY))
    assert set(file) == {"format", "name", "rules", "windows", "regions", "trucks", "orders"}
    assert set(file["orders"][0]) == {"id", "window", "region", "mode", "boxes"}
    assert set(file["windows"][0]) == {"id", "start", "picking_capacity", "picking_cost", "availability_cost"}
    assert not {"capacity_in", "hired"} & set(file["trucks"][0])
    assert "max_home_stops" not in file["rules"]


@pytest.mark.parametrize("absent", [MISSING, None])
def test_optional_fields_may_be_left_out_or_null(absent):
    file = problem_file()
    for path in [
        ("name",),
        ("fixed_picks",),
        ("rules", "max_advance_hours"),
        ("rules", "max_leveling_premium"),
        ("trucks", 0, "capacity_in"),
        ("orders", 0, "picked"),
        ("orders", 0, "pinned"),
        ("orders", 1, "approved", "truck"),
        ("rules", "max_home_stops"),
        ("trucks", 1, "hired"),
        ("replan",),
        *(("windows", 1, key) for key in ("staffed", "end", "departure", "has_departed", "boxes_per_picker")),
    ]:
        changed(file, path, absent)
    read = problem_from_json(file)
    assert read.rules == Rules(0.25, 20, OccupancyScope.DAY)
    assert (read.name, read.fixed_picks, read.trucks[0].capacity_in) == ("", (), {})
    assert (read.windows[1], read.trucks[1]) == (window(2, capacity=10), truck("T2"))
    assert read.orders[0] == order("A", dry=3, fresh=2)
    assert (read.orders[1].approved, read.replan) == (Assignment(frozen="W1"), Replan())


def test_a_limit_of_zero_is_not_taken_for_no_limit():
    file = changed(problem_file(), ("rules", "max_advance_hours"), 0)
    assert problem_from_json(file).rules.max_advance_hours == 0


@pytest.mark.parametrize(
    ("path", "value"),
    [(("exported_by",), "a shop"), (("orders", 0, "customer"), {}), (("orders", 0, "boxes", "dry"), 3.0)],
)
def test_unknown_fields_and_whole_decimals_are_harmless(path, value):
    assert problem_from_json(changed(problem_file(), path, value)) == PROBLEM


BROKEN = [
    (("format",), 2, "format: must be 1, the format that this version of Crateplan reads, not 2"),
    (("format",), MISSING, "format: is missing"),
    (("rules",), [], "rules: must be an object, not a list"),
    (("rules", "max_pay_spread"), -1, "rules.max_pay_spread: must be a number from 0"),
    (("rules", "max_advance_hours"), "24", "rules.max_advance_hours: must be a number"),
    (("rules", "occupancy_scope"), "week", 'rules.occupancy_scope: must be one of horizon, day, not "week"'),
    (("windows",), {}, "windows: must be a list, not an object"),
    (("windows", 1, "id"), "W1", "windows[1].id: W1 is used twice"),
    (("windows", 0, "start"), "2030-03-11T09:00", "windows[0].start (W1): must be a date and time with an"),
    (("windows", 0, "start"), "Monday", "windows[0].start (W1): must be a date and time"),
    (("windows", 1, "start"), "2030-03-11T09:30+02:00", "windows[1].start (W2): lies before W1"),
    (("windows", 0, "picking_cost", "fresh"), MISSING, "windows[0].picking_cost.fresh: is missing"),
    (("windows", 0, "picking_capacity", "dry"), 1.5, "windows[0].picking_capacity.dry (W1): must be a whole"),
    (("regions", 0, "radius_km"), float("nan"), "regions[0].radius_km (R1): must be a number"),
    (("regions", 0, "round_trip_km"), float("inf"), "regions[0].round_trip_km (R1): must be a number"),
    (("regions", 1, "id"), "R1", "regions[1].id: R1 is used twice"),
    (("trucks", 1, "id"), "T1", "trucks[1].id: T1 is used twice"),
    (("trucks", 0, "km_cost"), True, "trucks[0].km_cost (T1): must be a number from 0 to 10,000,000, not"),
    (("trucks", 0, "capacity_in", "W9"), {}, "trucks[0].capacity_in (T1): there is no window 'W9'"),
    (("trucks", 0, "capacity_in", "W2", "dry"), -1, "trucks[0].capacity_in.W2.dry: must be a whole number"),
    (("orders", 1), "B", 'orders[1]: must be an object, not "B"'),
    (("orders", 1, "id"), "A", "orders[1].id: A is used twice"),
    (("orders", 1, "id"), 7, "orders[1].id: must be a text, not 7"),
    (("orders", 1, "id"), "", "orders[1].id: must be a text"),
    (("orders", 1, "window"), "W9", 'orders[1].window (B): there is no window "W9"'),
    (("orders", 1, "region"), "R9", 'orders[1].region (B): there is no region "R9"'),
    (("orders", 1, "mode"), "drone", "orders[1].mode (B): must be one of home, collect, drive"),
    (("orders", 1, "boxes", "dry"), -2, "orders[1].boxes.dry (B): must be a whole number from 0"),
    (("orders", 1, "boxes", "dry"), 10_000_001, "orders[1].boxes.dry (B): must be a whole number from 0"),
    (("orders", 1, "boxes", "frozen"), 0, "orders[1].boxes (B): an order needs at least one box"),
    (("orders", 0, "picked", "fresh"), 3, "orders[0].picked (A): is more than the order's boxes"),
    (("fixed_picks", 0, "window"), "W9", 'fixed_picks[0].window: there is no window "W9"'),
    (("fixed_picks", 0, "area"), "cold", "fixed_picks[0].area: must be one of dry, fresh, frozen"),
    (("fixed_picks", 0, "boxes"), 0, "fixed_picks[0].boxes: must be a whole number from 1"),
    (("rules", "max_home_stops"), 0, "rules.max_home_stops: must be a whole number from 1"),
    (("windows", 1, "staffed"), ["cold"], "windows[1].staffed (W2): may only list dry, fresh, frozen"),
    (("windows", 1, "staffed"), "dry", "windows[1].staffed (W2): must be a list of texts"),
    (("windows", 1, "end"), "13:00", "windows[1].end (W2): must be a date and time"),
    (("windows", 1, "departure"), "noon", "windows[1].departure (W2): must be a date and time"),
    (("windows", 1, "has_departed"), 1, "windows[1].has_departed (W2): must be true or false, not 1"),
    (("windows", 1, "boxes_per_picker", "dry"), -1, "windows[1].boxes_per_picker.dry (W2): must be a whole"),
    (("trucks", 1, "hired"), "yes", "trucks[1].hired (T2): must be true or false"),
    (("orders", 0, "pinned"), "T1", "orders[0].pinned: must be an object"),
    (("orders", 0, "pinned", "truck"), "T9", 'orders[0].pinned.truck: there is no truck "T9"'),
    (("orders", 1, "approved", "frozen"), "W9", 'orders[1].approved.frozen: there is no window "W9"'),
    (("replan", "min_saving"), -5, "replan.min_saving: must be a number from 0"),
    (("replan", "fit_only"), "no", "replan.fit_only: must be true or false"),
]


@pytest.mark.parametrize(("path", "value", "message"), BROKEN, ids=[message for *_, message in BROKEN])
def test_a_refusal_names_the_place_and_the_cause(path, value, message):
    with pytest.raises(BadFile) as refusal:
        problem_from_json(changed(problem_file(), path, value))
    assert str(refusal.value).startswith(message)


def test_a_file_that_is_not_an_object_is_refused():
    with pytest.raises(BadFile, match="the file: must be an object, not a list"):
        problem_from_json([])


def test_a_long_value_is_cut_short_in_the_message():
    with pytest.raises(BadFile, match=r'no region "x{59}…$'):
        problem_from_json(changed(problem_file(), ("orders", 0, "region"), "x" * 5000))


@pytest.mark.parametrize(("kind", "limit"), SIZE_LIMITS.items())
def test_past_a_size_limit_a_file_is_refused_before_any_item_is_read(kind, limit):
    file = problem_file() | {"windows": [None]} | {kind: [None] * (limit + 1)}
    with pytest.raises(BadFile, match=f"{kind}: there are {limit + 1:,}; the limit is {limit:,}"):
        problem_from_json(file)


def test_a_file_at_the_limit_is_read():
    file = problem_file()
    file["trucks"] = [file["trucks"][1] | {"id": f"T{number}"} for number in range(SIZE_LIMITS["trucks"])]
    assert len(problem_from_json(file).trucks) == SIZE_LIMITS["trucks"]
