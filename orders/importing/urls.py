from django.urls import path

from orders.importing import views

urlpatterns = [
    path("upload/", views.upload_orders, name="upload_orders"),
    path("template.csv", views.order_template, name="order_template"),
]
