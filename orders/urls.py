from django.urls import include, path

from orders import views

urlpatterns = [
    path("", views.order_list, name="orders"),
    path("new/", views.edit_order, name="new_order"),
    path("<int:pk>/", views.edit_order, name="order"),
    path("<int:pk>/cancel/", views.cancel_order, name="cancel_order"),
    path("<int:pk>/restore/", views.restore_order, name="restore_order"),
    path("", include("orders.importing.urls")),
]
