import pytest

from tests.factories import MONDAY, order
from tests.planning.steps import draft, make_cheap


@pytest.fixture
def monday(warehouse):
    """A draft. T01 takes the far region at 09:00 and the near one at 11:00; T02 the near one at 09:00."""
    make_cheap(MONDAY, 9)
    order("far", region="R02", customer="Ana Far", address="Hill 1", frozen=1)
    order("near", customer="Ben Near", address="Dale 2")
    order("later", hour=11, customer="Cy Later", mode="collect")
    return draft()
