from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from django.utils.translation import gettext as _
from rest_framework import exceptions, parsers, status
from rest_framework.utils import json


class TooLarge(exceptions.APIException):
    status_code = status.HTTP_413_REQUEST_ENTITY_TOO_LARGE


class JSONParser(parsers.BaseParser):
    """Unlike DRF's own, it bounds the body, takes a byte-order mark and survives deep nesting."""

    media_type = "application/json"

    @property
    def limit(self) -> int:
        return int(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)

    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        limit = self.limit
        body = stream.read(limit + 1)
        if len(body) > limit:
            raise TooLarge(_("The body is larger than the limit of %(limit)d bytes.") % {"limit": limit})
        try:
            data = json.loads(body)
            json.dumps(
                data, ensure_ascii=False
            ).encode()  # Half a surrogate pair can be neither stored nor quoted.
        except (ValueError, RecursionError) as error:
            raise exceptions.ParseError(
                _("The body is not valid JSON: %(cause)s") % {"cause": error}
            ) from error
        return data
