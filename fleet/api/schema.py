from typing import Any

from drf_spectacular.openapi import AutoSchema
from rest_framework import serializers


class ErrorSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, serializers.Field[Any, Any, Any, Any]]:
        # Not declared as attributes: `errors` would hide the serializer's own property.
        texts = serializers.ListField(child=serializers.CharField())
        return {"message": serializers.CharField(), "errors": serializers.DictField(child=texts)}


class SchemaWithErrors(AutoSchema):
    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            error = self.resolve_serializer(ErrorSerializer(), "response").ref
            operation["responses"]["4XX"] = {
                "description": "Refused; the message says why.",
                "content": {"application/json": {"schema": error}},
            }
        return operation
