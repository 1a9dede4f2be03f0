from io import StringIO

from django.core.management import call_command
from drf_spectacular.drainage import reset_generator_stats
from jsonschema import Draft4Validator
from rest_framework.test import APIClient

from tests.access.test_access import ROUTES
from tests.api.conftest import operations, undone


def json_of(part):
    return part.get("content", {}).get("application/json", {})


def examples_in(part):
    content = json_of(part)
    named = [example["value"] for example in content.get("examples", {}).values()]
    return named + ([content["example"]] if "example" in content else [])


def with_nulls(schema):
    """OpenAPI's `nullable`, in the words of JSON Schema."""
    if isinstance(schema, list):
        return [with_nulls(each) for each in schema]
    if not isinstance(schema, dict):
        return schema
    inner = {key: with_nulls(value) for key, value in schema.items()}
    return {"anyOf": [inner, {"type": "null"}]} if schema.get("nullable") is True else inner


def test_the_schema_is_valid_and_made_without_a_warning():
    reset_generator_stats()
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=StringIO())


def test_every_route_is_described(openapi):
    served = [methods for name, (methods, *_) in ROUTES.items() if name.startswith("api:")]
    assert len(list(operations(openapi))) == len(" ".join(served).split()) - len(["schema", "docs"])
    assert [(m, path) for m, path, operation in operations(openapi) if not operation.get("summary")] == []


def test_every_json_body_has_an_example(openapi):
    bodies = {(m, path): operation.get("requestBody", {}) for m, path, operation in operations(openapi)}
    assert [route for route, body in bodies.items() if json_of(body) and not examples_in(body)] == []


def test_the_examples_fit_their_schemas(openapi):
    components = with_nulls(openapi["components"])
    faults = [
        (method, path, fault.message)
        for method, path, operation in operations(openapi)
        for part in (operation.get("requestBody", {}), *operation["responses"].values())
        for example in examples_in(part)
        for fault in Draft4Validator(json_of(part)["schema"] | {"components": components}).iter_errors(
            example
        )
    ]
    assert faults == []


def test_the_examples_are_accepted(openapi, world):
    refused = []
    for method, path, operation in operations(openapi):
        for example in examples_in(operation.get("requestBody", {})):
            role = operation["description"].rpartition("Roles: ")[2].rstrip(".").split(", ")[0]
            client = APIClient(headers={"Authorization": f"Token {world.tokens[role]}"})
            with undone():
                answer = getattr(client, method.lower())(path.format(**world.path_parameters(path)), example)
            if answer.status_code >= 300:
                refused.append((method, path, answer.json()))
    assert refused == []
