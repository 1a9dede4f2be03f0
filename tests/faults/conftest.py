"""One site serves all of these tests, so each also shows that it has got over the faults before."""

import pytest
from django.core.management import call_command

from orders.models import Order
from planning.models import ACTIVE, Plan, Run, RunStatus
from tests import factories
from tests.faults.site import Site
from tests.planning.steps import approved, set_rules
from tests.product import wait_for


@pytest.fixture(scope="package")
def running_site(django_db_setup, django_db_blocker, tmp_path_factory):
    with django_db_blocker.unblock():
        factories.warehouse()
        set_rules(daily_draft_at=None, approves_calm_fits=False)
        factories.order("A")
        factories.order("B", hour=11, region="R02")
        approved()
        site = Site(tmp_path_factory.mktemp("site"))
        try:
            site.start("serve", "worker", "schedule")
            yield site
        finally:
            site.close()
            call_command("flush", interactive=False, verbosity=0)


@pytest.fixture
def transactional_db(running_site):
    """Unlike pytest-django's, it does not empty the database under the site's feet."""


@pytest.fixture
def site(running_site, transactional_db):
    """Checks after each fault what must hold after all of them."""
    site = running_site
    wait_for(site.is_healthy)
    picks = site.picks_in_force()
    assert '"A"' in str(picks).replace("'", '"')
    assert site.post_order() == 201
    yield site
    print(site.logs())  # Shown when a test fails.
    site.start(*{"serve", "worker", "schedule"} - site.processes.keys())
    assert site.picks_in_force() == picks
    wait_for(site.is_healthy)
    wait_for(lambda: not Run.objects.filter(status__in=ACTIVE).exists())
    assert site.acknowledged <= set(Order.objects.values_list("reference", flat=True))
    assert {plan.run for plan in Plan.objects.all()} == set(Run.objects.filter(status=RunStatus.DONE))
    for plan in Plan.objects.all():
        assert plan.windows.filter(loads__isnull=False).count() == plan.order_count
        assert plan.windows.filter(picks__isnull=False).count() == len(plan.file.data["picks"])
