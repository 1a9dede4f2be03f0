"""The bodies of reports. Each turns into the arguments of one tap."""

from typing import Any

from rest_framework import serializers
from rest_framework.serializers import BooleanField, CharField, ChoiceField, IntegerField, TimeField

from fleet.api.fields import DayField
from fleet.models import Area
from floor.models import Action
from orders.models import MAX_BOXES_PER_AREA
from planning.models import Failure, StopState
from planning.services.reports import NOT_LOADED, REPORTS

Fields = dict[str, Any]

PICK_PROBLEMS = [(each.value, each.label) for each in (Action.ITEM_MISSING, Action.BOX_COUNT)]
_STOP_ACTIONS = {
    NOT_LOADED: Action.UNLOAD,
    StopState.LOADED: Action.LOAD,
    StopState.ON_THE_WAY: Action.REOPEN,
    StopState.DELIVERED: Action.DELIVER,
    StopState.FAILED: Action.FAIL,
}


def _boxes(**options: Any) -> IntegerField:
    return IntegerField(min_value=0, max_value=MAX_BOXES_PER_AREA, **options)


class ReportSerializer(serializers.Serializer[Any]):
    key = serializers.UUIDField(
        required=False, help_text="A report with the key of an earlier one is only answered."
    )
    made_at = serializers.DateTimeField(
        required=False,
        help_text="Only for a report that waited offline. If refused, it goes to a supervisor.",
    )


class OrderReportSerializer(ReportSerializer):
    order = CharField(source="reference", max_length=64)


class PartReportSerializer(OrderReportSerializer):
    area = ChoiceField(Area.choices)


class PickReportSerializer(PartReportSerializer):
    date = DayField(required=False, help_text="With `start`: the window that the list showed.")
    start = TimeField(required=False)
    picked = BooleanField(default=True, help_text="False undoes it.")
    boxes = _boxes(required=False, help_text="As the list showed. Refused if the order has changed since.")

    def validate(self, given: Fields) -> Fields:
        return {"action": Action.PICK if given.pop("picked") else Action.UNPICK, **given}


class TakeOverSerializer(PartReportSerializer):
    taken = BooleanField(default=True, help_text="False gives it back.")

    def validate(self, given: Fields) -> Fields:
        return {"action": Action.TAKE_OVER if given.pop("taken") else Action.GIVE_BACK, **given}


class PutBackReportSerializer(PartReportSerializer):
    put_back = BooleanField(default=True, help_text="False undoes it.")

    def validate(self, given: Fields) -> Fields:
        return {"action": Action.PUT_BACK if given.pop("put_back") else Action.UNDO_PUT_BACK, **given}


class PickProblemSerializer(PartReportSerializer):
    problem = ChoiceField(PICK_PROBLEMS, source="action")
    boxes = _boxes(required=False, help_text="For box_count: how many there are.")
    note = CharField(max_length=500, required=False, allow_blank=True)


class StopReportSerializer(OrderReportSerializer):
    state = ChoiceField(REPORTS, help_text='"planned" undoes "loaded"; "on_the_way" the last two.')
    area = ChoiceField(Area.choices, required=False, help_text="Loads or unloads only this compartment.")
    failure = ChoiceField(Failure.choices, required=False)
    note = CharField(
        max_length=500, required=False, allow_blank=True, help_text="Who took it, or why it failed."
    )
    date = DayField(
        required=False, help_text="With `start`: the trip's window. Refused if the order has moved."
    )
    start = TimeField(required=False)

    def validate(self, given: Fields) -> Fields:
        return {"action": _STOP_ACTIONS[given.pop("state")], **given}


class ReturnSerializer(OrderReportSerializer):
    boxes = _boxes(help_text="In all, from this stop. 0 undoes it.")

    def validate(self, given: Fields) -> Fields:
        return {"action": Action.RETURN, **given}


class BackSerializer(ReportSerializer):
    date = DayField()
    start = TimeField()
    back = BooleanField(default=True, help_text="False undoes it.")

    def validate(self, given: Fields) -> Fields:
        return {"action": Action.BACK if given.pop("back") else Action.NOT_BACK, **given}


class ScanSerializer(ReportSerializer):
    code = CharField(max_length=500, help_text="A label's code, or its whole link.")
