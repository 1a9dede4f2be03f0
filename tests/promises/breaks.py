"""Lists the changes that would break a program written for an older interface. Additions are none."""

from math import inf

_UPPER_LIMITS = ("maximum", "maxLength", "maxItems")
_LOWER_LIMITS = ("minimum", "minLength", "minItems")


def in_commands(old, new):
    for command, arguments in old.items():
        if command not in new:
            yield f"{command}: gone"
            continue
        for name, was in arguments.items():
            yield from (f"{command} {name}: {what}" for what in _in_argument(was, new[command].get(name)))
        for name, now in new[command].items():
            if now["required"] and not arguments.get(name, {}).get("required"):
                yield f"{command} {name}: now required"


def _in_argument(was, now):
    if now is None:
        yield "gone"
        return
    if now["takes"] != was["takes"] and (was["takes"], now["takes"]) != (None, "?"):
        yield "takes another number of values"
    if now["default"] != was["default"] and not was["required"]:
        yield "has another default"
    if now["choices"] and not (was["choices"] and set(was["choices"]) <= set(now["choices"])):
        yield "has fewer choices"


def in_api(old, new):
    for path, operations in old["paths"].items():
        for method, was in operations.items():
            now = new["paths"].get(path, {}).get(method)
            found = _in_operation(_inlined(was, old), _inlined(now, new)) if now else ["gone"]
            yield from (f"{method.upper()} {path}: {what}" for what in found)


def _inlined(node, document, within=()):
    """Without references, so that renaming a component breaks nothing."""
    if isinstance(node, list):
        return [_inlined(each, document, within) for each in node]
    if not isinstance(node, dict):
        return node
    if node.get("type") == "integer":  # Its format only tells which database made the schema.
        node = {key: value for key, value in node.items() if key != "format"}
    if name := node.get("$ref", "").rpartition("/")[2]:
        target = {} if name in within else document["components"]["schemas"][name]
        return _inlined(target, document, (*within, name))
    plain = {key: _inlined(value, document, within) for key, value in node.items()}
    for part in plain.pop("allOf", ()):
        plain = part | plain
    if (options := plain.get("oneOf")) and all("enum" in option for option in options):
        plain["enum"] = [value for option in plain.pop("oneOf") for value in option["enum"]]
        plain["type"] = options[0].get("type")
    return plain


def _in_operation(was, now):
    if any(way not in now.get("security", []) for way in was.get("security", [])):
        yield "a way to log in is gone"
    yield from _in_value(_parameters(was), _parameters(now), "parameters", is_sent=True)
    asked, asks = was.get("requestBody", {}), now.get("requestBody", {})
    if asks.get("required") and not asked.get("required"):
        yield "body: now required"
    yield from _in_content(asked, asks, "body", is_sent=True)
    for status, answer in was["responses"].items():
        if status in now["responses"]:
            yield from _in_content(answer, now["responses"][status], f"answer {status}", is_sent=False)
        else:
            yield f"answer {status}: gone"


def _parameters(operation):
    named = {f"{each['in']} {each['name']}": each for each in operation.get("parameters", ())}
    return {
        "properties": {name: each.get("schema", {}) for name, each in named.items()},
        "required": [name for name, each in named.items() if each.get("required")],
    }


def _in_content(was, now, place, *, is_sent):
    for media_type, content in was.get("content", {}).items():
        if (new := now.get("content", {}).get(media_type)) is None:
            yield f"{place}: no longer {media_type}"
        else:
            yield from _in_value(content.get("schema", {}), new.get("schema", {}), place, is_sent=is_sent)


def _in_value(was, now, place, *, is_sent):
    """What a program sends may only get looser. What it reads may only get stricter."""
    faults = _in_sent(was, now) if is_sent else _in_read(was, now)
    yield from (f"{place}: {what}" for what, applies in (_in_either(was, now) | faults).items() if applies)
    for name, inner in was.get("properties", {}).items():
        if name in now.get("properties", {}):
            yield from _in_value(inner, now["properties"][name], f"{place}.{name}", is_sent=is_sent)
        else:
            yield f"{place}.{name}: gone"
    for key in ("items", "additionalProperties"):
        if isinstance(was.get(key), dict):
            inner = now[key] if isinstance(now.get(key), dict) else {}
            yield from _in_value(was[key], inner, f"{place}[]", is_sent=is_sent)
    for option in was.get("oneOf", ()):
        if all(any(_in_value(option, new, place, is_sent=is_sent)) for new in now.get("oneOf", [now])):
            yield f"{place}: one of its forms is gone"


def _in_either(was, now):
    return {
        "has another type": any(key in was and was[key] != now.get(key) for key in ("type", "format")),
        "lost a choice": "enum" in now and any(value not in now["enum"] for value in was.get("enum", ())),
    }


def _in_sent(was, now):
    return {
        "requires more": not set(now.get("required", ())) <= set(was.get("required", ())),
        "takes no null": was.get("nullable") and not now.get("nullable"),
        "takes only choices": "enum" in now and "enum" not in was,
        "has another pattern": now.get("pattern") not in (None, was.get("pattern")),
        "has another default": "default" in was and was["default"] != now.get("default"),
        "has a tighter limit": any(now.get(key, inf) < was.get(key, inf) for key in _UPPER_LIMITS)
        or any(now.get(key, -inf) > was.get(key, -inf) for key in _LOWER_LIMITS),
    }


def _in_read(was, now):
    return {
        "may lack a field": not set(was.get("required", ())) <= set(now.get("required", ())),
        "may be null": now.get("nullable") and not was.get("nullable"),
    }
