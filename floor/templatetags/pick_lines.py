"""Every picker's page has the whole area's picks, so each line is drawn once for all who see it alike."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from django import template
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.safestring import SafeString

from fleet.models import User
from floor.services.picks.pick_lists import PickLine

register = template.Library()


@dataclass(frozen=True)
class _Line:
    looks: tuple[object, ...]  # All that pick.html depends on.
    is_a_colleagues: bool
    pick: PickLine = field(compare=False)
    user: User = field(compare=False)


@lru_cache(maxsize=2048)
def _draw(line: _Line) -> str:
    return render_to_string("floor/pick.html", vars(line))


@register.simple_tag
def pick_lines(picks: Iterable[PickLine], user: User, *, of_colleagues: bool = False) -> SafeString:
    wording = (translation.get_language(), timezone.get_current_timezone(), timezone.localdate())
    viewer, drawn = user.pk, []
    for pick in picks:
        is_theirs = (bool(who and who.pk == viewer) for who in (pick.done_by, pick.dealt_to, pick.taken_by))
        drawn.append(_draw(_Line((repr(pick), *is_theirs, *wording), of_colleagues, pick, user)))
    return SafeString("".join(drawn))
