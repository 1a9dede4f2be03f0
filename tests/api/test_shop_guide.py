"""Sends each curl command of docs/shop-api.md, and compares the answer with the one printed under it."""

import json
import re
import shlex
from pathlib import Path
from string import Template

from django.test import Client

from fleet.accounts import issue_token
from tests.api.conftest import DAY
from tests.factories import user
from tests.planning.steps import at

GUIDE = (Path(__file__).parents[2] / "docs" / "shop-api.md").read_text(encoding="utf-8")


def shortened(answer, like):
    if isinstance(like, dict):
        return {key: shortened(answer[key], inner) for key, inner in like.items()}
    if isinstance(like, list):
        return [shortened(*pair) for pair in zip(answer, like, strict=True)]
    return answer


def test_the_guides_examples_give_the_answers_that_it_prints(warehouse, time_machine):
    time_machine.move_to(at(DAY, 5))
    variables = {"API": "/api/v1", "TOKEN": issue_token(user("shop"))}
    examples = re.findall(r"```sh\n(curl .*?)```\s+```json\n(.*?)```", GUIDE, re.DOTALL)
    assert len(examples) == GUIDE.count("curl ")
    for command, printed in examples:
        _, url, *rest = shlex.split(Template(command).substitute(variables))
        options = dict(zip(rest[::2], rest[1::2], strict=True))
        headers = dict([options["-H"].split(": ")])
        method, body = ("POST", options["--json"]) if "--json" in options else ("GET", "")
        answer = Client().generic(method, url, body, "application/json", headers=headers)
        assert shortened(answer.json(), json.loads(printed)) == json.loads(printed)
