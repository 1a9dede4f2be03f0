from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers

from fleet import audit
from fleet.api.paging import NewestFirst
from fleet.models import SUPERVISORS, AuditEntry
from operations.audit_filters import AuditFilter


class AuditEntrySerializer(serializers.ModelSerializer[AuditEntry]):
    by = serializers.CharField(
        source="by.username", allow_null=True, help_text="Null: Crateplan or a command."
    )
    changes = serializers.DictField(
        child=serializers.JSONField(allow_null=True),
        help_text="By field: [before, after], or null for personal data and passwords.",
    )
    text = serializers.SerializerMethodField(
        help_text="The action and the changes, in the caller's language."
    )

    class Meta:
        model = AuditEntry
        fields = ["id", "at", "by", "kind", "subject_id", "label", "action", "changes", "text"]

    def get_text(self, entry: AuditEntry) -> str:
        return str(audit.describe(entry))


@extend_schema(summary="Who changed what, newest first")
class AuditTrail(generics.ListAPIView[AuditEntry]):
    roles = SUPERVISORS
    queryset = AuditEntry.objects.select_related("by")
    serializer_class = AuditEntrySerializer
    pagination_class = NewestFirst
    filterset_class = AuditFilter
