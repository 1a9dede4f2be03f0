from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth import models as auth
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from fleet.models.fields import Area


class Role(models.TextChoices):
    ADMIN = "admin", _("Admin")
    SUPERVISOR = "supervisor", _("Supervisor")
    PICKER = "picker", _("Picker")
    DRIVER = "driver", _("Driver")
    SHOP = "shop", _("Shop")


SUPERVISORS = (Role.ADMIN, Role.SUPERVISOR)
ORDER_TAKERS = (*SUPERVISORS, Role.SHOP)


class UserManager(auth.UserManager["User"]):
    def create_superuser(self, *args: Any, **fields: Any) -> "User":
        return super().create_superuser(*args, **fields | {"role": Role.ADMIN})


class User(auth.AbstractUser):
    role = models.CharField(_("role"), max_length=20, choices=Role.choices)
    area = models.CharField(
        _("area"),
        max_length=10,
        choices=Area.choices,
        blank=True,
        help_text=_("For a picker: where they pick."),
    )
    language = models.CharField(
        _("language"),
        max_length=10,
        choices=settings.LANGUAGES,
        blank=True,
        help_text=_("Empty: the browser's."),
    )

    objects: ClassVar[UserManager] = UserManager()

    class Meta:
        verbose_name = _("user")
        verbose_name_plural = _("users")
        ordering = ["username"]
        constraints = [
            models.CheckConstraint(name="user_has_a_role", condition=Q(role__in=Role.values)),
            models.CheckConstraint(
                name="pickers_alone_have_an_area",
                condition=Q(role=Role.PICKER, area__in=Area.values) | (~Q(role=Role.PICKER) & Q(area="")),
                violation_error_message=_("A picker needs an area. For other roles, leave it empty."),
            ),
        ]

    def __str__(self) -> str:
        return self.get_full_name() or self.username

    def save(self, **options: Any) -> None:
        # The role is the only source of rights; Django's admin reads these two flags.
        self.is_staff = self.is_superuser = self.role == Role.ADMIN
        super().save(**options)

    @property
    def supervises(self) -> bool:
        return self.role in SUPERVISORS

    @property
    def takes_orders(self) -> bool:
        return self.role in ORDER_TAKERS
