"""The comparer itself: it must see each kind of break, and let each kind of addition pass."""

import json
from argparse import ArgumentParser

import pytest

from tests.promises import breaks
from tests.promises.interfaces import arguments_of

GONE = object()


def body(name):
    return {"content": {"application/json": {"schema": {"$ref": f"#/components/schemas/{name}"}}}}


def thing():
    properties = {
        "name": {"type": "string", "maxLength": 10},
        "size": {"type": "integer", "nullable": True, "minimum": 1, "default": 1},
        "modes": {"type": "array", "items": {"allOf": [{"type": "string", "enum": ["a", "b"]}]}},
        "either": {"oneOf": [{"type": "string"}, {"type": "integer"}]},
    }
    return {"type": "object", "properties": properties, "required": ["name"]}


def api():
    operation = {
        "parameters": [{"in": "query", "name": "day", "schema": {"type": "string", "format": "date"}}],
        "security": [{"token": []}],
        "requestBody": body("Sent"),
        "responses": {"201": body("Read")},
    }
    read = thing()
    read["properties"]["parent"] = {"$ref": "#/components/schemas/Read"}
    return {
        "paths": {"things": {"post": operation}},
        "components": {"schemas": {"Sent": thing(), "Read": read}},
    }


def breaks_after(path, value):
    new = api()
    *steps, last = [int(step[1:]) if step[0] == "#" else step for step in path.split()]
    node = {"op": new["paths"]["things"]["post"], "paths": new["paths"], **new["components"]["schemas"]}
    for step in steps:
        node = node[step]
    if value is GONE:
        del node[last]
    else:
        node[last] = value
    return list(breaks.in_api(api(), new))


@pytest.mark.parametrize(
    ("path", "value", "complaint"),
    [
        ("paths things", GONE, "POST things: gone"),
        ("op security", [{"cookie": []}], "a way to log in is gone"),
        ("op parameters", [], "parameters.query day: gone"),
        ("op parameters #0 required", True, "parameters: requires more"),
        ("op parameters #0 schema format", "date-time", "day: has another type"),
        ("op requestBody required", True, "body: now required"),
        ("op requestBody content", {}, "body: no longer application/json"),
        ("op responses", {"200": body("Read")}, "answer 201: gone"),
        ("Sent properties size", GONE, "body.size: gone"),
        ("Sent required", ["name", "size"], "body: requires more"),
        ("Sent properties size nullable", GONE, "takes no null"),
        ("Sent properties size minimum", 2, "tighter limit"),
        ("Sent properties size default", 2, "another default"),
        ("Sent properties name maxLength", 9, "tighter limit"),
        ("Sent properties name pattern", "^a", "another pattern"),
        ("Sent properties name enum", ["x"], "takes only choices"),
        ("Sent properties modes items allOf #0 enum", ["a"], "body.modes[]: lost a choice"),
        ("Sent properties either", {"type": "string"}, "one of its forms is gone"),
        ("Read properties size", GONE, "answer 201.size: gone"),
        ("Read required", [], "may lack a field"),
        ("Read properties name nullable", True, "may be null"),
        ("Read properties size type", "string", "has another type"),
    ],
)
def test_a_break_in_the_api_is_seen(path, value, complaint):
    [found] = breaks_after(path, value)
    assert complaint in found


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("paths others", {"get": {"responses": {}}}),
        ("op summary", "In other words"),
        ("op responses 409", {}),
        ("op parameters", [*api()["paths"]["things"]["post"]["parameters"], {"in": "query", "name": "new"}]),
        ("Sent properties colour", {"type": "string"}),
        ("Sent required", []),
        ("Sent properties name maxLength", 11),
        ("Sent properties name nullable", True),
        ("Sent properties modes items allOf #0 enum", ["a", "b", "c"]),
        ("Read properties colour", {"type": "string"}),
        ("Read required", ["name", "size"]),
        ("Read properties size nullable", GONE),
    ],
)
def test_an_addition_to_the_api_passes(path, value):
    assert breaks_after(path, value) == []


def test_renaming_a_component_passes():
    assert not any(breaks.in_api(api(), json.loads(json.dumps(api()).replace("Sent", "Asked"))))


def command(**changes):
    arguments = {"file": {}, "--mode": {"choices": ["a", "b"]}, "--limit": {"default": 60}} | changes
    parser = ArgumentParser()
    for name, options in arguments.items():
        if options is not GONE:
            parser.add_argument(name, **options)
    return {"solve": arguments_of(parser)}


@pytest.mark.parametrize(
    ("new", "complaints"),
    [
        ({}, ["solve: gone"]),
        (command(**{"--limit": GONE}), ["solve --limit: gone"]),
        (command(**{"--limit": {"default": 30}}), ["solve --limit: has another default"]),
        (
            command(**{"--limit": {"default": 60, "nargs": 2}}),
            ["solve --limit: takes another number of values"],
        ),
        (command(**{"--mode": {"choices": ["a"]}}), ["solve --mode: has fewer choices"]),
        (command(**{"--out": {"required": True}}), ["solve --out: now required"]),
        (command(second={}), ["solve argument 2: now required"]),
        (command(**{"--out": {}, "--mode": {"choices": ["a", "b", "c"]}}) | {"study": {}}, []),
        (command(file={"nargs": "?", "default": "a.json"}), []),
    ],
)
def test_commands_may_only_grow(new, complaints):
    assert list(breaks.in_commands(command(), new)) == complaints
