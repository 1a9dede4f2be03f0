from django.urls import path, re_path

from orders.products import views

urlpatterns = [
    path("products/", views.product_list, name="products"),
    path("products/new/", views.edit_product, name="new_product"),
    path("products/<int:pk>/", views.edit_product, name="product"),
    path("products/<int:pk>/delete/", views.delete_product, name="delete_product"),
    re_path(r"^products\.(?P<extension>csv|xlsx)$", views.export_products, name="export_products"),
]
