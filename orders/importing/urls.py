from django.urls import path

from orders.importing import decisions, views

urlpatterns = [
    path("upload/", views.upload_orders, name="upload_orders"),
    path("template.csv", views.order_template, name="order_template"),
    path("imports/", views.import_list, name="imports"),
    path("imports/<int:pk>/", views.show_import, name="import"),
    path("imports/<int:pk>/file/", views.uploaded_file, name="import_file"),
    path("imports/<int:pk>/rest.csv", views.rows_to_mend, name="import_rest"),
    path("imports/<int:pk>/columns/", decisions.map_columns, name="import_columns"),
    path("imports/<int:pk>/check/", decisions.check_again, name="check_import"),
    path("imports/<int:pk>/products/", decisions.classify_products, name="classify_products"),
    path("imports/<int:pk>/confirm/", decisions.confirm, name="confirm_import"),
    path("imports/<int:pk>/discard/", decisions.discard, name="discard_import"),
    path("profiles/<int:pk>/delete/", decisions.delete_profile, name="delete_import_profile"),
]
