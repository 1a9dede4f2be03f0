from django.urls import include, path, re_path

from orders import export, views

urlpatterns = [
    path("", views.order_list, name="orders"),
    path("new/", views.edit_order, name="new_order"),
    path("<int:pk>/", views.edit_order, name="order"),
    path("<int:pk>/cancel/", views.cancel_order, name="cancel_order"),
    path("<int:pk>/restore/", views.restore_order, name="restore_order"),
    re_path(r"^export\.(?P<extension>csv|xlsx)$", export.export_orders, name="export_orders"),
    path("", include("orders.importing.urls")),
    path("", include("orders.products.urls")),
]
