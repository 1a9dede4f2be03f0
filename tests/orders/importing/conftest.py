import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from fleet.models import Postcode, Region
from orders.models import OrderImport, Product
from tests import factories
from tests.orders.importing.files import bytes_of


class Visitor:
    """A shop's user, who goes through the wizard's pages."""

    def __init__(self, user, browser):
        self.user, self.browser = user, browser

    @property
    def job(self):
        return OrderImport.objects.filter(by=self.user).first()

    def upload(self, content, **fields):
        fields["file"] = SimpleUploadedFile("orders.csv", bytes_of(content))
        return self.browser.post(reverse("upload_orders"), fields, follow=True)

    def get(self, route, **options):
        return self.browser.get(reverse(route, args=[self.job.pk]), **options)

    def post(self, route, **fields):
        return self.browser.post(reverse(route, args=[self.job.pk]), fields, follow=True)

    def confirm(self, **fields):
        return self.post("confirm_import", **{"version": self.job.version} | fields)


@pytest.fixture
def shop(warehouse, browser_of):
    user = factories.user("shop")
    return Visitor(user, browser_of(user))


@pytest.fixture
def groceries(warehouse):
    for sku, name, area, units in [
        ("OATS", "Oats", "dry", 10),
        ("TEA", "Green tea", "dry", 30),
        ("COD", "Cod", "fresh", "2.5"),
        ("TIP", "Tip", "", 1),
    ]:
        Product.objects.create(sku=sku, name=name, area=area, units_per_box=units)
    for code, region in [("15001", "R01"), ("08002", "R02")]:
        Postcode.objects.create(code=code, region=Region.objects.get(code=region))
