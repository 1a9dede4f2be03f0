"""Generated requests, good and bad, for every route in the schema and as every role.

For a longer pass: API_CASES=200 API_SEED=7 scripts/test tests/api/test_schemathesis.py
"""

import os
from collections import Counter
from contextlib import suppress
from copy import deepcopy
from random import Random

import pytest
import schemathesis
from django.core import signals
from django.core.handlers.wsgi import WSGIHandler
from django.db import close_old_connections
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode, checks
from schemathesis.core.failures import FailureGroup

from tests.api.conftest import DAY, operations, undone

pytestmark = pytest.mark.once

CASES, SEED = int(os.environ.get("API_CASES", 3)), int(os.environ.get("API_SEED", 1))
CHECKS = [
    checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
# Random text names nothing, so on its own it would get no further than "there is no such region".
NAMES = {
    **dict.fromkeys(["date", "first_day", "last_day", "date_from", "date_to"], str(DAY)),
    "region": "R01",
    "truck": "T01",
    "to": "T02",
    "order": "A-0990",
    "window": f"{DAY}T09:00",
}


@pytest.fixture
def schema(openapi):
    described = deepcopy(openapi)
    for _, _, operation in operations(described):
        del operation["security"]  # The test brings the tokens; making up others would take half its time.
    loaded = schemathesis.openapi.from_dict(described)
    loaded.app = WSGIHandler()
    # As Django's test client does: else each request would close the test's connection.
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    yield loaded
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def cases_for(operation, mode):
    cases = []

    @seed(SEED)
    @settings(
        max_examples=CASES,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(operation.as_strategy(generation_mode=mode))
    def collect(case):
        cases.append(case)

    has_input = list(operation.body) or list(operation.query)
    if mode is GenerationMode.POSITIVE or has_input:
        with suppress(Unsatisfiable):
            collect()
    return cases if has_input else cases[: 1 + CASES // 4]


def with_real_names(value, random):
    if isinstance(value, list):
        return [with_real_names(each, random) for each in value]
    if not isinstance(value, dict):
        return value
    return {
        key: NAMES[key] if key in NAMES and random.random() < 0.7 else with_real_names(inner, random)
        for key, inner in value.items()
    }


def test_no_request_gets_a_server_error_or_an_answer_outside_the_schema(schema, world):
    random, failures, statuses = Random(SEED), {}, Counter()
    for operation in (result.ok() for result in schema.get_all_operations()):
        cases = [case for mode in GenerationMode for case in cases_for(operation, mode)]
        let_in = []
        for number, case in enumerate(cases):
            case.body, case.query = with_real_names(case.body, random), with_real_names(case.query, random)
            if number == 0 or random.random() < 0.7:
                case.path_parameters = world.path_parameters(operation.path) or case.path_parameters
            # Every role tries the first case. Those that get in take turns at the others.
            for role in [let_in[number % len(let_in)]] if let_in else world.tokens:
                headers = {"Authorization": f"Token {world.tokens[role]}", "Accept-Encoding": "identity"}
                with undone():
                    answer = case.call(base_url="http://localhost", headers=headers)
                statuses[answer.status_code] += 1
                try:
                    case.validate_response(answer, checks=CHECKS)
                except FailureGroup as group:
                    failures.setdefault((operation.label, answer.status_code), f"As {role}: {group.message}")
                if role not in let_in and answer.status_code not in (401, 403):
                    let_in.append(role)
        assert let_in, f"No role got into {operation.label}"
    assert not failures, "\n".join(f"{route}: {text}" for route, text in failures.items())
    assert statuses.keys() >= {200, 202, 204, 400, 403, 404, 409}, statuses
