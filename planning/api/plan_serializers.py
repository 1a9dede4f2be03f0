from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.serializers import BooleanField, CharField, FloatField, IntegerField, ListField

from fleet.api.language import PhraseField
from fleet.models import Area
from planning.models import Plan
from planning.services.overrule import pins_of


class CostSerializer(serializers.Serializer[Any]):
    picking = FloatField(source="picking_cost")
    travel = FloatField(source="travel_cost")
    charges = FloatField(source="charges_cost")
    handling = FloatField(source="handling_cost")
    availability = FloatField(source="availability_cost")
    total = FloatField(source="total_cost")


class BandExcessSerializer(serializers.Serializer[Any]):
    dry = FloatField()
    frozen = FloatField()
    pay = FloatField()


class RemedySerializer(serializers.Serializer[Any]):
    text = PhraseField()
    can_be_applied = serializers.SerializerMethodField()

    def get_can_be_applied(self, remedy: dict[str, Any]) -> bool:
        return bool(remedy["changes"])


class ShortageSerializer(serializers.Serializer[Any]):
    kind = CharField(help_text="undelivered, overtime or band.")
    window = CharField(allow_null=True)
    area = CharField(allow_null=True)
    orders = ListField(child=CharField())
    cause = PhraseField()
    remedies = RemedySerializer(many=True)


class ChangeSerializer(serializers.Serializer[Any]):
    order = CharField()
    what = CharField(help_text='"truck", or the area of a pick.')
    window = CharField(help_text="The delivery window.")
    before = CharField(allow_null=True, help_text="A truck, or a pick's window.")
    after = CharField(allow_null=True)


class DifferenceSerializer(serializers.Serializer[Any]):
    added = IntegerField()
    dropped = IntegerField()
    moved = IntegerField()
    kept = IntegerField()
    cost_change = FloatField()
    trucks = ListField(child=CharField())
    drivers = ListField(child=CharField())
    areas = ListField(child=CharField())
    changes = ChangeSerializer(many=True, help_text="The first 200.")


class PinnedSerializer(serializers.Serializer[Any]):
    order = CharField()
    truck = CharField(allow_null=True)
    dry = CharField(allow_null=True)
    fresh = CharField(allow_null=True)
    frozen = CharField(allow_null=True)


class PlanSummarySerializer(serializers.ModelSerializer[Plan]):
    strategy = CharField(source="run.strategy")
    start = serializers.DateField(source="run.start")
    days = IntegerField(source="run.days")
    decided_by = CharField(source="decided_by.username", allow_null=True)
    cost = CostSerializer(source="*")
    gap = FloatField(allow_null=True)
    orders = IntegerField(source="order_count")
    undelivered = IntegerField(source="undelivered_count")
    overtime = IntegerField(source="overtime_boxes")
    band_excess = BandExcessSerializer()

    class Meta:
        model = Plan
        fields = [
            *("id", "status", "run", "strategy", "start", "days", "revision", "decided_by", "decided_at"),
            *(
                "cost",
                "lower_bound",
                "gap",
                "cost_of_bands",
                "orders",
                "undelivered",
                "overtime",
                "band_excess",
            ),
        ]


class PlanSerializer(PlanSummarySerializer):
    shortages = ShortageSerializer(many=True)
    difference = DifferenceSerializer(allow_null=True, help_text="From the plan that was in force.")
    pins = serializers.SerializerMethodField()

    class Meta(PlanSummarySerializer.Meta):
        fields = [*PlanSummarySerializer.Meta.fields, "shortages", "difference", "pins"]

    @extend_schema_field(PinnedSerializer(many=True))
    def get_pins(self, plan: Plan) -> list[dict[str, Any]]:
        return [{"order": order, **pin._asdict()} for order, pin in sorted(pins_of(plan).items())]


class ApprovalSerializer(serializers.Serializer[Any]):
    accept_shortages = BooleanField(required=False)
    revision = IntegerField(
        required=False, help_text="Refuse if the draft was changed by hand since this one."
    )


class TargetSerializer(serializers.Serializer[Any]):
    order = CharField(required=False, help_text="Alone: the order's load. With area: that pick.")
    area = serializers.ChoiceField(Area.choices, required=False)
    window = CharField(required=False, help_text="With truck: that trip. An id from the plan file.")
    truck = CharField(required=False)

    def validate(self, given: dict[str, Any]) -> dict[str, Any]:
        if given.keys() - {"to", "pinned"} not in ({"order"}, {"order", "area"}, {"window", "truck"}):
            raise serializers.ValidationError(
                _("Give an order, an order and an area, or a window and a truck.")
            )
        return given


class MoveSerializer(TargetSerializer):
    to = CharField(help_text="A truck, or for a pick a window.")


class PinSerializer(TargetSerializer):
    pinned = BooleanField(default=True)


class RemedyChoiceSerializer(serializers.Serializer[Any]):
    shortage = IntegerField(min_value=0, help_text="Its index in the plan's shortages.")
    remedy = IntegerField(min_value=0, default=0, help_text="Its index in that shortage's remedies.")
