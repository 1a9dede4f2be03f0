from django.urls import path, re_path

from fleet.set_up import views

urlpatterns = [
    path("<slug:name>/", views.sheet, name="set_up_sheet"),
    re_path(r"^(?P<name>\w+)/export\.(?P<suffix>csv|xlsx)$", views.export, name="set_up_export"),
    re_path(r"^(?P<name>\w+)/template\.(?P<suffix>csv|xlsx)$", views.template, name="set_up_template"),
]
