"""Boxes in words. Where English has the same text twice, other languages need the first count's plural."""

from phrases import Phrase, area_word, counted
from planning.optimizer.problem import AREAS, Boxes


def box_list(boxes: Boxes) -> Phrase:
    """Such as "3 dry and 2 frozen boxes"."""
    match [(boxes.of(area), area_word(area)) for area in AREAS if boxes.of(area)]:
        case []:
            return counted("%(count)s box", "%(count)s boxes", 0)
        case [(count, area)]:
            return counted("%(count)s %(area)s box", "%(count)s %(area)s boxes", count, area=area)
        case [(count, area), (more, other_area)]:
            return counted(
                "%(count)s %(area)s and %(more)s %(other_area)s boxes",
                "%(count)s %(area)s and %(more)s %(other_area)s boxes",
                count,
                area=area,
                more=more,
                other_area=other_area,
            )
    return boxes_of_every_area(boxes)


def boxes_of_every_area(boxes: Boxes) -> Phrase:
    return counted(
        "%(count)s dry, %(fresh)s fresh and %(frozen)s frozen boxes",
        "%(count)s dry, %(fresh)s fresh and %(frozen)s frozen boxes",
        boxes.dry,
        fresh=boxes.fresh,
        frozen=boxes.frozen,
    )
