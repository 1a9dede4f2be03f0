"""The import and the profile are a supervisor's. A shop's access to its own is tested with the wizard."""

from io import BytesIO

from orders.importing import wizard
from orders.models import ImportProfile, Product
from tests import factories
from tests.access.roles import ORDER_TAKERS, SUPERVISORS
from tests.orders.importing.files import csv_of

ROUTES = {
    "upload_orders": ("GET POST", ORDER_TAKERS),
    "order_template": ("GET", ORDER_TAKERS),
    "export_orders": ("GET", ORDER_TAKERS, "extension"),
    "imports": ("GET", ORDER_TAKERS),
    "import": ("GET", SUPERVISORS, "import"),
    "import_file": ("GET", SUPERVISORS, "import"),
    "import_rest": ("GET", SUPERVISORS, "import"),
    "import_columns": ("GET POST", SUPERVISORS, "import"),
    "check_import": ("POST", SUPERVISORS, "import"),
    "classify_products": ("POST", SUPERVISORS, "import"),
    "confirm_import": ("POST", SUPERVISORS, "import"),
    "discard_import": ("POST", SUPERVISORS, "import"),
    "delete_import_profile": ("POST", SUPERVISORS, "import_profile"),
    "products": ("GET POST", ORDER_TAKERS),
    "new_product": ("GET POST", ORDER_TAKERS),
    "product": ("GET POST", ORDER_TAKERS, "product"),
    "delete_product": ("POST", ORDER_TAKERS, "product"),
    "export_products": ("GET", ORDER_TAKERS, "extension"),
    "api:import-list": ("GET POST", ORDER_TAKERS),
    "api:import-detail": ("GET PATCH DELETE", SUPERVISORS, "import"),
    "api:import-confirm": ("POST", SUPERVISORS, "import"),
    "api:import-rest": ("GET", SUPERVISORS, "import"),
    "api:product-list": ("GET POST", ORDER_TAKERS),
}
# What is somebody else's does not exist for a shop.
_OWNED = {"import", "import_profile"}
NOT_FOUND = [(name, "shop") for name, route in ROUTES.items() if _OWNED.intersection(route[2:])]


def arguments(values):
    file = BytesIO(csv_of({"order": "Good"}, {"order": "Faulty", "mode": "van"}).encode())
    return {
        "extension": "csv",
        "import": wizard.upload(file, "orders.csv", by=factories.user("supervisor")).pk,
        "import_profile": ImportProfile.objects.create(name="Telephone").pk,
        "product": Product.objects.create(sku="TEA", area="dry").pk,
    }
