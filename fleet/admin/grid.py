from typing import Any

from django.contrib import admin
from django.http import HttpRequest


class GridAdmin(admin.ModelAdmin[Any]):
    """For a list that is edited in place. Its inputs have no visible label, so each is told its cell."""

    def get_changelist_form(self, request: HttpRequest, **kwargs: Any) -> Any:
        class RowForm(super().get_changelist_form(request, **kwargs)):  # type: ignore[misc]
            def __init__(self, *args: Any, **kwargs: Any) -> None:
                super().__init__(*args, **kwargs)
                for field in self.fields.values() if self.instance.pk else ():
                    field.widget.attrs["aria-label"] = f"{self.instance}: {field.label}"

        return RowForm
