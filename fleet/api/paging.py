import re
from typing import Any

from rest_framework.exceptions import NotFound
from rest_framework.pagination import Cursor, CursorPagination
from rest_framework.request import Request

from fleet.api.fields import ID


class Paging(CursorPagination):
    """By cursor, so that pages neither skip nor repeat rows while new ones arrive."""

    ordering = "id"
    page_size: int = 100
    page_size_query_param = "page_size"
    max_page_size = 1_000

    def decode_cursor(self, request: Request) -> Cursor | None:
        cursor = super().decode_cursor(request)
        if cursor and cursor.position is not None and not re.fullmatch(ID, str(cursor.position)):
            raise NotFound(self.invalid_cursor_message)
        return cursor

    def get_paginated_response_schema(self, schema: dict[str, Any]) -> dict[str, Any]:
        page = super().get_paginated_response_schema(schema)
        for link in ("next", "previous"):
            page["properties"][link] = {"type": "string", "nullable": True, "example": None}
        return page | {"required": ["next", "previous", "results"]}


class NewestFirst(Paging):
    ordering = "-id"
