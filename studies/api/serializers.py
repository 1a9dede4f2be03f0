from collections.abc import Iterable
from typing import Any

from rest_framework import serializers

from fleet.api.fields import DayField, FiniteField, refuse_unknown_keys
from fleet.api.language import PhraseField
from fleet.models import Strategy
from fleet.models.fields import validate_code
from fleet.models.rules import MAX_DAYS
from planning.optimizer.evaluate import BandExcess, Cost
from studies.analysis.kinds import STUDIES
from studies.analysis.knobs import KNOBS, MOST_TRUCKS_ADDED
from studies.analysis.wording import DEFAULT_WORKING_DAYS, MOST_WORKING_DAYS
from studies.forms import MAX_ID
from studies.models import Study
from studies.services.requests import MAX_SEED, MAX_TIME_LIMIT

Fields = dict[str, serializers.Field[Any, Any, Any, Any]]


def _id(**options: Any) -> serializers.IntegerField:
    return serializers.IntegerField(min_value=1, max_value=MAX_ID, **options)


def _numbers(names: Iterable[str], **options: Any) -> Fields:
    return {name: serializers.FloatField(**options) for name in names}


class _NewSerializer(serializers.Serializer[Any]):
    plan = _id(required=False, help_text="Start from this plan's problem, instead of `start` and `days`.")
    start = DayField(required=False, help_text="Default: as for a run. It may lie in the past.")
    days = serializers.IntegerField(min_value=1, max_value=MAX_DAYS, required=False)
    strategy = serializers.ChoiceField(Strategy.choices, required=False)
    seed = serializers.IntegerField(min_value=0, max_value=MAX_SEED, required=False)
    time_limit = FiniteField(
        min_value=0.1, max_value=MAX_TIME_LIMIT, required=False, help_text="Seconds a search."
    )
    name = serializers.CharField(max_length=100, required=False, allow_blank=True, validators=[validate_code])


class NewStudySerializer(_NewSerializer):
    kind = serializers.ChoiceField(list(STUDIES))


class ChangesSerializer(serializers.Serializer[Any]):
    strategy = serializers.ChoiceField(Strategy.choices, required=False)
    trucks_removed = serializers.ListField(child=serializers.CharField(), required=False, max_length=1000)
    trucks_added = serializers.IntegerField(min_value=0, max_value=MOST_TRUCKS_ADDED, required=False)
    added_like = serializers.CharField(required=False, help_text="Default: a truck of middling size.")

    def get_fields(self) -> Fields:
        return super().get_fields() | {
            name: FiniteField(min_value=0, max_value=knob.most, required=False, help_text=knob.label)
            for name, knob in KNOBS.items()
        }

    def to_internal_value(self, data: Any) -> Any:
        refuse_unknown_keys(self, data)
        return super().to_internal_value(data)


class NewScenarioSerializer(_NewSerializer):
    changes = ChangesSerializer()


class StudySerializer(serializers.ModelSerializer[Study]):
    plan = serializers.IntegerField(source="plan_number", read_only=True, allow_null=True)
    changes = serializers.DictField(read_only=True)
    plans_made = serializers.IntegerField(read_only=True)
    plans_expected = serializers.IntegerField(read_only=True, help_text="An estimate, until it is done.")
    error = PhraseField(read_only=True, allow_blank=True)

    class Meta:
        model = Study
        fields = read_only_fields = [
            *("id", "kind", "name", "status", "plans_made", "plans_expected", "error", "changes"),
            *("plan", "start", "days", "strategy", "seed", "time_limit", "created_at"),
        ]


class YearSerializer(serializers.Serializer[Any]):
    working_days = serializers.IntegerField(
        min_value=1,
        max_value=MOST_WORKING_DAYS,
        default=DEFAULT_WORKING_DAYS,
        help_text="For yearly figures.",
    )


class ChoiceSerializer(YearSerializer):
    plan = serializers.ListField(child=_id(), required=False)
    scenario = serializers.ListField(child=_id(), required=False)
    variant = serializers.ListField(child=_id(), required=False, help_text="The `id` of a study's row.")


class StudyCostSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> Fields:
        return _numbers([*Cost._fields, "total"])


class StudyBandExcessSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> Fields:
        return _numbers(BandExcess._fields)


class PlanFiguresSerializer(serializers.Serializer[Any]):
    strategy = serializers.ChoiceField(Strategy.choices)
    cost = StudyCostSerializer()
    lower_bound = serializers.FloatField(allow_null=True)
    orders = serializers.IntegerField()
    undelivered = serializers.IntegerField()
    overtime_boxes = serializers.IntegerField()
    band_excess = StudyBandExcessSerializer()
    trucks_used = serializers.IntegerField()
    km = serializers.FloatField()

    def get_fields(self) -> Fields:
        # Not declared as an attribute: `label` would hide the serializer's own.
        return {"label": serializers.CharField(), **super().get_fields()}


class VariantSerializer(PlanFiguresSerializer):
    id = serializers.IntegerField()
    changes = serializers.DictField()
    drawn = serializers.DictField(
        child=serializers.ListField(child=serializers.CharField()),
        help_text="The orders drawn at random: `copied`, `dropped`, `to_pickup` or `to_home`.",
    )


class TableSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    headings = serializers.ListField(child=serializers.CharField())
    rows = serializers.ListField(
        child=serializers.ListField(), help_text="Euros, counts, shares of 1, or text."
    )


class _ReportSerializer(serializers.Serializer[Any]):
    answer = serializers.CharField()
    warnings = serializers.ListField(child=serializers.CharField())
    working_days = serializers.IntegerField()
    tables = TableSerializer(many=True)


class StudyResultSerializer(_ReportSerializer):
    seed = serializers.IntegerField()
    rows = VariantSerializer(many=True)


class ComparisonSerializer(_ReportSerializer):
    winner = serializers.IntegerField(
        allow_null=True, help_text="Its place in `rows`, from 0. Null: none is proven."
    )
    rows = PlanFiguresSerializer(many=True)


class HistoryPeriodSerializer(serializers.Serializer[Any]):
    first_day = DayField()
    last_day = DayField()


class TallySerializer(serializers.Serializer[Any]):
    orders = serializers.IntegerField(help_text="That left the warehouse.")
    failed = serializers.IntegerField()
    reported = serializers.IntegerField(help_text="Delivered, by the driver's word.")
    late = serializers.IntegerField(help_text="Reported after the end of the window.")
    occupancy = serializers.DictField(child=serializers.FloatField(allow_null=True))
    pay = serializers.DictField(child=serializers.FloatField(), help_text="By truck.")

    def get_fields(self) -> Fields:
        costs = _numbers(["picking", "transport", "availability", "cost"])
        return (
            super().get_fields()
            | costs
            | _numbers(["cost_per_order", "truck_fill", "pay_spread"], allow_null=True)
        )


class HistorySerializer(HistoryPeriodSerializer):
    total = TallySerializer()
    by_day = serializers.DictField(child=TallySerializer())
    by_region = serializers.DictField(child=TallySerializer())
    by_mode = serializers.DictField(child=TallySerializer())
