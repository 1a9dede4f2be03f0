from typing import Any

from rest_framework import serializers

from fleet.api.fields import refuse_unknown_keys
from fleet.api.language import PhraseField
from fleet.models.fields import validate_code
from fleet.sheets.dates import DateOrder
from orders.importing.changes import OUTCOMES
from orders.importing.columns import FIELDS, LINE_ITEM_FIELDS
from orders.importing.report import MOST_FAULTS, MOST_ORDERS, report_of
from orders.models import OrderImport


def _date_order() -> serializers.ChoiceField:
    return serializers.ChoiceField(
        [order.value for order in DateOrder],
        required=False,
        allow_blank=True,
        help_text="Whether 03/04/2030 has the day first (dmy) or the month (mdy).",
    )


class _Strict(serializers.Serializer[Any]):
    def to_internal_value(self, data: Any) -> Any:
        refuse_unknown_keys(self, data)
        return super().to_internal_value(data)


class UploadSerializer(_Strict):
    file = serializers.FileField()
    date_order = _date_order()
    profile = serializers.CharField(required=False, help_text="The name of a saved profile.")


class ImportChoicesSerializer(_Strict):
    columns = serializers.DictField(
        child=serializers.ChoiceField([*FIELDS, *LINE_ITEM_FIELDS], allow_blank=True),
        required=False,
        help_text='By its name, the field of each column that is to change. "" leaves a column out.',
    )
    date_order = _date_order()
    save_as = serializers.CharField(
        max_length=100, validators=[validate_code], required=False, help_text="Saves them as a profile."
    )


class ConfirmationSerializer(_Strict):
    version = serializers.IntegerField(required=False, help_text="That of the preview that was read.")
    good_rows_only = serializers.BooleanField(required=False)


class ImportSerializer(serializers.ModelSerializer[OrderImport]):
    message = PhraseField(allow_blank=True, help_text="Why it was refused, or has a new preview.")

    class Meta:
        model = OrderImport
        fields = [
            *("id", "file_name", "status", "version", "progress", "message", "profile", "date_order"),
            *(*OUTCOMES, "faulty", "created_at", "finished_at"),
        ]


class ImportColumnSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    field = serializers.CharField(allow_blank=True)


class ImportFaultSerializer(serializers.Serializer[Any]):
    sheet = serializers.CharField(allow_blank=True)
    row = serializers.IntegerField()
    column = serializers.CharField(allow_blank=True)
    value = serializers.CharField(allow_blank=True)
    remedy = PhraseField()


class UnknownProductSerializer(serializers.Serializer[Any]):
    sku = serializers.CharField()
    name = serializers.CharField(allow_blank=True)


class DateQuestionSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    day_first = serializers.DateField()
    month_first = serializers.DateField()


class ImportedOrderSerializer(serializers.Serializer[Any]):
    reference = serializers.CharField()
    outcome = serializers.CharField(help_text=", ".join(OUTCOMES))


class ImportReportSerializer(serializers.Serializer[Any]):
    columns = ImportColumnSerializer(many=True)
    missing = serializers.ListField(child=serializers.CharField(), help_text="Fields that need a column.")
    date_question = DateQuestionSerializer(allow_null=True)
    unknown_products = UnknownProductSerializer(many=True)
    faults = ImportFaultSerializer(many=True, help_text=f"The first {MOST_FAULTS}.")
    notices = serializers.ListField(child=PhraseField())
    orders = ImportedOrderSerializer(many=True, help_text=f"The first {MOST_ORDERS} of each outcome.")

    def get_attribute(self, instance: OrderImport) -> Any:
        return report_of(instance)


class ImportDetailSerializer(ImportSerializer):
    report = ImportReportSerializer(read_only=True)

    class Meta(ImportSerializer.Meta):
        fields = [*ImportSerializer.Meta.fields, "report"]
