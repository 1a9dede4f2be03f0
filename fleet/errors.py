from collections.abc import Mapping, Sequence

from fleet.language import say


class Refused(Exception):
    """A service will not do what was asked. The message is for the person who asked."""

    http_status = 400

    def __init__(self, message: str, errors: Mapping[str, Sequence[str]] | None = None) -> None:
        self.message = say(message)
        super().__init__(self.message)
        self.errors = {field: [say(text) for text in texts] for field, texts in (errors or {}).items()}

    @property
    def details(self) -> list[str]:
        return [text for texts in self.errors.values() for text in texts if text != self.message]

    @classmethod
    def field(cls, name: str, message: str) -> "Refused":
        return cls(message, {name: [message]})


class NotFound(Refused):
    """There is no such thing, or it is not the caller's to see."""

    http_status = 404


class Conflict(Refused):
    """The request is well formed, but the state of things forbids it."""

    http_status = 409
