from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiExample
from rest_framework import serializers

_REFUSAL = {
    "message": "The request is not valid. date: This field is required.",
    "errors": {"date": ["This field is required."]},
}


def asking(name: str, body: object) -> OpenApiExample:
    """An example of a request's body."""
    return OpenApiExample(name, body, request_only=True)


def answer(name: str, body: object) -> OpenApiExample:
    """An example of a successful answer."""
    return OpenApiExample(name, body, response_only=True, status_codes=[200, 201, 202])


class ErrorSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, serializers.Field[Any, Any, Any, Any]]:
        # Not declared as attributes: `errors` would hide the serializer's own property.
        texts = serializers.ListField(child=serializers.CharField())
        return {"message": serializers.CharField(), "errors": serializers.DictField(child=texts)}


class SchemaWithErrors(AutoSchema):
    """Adds what all routes share: the shape of a refusal, and who may call."""

    def get_operation(self, *args: Any, **kwargs: Any) -> dict[str, Any] | None:
        operation = super().get_operation(*args, **kwargs)
        if operation:
            error = self.resolve_serializer(ErrorSerializer(), "response").ref
            operation["responses"]["4XX"] = {
                "description": "Refused; the message says why.",
                "content": {"application/json": {"schema": error, "example": _REFUSAL}},
            }
            if roles := getattr(self.view, "roles", None):
                who = f"Roles: {', '.join(roles)}."
                operation["description"] = f"{operation.get('description', '')}\n\n{who}".strip()
        return operation

    def _map_serializer_field(self, field: Any, direction: Any, bypass_extensions: bool = False) -> Any:
        schema = super()._map_serializer_field(field, direction, bypass_extensions)  # type: ignore[no-untyped-call]
        if schema and schema.get("format") == "time":  # That format demands seconds and an offset.
            del schema["format"]
            schema |= {"pattern": "^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?$", "example": "09:00"}
        return schema
